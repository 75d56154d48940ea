// Conversion between the numeric types, and the reading of number literals for the lexer and for `parse`.
#include "languages/sls/numbers.h"

#include <cmath>
#include <optional>

#include "base/ascii.h"
#include "base/concat.h"
#include "base/numbers.h"

namespace quintet::sls {
namespace {

constexpr std::string_view kPrimitiveNames[kPrimitiveCount] = {
    "i8",  "i16",  "i32",  "i64",    "u8",         "u16",         "u32",      "u64",    "f32",
    "f64", "bool", "char", "String", "Identifier", "TokenString", "Callable", "ArrayOf"};

Number clamped(double real, Kind target) {
  const uint64_t highest = highest_of(target);
  const double limit = 2.0 * static_cast<double>((highest >> 1) + 1);
  if (std::isnan(real)) return Number::of_integer(target, 0);
  if (real >= limit) return Number::of_integer(target, highest);
  if (real >= 0) return Number::of_integer(target, static_cast<uint64_t>(real));
  if (!is_signed(target)) return Number::of_integer(target, 0);
  return Number::of_integer(target, real <= -limit ? ~highest : static_cast<uint64_t>(static_cast<int64_t>(real)));
}

// Rounds once: a 64-bit integer that went to f32 by way of f64 could round twice.
template <typename Source>
Number rounded(Source source, Kind target) {
  return {target, 0, target == Kind::F32 ? static_cast<float>(source) : static_cast<double>(source)};
}

class NumberReader {
 public:
  explicit NumberReader(std::string_view text) : text_(text) {}

  NumberLiteral read() {
    negative_ = accept('-');
    read_base();
    const size_t first_digit = offset_;
    bool well_formed = skip_digits();
    const bool fractional = base_ == 10 && skip_fraction();
    const std::string digits = without_underscores(text_.substr(first_digit, offset_ - first_digit));
    literal_.annotated = peek() == ':' && is_name_start(peek(1));
    const std::string_view annotation = literal_.annotated ? read_annotation() : fractional ? "f64" : "i64";
    for (; is_name_part(peek()) || peek() == '.'; ++offset_) well_formed = false;

    literal_.length = offset_;
    if (well_formed) {
      evaluate(digits, fractional, annotation);
    } else {
      literal_.error = concat("'", spelling(), "' is not a number");
      if (spelling().back() == '.') literal_.error += ": a digit must follow the point";
    }
    return literal_;
  }

 private:
  char peek(size_t ahead = 0) const { return offset_ + ahead < text_.size() ? text_[offset_ + ahead] : '\0'; }
  std::string_view spelling() const { return text_.substr(0, offset_); }

  bool accept(char expected) {
    if (peek() != expected) return false;
    ++offset_;
    return true;
  }

  void read_base() {
    if (peek() != '0') return;
    if (peek(1) == 'x') base_ = 16;
    if (peek(1) == 'o') base_ = 8;
    if (peek(1) == 'b') base_ = 2;
    if (base_ != 10) offset_ += 2;
  }

  bool skip_digits() {
    if (!is_digit_in(peek(), base_)) return false;
    while (is_digit_in(peek(), base_) || (peek() == '_' && is_digit_in(peek(1), base_))) ++offset_;
    return true;
  }

  // Passes a point with its digits and an exponent, and says whether there was either.
  bool skip_fraction() {
    const size_t start = offset_;
    if (is_digit(peek(1)) && accept('.')) skip_digits();
    const size_t sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
    if (to_lower(peek()) == 'e' && is_digit(peek(1 + sign))) {
      offset_ += 1 + sign;
      while (is_digit(peek())) ++offset_;
    }
    return offset_ != start;
  }

  std::string_view read_annotation() {
    const size_t start = ++offset_;
    while (is_name_part(peek())) ++offset_;
    return text_.substr(start, offset_ - start);
  }

  void evaluate(const std::string& digits, bool fractional, std::string_view annotation) {
    size_t index = 0;
    while (index < kPrimitiveCount && kPrimitiveNames[index] != annotation) ++index;
    const auto kind = static_cast<Kind>(index);
    if (!is_number(kind)) {
      literal_.error = concat("'", annotation, "' is not a numeric type");
    } else if (fractional && is_integer(kind)) {
      literal_.error = concat("'", spelling(), "' is a float, so its type must be f32 or f64");
    } else if (!(is_integer(kind) ? evaluate_integer(digits, kind) : evaluate_float(digits, fractional, kind))) {
      literal_.error = concat("'", spelling(), "' is outside the range of ", annotation);
    }
  }

  bool evaluate_integer(const std::string& digits, Kind kind) {
    const std::optional<uint64_t> magnitude = parse_unsigned(digits, base_);
    if (!magnitude || (negative_ && *magnitude > uint64_t{1} << 63)) return false;
    const Number exact =
        negative_ ? Number::of_integer(Kind::I64, 0 - *magnitude) : Number::of_integer(Kind::U64, *magnitude);
    literal_.number = exact.converted(kind);
    return exact.fits(kind);
  }

  bool evaluate_float(const std::string& digits, bool fractional, Kind kind) {
    double magnitude = 0;
    if (base_ != 10) {
      long double sum = 0;
      for (const char digit : digits) sum = sum * base_ + digit_value(digit);
      magnitude = rounded(sum, kind).real;
    } else {
      magnitude = kind == Kind::F32 ? parse_float(digits).value_or(0) : parse_double(digits).value_or(0);
    }
    literal_.number = Number::of_float(kind, negative_ && (fractional || magnitude != 0) ? -magnitude : magnitude);
    return std::isfinite(magnitude);
  }

  std::string_view text_;
  size_t offset_ = 0;
  bool negative_ = false;
  int base_ = 10;
  NumberLiteral literal_;
};

}  // namespace

std::string_view primitive_name(Kind kind) { return kPrimitiveNames[static_cast<size_t>(kind)]; }

Number Number::converted(Kind target) const {
  if (is_float(kind)) return is_float(target) ? of_float(target, real) : clamped(real, target);
  if (is_integer(target)) return of_integer(target, static_cast<uint64_t>(integer));
  return kind == Kind::U64 ? rounded(static_cast<uint64_t>(integer), target) : rounded(integer, target);
}

bool starts_with_number(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  return !text.empty() && is_digit(text[0]);
}

NumberLiteral read_number(std::string_view text) { return NumberReader(text).read(); }

}  // namespace quintet::sls
