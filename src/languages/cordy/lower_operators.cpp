// Lowers operators, and the functions that operators make.
#include <algorithm>

#include "compiler/patterns.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/lowering.h"
#include "languages/cordy/primitives.h"
#include "runtime/string.h"

namespace quintet::cordy {
namespace {

using syntax::Expression;
using syntax::Kind;
using Op = syntax::Operator;

// For these `(op e)` is the same as `(e op)`.
bool is_symmetric(Op op) {
  return op == Op::Multiply || op == Op::BitAnd || op == Op::BitOr || op == Op::BitXor || op == Op::Equal ||
         op == Op::NotEqual;
}

bool surely_gives_string(const Expression& expression) {
  if (expression.kind == Kind::Binary && expression.op == Op::Modulo) return expression[0].kind == Kind::String;
  const syntax::Application call = as_call(expression);
  return expression.kind == Kind::String || call.is("str", 1) || call.is("repr", 1) || call.is("join", 2);
}

}  // namespace

Operand Lowering::binary(const Expression& expression) {
  if (is_simple_test(expression)) return truth(expression);
  if (expression.op != Op::Add) {
    // Only a test gives nothing of what its operands hold.
    const int levels = is_test(expression.op) ? 2 : 1;
    const Operand left = read_only(expression[0], levels);
    return operate(expression.op, left, read_only(expression[1], levels), expression.span);
  }
  std::vector<const Expression*> additions;
  const Expression* first = &expression;
  for (; first->kind == Kind::Binary && first->op == Op::Add; first = &(*first)[0]) additions.push_back(first);
  std::reverse(additions.begin(), additions.end());
  return add_terms(read_only(*first), surely_gives_string(*first), additions);
}

// Adds the right operand of each of the `additions`. From the first term that is surely a string the sum is one too,
// and its parts are joined at once.
Operand Lowering::add_terms(Operand first, bool is_string, const std::vector<const Expression*>& additions) {
  std::vector<Operand> parts{first};
  for (const Expression* addition : additions) {
    const Expression& term = (*addition)[1];
    // The text of a part must be taken before anything can change it.
    if (parts.size() > 1 && !is_pure(term, program_)) parts = {builder_.at(addition->span).join(parts)};
    is_string = is_string || surely_gives_string(term);
    parts.push_back(read_only(term));
    if (!is_string) parts = {operate(Op::Add, parts[0], parts[1], addition->span)};
  }
  return parts.size() == 1 ? parts[0] : builder_.at(additions.back()->span).join(parts);
}

Operand Lowering::operate(Op op, Operand left, Operand right, Span span) {
  builder_.at(span);
  switch (op) {
    case Op::Add: return builder_.binary(Operator::Add, left, right);
    case Op::Subtract: return builder_.binary(Operator::Subtract, left, right);
    case Op::Multiply: return builder_.binary(Operator::Multiply, left, right);
    case Op::Divide: return builder_.binary(Operator::Divide, left, right);
    case Op::Modulo: return builder_.binary(Operator::Remainder, left, right);
    case Op::ShiftLeft: return builder_.binary(Operator::ShiftLeft, left, right);
    case Op::ShiftRight: return builder_.binary(Operator::ShiftRight, left, right);
    case Op::BitAnd: return builder_.binary(Operator::And, left, right);
    case Op::BitOr: return builder_.binary(Operator::Or, left, right);
    case Op::BitXor: return builder_.binary(Operator::Xor, left, right);
    case Op::Power: return power(left, right);
    case Op::In: return builder_.binary(Operator::HasKey, right, left);
    case Op::NotIn: return builder_.logical_not(operate(Op::In, left, right, span));
    case Op::Less: return builder_.compare(Comparison::Less, left, right);
    case Op::LessEqual: return builder_.compare(Comparison::LessOrEqual, left, right);
    case Op::Greater: return builder_.compare(Comparison::Greater, left, right);
    case Op::GreaterEqual: return builder_.compare(Comparison::GreaterOrEqual, left, right);
    case Op::Equal: return builder_.compare(Comparison::Equal, left, right);
    case Op::NotEqual: return builder_.logical_not(operate(Op::Equal, left, right, span));
    case Op::Max:
    case Op::Min: return extreme(op, left, right);
    default: return builder_.call(operator_function(spelling(op)), {left, right});
  }
}

Operand Lowering::operate(Op op, Operand operand, Span span) {
  builder_.at(span);
  if (op == Op::Not) return builder_.logical_not(operand);
  return builder_.unary(op == Op::Negate ? Operator::Negate : Operator::Complement, operand);
}

// `10 ** 9` is how a large constant is written, and `x ** 2` a square.
Operand Lowering::power(Operand base, Operand exponent) {
  const Value known_base = builder_.value_of(base);
  const Value known_exponent = builder_.value_of(exponent);
  if (known_base.is(Tag::Int) && known_exponent.is(Tag::Int) && known_exponent.as_int() >= 0) {
    return builder_.constant(wrapped_int(wrapping_power(known_base.payload(), known_exponent.as_int())));
  }
  const auto by_library = [&] { return builder_.call(operator_function("**"), {base, exponent}); };
  if (!known_exponent.is_identical(Value::integer(2))) return by_library();
  const auto squared = [&] { return builder_.binary(Operator::Multiply, base, base); };
  return choose_value(builder_, base, tag_set(Tag::Int), squared, by_library);
}

// Of a tie, `max` gives the right and `min` the left.
Operand Lowering::extreme(Op op, Operand left, Operand right) {
  const Operand result = builder_.copy(left);
  const Label end = builder_.new_label();
  builder_.branch(builder_.compare(Comparison::Greater, result, right), op == Op::Max, end);
  builder_.move(result, right);
  builder_.place(end);
  return result;
}

// A section that is not called on the spot is a small function, which prints as its operator does.
Operand Lowering::operator_value(const Expression& expression) {
  const Native& function = operator_function(spelling(expression.op));
  if (expression.kind == Kind::BareOperator) return builder_.constant(Value::native(function));
  const Operand operand = read_only(expression[0]);
  const Variable captured = operand.is_constant() ? Variable{} : builder_.bind(operand);
  String* repr = new_string(builder_.heap(), concat("fn ", function.name, "(", function.parameters, ")"));
  builder_.at(expression.span).begin_function(function.name, {.parameters = 1, .required = 1}, repr);
  const Operand held = operand.is_constant() ? operand : builder_.read(captured);
  builder_.return_value(section_call(expression, held, builder_.parameter(0)));
  return builder_.end_function();
}

Operand Lowering::section_call(const Expression& section, Operand operand, Operand argument) {
  const bool operand_first = section.kind == Kind::LeftSection || is_symmetric(section.op);
  return operand_first ? operate(section.op, operand, argument, section.span)
                       : operate(section.op, argument, operand, section.span);
}

}  // namespace quintet::cordy
