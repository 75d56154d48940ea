// Tuples, types and type parameters.
#include "base/ascii.h"
#include "base/machine_stack.h"
#include "languages/sls/hints.h"
#include "languages/sls/lexer.h"
#include "languages/sls/parser.h"

namespace quintet::sls {
namespace {

// One letter, followed by any digits.
bool looks_like_parameter(std::string_view name) {
  return is_letter(name[0]) && name.find_first_not_of("0123456789", 1) == std::string_view::npos;
}

}  // namespace

bool Parser::is_type_name(std::string_view name) const {
  return name == "Self" || name == "Pair" || definitions_.find_type(name) != nullptr ||
         definitions_.find_trait(name) != nullptr;
}

TypeParameter& Parser::parameter_named(TypeScope& scope, std::string_view name) {
  for (TypeParameter* parameter : scope.parameters) {
    if (parameter->name == name) return *parameter;
  }
  TypeParameter* parameter = scope.parameters.emplace_back(definitions_.arena().make<TypeParameter>(std::string(name)));
  scope.types.push_back(definitions_.types().of_parameter(*parameter));
  return *parameter;
}

// A bound makes a parameter of every mention of its name, so parameters are gathered before any type is read.
void Parser::add_parameters(TypeScope& scope, const Token* first, const Token* end, Listing listing) {
  for (const Token* token = first; token < end; ++token) {
    if (!is_name(*token)) continue;
    const std::string_view name = tokens_.text(*token);
    if (token + 2 < end && token[1].kind == TokenKind::Colon && is_name(token[2])) {
      token += 2;
      const Trait* bound = definitions_.find_trait(tokens_.text(*token));
      if (bound == nullptr && definitions_.find_type(tokens_.text(*token)) != nullptr) {
        tokens_.fail_with_help(token->span,
                               concat("'", tokens_.text(*token), "' is a type, and a bound must be a trait"),
                               "a tuple lists types without names, as in (i64 i64 -- i64)");
      }
      if (bound == nullptr) fail_unknown_trait(definitions_, tokens_.text(*token), {tokens_.source(), token->span});
      parameter_named(scope, name).bounds.push_back(bound);
    } else if (listing == Listing::AllNames ||
               (!is_type_name(name) && (listing == Listing::AllUnknownNames || looks_like_parameter(name)))) {
      parameter_named(scope, name);
    }
  }
}

void Parser::add_listed_parameters(TypeScope& scope, const Token& identifier, Listing listing) {
  const std::vector<Token> listed = tokenize(tokens_.source(), {bare_name_of(identifier).end, identifier.span.end});
  add_parameters(scope, listed.data(), listed.data() + listed.size(), listing);
}

void Parser::add_parameters_in_group(TypeScope& scope, Listing listing) {
  const Token& opener = tokens_.peek();
  add_parameters(scope, &opener, &opener + opener.extent, listing);
}

Effect Parser::parse_tuple(TypeScope& scope) {
  add_parameters_in_group(scope);
  tokens_.expect(TokenKind::LeftParenthesis, "to begin a tuple such as (i64 -- i64)");
  Effect effect;
  if (!tokens_.accept(TokenKind::ThreeDashes)) {
    effect.inputs = parse_types(scope);
    tokens_.expect(TokenKind::Dashes, "between a tuple's inputs and its outputs");
    effect.outputs = parse_types(scope);
  }
  tokens_.expect(TokenKind::RightParenthesis, "to end the tuple");
  return effect;
}

std::vector<const Type*> Parser::parse_types(TypeScope& scope) {
  std::vector<const Type*> types;
  while (is_name(tokens_.peek())) {
    types.push_back(parse_type(scope));
    tokens_.accept(TokenKind::Comma);
  }
  return types;
}

const Type* Parser::parse_type(TypeScope& scope) {
  check_machine_stack();
  if (!is_name(tokens_.peek())) tokens_.fail_expected("a type");
  const Token& name = tokens_.advance();
  if (tokens_.accept(TokenKind::Colon)) {
    if (!is_name(tokens_.peek())) tokens_.fail_expected("a trait", "as the bound of a type parameter");
    tokens_.advance();
  }
  std::vector<const Type*> arguments;
  if (tokens_.at_word("<")) {
    tokens_.advance();
    arguments = parse_types(scope);
    if (!tokens_.at_word(">")) tokens_.fail_expected("'>'", "to end the type's arguments");
    tokens_.advance();
  }
  return resolve_type(scope, name, std::move(arguments));
}

const Type* Parser::resolve_type(const TypeScope& scope, const Token& name, std::vector<const Type*> arguments) {
  const std::string_view text = tokens_.text(name);
  for (const Type* type : scope.types) {
    if (type->parameter->name == text) return type;
  }
  if (text == "Self") return scope.self != nullptr ? scope.self : definitions_.types().unknown();
  if (const OuterType* outer = definitions_.find_type(text == "Iterable" ? "ArrayOf" : text)) {
    if (!arguments.empty()) type_mentions_.push_back({outer, arguments.size(), tokens_.span_from(name.span)});
    return definitions_.types().concrete(*outer, std::move(arguments));
  }
  if (const Trait* trait = definitions_.find_trait(text)) return bounded_by(*trait, text);
  if (text == "Pair") return definitions_.type(Kind::Array);
  fail_unknown_type(text, name.span);
}

void Parser::fail_unknown_type(std::string_view name, Span span) const {
  tokens_.fail_with_help(span, concat("unknown type '", name, "'"), help_for_type(definitions_, name));
}

const Type* Parser::bounded_by(const Trait& trait, std::string_view name) {
  return definitions_.types().of_parameter(
      *definitions_.arena().make<TypeParameter>(std::string(name), std::vector<const Trait*>{&trait}));
}

// How many parameters a type has is known only once every definition has been read.
void Parser::check_type_mentions() const {
  for (const TypeMention& mention : type_mentions_) {
    const size_t most = mention.type->parameters.size();
    if (mention.argument_count <= most) continue;
    tokens_.fail(mention.span, "the type '", mention.type->name, "' takes ", counted(most, "type argument"), ", not ",
                 mention.argument_count);
  }
}

}  // namespace quintet::sls
