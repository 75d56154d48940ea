// Line ends become LFs on the way in, which changes no position.
#include "lsp/document.h"

#include <unistd.h>

#include "base/path.h"
#include "library/language.h"
#include "lsp/protocol.h"
#include "lsp/uri.h"

namespace quintet::lsp {
namespace {

// Line values are computed at every keystroke.
constexpr Limits kLineValueLimits = {.time = std::chrono::milliseconds(500), .memory = size_t{64} << 20};

std::string with_plain_line_ends(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  for (size_t i = 0; i < text.size(); ++i) {
    if (text.substr(i, 2) != "\r\n") plain += text[i] == '\r' ? '\n' : text[i];
  }
  return plain;
}

// A file within a project is compiled as if it lay in the project's folder, from where all its imports are found.
std::string path_to_compile(const std::string& path, const LanguageFacts& facts) {
  if (path.empty()) return "<untitled>";
  if (facts.project_file.empty()) return path;
  for (std::string_view folder = parent_path(path); folder.size() > 1; folder = parent_path(folder)) {
    if (access(join_path(folder, facts.project_file).c_str(), F_OK) == 0) return join_path(folder, file_name(path));
  }
  return path;
}

Analysis analyze_or_explain(Engine& engine, const Language& language, const Program& program) {
  try {
    return analyze(engine, program);
  } catch (const Error& failure) {
    Analysis analysis;
    analysis.language = &language;
    analysis.source = std::make_shared<Source>(program.path, *program.text);
    analysis.errors.emplace_back("the file could not be checked: " + failure.message);
    return analysis;
  }
}

}  // namespace

Snapshot::Snapshot(std::string document_uri, Analysis found)
    : uri(std::move(document_uri)), analysis(std::move(found)), lines(text()), names(analysis) {}

const LineValues& Snapshot::line_values() const {
  if (!line_values_) line_values_ = compute_line_values(analysis, kLineValueLimits);
  return *line_values_;
}

Document::Document(std::string uri, const Language& language, std::string_view text)
    : uri_(std::move(uri)), language_(language), text_(with_plain_line_ends(text)) {}

void Document::change(const Json& change) {
  const std::string text = with_plain_line_ends(required_text(change, "text"));
  const Json& range = change["range"];
  const Span old = range.is(Json::Kind::Null) ? Span{0, UINT32_MAX} : Lines(text_).span(range);
  text_.replace(old.begin, old.end - old.begin, text);
  snapshot_.reset();
}

const Snapshot& Document::snapshot(Engine& engine) {
  if (!snapshot_) {
    const Program program = {.path = path_to_compile(path_of_uri(uri_), language_.facts()),
                             .text = text_,
                             .language = std::string(language_.facts().name),
                             .standalone = true};
    snapshot_ = std::make_unique<Snapshot>(uri_, analyze_or_explain(engine, language_, program));
  }
  return *snapshot_;
}

}  // namespace quintet::lsp
