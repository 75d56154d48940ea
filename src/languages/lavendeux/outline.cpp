// A variable counts as declared by its first assignment in a function, or at the top level.
#include "languages/lavendeux/outline.h"

#include <unordered_set>

#include "languages/lavendeux/lexer.h"
#include "languages/lavendeux/state.h"

namespace quintet::lavendeux {
namespace {

using Names = std::unordered_set<std::string_view>;

constexpr std::string_view kKeywords[] = {
    "and",   "as",  "break",  "contains", "continue",    "del",   "do",      "else", "ends_with",
    "false", "for", "if",     "in",       "is",          "match", "matches", "nil",  "not",
    "or",    "pi",  "return", "skip",     "starts_with", "tau",   "then",    "true",
};

TokenClass class_of(TokenKind kind) {
  if (kind == TokenKind::Name) return TokenClass::Name;
  if (kind == TokenKind::Number) return TokenClass::Number;
  if (is_keyword(kind)) return TokenClass::Keyword;
  if (is_literal(kind)) return TokenClass::String;
  return kind <= TokenKind::Dot ? TokenClass::Punctuation : TokenClass::Operator;
}

void add_variables(std::vector<const Node*> code, Span scope, Names known, const Source& source, Outline& outline) {
  walk(std::move(code), [&](const Node& node) {
    if (node.kind == NodeKind::For && !node.name.empty() && !known.contains(node.name)) {
      const auto begin = static_cast<uint32_t>(node.name.data() - source.text().data());
      const Span name{begin, begin + static_cast<uint32_t>(node.name.size())};
      outline.declarations.push_back({Declaration::Kind::Variable, name, name, node.span});
    }
    if (node.kind != NodeKind::Assign || node.infix != Infix::None) return node.size();
    for (const Node* target : targets_in(node[0])) {
      if (target->kind != NodeKind::Variable || !known.insert(target->name).second) continue;
      outline.declarations.push_back({Declaration::Kind::Variable, target->span, node.span, scope});
    }
    return node.size();
  });
}

void add_function(const Definition& definition, const Source& source, Outline& outline) {
  const Span whole = definition.name_span.to(definition.body->span);
  Names parameters;
  for (const TypedName& parameter : definition.parameters) {
    outline.declarations.push_back({Declaration::Kind::Parameter, parameter.span, parameter.span, whole});
    parameters.insert(parameter.name);
  }
  outline.declarations.push_back(
      {Declaration::Kind::Function, definition.name_span, whole, Declaration::kEverywhere, parameters_of(definition)});
  add_variables({definition.body}, whole, std::move(parameters), source, outline);
}

}  // namespace

std::span<const std::string_view> keywords() { return kKeywords; }

std::vector<ClassifiedToken> classify_tokens(const SourceRef& source) {
  Arena arena;
  std::vector<ClassifiedToken> tokens;
  bool after_at = false;
  for (const Token& token : tokenize(source, arena)) {
    if (after_at && token.kind == TokenKind::Name && tokens.back().span.end == token.span.begin) {
      tokens.back() = {tokens.back().span.to(token.span), TokenClass::Name};
    } else if (token.kind != TokenKind::End && token.kind != TokenKind::LineEnd) {
      tokens.push_back({token.span, class_of(token.kind)});
    }
    after_at = token.kind == TokenKind::At;
  }
  return tokens;
}

void add_declarations(const SyntaxTree& tree, Outline& outline) {
  std::vector<const Node*> last_first;
  for (auto statement = tree.statements.rbegin(); statement != tree.statements.rend(); ++statement) {
    if (statement->expression != nullptr) last_first.push_back(statement->expression);
  }
  for (const Statement& statement : tree.statements) {
    if (statement.definition != nullptr) add_function(*statement.definition, *tree.source, outline);
  }
  add_variables(std::move(last_first), Declaration::kEverywhere, {}, *tree.source, outline);
}

}  // namespace quintet::lavendeux
