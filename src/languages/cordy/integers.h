// Cordy's ints have 63 bits and wrap silently. They are held in 64, extended with their sign.
#pragma once

#include <bit>
#include <cstdint>

#include "base/error.h"
#include "runtime/value.h"

namespace quintet::cordy {

inline constexpr int64_t kGreatestInt = (int64_t{1} << 62) - 1;
inline constexpr int64_t kLeastInt = -kGreatestInt - 1;

constexpr bool fits_int(int64_t number) { return number >= kLeastInt && number <= kGreatestInt; }

// Takes the bits unsigned, so that the arithmetic which gives them may overflow.
constexpr Value wrapped_int(uint64_t bits) { return Value::integer(static_cast<int64_t>(bits << 1) >> 1); }

// An int or a bool. `as_int` reads both.
constexpr bool is_integer(Value value) { return value.is_any(tag_set(Tag::Int, Tag::Bool)); }

constexpr uint64_t magnitude(int64_t number) {
  return number < 0 ? 0 - static_cast<uint64_t>(number) : static_cast<uint64_t>(number);
}

// Of numbers up to 2^63. One division brings them to a like size, and Stein's steps, which need no branch, do the rest.
// std::gcd takes a step for each bit of the larger.
inline uint64_t common_divisor(uint64_t left, uint64_t right) {
  if (right == 0) return left;
  left %= right;
  if (left == 0) return right;
  const int twos = std::countr_zero(left | right);
  right >>= std::countr_zero(right);
  do {
    left >>= std::countr_zero(left);
    const uint64_t distance = magnitude(static_cast<int64_t>(left - right));
    right = left < right ? left : right;
    left = distance;
  } while (left != 0);
  return right << twos;
}

[[noreturn]] inline void fail_division_by_zero() { fail("division by zero"); }

// The quotient must fit the type.
template <typename Integer>
Integer floor_divide(Integer dividend, Integer divisor) {
  if (divisor == 0) fail_division_by_zero();
  const bool rounds_up = dividend % divisor != 0 && (dividend < 0) != (divisor < 0);
  return dividend / divisor - static_cast<Integer>(rounds_up);
}

// It takes the divisor's sign.
inline int64_t floor_remainder(int64_t dividend, int64_t divisor) {
  if (divisor == 0) fail_division_by_zero();
  if (divisor == -1) return 0;
  const int64_t remainder = dividend % divisor;
  return remainder != 0 && (remainder < 0) != (divisor < 0) ? remainder + divisor : remainder;
}

// By repeated squaring, for any type of number whose product wraps.
template <typename Number>
Number wrapping_power(Number base, int64_t exponent) {
  if (exponent < 0) fail("only a rational can be raised to a negative power, and ", exponent, " is negative");
  Number result{1};
  for (; exponent != 0; exponent >>= 1, base = base * base) {
    if ((exponent & 1) != 0) result = result * base;
  }
  return result;
}

}  // namespace quintet::cordy
