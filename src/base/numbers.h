// Numbers to and from text, exactly and in no locale. Floats come out as digits and an exponent, because each language
// lays them out in its own way.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace quintet {

// The parsers take a whole text with no blanks, prefix or underscore, and give nothing if it is malformed.

// Digits only, in a base from 2 to 36. Nothing also if the value doesn't fit.
std::optional<uint64_t> parse_unsigned(std::string_view digits, int base = 10);
// Likewise, after an optional "+" or "-".
std::optional<int64_t> parse_integer(std::string_view text, int base = 10);
// An optional sign, digits with an optional point ("5", "5.", ".5"), an optional exponent; not "inf" or "nan". Gives
// the nearest value, which is infinite if the number is too large.
std::optional<double> parse_double(std::string_view text);
std::optional<float> parse_float(std::string_view text);

std::string without_underscores(std::string_view digits);

void append_integer(std::string& text, int64_t number);
// In a base from 2 to 36, with small letters.
std::string unsigned_to_text(uint64_t number, int base = 10);

// The decimal digits of a finite number, which is d.ddd times ten to the `exponent`.
struct FloatDigits {
  bool negative = false;
  int exponent = 0;
  // No zeros at either end, but zero itself is "0".
  std::string digits;

  // Without an exponent, and without a point if whole: "-1500", "0.015".
  std::string positional() const;
  // What stands before the exponent in scientific form: "-1.5", "2".
  std::string significand() const;
};

// The fewest digits that read back as the same number.
FloatDigits shortest_digits(double number);
FloatDigits shortest_digits(float number);
// Rounded to `count` significant digits, from 1 to 17.
FloatDigits rounded_digits(double number, int count);
// As printf's "%.*f" gives it.
std::string fixed_point_text(double number, int places);

}  // namespace quintet
