// Lowers expressions, for their value or for a branch.
#include "base/machine_stack.h"
#include "compiler/patterns.h"
#include "languages/mewlix/clowders.h"
#include "languages/mewlix/lowering.h"
#include "languages/mewlix/operators.h"
#include "languages/mewlix/printing.h"

namespace quintet::mewlix {
namespace {

using syntax::BinaryOperator;
using syntax::ExpressionKind;
using syntax::UnaryOperator;

// Each part that waits takes a register, across the branches of all those after it.
constexpr size_t kMostJoinedAtOnce = 16;

// The binary expression, if it is one with that operator; else null.
const syntax::Binary* as_binary(const syntax::Expression& expression, BinaryOperator operation) {
  if (expression.kind != ExpressionKind::Binary) return nullptr;
  const auto& binary = expression.as<syntax::Binary>();
  return binary.operation == operation ? &binary : nullptr;
}

}  // namespace

Operand Lowering::lower(const Expression& expression) {
  check_machine_stack();
  switch (expression.kind) {
    case ExpressionKind::Nothing: return builder_.nil();
    case ExpressionKind::True: return builder_.boolean(true);
    case ExpressionKind::False: return builder_.boolean(false);
    case ExpressionKind::Home: return lower_home(Value::nil());
    case ExpressionKind::Outside: return call_with_parent(kOutside, expression.span);
    case ExpressionKind::Number: return builder_.floating(expression.as<syntax::Number>().value);
    case ExpressionKind::String: return interned(expression.as<syntax::String>().value);
    case ExpressionKind::Yarn: return lower_join(expression.as<syntax::Sequence>().items, 1, expression.span);
    case ExpressionKind::Shelf: {
      const std::vector<Operand> items = lower_all(expression.as<syntax::Sequence>().items);
      return builder_.at(expression.span).new_list(Tag::Link, items);
    }
    case ExpressionKind::Box: return lower_box(expression.as<syntax::Box>());
    case ExpressionKind::Variable: return read_name(expression.as<syntax::Variable>().name, expression.span);
    case ExpressionKind::Property: return lower_property(expression.as<syntax::Property>());
    case ExpressionKind::Index: {
      const Operand object = lower(*expression.as<syntax::Index>().object);
      const Operand key = lower(*expression.as<syntax::Index>().key);
      return builder_.at(expression.span).get_index(object, key);
    }
    case ExpressionKind::Call: return lower_call(expression.as<syntax::Call>());
    case ExpressionKind::New: return lower_new(expression.as<syntax::Call>());
    case ExpressionKind::Lambda: return lower_function(expression.as<syntax::Lambda>().function);
    case ExpressionKind::Unary: return lower_unary(expression.as<syntax::Unary>());
    case ExpressionKind::Binary: return lower_binary(expression.as<syntax::Binary>());
    case ExpressionKind::Conditional: return lower_conditional(expression.as<syntax::Conditional>());
  }
  __builtin_unreachable();
}

std::vector<Operand> Lowering::lower_all(const syntax::Expressions& expressions) {
  std::vector<Operand> operands;
  operands.reserve(expressions.size());
  for (const Expression* expression : expressions) operands.push_back(lower(*expression));
  return operands;
}

// Jumps if the truth of the condition is `when`.
void Lowering::branch(const Expression& condition, bool when, Label target) {
  check_machine_stack();
  if (condition.kind == ExpressionKind::Unary && condition.as<syntax::Unary>().operation == UnaryOperator::Not) {
    return branch(*condition.as<syntax::Unary>().operand, !when, target);
  }
  if (const auto* either = as_binary(condition, when ? BinaryOperator::Or : BinaryOperator::And)) {
    branch(*either->left, when, target);
    branch(*either->right, when, target);
  } else if (const auto* both = as_binary(condition, when ? BinaryOperator::And : BinaryOperator::Or)) {
    const Label decided = builder_.new_label();
    branch(*both->left, !when, decided);
    branch(*both->right, when, target);
    builder_.place(decided);
  } else if (!branch_on_emptiness(condition, when, target)) {
    builder_.branch(lower(condition), when, target);
  }
}

Operand Lowering::lower_unary(const syntax::Unary& unary) {
  const Operand operand = lower(*unary.operand);
  builder_.at(unary.span);
  switch (unary.operation) {
    case UnaryOperator::Plus: return builder_.call(kUnaryPlus, {operand});
    case UnaryOperator::Minus: {
      const Value known = builder_.value_of(operand);
      return known.is(Tag::Float) ? builder_.floating(-known.as_float()) : builder_.unary(Operator::Negate, operand);
    }
    case UnaryOperator::Not: return builder_.logical_not(operand);
    case UnaryOperator::TypeOf: return builder_.call(kTypeOf, {operand});
    case UnaryOperator::ClawAt: return builder_.call(kClawAt, {operand});
    case UnaryOperator::PawAt: return builder_.unary(Operator::Top, operand);
    case UnaryOperator::KnockOver: return builder_.unary(Operator::Rest, operand);
    case UnaryOperator::Length: return builder_.unary(Operator::Length, operand);
    case UnaryOperator::Meow: return builder_.call(kMeow, {operand});
  }
  __builtin_unreachable();
}

Operand Lowering::lower_binary(const syntax::Binary& binary) {
  using enum BinaryOperator;
  if (binary.operation == And || binary.operation == Or) return lower_short_circuit(binary);
  if (binary.operation == Join) return lower_join_chain(binary);
  if (const Operand result = lower_idiom(binary); !result.is_none()) return result;
  const Operand left = lower(*binary.left);
  const Operand right = lower(*binary.right);
  builder_.at(binary.span);
  switch (binary.operation) {
    case Add: return builder_.binary(Operator::Add, left, right);
    case Subtract: return builder_.binary(Operator::Subtract, left, right);
    case Multiply: return builder_.binary(Operator::Multiply, left, right);
    case Divide: return builder_.binary(Operator::Divide, left, right);
    case FloorDivide: return builder_.call(kRoundDown, {builder_.binary(Operator::Divide, left, right)});
    case Modulo: return builder_.binary(Operator::Remainder, left, right);
    case Power: return lower_power(left, right);
    case Less: return builder_.compare(Comparison::Less, left, right);
    case LessEqual: return builder_.compare(Comparison::LessOrEqual, left, right);
    case Greater: return builder_.compare(Comparison::Greater, left, right);
    case GreaterEqual: return builder_.compare(Comparison::GreaterOrEqual, left, right);
    case Equal: return builder_.compare(Comparison::Equal, left, right);
    case NotEqual: return builder_.logical_not(builder_.compare(Comparison::Equal, left, right));
    case In: return builder_.call(kIn, {left, right});
    case Is: return builder_.call(kIs, {left, right});
    default: return builder_.binary(Operator::Prepend, left, right);
  }
}

// The square of a number is one multiplication.
Operand Lowering::lower_power(Operand base, Operand exponent) {
  if (!builder_.value_of(exponent).is_identical(Value::floating(2))) return builder_.call(kPower, {base, exponent});
  const Label is_number = builder_.new_label();
  builder_.branch_on_tags(base, tag_set(Tag::Float), true, is_number);
  fail_by(kPower, {base, exponent});
  builder_.place(is_number);
  return builder_.binary(Operator::Multiply, base, base);
}

Operand Lowering::lower_short_circuit(const syntax::Binary& binary) {
  const Label decided = builder_.new_label();
  const Operand result = builder_.copy(lower(*binary.left));
  builder_.branch(result, binary.operation == BinaryOperator::Or, decided);
  builder_.move(result, lower(*binary.right));
  builder_.place(decided);
  return result;
}

Operand Lowering::lower_conditional(const syntax::Conditional& conditional) {
  const Label otherwise = builder_.new_label();
  const Label end = builder_.new_label();
  const Operand result = builder_.new_register();
  branch(*conditional.condition, false, otherwise);
  builder_.move(result, lower(*conditional.when_true));
  builder_.jump(end);
  builder_.place(otherwise);
  builder_.move(result, lower(*conditional.when_false));
  builder_.place(end);
  return result;
}

Operand Lowering::lower_join_chain(const syntax::Binary& last) {
  syntax::Expressions reversed;
  const Expression* first = &last;
  while (const auto* join = as_binary(*first, BinaryOperator::Join)) {
    reversed.push_back(join->right);
    first = join->left;
  }
  reversed.push_back(first);
  return lower_join({reversed.rbegin(), reversed.rend()}, 2, last.span);
}

// One instruction joins all the parts. Yet each must be turned to text before the next is evaluated, but for the first
// `evaluated_together`: a box may change meanwhile, and a `purr` may do anything.
Operand Lowering::lower_join(const syntax::Expressions& parts, size_t evaluated_together, Span span) {
  if (parts.empty()) return interned({});
  std::vector<Operand> operands;
  size_t fixed = 0;
  for (const Expression* part : parts) {
    if (operands.size() == kMostJoinedAtOnce) {
      operands = {builder_.at(span).join(operands)};
      fixed = 1;
      evaluated_together = 1;
    }
    if (operands.size() >= evaluated_together && !is_literal(*part)) {
      for (; fixed < operands.size(); ++fixed) operands[fixed] = fix_text(operands[fixed], span);
    }
    operands.push_back(lower(*part));
  }
  return builder_.at(span).join(operands);
}

// Gives a value that has the same text now, and always will.
Operand Lowering::fix_text(Operand value, Span span) {
  constexpr TagSet kFixed = tag_set(Tag::String, Tag::Float, Tag::Bool, Tag::Nil);
  if (builder_.value_of(value).is_any(kFixed)) return value;
  return keep_or(builder_, value, kFixed, [&](Operand other) { return builder_.at(span).call(kText, {other}); });
}

Operand Lowering::lower_box(const syntax::Box& box) {
  Map* slots = new_map(heap_, Tag::Dict);
  std::vector<Value> keys;
  std::vector<Operand> fields;
  for (size_t i = 0; i < box.keys.size(); ++i) {
    const Operand value = lower(*box.values[i]);
    String* key = intern(heap_, box.keys[i].text);
    // A repeated key keeps its first place.
    Value& slot = find_or_add(heap_, slots, key)->value;
    if (slot.is(Tag::Nil)) {
      slot = Value::integer(static_cast<int64_t>(keys.size()));
      keys.emplace_back(key);
      fields.emplace_back();
    }
    fields[static_cast<size_t>(slot.as_int())] = value;
  }
  return builder_.at(box.span).new_record(builder_.constant(box_shape(vm_, {keys.data(), keys.size()})), fields);
}

Operand Lowering::lower_property(const syntax::Property& property) {
  const Operand object = lower_receiver(*property.object, property.name.text);
  const Operand exported = known_export(object, property.name.text);
  return exported.is_none() ? builder_.at(property.span).get_field(object, property.name.text) : exported;
}

}  // namespace quintet::mewlix
