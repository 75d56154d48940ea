// Sorts tokens into the tools' classes. One that holds several names, such as `Shape::Circle`, is taken apart.
#include "languages/sls/outline.h"

#include "base/ascii.h"
#include "languages/sls/lexer.h"

namespace quintet::sls {
namespace {

constexpr std::string_view kKeywords[] = {"break", "const", "continue", "enum",   "false", "fn",   "for",   "if",
                                          "impl",  "inher", "match",    "struct", "trait", "true", "union", "while"};

TokenClass class_of(const Token& token, std::string_view text) {
  for (const std::string_view keyword : kKeywords) {
    if (keyword == text) return TokenClass::Keyword;
  }
  if (token.kind == TokenKind::Word) return is_name_start(text[0]) ? TokenClass::Name : TokenClass::Operator;
  if (token.kind != TokenKind::Literal) return TokenClass::Punctuation;
  if (token.literal.kind == Kind::Identifier) return TokenClass::Name;
  return is_number(token.literal.kind) ? TokenClass::Number : TokenClass::String;
}

// The first name is of the class `first`; one after it that follows `::` is a variant.
void add_names(std::vector<ClassifiedToken>& tokens, const Source& source, Span span, TokenClass first) {
  const std::string_view text = source.text();
  bool is_first = true;
  for (uint32_t begin = span.begin, end = begin; begin < span.end; begin = end) {
    const bool is_name = is_name_part(text[begin]);
    while (end < span.end && is_name_part(text[end]) == is_name) ++end;
    TokenClass kind = TokenClass::Punctuation;
    if (is_name && std::exchange(is_first, false)) {
      kind = first;
    } else if (is_name) {
      kind = text.substr(begin - 2, 2) == "::" ? TokenClass::Member : TokenClass::Name;
    }
    tokens.push_back({{begin, end}, kind});
  }
}

}  // namespace

std::span<const std::string_view> keywords() { return kKeywords; }

std::vector<ClassifiedToken> classify_tokens(const SourceRef& source) {
  const std::vector<Token> tokens = tokenize(source, whole_text(*source));
  std::vector<ClassifiedToken> classified;
  for (const Token* token = tokens.data(); token->kind != TokenKind::End; ++token) {
    const TokenClass kind = class_of(*token, source->text(token->span));
    if (kind != TokenClass::Name) {
      classified.push_back({token->span, kind});
      continue;
    }
    const std::string_view next = source->text(token[1].span);
    const bool is_field = token->kind == TokenKind::Literal && (next == "get" || next == "set");
    const bool is_pattern = (next == "=>" || (next == "(" && token[token[1].extent + 2].kind == TokenKind::Arrow)) &&
                            source->text(token->span).find(':') == std::string_view::npos;
    add_names(classified, *source, token->span, is_field || is_pattern ? TokenClass::Member : TokenClass::Name);
  }
  return classified;
}

}  // namespace quintet::sls
