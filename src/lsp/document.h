// A file that the editor has open, and what is known of its present text.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "engine/line_values.h"
#include "engine/names.h"
#include "lsp/positions.h"

namespace quintet::lsp {

// What is known of one version. Its parts point into each other.
struct Snapshot {
  Snapshot(std::string document_uri, Analysis found);
  Snapshot(const Snapshot&) = delete;
  Snapshot& operator=(const Snapshot&) = delete;

  std::string_view text() const { return analysis.source->text(); }
  // Computed when first asked for.
  const LineValues& line_values() const;

  const std::string uri;
  const Analysis analysis;
  const Lines lines;
  const Names names;

 private:
  mutable std::optional<LineValues> line_values_;
};

class Document {
 public:
  Document(std::string uri, const Language& language, std::string_view text);

  // Takes one entry of a notification's `contentChanges`.
  void change(const Json& change);
  // For when a file that it may import has changed.
  void forget_analysis() { snapshot_.reset(); }
  bool is_analyzed() const { return snapshot_ != nullptr; }
  // Analyses the text if that is still to do.
  const Snapshot& snapshot(Engine& engine);

  // The editor's number for the text.
  std::optional<uint32_t> version;

 private:
  std::string uri_;
  const Language& language_;
  std::string text_;
  std::unique_ptr<Snapshot> snapshot_;
};

}  // namespace quintet::lsp
