// Every step is one checked machine instruction; a currency quotient is rounded once, not by way of 18 places.
#include "languages/lavendeux/narrow.h"

#include <array>

#include "languages/lavendeux/values.h"

namespace quintet::lavendeux {
namespace {

// Those whose payload is their value as an i64, or their coefficient.
constexpr TagSet kNarrowIntegers = (kIntegerTags | tag_set(Tag::Bool)) & ~tag_set(Tag::U64);
constexpr TagSet kNarrowAmounts = kNarrowIntegers | tag_set(Tag::Decimal);

bool is_i64_operation(Value left, Value right) {
  return (left.is(Tag::Int) && right.is_any(kNarrowIntegers)) || (right.is(Tag::Int) && left.is_any(kNarrowIntegers));
}

constexpr auto kPowersOfTen = [] {
  std::array<int64_t, Fixed::kMaxScale + 1> powers{1};
  for (size_t exponent = 1; exponent < powers.size(); ++exponent) powers[exponent] = powers[exponent - 1] * 10;
  return powers;
}();

struct Amount {
  bool is_one() const { return coefficient == kPowersOfTen[scale]; }

  int64_t coefficient = 0;
  int scale = 0;
};

// An integer has no detail, so it reads as a fixed number of scale 0.
Amount amount_of(Value value) { return {value.as_int(), decimal_detail::scale(value.detail())}; }

bool is_currency(Value value) { return (value.detail() & decimal_detail::kCurrency) != 0; }

int precision_of(Value value) {
  return is_currency(value) ? decimal_detail::precision(value.detail()) : decimal_detail::scale(value.detail());
}

bool add_places(Amount& amount, int places) {
  amount.scale += places;
  return !__builtin_mul_overflow(amount.coefficient, kPowersOfTen[places], &amount.coefficient);
}

bool align(Amount& left, Amount& right) {
  return left.scale < right.scale ? add_places(left, right.scale - left.scale)
                                  : add_places(right, left.scale - right.scale);
}

// The divisor is positive.
int64_t rounded_quotient(int64_t dividend, int64_t divisor) {
  const int64_t quotient = dividend / divisor;
  const int64_t rest = dividend < 0 ? -(dividend % divisor) : dividend % divisor;
  const bool away = rest > divisor - rest || (rest == divisor - rest && quotient % 2 != 0);
  return quotient + (away ? (dividend < 0 ? -1 : 1) : 0);
}

bool multiply(Amount& left, Amount right) {
  if (left.coefficient == 0 || right.coefficient == 0) {
    left = {};
  } else if (!right.is_one() && left.is_one()) {
    left = right;
  } else if (!right.is_one()) {
    left.scale += right.scale;
    return left.scale <= Fixed::kMaxScale &&
           !__builtin_mul_overflow(left.coefficient, right.coefficient, &left.coefficient);
  }
  return true;
}

// With a divisor this small, an inexact quotient is too far from a tie, and from a whole number of the last place, for
// the rounding to 18 places to matter.
bool divide_to_places(Amount& left, Amount right, int places) {
  const int shift = places + right.scale - left.scale;
  if (places >= Fixed::kMaxScale || shift > Fixed::kMaxScale || right.is_one()) return false;
  if (right.coefficient <= 0 || right.coefficient >= kPowersOfTen[Fixed::kMaxScale - 1 - places]) return false;
  if (!add_places(left, shift)) return false;
  const bool is_exact = left.coefficient % right.coefficient == 0;
  left = {rounded_quotient(left.coefficient, right.coefficient), places};
  for (; is_exact && left.scale > 0 && left.coefficient % 10 == 0; --left.scale) left.coefficient /= 10;
  return true;
}

Value decimal_arithmetic(Infix infix, Value left, Value right) {
  const bool gives_currency = is_currency(left) || is_currency(right);
  const int precision = precision_of(left) > precision_of(right) ? precision_of(left) : precision_of(right);
  Amount result = amount_of(left);
  Amount other = amount_of(right);
  bool done = false;
  switch (infix) {
    case Infix::Add:
      done =
          align(result, other) && !__builtin_add_overflow(result.coefficient, other.coefficient, &result.coefficient);
      break;
    case Infix::Subtract:
      done =
          align(result, other) && !__builtin_sub_overflow(result.coefficient, other.coefficient, &result.coefficient);
      break;
    case Infix::Multiply: done = multiply(result, other); break;
    case Infix::Divide: done = gives_currency && divide_to_places(result, other, precision); break;
    default: break;
  }
  if (!done) return {};
  if (!gives_currency) return Value::decimal(result.coefficient, static_cast<uint32_t>(result.scale));
  if (result.scale > precision) {
    result = {rounded_quotient(result.coefficient, kPowersOfTen[result.scale - precision]), precision};
  }
  const CurrencySymbol symbol =
      common_symbol(decimal_detail::symbol(left.detail()), decimal_detail::symbol(right.detail()));
  return Value::decimal(result.coefficient, decimal_detail::of({{0, result.scale}, precision, symbol}));
}

Value i64_power(int64_t base, int64_t exponent) {
  if (exponent < 0) return {};
  for (int64_t result = 1;; exponent >>= 1) {
    if ((exponent & 1) != 0 && __builtin_mul_overflow(result, base, &result)) return {};
    if (exponent <= 1) return Value::integer(result);
    if (__builtin_mul_overflow(base, base, &base)) return {};
  }
}

Value i64_arithmetic(Infix infix, int64_t left, int64_t right) {
  int64_t result = 0;
  switch (infix) {
    case Infix::Add: return __builtin_add_overflow(left, right, &result) ? Value() : Value::integer(result);
    case Infix::Subtract: return __builtin_sub_overflow(left, right, &result) ? Value() : Value::integer(result);
    case Infix::Multiply: return __builtin_mul_overflow(left, right, &result) ? Value() : Value::integer(result);
    case Infix::Divide: return right > 0 ? Value::integer(left / right) : Value();
    case Infix::Remainder: return right > 0 ? Value::integer(left % right) : Value();
    default: return i64_power(left, right);
  }
}

}  // namespace

Value narrow_arithmetic(Infix infix, Value left, Value right) {
  if (is_i64_operation(left, right)) return i64_arithmetic(infix, left.as_int(), right.as_int());
  if (left.is(Tag::Decimal) && right.is(Tag::Float)) {
    const std::optional<Fixed> rate = short_decimal_of(right.as_float());
    if (rate) right = Value::decimal(static_cast<int64_t>(rate->coefficient), static_cast<uint32_t>(rate->scale));
  }
  if (!left.is_any(kNarrowAmounts) || !right.is_any(kNarrowAmounts)) return {};
  return left.is(Tag::Decimal) || right.is(Tag::Decimal) ? decimal_arithmetic(infix, left, right) : Value();
}

Value narrow_bitwise(Infix infix, Value left, Value right) {
  if (!is_i64_operation(left, right)) return {};
  switch (infix) {
    case Infix::BitAnd: return Value::integer(left.as_int() & right.as_int());
    case Infix::BitOr: return Value::integer(left.as_int() | right.as_int());
    case Infix::BitXor: return Value::integer(left.as_int() ^ right.as_int());
    default:
      if (right.payload() >= 64) return {};
      return Value::integer(infix == Infix::ShiftLeft ? left.as_int() << right.as_int()
                                                      : left.as_int() >> right.as_int());
  }
}

std::optional<int> narrow_compare(Value left, Value right) {
  if (!left.is_any(kNarrowAmounts) || !right.is_any(kNarrowAmounts)) return std::nullopt;
  Amount first = amount_of(left);
  Amount second = amount_of(right);
  if (!align(first, second)) return std::nullopt;
  return (first.coefficient > second.coefficient) - (first.coefficient < second.coefficient);
}

}  // namespace quintet::lavendeux
