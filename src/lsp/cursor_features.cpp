// Hover, completion, signature help, definition and references. All work on tokens, so the text need not parse.
#include <algorithm>

#include "engine/completion.h"
#include "library/language.h"
#include "lsp/features.h"

namespace quintet::lsp {
namespace {

constexpr int kTextItem = 1;
constexpr int kKeywordItem = 14;

uint32_t cursor_of(const Snapshot& document, const Json& parameters) {
  return document.lines.offset(parameters["position"]);
}

// A cursor just behind a name is on it too.
const ClassifiedToken* token_under(const Snapshot& document, uint32_t cursor) {
  const ClassifiedToken* here = token_at(document.analysis.tokens, cursor);
  const ClassifiedToken* before = cursor > 0 ? token_at(document.analysis.tokens, cursor - 1) : nullptr;
  return (here == nullptr || !is_name(*here)) && before != nullptr && is_name(*before) ? before : here;
}

Names::Meaning meaning_of(const Snapshot& document, const ClassifiedToken* token) {
  return token != nullptr ? document.names.meaning_of(*token) : Names::Meaning{};
}

std::optional<Entity> entity_named_by(const Snapshot& document, const ClassifiedToken* token) {
  const Names::Meaning meaning = meaning_of(document, token);
  if (meaning.declaration != nullptr) return entity_of(*meaning.declaration, *document.analysis.source);
  return meaning.built_in != nullptr ? std::optional(*meaning.built_in) : std::nullopt;
}

Json location(const Snapshot& document, Span span) {
  return Json::object({{"uri", document.uri}, {"range", document.lines.range(span)}});
}

Json markdown(const std::string& text) { return Json::object({{"kind", "markdown"}, {"value", text}}); }

std::string code_block(std::string_view language, std::string_view code) {
  return code.empty() ? "" : concat("\n\n```", language, "\n", trim_ascii(code), "\n```");
}

std::string describe(const Snapshot& document, const Native& row) {
  return concat(row.summary, code_block(document.analysis.language->facts().name, row.example),
                code_block("text", row.output));
}

// The comment on the lines just above a declaration.
std::string_view comment_above(const Snapshot& document, const Declaration& declaration) {
  const std::string_view text = document.text();
  const size_t line_end = text.substr(0, declaration.whole.begin).rfind('\n');
  if (line_end == std::string_view::npos || line_end == 0 || text[line_end - 1] == '\n') return {};
  const ClassifiedToken* token = token_at(document.analysis.tokens, static_cast<uint32_t>(line_end - 1));
  if (token == nullptr || token->kind != TokenClass::Comment) return {};
  std::string_view comment = text.substr(token->span.begin, line_end - token->span.begin);
  // Its first line may trail the code before.
  const size_t before = text.substr(0, token->span.begin).find_last_not_of(" \t");
  if (before != std::string_view::npos && text[before] != '\n') {
    comment.remove_prefix(std::min(comment.find('\n'), comment.size()));
  }
  const size_t gap = comment.rfind("\n\n");
  return gap != std::string_view::npos ? comment.substr(gap) : comment;
}

struct OpenCall {
  const ClassifiedToken* callee = nullptr;
  uint32_t commas = 0;
};

// The innermost call of something known whose parenthesis is still open at the cursor.
OpenCall find_open_call(const Snapshot& document, uint32_t cursor) {
  const std::vector<ClassifiedToken>& tokens = document.analysis.tokens;
  auto token = std::ranges::lower_bound(tokens, cursor, {}, [](const auto& each) { return each.span.begin; });
  size_t depth = 0;
  uint32_t commas = 0;
  while (token != tokens.begin()) {
    if ((--token)->kind != TokenClass::Punctuation) continue;
    const char sign = document.text()[token->span.end - 1];
    if (sign == ',' && depth == 0) ++commas;
    if (sign == ')' || sign == ']' || sign == '}') ++depth;
    if (sign != '(' && sign != '[' && sign != '{') continue;
    if (depth > 0) {
      --depth;
      continue;
    }
    const ClassifiedToken* callee = sign == '(' && token != tokens.begin() ? &token[-1] : nullptr;
    const std::optional<Entity> entity = entity_named_by(document, callee);
    if (entity && is_name(*callee) && (entity->is_callable() || !entity->parameters.empty())) return {callee, commas};
    commas = 0;
  }
  return {};
}

// Where each parameter stands in the signature.
std::vector<Json> parameter_labels(const std::string& signature, std::string_view parameters) {
  std::vector<Json> labels;
  const size_t start = signature.find(parameters, signature.find('('));
  int depth = 0;
  for (size_t begin = 0, end = 0; !parameters.empty() && end <= parameters.size(); ++end) {
    const char sign = end < parameters.size() ? parameters[end] : '\0';
    depth += static_cast<int>(sign == '(') - static_cast<int>(sign == ')');
    if (sign != '\0' && (sign != ',' || depth > 0)) continue;
    const auto units = [&](size_t offset) { return Json(utf16_length(signature.substr(0, start + offset))); };
    labels.push_back(Json::object({{"label", std::vector{units(begin), units(end)}}}));
    begin = std::min(parameters.find_first_not_of(' ', end + 1), parameters.size());
  }
  return labels;
}

}  // namespace

Json hover(const Snapshot& document, const Json& parameters) {
  const ClassifiedToken* token = token_under(document, cursor_of(document, parameters));
  const std::optional<Entity> entity = entity_named_by(document, token);
  if (!entity) return {};
  const std::string_view language = document.analysis.language->facts().name;
  std::string text = code_block(language, entity->signature()) + "\n\n";
  text += entity->row != nullptr ? describe(document, *entity->row) : std::string(labels_of(entity->kind).prose);
  if (const Declaration* declaration = meaning_of(document, token).declaration) {
    text += concat(", declared on line ", document.analysis.source->position(declaration->name.begin).line);
    const bool has_own_comment = declaration->kind != Declaration::Kind::Parameter;
    if (has_own_comment) text += code_block(language, comment_above(document, *declaration));
  }
  return Json::object(
      {{"contents", markdown(std::string(trim_ascii(text)))}, {"range", document.lines.range(token->span)}});
}

Json completion(const Snapshot& document, const Json& parameters) {
  const uint32_t cursor = cursor_of(document, parameters);
  const Completions found =
      complete(*document.analysis.language, document.text(), cursor, document.names.visible_at(cursor));
  const Json range = document.lines.range({found.begin, cursor});
  std::vector<Json> items;
  const auto add = [&](std::string_view word, int kind) -> Json& {
    const Json edit = Json::object({{"range", range}, {"newText", word}});
    return items.emplace_back(Json::object({{"label", word}, {"kind", kind}, {"textEdit", edit}}));
  };
  for (const Entity& entity : found.entities) {
    Json& item = add(entity.name, labels_of(entity.kind).completion);
    item.set("detail", entity.signature());
    if (entity.row != nullptr) item.set("documentation", markdown(describe(document, *entity.row)));
  }
  for (const std::string_view keyword : found.keywords) add(keyword, kKeywordItem);
  if (!document.analysis.errors.empty() || found.are_members) {
    for (const std::string& word : found.words) add(word, kTextItem);
  }
  return Json::object({{"isIncomplete", false}, {"items", items}});
}

Json signature_help(const Snapshot& document, const Json& parameters) {
  const uint32_t cursor = cursor_of(document, parameters);
  OpenCall call = find_open_call(document, cursor);
  // A function may also be called by its name alone.
  const bool has_parentheses = call.callee != nullptr;
  if (!has_parentheses) call.callee = token_under(document, cursor);
  const std::optional<Entity> entity = entity_named_by(document, call.callee);
  if (!entity || (!has_parentheses && !entity->is_callable())) return {};
  const std::string label = entity->signature();
  const std::vector<Json> labels = parameter_labels(label, entity->parameters);
  // The last parameter may take any number of arguments.
  const bool is_variadic =
      entity->parameters.find("...") != std::string::npos || entity->parameters.find('*') != std::string::npos;
  if (is_variadic) call.commas = std::min(call.commas, static_cast<uint32_t>(labels.size() - 1));
  Json signature = Json::object({{"label", label}, {"parameters", labels}});
  if (entity->row != nullptr) signature.set("documentation", markdown(entity->row->summary));
  return Json::object(
      {{"signatures", std::vector{signature}}, {"activeSignature", 0}, {"activeParameter", call.commas}});
}

Json definition(const Snapshot& document, const Json& parameters) {
  const Names::Meaning meaning = meaning_of(document, token_under(document, cursor_of(document, parameters)));
  return meaning.declaration != nullptr ? location(document, meaning.declaration->name) : Json();
}

Json references(const Snapshot& document, const Json& parameters) {
  const Names::Meaning wanted = meaning_of(document, token_under(document, cursor_of(document, parameters)));
  if (wanted == Names::Meaning{}) return {};
  const bool with_declaration = parameters["context"]["includeDeclaration"].is_true();
  std::vector<Json> found;
  for (const ClassifiedToken& token : document.analysis.tokens) {
    const bool declares = wanted.declaration != nullptr && wanted.declaration->name.end == token.span.end;
    if ((with_declaration || !declares) && document.names.meaning_of(token) == wanted) {
      found.push_back(location(document, token.span));
    }
  }
  return found;
}

}  // namespace quintet::lsp
