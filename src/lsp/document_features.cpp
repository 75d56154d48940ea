// Diagnostics, symbols, semantic tokens and inlay hints.
#include <algorithm>
#include <tuple>

#include "base/diagnostic.h"
#include "base/utf8.h"
#include "engine/recovery.h"
#include "lsp/features.h"
#include "lsp/uri.h"

namespace quintet::lsp {
namespace {

using Kind = Declaration::Kind;

constexpr int kError = 1;
constexpr int kWarning = 2;

constexpr std::string_view kTokenTypes[] = {"variable", "parameter", "function", "type",   "namespace", "property",
                                            "method",   "keyword",   "number",   "string", "operator",  "comment"};
// Each is the bit of its place in the legend.
enum Modifier : uint32_t { Declares = 1, ReadOnly = 2, DefaultLibrary = 4 };

// An error in an imported file stands at the top of this one, and links to its own place.
Json diagnostic(const Snapshot& document, const ScriptError& error, int severity) {
  const auto& [source, span] = error.location;
  const bool is_elsewhere = source && source->name() != document.analysis.source->name();
  const std::string message = concat(is_elsewhere ? render_position(error.location) + ": " : "", error.message,
                                     error.help.empty() ? "" : "\nhelp: ", error.help);
  Json result = Json::object({{"range", document.lines.range(source && !is_elsewhere ? span : Span{})},
                              {"severity", severity},
                              {"source", "quintet"},
                              {"message", message}});
  if (is_elsewhere) {
    const Json place =
        Json::object({{"uri", uri_of_path(source->name())}, {"range", Lines(source->text()).range(span)}});
    result.set("relatedInformation", std::vector{Json::object({{"location", place}, {"message", error.message}})});
  }
  return result;
}

// Lays declarations out as a tree, by which lies within which.
class SymbolTree {
 public:
  explicit SymbolTree(const Snapshot& document) : document_(document) {
    for (const Declaration& declaration : document.analysis.declarations) {
      if (declaration.kind != Kind::Parameter) order_.push_back(&declaration);
    }
    std::sort(order_.begin(), order_.end(), [](const Declaration* left, const Declaration* right) {
      return std::tuple(left->whole.begin, right->whole.end, left->name.begin) <
             std::tuple(right->whole.begin, left->whole.end, right->name.begin);
    });
  }

  // Those that come next and lie within `parent`. What is nested very deeply is listed flat.
  std::vector<Json> take(Span parent, int levels_left) {
    std::vector<Json> symbols;
    while (levels_left > 0 && next_ < order_.size() && lies_within(order_[next_]->whole, parent)) {
      const Declaration& declaration = *order_[next_++];
      const Entity entity = entity_of(declaration, *document_.analysis.source);
      const Span whole = {std::min(declaration.whole.begin, declaration.name.begin),
                          std::max(declaration.whole.end, declaration.name.end)};
      if (entity.name.empty()) continue;
      symbols.push_back(Json::object({{"name", entity.name},
                                      {"detail", entity.parameters},
                                      {"kind", labels_of(entity.kind).symbol},
                                      {"range", document_.lines.range(whole)},
                                      {"selectionRange", document_.lines.range(declaration.name)}}));
      symbols.back().set("children", take(declaration.whole, levels_left - 1));
    }
    return symbols;
  }

 private:
  // The names of one pattern share their span, and are siblings.
  static bool lies_within(Span inner, Span outer) {
    return inner.end <= outer.end && inner.begin < outer.end && (inner.begin > outer.begin || inner.end < outer.end);
  }

  const Snapshot& document_;
  std::vector<const Declaration*> order_;
  size_t next_ = 0;
};

struct Style {
  // Empty for what is not coloured.
  std::string_view type;
  uint32_t modifiers = 0;
};

Style style_of_name(const Snapshot& document, const ClassifiedToken& token) {
  const auto [declaration, built_in] = document.names.meaning_of(token);
  if (built_in != nullptr) return {labels_of(built_in->kind).token_type, DefaultLibrary};
  if (declaration == nullptr) return {token.kind == TokenClass::Member ? "property" : "variable"};
  return {labels_of(declaration->kind).token_type, (declaration->name.end == token.span.end ? Declares : 0U) |
                                                       (declaration->kind == Kind::Constant ? ReadOnly : 0U)};
}

Style style_of(const Snapshot& document, const ClassifiedToken& token) {
  switch (token.kind) {
    case TokenClass::Name:
    case TokenClass::Member: return style_of_name(document, token);
    case TokenClass::Keyword: return {"keyword"};
    case TokenClass::Number: return {"number"};
    case TokenClass::String: return {"string"};
    case TokenClass::Operator: return {"operator"};
    case TokenClass::Comment: return {"comment"};
    case TokenClass::Punctuation: break;
  }
  return {};
}

// Five numbers for each piece, which says where it starts as a step from the one before. No piece spans lines.
class TokenEncoder {
 public:
  explicit TokenEncoder(std::string_view text) : text_(text) {}

