// Arithmetic that overflows to floats, and logic. Nothing is ever coerced.
#include "languages/lowscript/operators.h"

#include <cmath>
#include <limits>

#include "base/error.h"
#include "base/spelling.h"
#include "languages/lowscript/values.h"

namespace quintet::lowscript {
namespace {

constexpr Spelling<Operator> kOperators[] = {
    {"+", Operator::Add},       {"-", Operator::Subtract}, {"*", Operator::Multiply}, {"/", Operator::Divide},
    {"%", Operator::Remainder}, {"&", Operator::And},      {"|", Operator::Or},       {"^", Operator::Xor},
};

std::string_view help_for_operands(std::string_view sign, Value left, Value right) {
  if (sign == "+" && left.is_any(kSetTags)) return "push(value) adds to a set";
  const bool orders = sign[0] == '<' || sign[0] == '>';
  if (orders && left.is(Tag::Bool)) return "comparisons don't chain: write a < x && x < b";
  if (orders && left.is(Tag::String) && right.is(Tag::String)) return "to put strings in order, sort() a list of them";
  if (!left.is(Tag::String) && !right.is(Tag::String)) return {};
  if (sign == "+") return "to join texts write `{a}{b}` in backticks; num(text) reads a number";
  return "num(text) reads a number from a string";
}

Value narrowed(__int128_t exact) {
  const auto narrow = static_cast<int64_t>(exact);
  return narrow == exact ? Value::integer(narrow) : Value::floating(static_cast<double>(exact));
}

Value apply_to_integers(Operator operation, __int128_t left, __int128_t right) {
  if (operation == Operator::Add) return narrowed(left + right);
  if (operation == Operator::Subtract) return narrowed(left - right);
  if (operation == Operator::Multiply) return narrowed(left * right);
  const __int128_t rest = left % right;
  return narrowed(rest != 0 && (rest < 0) != (right < 0) ? rest + right : rest);
}

// Both ways are exact. The C library's takes a step for each bit of the quotient, and the x87 has an instruction.
double truncated_remainder(double left, double right) {
  constexpr bool kHasX87 = std::numeric_limits<long double>::digits == 64;
  if (!kHasX87 || !(std::fabs(left) >= std::fabs(right))) return std::fmod(left, right);
  return static_cast<double>(std::fmod(static_cast<long double>(left), static_cast<long double>(right)));
}

double apply_to_floats(Operator operation, double left, double right) {
  if (operation == Operator::Add) return left + right;
  if (operation == Operator::Subtract) return left - right;
  if (operation == Operator::Multiply) return left * right;
  if (operation == Operator::Divide) return left / right;
  const double rest = truncated_remainder(left, right);
  return rest != 0 && (rest < 0) != (right < 0) ? rest + right : rest;
}

Value apply_arithmetic(Operator operation, Value left, Value right) {
  if (!left.is_any(kNumberTags) || !right.is_any(kNumberTags)) {
    fail_not_numbers(spelling_of(kOperators, operation), left, right);
  }
  if (operation == Operator::Remainder && to_double(right) == 0) fail("'%' cannot divide by zero");
  if (left.is(Tag::Int) && right.is(Tag::Int) && operation != Operator::Divide) {
    return apply_to_integers(operation, left.as_int(), right.as_int());
  }
  return Value::floating(apply_to_floats(operation, to_double(left), to_double(right)));
}

bool apply_logic(Operator operation, Value left, Value right) {
  for (const Value operand : {left, right}) {
    if (!operand.is(Tag::Bool)) fail_not_bool(concat("'", spelling_of(kOperators, operation), "'"), operand);
  }
  if (operation == Operator::And) return left.as_bool() && right.as_bool();
  return operation == Operator::Or ? left.as_bool() || right.as_bool() : left.as_bool() != right.as_bool();
}

Value negate(Value operand) {
  if (operand.is(Tag::Int)) return narrowed(-__int128_t{operand.as_int()});
  if (!operand.is(Tag::Float)) fail("'-' needs a number, not ", describe_type(operand));
  return Value::floating(-operand.as_float());
}

}  // namespace

Value apply_operator(Operator operation, Value left, Value right) {
  switch (operation) {
    case Operator::Negate: return negate(left);
    case Operator::And:
    case Operator::Or:
    case Operator::Xor: return Value::boolean(apply_logic(operation, left, right));
    default: return apply_arithmetic(operation, left, right);
  }
}

void fail_not_numbers(std::string_view sign, Value left, Value right) {
  throw_error(concat("'", sign, "' needs two numbers, not ", describe_type(left), " and ", describe_type(right)), {},
              std::string(help_for_operands(sign, left, right)));
}

void fail_not_bool(std::string_view sign, Value operand) {
  throw_error(
      concat(sign, " works on true and false, not on ", describe_type(operand)), {},
      sign == "'^'" ? "write math.pow(x, y) for a power" : "no other value counts as true or false: compare it");
}

}  // namespace quintet::lowscript
