// Definitions: functions, constants, structs, unions, enums, traits and impls.
#include "languages/sls/lexer.h"
#include "languages/sls/parser.h"

namespace quintet::sls {
namespace {

bool leads_to_narrow_number(const Token& token, std::string_view text) {
  if (token.kind == TokenKind::Literal && is_number(token.literal.kind)) return is_narrow(token.literal.kind);
  if (text == "parse" || text == "eval") return true;
  if (text.starts_with("to_")) text.remove_prefix(3);
  if (text.starts_with("::")) text.remove_prefix(2);
  for (Kind kind = Kind::I8; kind < Kind::F64; kind = static_cast<Kind>(static_cast<int>(kind) + 1)) {
    if (is_narrow(kind) && text.size() <= 3 && text == primitive_name(kind)) return true;
  }
  return false;
}

}  // namespace

Unit parse(Definitions& definitions, const SourceRef& source, Span part, Origin origin, Outline* outline) {
  return Parser(definitions, source, part, origin, outline).parse_unit();
}

Parser::Parser(Definitions& definitions, const SourceRef& source, Span part, Origin origin, Outline* outline)
    : definitions_(definitions),
      outline_(outline),
      tokens_(source, tokenize(source, part)),
      first_version_(definitions.version()) {
  unit_.source = source;
  unit_.origin = origin;
}

Unit Parser::parse_unit() {
  for (; !tokens_.at_end(); tokens_.advance()) {
    unit_.mentions_eval = unit_.mentions_eval || at_word("eval");
    unit_.mentions_narrow_numbers =
        unit_.mentions_narrow_numbers || leads_to_narrow_number(tokens_.peek(), tokens_.text(tokens_.peek()));
  }
  std::vector<Definition> found = find_definitions();
  for (const Definition& definition : found) report_definition(definition);
  for (Definition& definition : found) declare(definition);
  for (const Definition& definition : found) define(definition);

  parse_top_level(found);
  for (size_t i = 0; i < pending_bodies_.size(); ++i) {
    tokens_.seek(pending_bodies_[i].brace);
    scope_ = std::move(pending_bodies_[i].scope);
    binding_count_ = 0;
    FunctionDefinition& function = unit_.functions[i];
    function.body.items = parse_block(false);
    function.body.binding_count = binding_count_;
  }
  check_type_mentions();
  return std::move(unit_);
}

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
    if (!at_identifier(name) || !at_word(text, name + 1)) return 0;
    keyword = word;
    return name + 2;
  };
  const size_t second = after(0);
  const bool block_follows = tokens_.at(TokenKind::OpenBrace, second);
  if (tokens_.at(TokenKind::OpenParenthesis) && block_follows) {
    const size_t name = after(second);
    return ending(name, "fn", Word::Fn) + ending(name, "struct", Word::Struct) + ending(name, "union", Word::Union);
  }
  if (tokens_.at(TokenKind::OpenBrace))
    return ending(second, "enum", Word::Enum) + ending(second, "trait", Word::Trait);
  if (tokens_.at(TokenKind::OpenBracket)) return ending(second, "inher", Word::Inher);
  if (!at_identifier()) return 0;
  if (block_follows) return ending(after(second), "impl", Word::Impl);
  const bool follows_lambda = tokens_.position() > 0 && tokens_.text(tokens_.previous()) == "lambda";
  return ending(0, follows_lambda && at_word("swap", 1) ? "swap" : "const", Word::Const);
}

