// Classes of tokens, from the lexer alone; and declarations, from the resolver's bindings.
#include "languages/lowscript/outline.h"

#include <optional>

#include "base/concat.h"
#include "languages/lowscript/lexer.h"
#include "languages/lowscript/resolver.h"

namespace quintet::lowscript {
namespace {

constexpr std::string_view kKeywords[] = {"break", "class",   "continue", "elif", "else",   "false",
                                          "for",   "foreach", "func",     "if",   "import", "in",
                                          "null",  "repeat",  "return",   "true", "while"};

// A guess from the neighbours, which is right for any program that parses.
bool acts_as_keyword(std::string_view word, TokenKind before, TokenKind after) {
  using enum TokenKind;
  if (word == "elif" || word == "else") return before == RightBrace;
  if (word == "in") return before == RightParenthesis && after != Equal;
  if (word == "import") return after == String;
  const bool starts_statement =
      word == "if" || word == "while" || word == "for" || word == "foreach" || word == "repeat";
  return starts_statement && after == LeftParenthesis && before != Func && before != Class;
}

TokenClass class_of(TokenKind kind) {
  if (kind == TokenKind::Name) return TokenClass::Name;
  if (kind == TokenKind::Numeral) return TokenClass::Number;
  if (kind < TokenKind::True) return TokenClass::String;
  if (kind < TokenKind::Plus) return TokenClass::Keyword;
  return kind < TokenKind::LeftParenthesis ? TokenClass::Operator : TokenClass::Punctuation;
}

// Formatted strings don't nest, so neither does this.
void classify_all(const SourceRef& source, const std::vector<Token>& tokens, std::vector<ClassifiedToken>& classified) {
  for (size_t i = 0; i + 1 < tokens.size(); ++i) {
    ClassifiedToken token{tokens[i].span, class_of(tokens[i].kind)};
    const TokenKind before = i == 0 ? TokenKind::End : tokens[i - 1].kind;
    if (token.kind == TokenClass::Name && before == TokenKind::Dot) {
      token.kind = TokenClass::Member;
    } else if (token.kind == TokenClass::Name &&
               acts_as_keyword(source->text(token.span), before, tokens[i + 1].kind)) {
      token.kind = TokenClass::Keyword;
    } else if (tokens[i].kind == TokenKind::Formatted) {
      for (const FormattedPiece& piece : formatted_pieces(source, tokens[i])) {
        if (!piece.placeholder) continue;
        classified.push_back({{token.span.begin, piece.placeholder->begin}, TokenClass::String});
        classify_all(source, tokenize(source, *piece.placeholder), classified);
        token.span.begin = piece.placeholder->end;
      }
    }
    classified.push_back(token);
  }
}

// The names in the tree are views of their sources, and so know where they stand. Nothing for one of another file.
std::optional<Span> span_in(const Source& source, std::string_view name) {
  const uintptr_t offset = reinterpret_cast<uintptr_t>(name.data()) - reinterpret_cast<uintptr_t>(source.text().data());
  if (offset >= source.text().size()) return std::nullopt;
  return Span{static_cast<uint32_t>(offset), static_cast<uint32_t>(offset + name.size())};
}

Declaration describe_function(Declaration::Kind kind, Span name, const FunctionNode& function) {
  const uint32_t begin = name.begin < function.span.begin ? name.begin : function.span.begin;
  Declaration declaration{kind, name, {begin, function.body.span.end}};
  for (const Parameter& parameter : function.parameters) {
    declaration.parameters += concat(declaration.parameters.empty() ? "" : ", ", parameter.name.text);
    if (parameter.types != nullptr) declaration.parameters += concat(" <", parameter.types->choice, ">");
  }
  if (function.variadic) declaration.parameters += " ...";
  return declaration;
}

Declaration describe_binding(const Binding& binding, Span name) {
  const Node* value = binding.first_value;
  if (value != nullptr && (value->kind == NodeKind::Function || value->kind == NodeKind::Class)) {
    const auto kind = value->kind == NodeKind::Class ? Declaration::Kind::Type : Declaration::Kind::Function;
    return describe_function(kind, name, value->as<FunctionNode>());
  }
  const bool in_header = binding.scope->kind == ScopeKind::Function && name.end <= binding.scope->owner->span.end;
  return {in_header ? Declaration::Kind::Parameter : Declaration::Kind::Variable, name, name};
}

}  // namespace

std::span<const std::string_view> keywords() { return kKeywords; }

std::vector<ClassifiedToken> classify_tokens(const SourceRef& source) {
  std::vector<ClassifiedToken> classified;
  classify_all(source, tokenize(source), classified);
  return classified;
}

void add_declarations(const Program& program, Outline& outline) {
  const Source& source = *program.sections.front().source;
  for (const Binding* binding : program.bindings) {
    const std::optional<Span> name = span_in(source, binding->name);
    if (!name || !binding->has_declaration) continue;
    outline.declarations.push_back(describe_binding(*binding, *name));
    if (binding->scope->kind != ScopeKind::Global) outline.declarations.back().scope = binding->scope->span;
  }
  std::unordered_set<const char*> methods;
  for (const ClassNode* node : program.classes) {
    for (const FunctionNode* method : node->methods) {
      const std::optional<Span> name = span_in(source, method->name);
      if (name) outline.declarations.push_back(describe_function(Declaration::Kind::Method, *name, *method));
      methods.insert(method->name.data());
    }
  }
  for (const std::string_view member : program.members) {
    const std::optional<Span> name = span_in(source, member);
    if (name && !methods.contains(member.data()))
      outline.declarations.push_back({Declaration::Kind::Field, *name, *name});
  }
}

}  // namespace quintet::lowscript
