// Integers wrap, and floats follow IEEE 754.
#include "languages/sls/arithmetic.h"

#include "base/error.h"

namespace quintet::sls {
namespace {

uint64_t bits_of(const Number& integer) { return static_cast<uint64_t>(integer.integer); }

uint64_t power(uint64_t base, const Number& exponent) {
  if (exponent.is_negative_integer())
    fail("'^' of two integers needs an exponent of 0 or more, not ", exponent.integer);
  uint64_t result = 1;
  for (uint64_t left = bits_of(exponent); left != 0; left >>= 1, base *= base) {
    if ((left & 1) != 0) result *= base;
  }
  return result;
}

uint64_t shift(Word word, const Number& value, const Number& count) {
  if (count.is_negative_integer())
    fail("'", builtin_method(word).name, "' needs a count of 0 or more, not ", count.integer);
  const bool shifts_all_out = bits_of(count) >= 64;
  if (word == Word::ShiftLeft) return shifts_all_out ? 0 : bits_of(value) << count.integer;
  if (is_signed(value.kind)) return static_cast<uint64_t>(value.integer >> (shifts_all_out ? 63 : count.integer));
  return shifts_all_out ? 0 : bits_of(value) >> count.integer;
}

uint64_t divide(Word word, const Number& left, const Number& right) {
  if (right.integer == 0) fail("division by zero");
  const bool wants_quotient = word == Word::Divide;
  if (!is_signed(left.kind)) return wants_quotient ? bits_of(left) / bits_of(right) : bits_of(left) % bits_of(right);
  if (right.integer == -1) return wants_quotient ? 0 - bits_of(left) : 0;
  return static_cast<uint64_t>(wants_quotient ? left.integer / right.integer : left.integer % right.integer);
}

// Of two integers of one type.
uint64_t calculate_integers(Word word, const Number& left, const Number& right) {
  const uint64_t a = bits_of(left);
  const uint64_t b = bits_of(right);
  switch (word) {
    case Word::Divide:
    case Word::Remainder: return divide(word, left, right);
    case Word::Abs: return left.is_negative_integer() ? 0 - a : a;
    case Word::Min: return std::is_lt(compare_numbers(right, left)) ? b : a;
    case Word::Max: return std::is_gt(compare_numbers(right, left)) ? b : a;
    case Word::BitNot: return ~a;
    default: return calculate_bits(word, a, b).value_or(a);  // floor, ceil and round change nothing
  }
}

Number in_kind(const Number& number, Kind kind) { return number.kind == kind ? number : number.converted(kind); }

}  // namespace

Number calculate(Word word, const Number& left, const Number& right) {
  const Kind kind = numeric_result(word, left.kind, right.kind);
  if (word == Word::ShiftLeft || word == Word::ShiftRight) return Number::of_integer(kind, shift(word, left, right));
  if (word == Word::Power && is_integer(kind)) return Number::of_integer(kind, power(bits_of(left), right));
  const Number a = in_kind(left, kind);
  const Number b = in_kind(right, kind);
  if (is_integer(kind)) return Number::of_integer(kind, calculate_integers(word, a, b));
  if (kind == Kind::F64) return Number::of_float(kind, calculate_floats(word, a.real, b.real));
  return Number::of_float(kind, calculate_floats(word, static_cast<float>(a.real), static_cast<float>(b.real)));
}

std::partial_ordering compare_numbers(const Number& left, const Number& right) {
  const Kind kind = common_kind(left.kind, right.kind);
  if (is_float(kind)) return in_kind(left, kind).real <=> in_kind(right, kind).real;
  if (left.is_negative_integer() != right.is_negative_integer()) {
    return left.is_negative_integer() ? std::partial_ordering::less : std::partial_ordering::greater;
  }
  return bits_of(left) <=> bits_of(right);
}

}  // namespace quintet::sls
