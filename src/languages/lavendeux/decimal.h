// The arithmetic of fixed-point numbers and of currency. It knows nothing of the heap, and allocates nothing.
// All rounding is half to even, and a coefficient beyond 128 bits is an overflow error.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "languages/lavendeux/types.h"

namespace quintet::lavendeux {

// The number coefficient / 10^scale.
struct Fixed {
  static constexpr int kMaxScale = 18;

  Int128 coefficient = 0;
  int scale = 0;
};

Fixed add(Fixed left, Fixed right);
Fixed subtract(Fixed left, Fixed right);
Fixed multiply(Fixed left, Fixed right);
Fixed divide(Fixed left, Fixed right);
Fixed remainder(Fixed left, Fixed right);
Fixed negate(Fixed number);
// Negative, zero or positive. The scale plays no part.
int compare(Fixed left, Fixed right);

// Never adds places. `places` may be negative: -2 rounds to hundreds.
Fixed round_to(Fixed number, int64_t places);
Fixed without_trailing_zeros(Fixed number);
Int128 whole_part(Fixed number);

// The nearest double.
double fixed_to_float(Fixed number);
// The value of a finite double, rounded to as many places as it prints with.
Fixed float_to_fixed(double number);
// The same, found quickly, for a number of few places such as a rate or a price. Its coefficient fits 64 bits.
std::optional<Fixed> short_decimal_of(double number);
// Reads digits with at most one point, passing over underscores. Empty if there are too many digits or places.
std::optional<Fixed> parse_fixed(std::string_view digits);
// Writes the number with its own places, or with `least_places` if that is more.
void append_fixed(std::string& out, Fixed number, int least_places = 0);

// One of the currency signs, by its number.
enum class CurrencySymbol : uint8_t { None };

// `None` if the character is no currency sign.
CurrencySymbol find_currency_symbol(char32_t character);
std::string_view symbol_text(CurrencySymbol symbol);

// The one that two amounts share, or the only one present.
constexpr CurrencySymbol common_symbol(CurrencySymbol left, CurrencySymbol right) {
  if (left == CurrencySymbol::None) return right;
  return right == left || right == CurrencySymbol::None ? left : CurrencySymbol::None;
}

// The amount never has more places than the precision.
struct Currency {
  Fixed amount;
  int precision = 0;
  CurrencySymbol symbol = CurrencySymbol::None;
};

// The result of an operation on `left` and `right` whose exact amount is `amount`.
inline Currency currency_result(const Currency& left, const Currency& right, Fixed amount) {
  const int precision = left.precision > right.precision ? left.precision : right.precision;
  return {amount.scale > precision ? round_to(amount, precision) : amount, precision,
          common_symbol(left.symbol, right.symbol)};
}

void append_currency(std::string& out, const Currency& currency);

}  // namespace quintet::lavendeux
