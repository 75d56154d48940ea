// Thin layers over <charconv>.
#include "base/numbers.h"

#include <charconv>
#include <iterator>
#include <limits>

#include "base/ascii.h"

namespace quintet {
namespace {

// Removes a sign, and tells whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

// Tells overflow from underflow, for a well-formed number that is out of range.
bool is_above_one(std::string_view text) {
  const std::string_view digits = text.substr(0, text.find_first_of("eE"));
  const size_t point = digits.find('.');
  const size_t whole_digits = point == std::string_view::npos ? digits.size() : point;
  const int64_t magnitude = static_cast<int64_t>(whole_digits) - static_cast<int64_t>(digits.find_first_not_of("0."));
  if (digits.size() == text.size()) return magnitude > 0;
  const std::string_view exponent_text = text.substr(digits.size() + 1);
  const std::optional<int64_t> exponent = parse_integer(exponent_text);
  return exponent ? *exponent > -magnitude : !exponent_text.starts_with('-');
}

template <typename Float>
std::optional<Float> parse_floating(std::string_view text) {
  const bool negative = take_sign(text);
  if (text.empty() || !(is_digit(text[0]) || text[0] == '.')) return std::nullopt;
  Float value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (end != text.data() + text.size()) return std::nullopt;
  if (error == std::errc::result_out_of_range) value = is_above_one(text) ? std::numeric_limits<Float>::infinity() : 0;
  return negative ? -value : value;
}

template <typename Float, typename... Precision>
FloatDigits scientific_digits(Float number, Precision... precision) {
  char buffer[32];
  std::string_view text(
      buffer, std::to_chars(buffer, std::end(buffer), number, std::chars_format::scientific, precision...).ptr);
  FloatDigits result;
  result.negative = take_sign(text);
  const size_t mark = text.find('e');
  for (const char c : text.substr(0, mark)) {
    if (c != '.') result.digits += c;
  }
  while (result.digits.size() > 1 && result.digits.back() == '0') result.digits.pop_back();
  result.exponent = static_cast<int>(parse_integer(text.substr(mark + 1)).value_or(0));
  return result;
}

}  // namespace

std::optional<uint64_t> parse_unsigned(std::string_view digits, int base) {
  uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  if (error != std::errc() || end != digits.data() + digits.size()) return std::nullopt;
  return value;
}

std::optional<int64_t> parse_integer(std::string_view text, int base) {
  const bool negative = take_sign(text);
  const std::optional<uint64_t> magnitude = parse_unsigned(text, base);
  if (!magnitude || *magnitude > uint64_t{INT64_MAX} + (negative ? 1 : 0)) return std::nullopt;
  return static_cast<int64_t>(negative ? 0 - *magnitude : *magnitude);
}

std::optional<double> parse_double(std::string_view text) { return parse_floating<double>(text); }
std::optional<float> parse_float(std::string_view text) { return parse_floating<float>(text); }

std::string without_underscores(std::string_view digits) {
  std::string result(digits);
  std::erase(result, '_');
  return result;
}

void append_integer(std::string& text, int64_t number) {
  char buffer[20];
  text += std::string_view(buffer, std::to_chars(buffer, std::end(buffer), number).ptr);
}

std::string unsigned_to_text(uint64_t number, int base) {
  char buffer[64];
  return {buffer, std::to_chars(buffer, std::end(buffer), number, base).ptr};
}

std::string FloatDigits::positional() const {
  std::string text = negative ? "-" : "";
  if (exponent < 0) return text.append("0.").append(static_cast<size_t>(-exponent - 1), '0').append(digits);
  const size_t whole_digits = static_cast<size_t>(exponent) + 1;
  if (digits.size() <= whole_digits) return text.append(digits).append(whole_digits - digits.size(), '0');
  return text.append(digits, 0, whole_digits).append(".").append(digits, whole_digits);
}

std::string FloatDigits::significand() const { return FloatDigits{negative, 0, digits}.positional(); }

FloatDigits shortest_digits(double number) { return scientific_digits(number); }
FloatDigits shortest_digits(float number) { return scientific_digits(number); }
FloatDigits rounded_digits(double number, int count) { return scientific_digits(number, count - 1); }

std::string fixed_point_text(double number, int places) {
  constexpr size_t kSignDigitsAndPoint = std::numeric_limits<double>::max_exponent10 + 3;
  std::string text(kSignDigitsAndPoint + static_cast<size_t>(places), '\0');
  const char* end = std::to_chars(text.data(), text.data() + text.size(), number, std::chars_format::fixed, places).ptr;
  text.resize(static_cast<size_t>(end - text.data()));
  return text;
}

}  // namespace quintet
