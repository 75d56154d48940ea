// Finds and declares the definitions of a text, and reads those of functions, structs, unions and enums.
#include "languages/sls/parser.h"

namespace quintet::sls {

std::vector<Parser::Definition> Parser::find_definitions() {
  std::vector<Definition> found;
  tokens_.seek(0);
  while (!tokens_.at_end()) {
    const size_t first = tokens_.position();
    Word keyword = Word::Fn;
    const size_t length = definition_length(keyword);
    if (length != 0) found.push_back({keyword, first, first + length});
    tokens_.seek(first + (length != 0 ? length : after(0)));
  }
  return found;
}

// The number of tokens in the definition that starts here; zero if none does.
size_t Parser::definition_length(Word& keyword) const {
  const auto ending = [&](size_t name, std::string_view text, Word word) -> size_t {
    if (!at_identifier(name) || !tokens_.at_word(text, name + 1)) return 0;
    keyword = word;
    return name + 2;
  };
  const size_t second = after(0);
  const bool block_follows = tokens_.at(TokenKind::LeftBrace, second);
  if (tokens_.at(TokenKind::LeftParenthesis) && block_follows) {
    const size_t name = after(second);
    return ending(name, "fn", Word::Fn) + ending(name, "struct", Word::Struct) + ending(name, "union", Word::Union);
  }
  if (tokens_.at(TokenKind::LeftBrace))
    return ending(second, "enum", Word::Enum) + ending(second, "trait", Word::Trait);
  if (tokens_.at(TokenKind::LeftBracket)) return ending(second, "inher", Word::Inher);
  if (!at_identifier()) return 0;
  if (block_follows) return ending(after(second), "impl", Word::Impl);
  const bool follows_lambda = tokens_.position() > 0 && tokens_.text(tokens_.previous()) == "lambda";
  return ending(0, follows_lambda && tokens_.at_word("swap", 1) ? "swap" : "const", Word::Const);
}

void Parser::report_definition(const Definition& definition) {
  if (outline_ == nullptr || definition.keyword == Word::Inher || definition.keyword == Word::Impl) return;
  tokens_.seek(definition.first);
  const size_t length = definition.end - definition.first;
  const Token& name = tokens_.peek(length - 2);
  Declaration declaration{.kind = Declaration::Kind::Type,
                          .name = bare_name_of(name),
                          .whole = tokens_.peek().span.to(tokens_.peek(length - 1).span)};
  if (definition.keyword == Word::Const) declaration.kind = Declaration::Kind::Constant;
  if (definition.keyword == Word::Fn) declaration.kind = Declaration::Kind::Function;
  if (definition.keyword == Word::Fn || definition.keyword == Word::Struct)
    declaration.parameters = tokens_.source()->text(group_span());
  report(std::move(declaration));
}

void Parser::claim_word(std::string_view name, Span span) {
  if (is_operator(name) || name == "true" || name == "false") {
    tokens_.fail(span, "'", name, "' is one of the language's own words, and cannot be defined");
  }
  if (definitions_.is_defined_by_program(name)) {
    const Symbol& earlier = *definitions_.find_word(name);
    // At a prompt a function or a constant may be defined anew. What is already compiled keeps the old one.
    const bool is_from_earlier_entry = unit_.origin == Origin::Prompt && earlier.version < first_version_;
    if (is_from_earlier_entry && (earlier.function != nullptr || earlier.constant != nullptr)) return;
    tokens_.fail_with_help(
        span, concat("'", name, "' is defined twice"),
        earlier.constant != nullptr ? "a constant never changes: keep a value that does on the stack" : "");
  }
  if (unit_.origin == Origin::Evaluated && definitions_.find_word(name) != nullptr) {
    tokens_.fail(span, "'", name, "' is a word of the library, which evaluated code cannot define again");
  }
}

void Parser::claim_type_name(const Token& name) const {
  const std::string& text = name.literal.text;
  const bool is_type = definitions_.find_type(text) != nullptr || text == "Self";
  if (is_type || definitions_.find_trait(text) != nullptr) {
    tokens_.fail(name.span, "'", text, "' is already the name of a ", is_type ? "type" : "trait");
  }
  if (text.find(':') != std::string::npos) tokens_.fail(name.span, "the name of a type or trait cannot hold '::'");
}

void Parser::declare(Definition& definition) {
  tokens_.seek(definition.end - 2);
  const Token& name = tokens_.peek();
  const std::string& text = name.literal.text;
  const OuterType* type = definitions_.find_type(text);
  const Trait* trait = definitions_.find_trait(text);
  switch (definition.keyword) {
    case Word::Const:
      claim_word(text, name.span);
      definitions_.add_constant(text);
      break;
    case Word::Struct:
    case Word::Enum:
      claim_type_name(name);
      definitions_.add_type(text, definition.keyword == Word::Struct ? Kind::Struct : Kind::Enum);
      break;
    case Word::Union:
      definition.repeats_builtin = type == &definitions_.option() || type == &definitions_.result();
      if (definition.repeats_builtin) break;
      claim_type_name(name);
      definitions_.add_type(text, Kind::Union);
      break;
    case Word::Trait:
      definition.repeats_builtin = trait != nullptr && trait->builtin != 0;
      if (definition.repeats_builtin) break;
      claim_type_name(name);
      definitions_.add_trait(text);
      break;
    default: break;
  }
}

void Parser::define(const Definition& definition) {
  tokens_.seek(definition.end - 2);
  const Token& name = tokens_.peek();
  tokens_.seek(definition.first);
  switch (definition.keyword) {
    case Word::Fn: return define_function(name);
    case Word::Struct: return define_struct(name);
    case Word::Union: return definition.repeats_builtin ? compare_with_builtin_union(name) : define_union(name);
    case Word::Enum: return define_enum(name);
    case Word::Trait: return define_trait(name, definition.repeats_builtin);
    case Word::Inher: return define_parents(name);
    case Word::Impl: return define_impl(name);
    default: return;
  }
}

Function& Parser::add_function(std::string_view name, Span span, Effect effect, PendingBody body) {
  Function& function = definitions_.add_function(name);
  function.effect = std::move(effect);
  function.replaceable = unit_.origin != Origin::File;
  unit_.functions.push_back({&function, span});
  pending_bodies_.push_back(std::move(body));
  return function;
}

void Parser::define_function(const Token& name) {
  claim_word(name.literal.text, name.span);
  TypeScope scope;
  add_listed_parameters(scope, name, Listing::AllNames);
  Effect effect = parse_tuple(scope);
  const Function& function =
      add_function(name.literal.text, name.span, std::move(effect), {tokens_.position(), std::move(scope)});
  definitions_.add_word(function.name, {.function = &function});
}

const Token& Parser::expect_member_name(std::string_view what) {
  if (!is_name(tokens_.peek()) && !tokens_.peek().is_literal(Kind::Bool)) tokens_.fail_expected(what);
  return tokens_.advance();
}

void Parser::define_struct(const Token& name) {
  OuterType& type = *definitions_.find_type(name.literal.text);
  claim_word(type.name, name.span);
  TypeScope scope;
  add_listed_parameters(scope, name, Listing::AllNames);
  Effect effect = parse_tuple(scope);
  if (!effect.outputs.empty())
    tokens_.fail(name.span, "the tuple of the struct '", type.name, "' must have no outputs");
  type.parameters = scope.types;

  Variant& variant = definitions_.add_variant(type, type.name);
  variant.payload = std::move(effect.inputs);
  for (tokens_.advance(); at_next_member();) {
    const Token& field = expect_member_name("the name of a field");
    if (type.find_field(tokens_.text(field)) >= 0) {
      tokens_.fail(field.span, "the field '", tokens_.text(field), "' is declared twice");
    }
    variant.field_names.emplace_back(tokens_.text(field));
    report({Declaration::Kind::Field, field.span, field.span});
    tokens_.expect(TokenKind::Colon, "after the name of a field");
  }
  if (variant.field_names.size() != variant.payload.size()) {
    tokens_.fail_with_help(name.span,
                           concat("the struct '", type.name, "' has ", counted(variant.field_names.size(), "field"),
                                  " but ", counted(variant.payload.size(), "type")),
                           "the types stand in the tuple: (f64 f64 --) { x: y: } ::Point struct");
  }
}

Variant& Parser::add_variant(OuterType& owner, const Token& name) {
  claim_word(concat(owner.name, "::", tokens_.text(name)), name.span);
  report({Declaration::Kind::Field, name.span, name.span});
  return definitions_.add_variant(owner, tokens_.text(name));
}

void Parser::define_union(const Token& name) {
  OuterType& type = *definitions_.find_type(name.literal.text);
  TypeScope scope;
  add_listed_parameters(scope, name, Listing::AllNames);
  add_parameters_in_group(scope, Listing::AllUnknownNames);
  parse_tuple(scope);
  for (tokens_.advance(); at_next_member();) {
    Variant& variant = add_variant(type, expect_member_name("the name of a variant"));
    if (!tokens_.at(TokenKind::LeftParenthesis)) continue;
    add_parameters_in_group(scope);
    tokens_.advance();
    variant.payload = parse_types(scope);
    tokens_.expect(TokenKind::RightParenthesis, "to end the variant's types");
  }
  type.parameters = scope.types;
}

void Parser::compare_with_builtin_union(const Token& name) {
  std::vector<std::string_view> declared;
  tokens_.skip(after(0));
  for (tokens_.advance(); at_next_member();) {
    declared.push_back(tokens_.text(expect_member_name("the name of a variant")));
    if (tokens_.at(TokenKind::LeftParenthesis)) tokens_.skip(after(0));
  }
  const std::vector<const Variant*>& variants = definitions_.find_type(name.literal.text)->variants;
  if (declared != std::vector<std::string_view>{variants[0]->name, variants[1]->name}) {
    tokens_.fail(name.span, "'", name.literal.text, "' is predefined, with the variants ", variants[0]->name, " and ",
                 variants[1]->name);
  }
}

void Parser::define_enum(const Token& name) {
  OuterType& type = *definitions_.find_type(name.literal.text);
  uint64_t next = 0;
  for (tokens_.advance(); at_next_member(); ++next) {
    Variant& variant = add_variant(type, expect_member_name("the name of a variant"));
    if (const Token& number = tokens_.peek(); number.kind == TokenKind::Literal && is_integer(number.literal.kind)) {
      if (!number.literal.number.fits(Kind::I64)) tokens_.fail(number.span, "the number of a variant must fit an i64");
      next = static_cast<uint64_t>(tokens_.advance().literal.number.integer);
    }
    variant.number = static_cast<int64_t>(next);
    tokens_.expect(TokenKind::Colon, "after a variant of an enum");
  }
}

}  // namespace quintet::sls
