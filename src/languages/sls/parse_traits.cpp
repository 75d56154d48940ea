// Traits, their parents and their impls.
#include "languages/sls/parser.h"

namespace quintet::sls {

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
  for (tokens_.advance(); !tokens_.accept(TokenKind::RightBracket);) {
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
  if (!tokens_.at(TokenKind::LeftBrace)) tokens_.fail_expected("'{'", "to begin the body of the method");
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
