// The protocol's plain parts: its errors, its positions, which count UTF-16 units, and its names for files.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/source.h"
#include "lsp/json_value.h"

namespace quintet::lsp {

// Thrown to answer a request with an error.
struct Refusal {
  enum Code {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    ServerNotInitialized = -32002,
  };

  Code code;
  std::string message;
};

// These refuse a message that lacks the field.
std::string_view required_text(const Json& object, std::string_view key);
uint32_t required_count(const Json& object, std::string_view key);

uint32_t utf16_length(std::string_view text);

// Converts between byte offsets in a text, whose lines end in LF, and positions.
class Lines {
 public:
  // The text must outlive it.
  explicit Lines(std::string_view text);

  // A position beyond its line, or beyond the text, means the end of that.
  uint32_t offset(const Json& position) const;
  Span span(const Json& range) const;
  Json position(uint32_t offset) const;
  Json range(Span span) const;

 private:
  std::string_view text_;
  std::vector<uint32_t> starts_;
};

// Empty for what is not a "file:" URI.
std::string path_of_uri(std::string_view uri);
std::string uri_of_path(std::string_view path);

}  // namespace quintet::lsp