void Parser::report(Declaration declaration) {
  if (outline_ != nullptr) outline_->declarations.push_back(std::move(declaration));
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
    throw_error(concat("'", name, "' is defined twice"), {tokens_.source(), span},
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

// In a list of fields, variants, methods or arms: passes the comma after one, or else the closing brace, giving false.
bool Parser::at_next_member() {
  if (tokens_.previous().kind != TokenKind::OpenBrace) tokens_.accept(TokenKind::Comma);
  return !tokens_.accept(TokenKind::CloseBrace);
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
    throw_error(concat("the struct '", type.name, "' has ", counted(variant.field_names.size(), "field"), " but ",
                       counted(variant.payload.size(), "type")),
                {tokens_.source(), name.span}, "the types stand in the tuple: (f64 f64 --) { x: y: } ::Point struct");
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
    if (!tokens_.at(TokenKind::OpenParenthesis)) continue;
    add_parameters_in_group(scope);
    tokens_.advance();
    variant.payload = parse_types(scope);
    tokens_.expect(TokenKind::CloseParenthesis, "to end the variant's types");
  }
  type.parameters = scope.types;
}

void Parser::compare_with_builtin_union(const Token& name) {
  std::vector<std::string_view> declared;
  tokens_.seek(tokens_.position() + after(0));
  for (tokens_.advance(); at_next_member();) {
    declared.push_back(tokens_.text(expect_member_name("the name of a variant")));
    if (tokens_.at(TokenKind::OpenParenthesis)) tokens_.seek(tokens_.position() + after(0));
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

void Parser::define_trait(const Token& name, bool repeats_builtin) {
  if (repeats_builtin) return;
  Trait& trait = *definitions_.find_trait(name.literal.text);
  trait.declared = true;
  for (tokens_.advance(); at_next_member();) {
    TypeScope scope;
    scope.self = bounded_by(trait, "Self");
    add_listed_parameters(scope, name, Listing::AllNames);
    const Span tuple = group_span();
    Effect effect = parse_tuple(scope);
    const Token& word = tokens_.expect(TokenKind::Word, "as the name of the method");
    tokens_.expect(TokenKind::Colon, "after the name of a method");
    report({Declaration::Kind::Function, word.span, tuple.to(word.span), Declaration::kEverywhere,
            std::string(tokens_.source()->text(tuple))});
    claim_word(tokens_.text(word), word.span);

    Method& method = definitions_.add_method(trait, tokens_.text(word));
    while (method.receiver < effect.inputs.size() && effect.inputs[method.receiver] != scope.self) ++method.receiver;
    if (method.receiver == effect.inputs.size()) {
      tokens_.fail(word.span, "the method '", method.name, "' needs an input of type Self");
    }
    method.effect = std::move(effect);
  }
}

Trait& Parser::declared_trait(const Token& name) const {
  Trait* trait = definitions_.find_trait(name.literal.text);
  if (trait == nullptr) fail_unknown_trait(definitions_, name.literal.text, {tokens_.source(), name.span});
  if (!trait->declared) tokens_.fail(name.span, "the trait '", trait->name, "' must be declared before this");
  return *trait;
}

void Parser::define_parents(const Token& name) {
  Trait* trait = definitions_.find_trait(name.literal.text);
  if (trait != nullptr && trait->builtin != 0) return;
  if (trait == nullptr || trait->declared) {
    tokens_.fail(name.span, "'inher' must be followed by the definition of the trait '", name.literal.text, "'");
  }
  for (tokens_.advance(); !tokens_.accept(TokenKind::CloseBracket);) {
    if (!at_identifier()) tokens_.fail_expected("a parent trait, such as ::Comparable");
    const Trait& parent = declared_trait(tokens_.advance());
    trait->parents.push_back(&parent);
    if (!trait->includes(parent)) trait->ancestors.push_back(&parent);
    for (const Trait* ancestor : parent.ancestors) {
      if (!trait->includes(*ancestor)) trait->ancestors.push_back(ancestor);
    }
  }
}

void Parser::define_impl(const Token& target) {
  const Token& trait_name = tokens_.advance();
  Trait& trait = declared_trait(trait_name);
  OuterType* type = definitions_.find_type(target.literal.text);
  if (type == nullptr && target.literal.text != trait.name) {
    if (definitions_.find_trait(target.literal.text) == nullptr) fail_unknown_type(target.literal.text, target.span);
    tokens_.fail(target.span, "an impl is for a type, or for its own trait, and '", target.literal.text,
                 "' is neither");
  }
  if (type == nullptr ? trait.builtin != 0
                      : type->kind < Kind::Struct && (traits_built_in_for(type->kind) & trait.builtin) != 0) {
    tokens_.fail(target.span, "'", trait.name, "' is built in", type != nullptr ? " for " + type->name : "",
                 ", so this impl cannot replace it");
  }
  definitions_.add_impl(trait, type);
  for (tokens_.advance(); at_next_member();) {
    TypeScope scope;
    scope.self = type != nullptr ? definitions_.types().concrete(*type) : nullptr;
    add_listed_parameters(scope, trait_name, Listing::AllUnknownNames);
    add_listed_parameters(scope, target, Listing::AllUnknownNames);
    define_implementation(trait, type, std::move(scope));
  }
}

void Parser::define_implementation(const Trait& trait, const OuterType* type, TypeScope scope) {
  Effect effect = parse_tuple(scope);
  if (!tokens_.at(TokenKind::OpenBrace)) tokens_.fail_expected("'{'", "to begin the body of the method");
  const size_t brace = tokens_.position();
  tokens_.seek(brace + after(0));
  const Token& name = tokens_.expect(TokenKind::Word, "as the name of the method");
  tokens_.expect(TokenKind::Colon, "after the name of a method");

  const Method& method = method_to_implement(trait, type, name);
  compare_with_declaration(method, effect, name.span);
  Function& function = add_function(method.name, name.span, std::move(effect), {brace, std::move(scope)});
  definitions_.add_implementation(method, type, function);
}

const Method& Parser::method_to_implement(const Trait& trait, const OuterType* type, const Token& name) const {
  const std::string_view text = tokens_.text(name);
  const Symbol* symbol = definitions_.find_word(text);
  const Method* method = symbol != nullptr ? symbol->method : nullptr;
  if (method == nullptr || !trait.includes(*method->trait)) {
    // The program may have hidden the name of a built-in method.
    const std::optional<Word> word = find_builtin_word(text);
    method = word && is_method(*word) ? &definitions_.method(*word) : nullptr;
  }
  if (method == nullptr || !trait.includes(*method->trait)) {
    tokens_.fail(name.span, "'", text, "' is not a method of the trait '", trait.name, "'");
  }
  if (type != nullptr && type->kind < Kind::Struct && method->is_built_in_for(*type)) {
    tokens_.fail(name.span, "'", text, "' is built in for ", type->name, ", so this impl cannot replace it");
  }
  const Function* earlier = type != nullptr ? method->own_implementation(*type) : method->fallback;
  if (earlier != nullptr && !earlier->replaceable && unit_.origin == Origin::Evaluated) {
    tokens_.fail(name.span, "evaluated code cannot replace the program's own '", text, "'");
  }
  return *method;
}

void Parser::compare_with_declaration(const Method& method, const Effect& effect, Span span) const {
  const auto agree = [](const std::vector<const Type*>& declared, const std::vector<const Type*>& given) {
    if (declared.size() != given.size()) return false;
    for (size_t i = 0; i < declared.size(); ++i) {
      if (declared[i]->outer != nullptr && declared[i]->outer != given[i]->outer) return false;
    }
    return true;
  };
  if (agree(method.effect.inputs, effect.inputs) && agree(method.effect.outputs, effect.outputs)) return;
  tokens_.fail(span, "the trait '", method.trait->name, "' declares '", method.name, "' as ", describe(method.effect),
               ", but this impl has ", describe(effect));
}

}  // namespace quintet::sls