  void add(Span span, Style style) {
    const auto type = static_cast<uint32_t>(std::ranges::find(kTokenTypes, style.type) - std::begin(kTokenTypes));
    for (size_t begin = span.begin, end = 0; begin < span.end; begin = end + 1) {
      end = std::min(text_.substr(0, span.end).find('\n', begin), size_t{span.end});
      if (end == begin) continue;
      const std::string_view step = text_.substr(previous_, begin - previous_);
      numbers_.insert(numbers_.end(), {static_cast<uint32_t>(std::ranges::count(step, '\n')),
                                       utf16_length(step.substr(step.rfind('\n') + 1)),
                                       utf16_length(text_.substr(begin, end - begin)), type, style.modifiers});
      previous_ = begin;
    }
  }

  const std::vector<uint32_t>& numbers() const { return numbers_; }

 private:
  std::string_view text_;
  size_t previous_ = 0;
  std::vector<uint32_t> numbers_;
};

std::string abridged(std::string_view value) {
  constexpr size_t kLongest = 120;
  const std::string_view shown = first_code_points(value.substr(0, value.find('\n')), kLongest);
  return concat(shown, shown.size() < value.size() ? "..." : "");
}

}  // namespace

const KindLabels& labels_of(Kind kind) {
  // In the order of the kinds.
  static constexpr KindLabels kLabels[] = {
      {"A variable", 13, 6, "variable"}, {"A constant", 14, 21, "variable"}, {"A parameter", 13, 6, "parameter"},
      {"A function", 12, 3, "function"}, {"A type", 5, 7, "type"},           {"A module", 2, 9, "namespace"},
      {"A field", 8, 5, "property"},     {"A method", 6, 2, "method"},
  };
  return kLabels[static_cast<size_t>(kind)];
}

Json diagnostics(const Snapshot& document) {
  std::vector<Json> all;
  for (const ScriptError& error : document.analysis.errors) all.push_back(diagnostic(document, error, kError));
  for (const ScriptError& warning : document.analysis.warnings) {
    if (warning.location.source == document.analysis.source) all.push_back(diagnostic(document, warning, kWarning));
  }
  return all;
}

Json document_symbols(const Snapshot& document, const Json& /*parameters*/) {
  constexpr int kLevels = 32;
  return SymbolTree(document).take(Declaration::kEverywhere, kLevels);
}

Json semantic_token_legend() {
  return Json::object({{"tokenTypes", std::vector<Json>(std::begin(kTokenTypes), std::end(kTokenTypes))},
                       {"tokenModifiers", std::vector<Json>{"declaration", "readonly", "defaultLibrary"}}});
}

Json semantic_tokens(const Snapshot& document, const Json& /*parameters*/) {
  TokenEncoder encoder(document.text());
  for (const ClassifiedToken& token : document.analysis.tokens) {
    if (const Style style = style_of(document, token); !style.type.empty()) encoder.add(token.span, style);
  }
  return Json::object({{"data", Json::numbers(encoder.numbers())}});
}

Json inlay_hints(const Snapshot& document, const Json& parameters) {
  const Span wanted = document.lines.span(parameters["range"]);
  std::vector<Json> hints;
  const auto add = [&](uint32_t offset, const std::string& label) {
    if (offset < wanted.begin || offset > wanted.end) return;
    hints.push_back(
        Json::object({{"position", document.lines.position(offset)}, {"label", label}, {"paddingLeft", true}}));
  };
  const auto& [values, failure] = document.line_values();
  for (const LineValue& value : values) add(value.statement.end, "= " + abridged(value.text));
  if (failure) add(line_at(document.text(), failure->statement.end).end, "error: " + abridged(failure->text));
  return hints;
}

}  // namespace quintet::lsp
