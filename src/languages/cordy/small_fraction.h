// Fractions whose two parts fit an int, as most do. Their arithmetic needs neither GMP nor any memory but their own.
#pragma once

#include <cstdint>
#include <optional>

#include "languages/cordy/integers.h"

namespace quintet::cordy {

// In lowest terms, with a positive denominator. An operation gives nothing if its result, or a step towards that, is
// too large.
struct SmallFraction {
  // Of parts that are in lowest terms.
  static std::optional<SmallFraction> if_small(int64_t above, int64_t below) {
    if (!fits_int(above) || !fits_int(below)) return std::nullopt;
    return SmallFraction{above, below};
  }

  // The numerator may be one more than fits an int, which is still a sound operand.
  SmallFraction negated() const { return {-numerator, denominator}; }
  // Likewise for either part. It is not zero.
  SmallFraction inverted() const {
    return numerator < 0 ? SmallFraction{-denominator, -numerator} : SmallFraction{denominator, numerator};
  }

  // Only a factor that the denominators share can divide both parts of the sum.
  std::optional<SmallFraction> plus(SmallFraction other) const {
    const int64_t shared = factor_of(denominator, other.denominator);
    const int64_t own_rest = without(denominator, shared);
    int64_t left = 0;
    int64_t right = 0;
    int64_t above = 0;
    int64_t below = 0;
    if (__builtin_mul_overflow(numerator, without(other.denominator, shared), &left) ||
        __builtin_mul_overflow(other.numerator, own_rest, &right) || __builtin_add_overflow(left, right, &above)) {
      return std::nullopt;
    }
    const int64_t common = factor_of(above, shared);
    if (__builtin_mul_overflow(own_rest, without(other.denominator, common), &below)) return std::nullopt;
    return if_small(without(above, common), below);
  }

  std::optional<SmallFraction> times(SmallFraction other) const {
    const int64_t first = factor_of(numerator, other.denominator);
    const int64_t second = factor_of(other.numerator, denominator);
    int64_t above = 0;
    int64_t below = 0;
    if (__builtin_mul_overflow(without(numerator, first), without(other.numerator, second), &above) ||
        __builtin_mul_overflow(without(denominator, second), without(other.denominator, first), &below)) {
      return std::nullopt;
    }
    return if_small(above, below);
  }

  bool operator==(const SmallFraction&) const = default;
  int compare(SmallFraction other) const {
    const __int128_t difference = __int128_t{numerator} * other.denominator - __int128_t{other.numerator} * denominator;
    return static_cast<int>(difference > 0) - static_cast<int>(difference < 0);
  }

  int64_t numerator = 0;
  int64_t denominator = 1;

 private:
  // Both save a division where they can: whole numbers, and parts with nothing in common, are the rule.
  static int64_t factor_of(int64_t number, int64_t positive) {
    return positive == 1 ? 1 : static_cast<int64_t>(common_divisor(magnitude(number), positive));
  }
  static int64_t without(int64_t number, int64_t factor) { return factor <= 1 ? number : number / factor; }
};

}  // namespace quintet::cordy
