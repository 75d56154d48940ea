// The lowering of the built-in traits' words to the VM's own instructions. Those test their operands' tags, and what
// they don't handle reaches the hooks, so a type's own implementation and a smuggled value need no code here.
#include "languages/sls/lowering.h"
#include "languages/sls/primitives.h"

namespace quintet::sls {
namespace {

std::optional<Operator> binary_operator(Word word) {
  switch (word) {
    case Word::Add: return Operator::Add;
    case Word::Subtract: return Operator::Subtract;
    case Word::Multiply: return Operator::Multiply;
    case Word::Divide: return Operator::Divide;
    case Word::Remainder: return Operator::Remainder;
    case Word::BitAnd: return Operator::And;
    case Word::BitOr: return Operator::Or;
    case Word::BitXor: return Operator::Xor;
    case Word::ShiftLeft: return Operator::ShiftLeft;
    case Word::ShiftRight: return Operator::ShiftRight;
    default: return std::nullopt;
  }
}

Comparison ordering(Word word) {
  switch (word) {
    case Word::Less: return Comparison::Less;
    case Word::LessEqual: return Comparison::LessOrEqual;
    case Word::Greater: return Comparison::Greater;
    default: return Comparison::GreaterOrEqual;
  }
}

bool is_surely_integer(Slot slot) { return slot.proven && slot.type->is_integer(); }

}  // namespace

bool Lowering::may_be_overloaded(Word word, Slot receiver) const {
  const Method& method = definitions_.method(word);
  const OuterType* type = receiver.proven ? receiver.type->outer : nullptr;
  if (type != nullptr && type->kind < Kind::Struct && method.is_built_in_for(*type)) return false;
  return unit_.may_gain_impls() || (type != nullptr ? method.implementation(*type) != nullptr : method.is_overloaded());
}

Operand Lowering::lower_builtin_method(const Node& node, const Arguments& arguments) {
  const Word word = node.word();
  const Typed first = arguments.front();
  if (is_conversion(word)) return lower_conversion(node, first);
  if (is_logical(word)) return lower_logic(node, arguments);
  if (node.follows_bare_number && adapts_literal(word)) return lower_with_literal(node, first);
  switch (word) {
    case Word::BitNot: return builder_.unary(Operator::Complement, first.operand);
    case Word::Length: return builder_.unary(Operator::Length, first.operand);
    case Word::At: return builder_.get_index(first.operand, arguments[1].operand);
    case Word::Concat:
      if (!first.slot.is_surely(Kind::String) || !arguments[1].slot.is_surely(Kind::String)) break;
      return builder_.join({first.operand, arguments[1].operand});
    default:
      if (arguments.size() == 2) return lower_binary(node, first, arguments[1]);
  }
  return call_library(*node.symbol.library, arguments);
}

// An unannotated number takes the type of the other operand, which only the run may know.
Operand Lowering::lower_with_literal(const Node& node, Typed left) {
  const Number literal = node.literal.number;
  const Kind expected = left.slot.type->is_number() ? left.slot.type->outer->kind : Kind::I64;
  const Number adapted = literal.converted(literal.adapted_kind(expected));
  const Typed right{builder_.constant(value_of(adapted)), {definitions_.type(adapted.kind), true}};
  const bool is_certain = (left.slot.proven && left.slot.type->outer != nullptr) || !runtime_.may_have_narrow_numbers();
  const bool compares_alike =
      is_comparison(node.word()) &&
      (is_integer(literal.kind) ? is_integer(adapted.kind) : literal.converted(Kind::F32).real == literal.real);
  if (is_certain || compares_alike) return lower_binary(node, left, right);

  const TagSet unaffected = is_integer(literal.kind) ? ~kSizedIntegerTags : ~tag_set(Tag::F32);
  const Operand result = builder_.new_register();
  const Label usual = builder_.new_label();
  const Label done = builder_.new_label();
  builder_.branch_on_tags(left.operand, adapted.kind == literal.kind ? unaffected : tag_set(tag_of(expected)), true,
                          usual);
  builder_.move(result,
                builder_.call(primitives::kApplyToLiteral, {index_operand(node.symbol.method->index), left.operand,
                                                            builder_.constant(value_of(literal))}));
  builder_.jump(done);
  builder_.place(usual);
  builder_.move(result, lower_binary(node, left, right));
  builder_.place(done);
  return result;
}

// Converts a constant number to the type in which it will meet the other operand, so that the VM finds equal tags.
Lowering::Typed Lowering::in_type_of(Typed constant, Typed other) {
  const Value value = builder_.value_of(constant.operand);
  if (!value.is_any(kNumberTags) || !other.slot.proven || !other.slot.type->is_number()) return constant;
  const Number number = number_of(value);
  const Kind kind = other.slot.type->outer->kind;
  if (common_kind(number.kind, kind) != kind || (is_integer(kind) && !number.fits(kind))) return constant;
  return {builder_.constant(value_of(number.converted(kind))), other.slot};
}

Operand Lowering::lower_binary(const Node& node, Typed left, Typed right) {
  const Word word = node.word();
  if (adapts_literal(word)) {
    left = in_type_of(left, right);
    right = in_type_of(right, left);
  }
  if (is_comparison(word)) return lower_comparison(node, left, right);
  const Value exponent = builder_.value_of(right.operand);
  if (word == Word::Power && exponent.is_identical(Value::integer(2)) && left.slot.proven &&
      left.slot.type->is_number()) {
    return builder_.binary(Operator::Multiply, left.operand, left.operand);
  }
  const std::optional<Operator> operation = binary_operator(word);
  if (!operation) return call_library(*node.symbol.library, {left, right});
  // The VM's bitwise instructions also take two Bools, for `and` and `or`.
  if (word >= Word::BitAnd && word <= Word::BitXor && !is_surely_integer(left.slot) && !is_surely_integer(right.slot)) {
    const Operand result = builder_.new_register();
    const Label usual = builder_.new_label();
    const Label done = builder_.new_label();
    builder_.branch_on_tags(left.operand, tag_set(Tag::Bool), false, usual);
    builder_.move(result, call_library(*node.symbol.library, {left, right}));
    builder_.jump(done);
    builder_.place(usual);
    builder_.move(result, builder_.binary(*operation, left.operand, right.operand));
    builder_.place(done);
    return result;
  }
  return builder_.binary(*operation, left.operand, right.operand);
}

Operand Lowering::lower_comparison(const Node& node, Typed left, Typed right) {
  const Word word = node.word();
  if (word == Word::Equal) return equals(left, right);
  if (word != Word::NotEqual) return builder_.compare(ordering(word), left.operand, right.operand);
  if (may_be_overloaded(word, left.slot) && may_be_overloaded(word, right.slot)) {
    return call_library(*node.symbol.library, {left, right});
  }
  return builder_.logical_not(equals(left, right));
}

Operand Lowering::equals(Typed left, Typed right) {
  const Record* constant = builder_.value_of(right.operand).to<Record>();
  if (constant == nullptr || constant->size != 0 || may_be_overloaded(Word::Equal, right.slot)) {
    return builder_.compare(Comparison::Equal, left.operand, right.operand);
  }
  // A variant without a payload is told by its shape.
  const Operand result = builder_.copy(builder_.boolean(false));
  const Label done = builder_.new_label();
  builder_.branch_on_shape(left.operand, constant->shape, false, done);
  builder_.move(result, builder_.boolean(true));
  builder_.place(done);
  return result;
}

Operand Lowering::lower_logic(const Node& node, const Arguments& arguments) {
  const Word word = node.word();
  if (may_be_overloaded(word, arguments[0].slot)) return call_library(*node.symbol.library, arguments);
  if (word == Word::Not) return builder_.logical_not(arguments[0].operand);
  const auto truth = [&](Typed value) {
    return value.slot.is_surely(Kind::Bool) ? value.operand : builder_.logical_not(builder_.logical_not(value.operand));
  };
  const Operand left = truth(arguments[0]);
  return builder_.binary(word == Word::And ? Operator::And : Operator::Or, left, truth(arguments[1]));
}

Operand Lowering::lower_conversion(const Node& node, Typed value) {
  const Kind target = conversion_target(node.word());
  if (value.slot.is_surely(target)) return value.operand;
  const Value constant = builder_.value_of(value.operand);
  if (constant.is_any(kNumberTags)) return builder_.constant(value_of(number_of(constant).converted(target)));
  const OuterType* source = value.slot.type->outer;
  if (target == Kind::I64 && source != nullptr && !is_float(source->kind))
    return builder_.call(primitives::kWidenToI64, {value.operand});
  return call_library(*node.symbol.library, {value});
}

}  // namespace quintet::sls
