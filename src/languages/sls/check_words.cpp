// The check of words that replace their operands by results: calls, constructors, fields, methods and the library.
#include "base/suggestion.h"
#include "languages/sls/checker.h"
#include "languages/sls/hints.h"
#include "languages/sls/parser.h"

namespace quintet::sls {

// Without `meetings` the declared type is a function's own output, whose parameters stand for themselves.
bool Checker::fits(const Type* type, const Type* declared, Meetings* meetings, bool may_convert) {
  if (declared->is_unknown()) return true;
  if (declared->parameter != nullptr) return fits_parameter(type, declared, meetings);
  if (type->parameter != nullptr) return declared->is_number() && fits_trait({type}, BuiltinTrait::Number);
  if (type->outer != nullptr && type->outer != declared->outer) {
    if (type->is(Kind::Callable) && declared->is(Kind::TokenString)) return true;
    return may_convert && type->is_number() && declared->is_number() && (type->is_integer() || !declared->is_integer());
  }
  for (size_t i = 0; i < declared->arguments.size(); ++i) {
    if (!fits(types_.argument(type, i), declared->arguments[i], meetings, false)) return false;
  }
  return true;
}

bool Checker::fits_parameter(const Type* type, const Type* declared, Meetings* meetings) {
  const std::vector<const Trait*>& bounds = declared->parameter->bounds;
  for (const Trait* bound : bounds) {
    if (!definitions_.implements(type, *bound)) return false;
  }
  if (meetings == nullptr) return !bounds.empty() || type == declared || type->is_unknown();
  for (Meeting& meeting : *meetings) {
    if (meeting.parameter != declared) continue;
    const Type* merged = types_.merge(meeting.type, type);
    meeting.type = merged != nullptr ? merged : types_.unknown();
    return merged != nullptr;
  }
  meetings->push_back({declared, type});
  return true;
}

bool Checker::fits_trait(Slot slot, BuiltinTrait trait) const {
  return definitions_.implements(slot.type, definitions_.trait(trait));
}

bool Checker::is_block(Slot slot) const {
  if (slot.type->outer == nullptr) return fits_trait(slot, BuiltinTrait::Implementable);
  return slot.type->is(Kind::TokenString) || slot.type->is(Kind::Callable);
}

const Type* Checker::substitute(const Type* declared, const Meetings& meetings, bool bounded_too) {
  if (declared->parameter != nullptr) {
    if (!bounded_too && !declared->parameter->bounds.empty()) return types_.unknown();
    for (const Meeting& meeting : meetings) {
      if (meeting.parameter == declared) return meeting.type;
    }
    return types_.unknown();
  }
  if (declared->arguments.empty()) return declared;
  std::vector<const Type*> arguments = declared->arguments;
  for (const Type*& argument : arguments) argument = substitute(argument, meetings, bounded_too);
  return types_.concrete(*declared->outer, std::move(arguments));
}

Checker::Meetings Checker::arguments_of(const OuterType& outer, const Type* type) const {
  Meetings arguments;
  for (size_t i = 0; i < outer.parameters.size(); ++i)
    arguments.push_back({outer.parameters[i], types_.argument(type, i)});
  return arguments;
}

const Type* Checker::instance_of(const OuterType& outer, const Meetings& meetings) {
  std::vector<const Type*> arguments = outer.parameters;
  for (const Type*& argument : arguments) argument = substitute(argument, meetings, true);
  return types_.concrete(outer, std::move(arguments));
}

// A field or a payload value, which its constructor has admitted.
Slot Checker::part_of(const Type* declared, const Meetings& arguments, bool whole_is_proven) {
  return {substitute(declared, arguments, true),
          whole_is_proven && declared->outer != nullptr && is_proven_by_admission(declared)};
}

Slot Checker::element_of(Slot array) const { return {types_.argument(array.type, 0), false}; }

Checker::Meetings Checker::take_fitting(Node& node, const std::vector<const Type*>& inputs) {
  take_operands(node, inputs.size(), inputs);
  Meetings meetings;
  for (size_t i = 0; i < inputs.size(); ++i) {
    const Type* type = node.operands[i].type;
    if (fits(type, inputs[i], &meetings)) continue;

    reject_operands(node, concat("(", describe(inputs), ")"), help_for_mismatch(type, inputs[i]));
  }
  return meetings;
}

void Checker::check_call(Node& node, const Effect& effect, bool results_proven) {
  const Meetings meetings = take_fitting(node, effect.inputs);
  node.results = effect.outputs.size();
  for (const Type* output : effect.outputs) {
    push({substitute(output, meetings, false),
          results_proven && output->outer != nullptr && is_proven_by_admission(output)});
  }
}

void Checker::check_construct(Node& node) {
  const Variant& variant = *node.symbol.constructor;
  node.results = 1;
  push({instance_of(*variant.owner, take_fitting(node, variant.payload)), true});
}

void Checker::check_field(Node& node) {
  const bool is_get = node.kind == NodeKind::Get;
  take_operands(node, is_get ? 1 : 2);
  node.results = 1;
  node.part_type = types_.unknown();
  const Slot whole = node.operands[0];
  const OuterType* outer = whole.type->outer;
  const int field = outer != nullptr ? outer->find_field(node.literal.text) : -1;
  if (field < 0) {
    if (strict_ && whole.type->is(Kind::Struct)) {
      throw_error(concat("the struct '", outer->name, "' has no field '", node.literal.text, "'"),
                  {unit_.source, node.span},
                  NearestName(node.literal.text).consider_all(outer->variants[0]->field_names).help());
    }
    if (!whole.type->is_unknown()) reject_operands(node, is_get ? "a struct" : "a struct and the new value");
    return push_unknown();
  }
  const Type* declared = outer->variants[0]->payload[static_cast<size_t>(field)];
  Meetings arguments = arguments_of(*outer, whole.type);
  if (is_get) {
    const Slot part = part_of(declared, arguments, whole.proven);
    node.part_type = part.type;
    return push(part);
  }
  if (!fits(node.operands[1].type, declared, &arguments)) {
    const Type* expected = declared->parameter != nullptr && !declared->parameter->bounds.empty()
                               ? declared
                               : substitute(declared, arguments_of(*outer, whole.type), true);
    reject_operands(node, concat("(", describe(whole.type), " ", describe(expected), ")"));
  }
  push({instance_of(*outer, arguments), whole.proven});
}

void Checker::check_method(Node& node) {
  const Method& method = *node.symbol.method;
  const std::vector<const Type*>& inputs = method.effect.inputs;
  require(node, static_cast<int64_t>(inputs.size()), method.is_builtin() ? std::span<const Type* const>() : inputs);
  const Slot receiver = peek(static_cast<int64_t>(inputs.size() - 1 - method.receiver));
  const OuterType* outer = receiver.type->outer;
  node.implementation = nullptr;

  if (const Function* function = outer != nullptr ? method.implementation(*outer) : nullptr) {
    const bool is_own = function == method.own_implementation(*outer);
    bool is_certain = receiver.proven && !function->replaceable && (is_own || !unit_.may_gain_impls());
    // A type's own equality serves only for two values of that type.
    if (method.is_builtin() && is_equality(method.word())) {
      is_certain = is_certain && peek(0).proven && peek(0).type->outer == outer;
    }
    if (is_certain) node.implementation = function;
    return check_call(node, function->effect, is_certain);
  }
  if (!method.is_builtin()) {
    if (outer != nullptr) reject(node.span, describe_missing_impl(*outer, method));
    return check_call(node, method.effect);
  }
  take_operands(node, inputs.size());
  node.results = 1;
  const Slot result = builtin_method_result(node);
  const std::optional<Kind> fixed = fixed_result(method.word());
  node.part_type = result.type;
  push(fixed ? Slot{definitions_.type(*fixed), true} : result);
}

Slot Checker::builtin_method_result(const Node& node) {
  const Method& method = *node.symbol.method;
  const Type* first = node.operands[0].type;
  const Slot unknown{types_.unknown(), false};
  if (is_logical(method.word())) return unknown;
  if (first->outer != nullptr ? !method.is_built_in_for(*first->outer)
                              : !definitions_.implements(first, *method.trait)) {
    reject_operands(node, expected_operands(method.word()), help_for_missing_method(definitions_, method, first));
    return unknown;
  }
  if (first->outer == nullptr) return unknown;
  if (is_comparison(method.word()) && types_.merge(first, node.operands[1].type) == nullptr) {
    reject_operands(node, "two values of one type");
  }
  if (fixed_result(method.word())) return unknown;
  return first->is_number() ? number_result(node) : sequence_result(node);
}

Slot Checker::number_result(const Node& node) {
  const Method& method = *node.symbol.method;
  const Slot left = node.operands.front();
  const Slot right = node.operands.back();
  const bool suits = right.type->outer != nullptr ? method.is_built_in_for(*right.type->outer)
                                                  : definitions_.implements(right.type, *method.trait) ||
                                                        fits_trait(right, BuiltinTrait::Number);
  if (!suits) {
    const bool is_bitwise = method.trait == &definitions_.trait(BuiltinTrait::Bitwise);
    reject_operands(node, is_bitwise ? "two integers" : "two numbers");
  }
  if (!suits || right.type->outer == nullptr) return {types_.unknown(), false};
  const Kind left_kind = left.type->outer->kind;
  const bool adapts = node.follows_bare_number && adapts_literal(method.word());
  const Kind right_kind = adapts ? node.literal.number.adapted_kind(left_kind) : right.type->outer->kind;
  return {definitions_.type(numeric_result(method.word(), left_kind, right_kind)), left.proven && right.proven};
}

Slot Checker::sequence_result(const Node& node) {
  const Word word = node.word();
  const Slot sequence = node.operands[0];
  const bool is_text = sequence.type->is(Kind::String);
  if (word == Word::Concat) {
    const Slot other = node.operands[1];
    if (other.type->outer != nullptr ? other.type->outer != sequence.type->outer
                                     : !fits_trait(other, BuiltinTrait::Concatenable)) {
      reject_operands(node, is_text ? "(String String)" : "(ArrayOf ArrayOf)",
                      is_text ? "make text of a value with 'to_str'" : "add one element with 'append'");
    }
    return {types_.concrete(*sequence.type->outer,
                            {types_.merge_or_unknown(element_of(sequence).type, element_of(other).type)}),
            sequence.proven};
  }
  for (size_t i = 1; i < node.operands.size(); ++i) {
    if (fits_trait(node.operands[i], BuiltinTrait::Size)) continue;
    reject_operands(node, concat("(", describe(sequence.type), word == Word::At ? " Size)" : " Size Size)"));
  }
  if (word == Word::Slice) return sequence;
  return is_text ? Slot{definitions_.type(Kind::Char), sequence.proven} : element_of(sequence);
}

void Checker::check_builtin(Node& node) {
  node.results = 1;
  switch (node.word()) {
    case Word::Append:
    case Word::Put: return push(changed_array(node));
    case Word::Reverse:
      take_operands(node, 1);
      if (fits_kind(node.operands[0], Kind::Array) || fits_kind(node.operands[0], Kind::String)) {
        return push(node.operands[0]);
      }
      reject_operands(node, "an array or a String");
      return push_unknown();
    case Word::Sum: {
      take_fitting(node, effect_of(definitions_, *node.symbol.library).inputs);
      const Slot element = element_of(node.operands[0]);
      return element.type->is(Kind::I64) ? push(element) : push_unknown();
    }
    case Word::Implements:
      if (const std::string& name = node.literal.text;
          strict_ && !unit_.mentions_eval && !name.empty() && definitions_.find_trait(name) == nullptr) {
        fail_unknown_trait(definitions_, name, {unit_.source, node.span});
      }
      return check_call(node, effect_of(definitions_, *node.symbol.library));
    default: {
      const bool is_get = node.word() == Word::Get;
      take_operands(node, is_get ? 2 : 3);
      const Type* whole = node.operands[0].type;
      if (!(whole->is_unknown() || whole->is(Kind::Struct)) || !fits_kind(node.operands.back(), Kind::Identifier)) {
        reject_operands(node, is_get ? "a struct and an Identifier" : "a struct, the new value and an Identifier");
      }
      return push_unknown();
    }
  }
}

Slot Checker::changed_array(Node& node) {
  const bool is_put = node.word() == Word::Put;
  take_operands(node, is_put ? 3 : 2);
  if (!fits_kind(node.operands[0], Kind::Array) || (is_put && !fits_trait(node.operands[1], BuiltinTrait::Size))) {
    reject_operands(node, is_put ? "(ArrayOf<T> Size T)" : "(ArrayOf<T> T)");
  }
  return {definitions_.array_of(types_.merge_or_unknown(element_of(node.operands[0]).type, node.operands.back().type)),
          true};
}

}  // namespace quintet::sls
