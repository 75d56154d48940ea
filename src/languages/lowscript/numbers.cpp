// Reads and prints numbers, and decides ties.
#include "languages/lowscript/numbers.h"

#include <charconv>
#include <cmath>
#include <limits>

#include "base/ascii.h"
#include "base/numbers.h"

namespace quintet::lowscript {
namespace {

constexpr int kSignificantDigits = 14;

Number integer(int64_t value) { return {.is_integer = true, .integer = value}; }
Number real(double value) { return {.is_integer = false, .real = value}; }

bool all_digits(std::string_view text, int base) {
  for (const char c : text) {
    if (!is_digit_in(c, base)) return false;
  }
  return !text.empty();
}

// Hexadecimal or binary digits, with at most one point, as the nearest float.
double read_radix_float(std::string_view digits, int base) {
  const int bits_per_digit = base == 16 ? 4 : 1;
  constexpr uint64_t kFull = uint64_t{1} << 59;
  uint64_t significand = 0;
  long exponent = 0;
  bool in_fraction = false;
  for (const char c : digits) {
    if (c == '.') {
      in_fraction = true;
    } else if (significand < kFull) {
      significand = significand << bits_per_digit | static_cast<uint64_t>(digit_value(c));
      if (in_fraction) exponent -= bits_per_digit;
    } else {
      // The lowest bit lies beyond a float's precision, and only has to tell the rounding that something followed.
      significand |= static_cast<uint64_t>(c != '0');
      if (!in_fraction) exponent += bits_per_digit;
    }
  }
  return std::scalbln(static_cast<double>(significand), exponent);
}

// `digits` are well formed.
Number read_digits(std::string_view digits, int base, bool negative) {
  const uint64_t greatest = uint64_t{std::numeric_limits<int64_t>::max()} + (negative ? 1 : 0);
  const std::optional<uint64_t> whole = parse_unsigned(digits, base);
  if (whole && *whole <= greatest) return integer(static_cast<int64_t>(negative ? 0 - *whole : *whole));
  const double size = base == 10 ? parse_double(digits).value_or(0) : read_radix_float(digits, base);
  return real(negative ? -size : size);
}

// Takes a prefix off `text`, and gives the base that it names.
int take_base(std::string_view& text) {
  if (!text.starts_with("0x") && !text.starts_with("0X") && !text.starts_with("0b")) return 10;
  const int base = text[1] == 'b' ? 2 : 16;
  text.remove_prefix(2);
  return base;
}

// The commonest number by far: decimal digits alone, too few to overflow.
std::optional<int64_t> read_few_digits(std::string_view text) {
  if (text.empty() || text.size() > std::numeric_limits<int64_t>::digits10) return std::nullopt;
  int64_t whole = 0;
  for (const char c : text) {
    if (!is_digit(c)) return std::nullopt;
    whole = whole * 10 + (c - '0');
  }
  return whole;
}

}  // namespace

Number read_literal(std::string_view text) {
  const int base = take_base(text);
  return read_digits(text, base, false);
}

std::optional<Number> read_number(std::string_view text) {
  if (const std::optional<int64_t> whole = read_few_digits(text)) return integer(*whole);
  text = trim_ascii(text);
  std::string_view digits = text;
  const bool negative = digits.starts_with('-');
  if (negative || digits.starts_with('+')) digits.remove_prefix(1);
  // Sorting keys asks this of every string, and most are words.
  if (digits.empty() || (!is_digit(digits[0]) && digits[0] != '.')) return std::nullopt;
  const int base = take_base(digits);
  if (all_digits(digits, base)) return read_digits(digits, base, negative);
  const std::optional<double> value = base == 10 ? parse_double(text) : std::nullopt;
  return value ? std::optional(real(*value)) : std::nullopt;
}

void append_float(std::string& text, double number) {
  if (std::isnan(number)) {
    text += "nan";
  } else if (std::fabs(number) < 1e14 && number == std::trunc(number)) {
    append_integer(text, static_cast<int64_t>(number));
  } else {
    char digits[32];
    const auto result = std::to_chars(digits, std::end(digits), number, std::chars_format::general, kSignificantDigits);
    text.append(digits, result.ptr);
  }
}

bool floats_tie(double left, double right) {
  if (!(std::fabs(left - right) <= 1e-12 * std::fabs(left))) return false;
  if (left == std::trunc(left) && right == std::trunc(right)) return false;
  std::string left_text;
  std::string right_text;
  append_float(left_text, left);
  append_float(right_text, right);
  return left_text == right_text;
}

}  // namespace quintet::lowscript
