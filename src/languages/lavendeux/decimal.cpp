// Decimal arithmetic on a sign and a magnitude. Products and dividends that pass 128 bits go to GMP's limb functions,
// with their operands on the stack.
#include "languages/lavendeux/decimal.h"

#include <gmp.h>

#include <array>
#include <charconv>
#include <cmath>

#include "base/error.h"

namespace quintet::lavendeux {
namespace {

constexpr int kMaxDigits = 38;
constexpr UInt128 kSignBit = UInt128{1} << 127;

constexpr auto kPowersOfTen = [] {
  std::array<UInt128, kMaxDigits + 1> powers{1};
  for (size_t exponent = 1; exponent < powers.size(); ++exponent) powers[exponent] = powers[exponent - 1] * 10;
  return powers;
}();

// In the order of their code points, which is also their order as keys.
// clang-format off
constexpr std::u32string_view kSymbolCharacters =
    U"$¢£¤¥֏؋߾߿৲৳৻૱௹฿៛₠₡₢₣₤₥₦₧₨₩₪₫€₭₮₯₰₱₲₳₴₵₶₷₸₹₺₻₼₽₾₿꠸﷼﹩＄￠￡￥￦";
constexpr std::string_view kSymbolTexts =
    "$¢£¤¥֏؋߾߿৲৳৻૱௹฿៛₠₡₢₣₤₥₦₧₨₩₪₫€₭₮₯₰₱₲₳₴₵₶₷₸₹₺₻₼₽₾₿꠸﷼﹩＄￠￡￥￦";
// clang-format on

// Where each symbol ends in kSymbolTexts, by its number.
constexpr auto kSymbolEnds = [] {
  std::array<uint8_t, kSymbolCharacters.size() + 1> ends{};
  for (size_t index = 0; index < kSymbolCharacters.size(); ++index) {
    const char32_t character = kSymbolCharacters[index];
    ends[index + 1] = static_cast<uint8_t>(ends[index] + (character < 0x80 ? 1 : character < 0x800 ? 2 : 3));
  }
  return ends;
}();
static_assert(kSymbolEnds.back() == kSymbolTexts.size());

[[noreturn]] void fail_overflow() { fail("overflow: the result has too many digits for a fixed-point number"); }

Fixed from_magnitude(bool negative, UInt128 magnitude, int scale) {
  if (magnitude > kSignBit - (negative ? 0 : 1)) fail_overflow();
  return {static_cast<Int128>(negative ? -magnitude : magnitude), scale};
}

bool is_one(Fixed number) { return static_cast<UInt128>(number.coefficient) == kPowersOfTen[number.scale]; }

bool fits_64_bits(UInt128 number) { return number >> 64 == 0; }

// Gives false if the product passes 128 bits.
bool multiply_magnitudes(UInt128 left, UInt128 right, UInt128& product) {
  if (!fits_64_bits(left | right)) return !__builtin_mul_overflow(left, right, &product);
  product = UInt128{static_cast<uint64_t>(left)} * static_cast<uint64_t>(right);
  return true;
}

// The magnitude of the coefficient that `number` has at a scale no less than its own.
bool align(Fixed number, int scale, UInt128& magnitude) {
  return multiply_magnitudes(magnitude_of(number.coefficient), kPowersOfTen[scale - number.scale], magnitude);
}

struct Division {
  UInt128 quotient = 0;
  UInt128 rest = 0;
  bool quotient_fits = true;
};

Division divide_magnitudes(UInt128 dividend, UInt128 divisor) {
  if (fits_64_bits(dividend | divisor)) {
    const auto small_dividend = static_cast<uint64_t>(dividend);
    const auto small_divisor = static_cast<uint64_t>(divisor);
    return {small_dividend / small_divisor, small_dividend % small_divisor};
  }
  const UInt128 quotient = dividend / divisor;
  return {quotient, dividend - quotient * divisor};
}

[[gnu::noinline]] Division divide_wide_product(UInt128 left, UInt128 right, UInt128 divisor) {
  static_assert(GMP_NUMB_BITS == 64);
  const auto limbs = [](UInt128 number) {
    return std::array{static_cast<mp_limb_t>(number), static_cast<mp_limb_t>(number >> 64)};
  };
  mp_limb_t product[4];
  mp_limb_t quotient[4] = {};
  mp_limb_t rest[2] = {};
  mpn_mul_n(product, limbs(left).data(), limbs(right).data(), 2);
  mpn_tdiv_qr(quotient, rest, 0, product, 4, limbs(divisor).data(), fits_64_bits(divisor) ? 1 : 2);
  return {UInt128{quotient[1]} << 64 | quotient[0], UInt128{rest[1]} << 64 | rest[0], (quotient[2] | quotient[3]) == 0};
}

// left * right / divisor, exactly.
Division divide_product(UInt128 left, UInt128 right, UInt128 divisor) {
  UInt128 product = 0;
  if (multiply_magnitudes(left, right, product)) return divide_magnitudes(product, divisor);
  return divide_wide_product(left, right, divisor);
}

UInt128 rounded_quotient(const Division& division, UInt128 divisor) {
  if (!division.quotient_fits || division.quotient > kSignBit) fail_overflow();
  const UInt128 lacking = divisor - division.rest;
  const bool up = division.rest > lacking || (division.rest == lacking && division.quotient % 2 == 1);
  return division.quotient + (up ? 1 : 0);
}

Fixed add_signed(Fixed left, Fixed right, bool right_negative) {
  const int scale = left.scale > right.scale ? left.scale : right.scale;
  const bool left_negative = left.coefficient < 0;
  UInt128 first = 0;
  UInt128 second = 0;
  if (!align(left, scale, first) || !align(right, scale, second)) fail_overflow();
  if (left_negative != right_negative) {
    return first >= second ? from_magnitude(left_negative, first - second, scale)
                           : from_magnitude(right_negative, second - first, scale);
  }
  if (first + second < first) fail_overflow();
  return from_magnitude(left_negative, first + second, scale);
}

}  // namespace

Fixed add(Fixed left, Fixed right) { return add_signed(left, right, right.coefficient < 0); }

Fixed subtract(Fixed left, Fixed right) { return add_signed(left, right, right.coefficient > 0); }

Fixed multiply(Fixed left, Fixed right) {
  if (left.coefficient == 0 || right.coefficient == 0) return {};
  if (is_one(right)) return left;
  if (is_one(left)) return right;
  const bool negative = (left.coefficient < 0) != (right.coefficient < 0);
  const UInt128 first = magnitude_of(left.coefficient);
  const UInt128 second = magnitude_of(right.coefficient);
  const int scale = left.scale + right.scale;
  if (scale > Fixed::kMaxScale) {
    const UInt128 excess = kPowersOfTen[scale - Fixed::kMaxScale];
    return from_magnitude(negative, rounded_quotient(divide_product(first, second, excess), excess), Fixed::kMaxScale);
  }
  UInt128 product = 0;
  if (!multiply_magnitudes(first, second, product)) fail_overflow();
  return from_magnitude(negative, product, scale);
}

Fixed divide(Fixed left, Fixed right) {
  if (right.coefficient == 0) fail("division by zero");
  if (left.coefficient == 0) return {};
  if (is_one(right)) return left;
  const bool negative = (left.coefficient < 0) != (right.coefficient < 0);
  const UInt128 divisor = magnitude_of(right.coefficient);
  const UInt128 shift = kPowersOfTen[Fixed::kMaxScale + right.scale - left.scale];
  const UInt128 quotient = rounded_quotient(divide_product(magnitude_of(left.coefficient), shift, divisor), divisor);
  return without_trailing_zeros(from_magnitude(negative, quotient, Fixed::kMaxScale));
}

Fixed remainder(Fixed left, Fixed right) {
  if (right.coefficient == 0) fail("division by zero");
  if (left.coefficient == 0) return {};
  if (is_one(right)) right = {1, 0};
  const int scale = left.scale > right.scale ? left.scale : right.scale;
  UInt128 divisor = 0;
  if (!align(right, scale, divisor)) return left;
  const Division division = divide_product(magnitude_of(left.coefficient), kPowersOfTen[scale - left.scale], divisor);
  return from_magnitude(left.coefficient < 0, division.rest, scale);
}

Fixed negate(Fixed number) {
  return from_magnitude(number.coefficient > 0, magnitude_of(number.coefficient), number.scale);
}

int compare(Fixed left, Fixed right) {
  if (left.scale == right.scale || (left.coefficient < 0) != (right.coefficient < 0)) {
    return (left.coefficient > right.coefficient) - (left.coefficient < right.coefficient);
  }
  const int sign = left.coefficient < 0 ? -1 : 1;
  const int scale = left.scale > right.scale ? left.scale : right.scale;
  UInt128 first = 0;
  UInt128 second = 0;
  if (!align(left, scale, first)) return sign;
  if (!align(right, scale, second)) return -sign;
  return sign * ((first > second) - (first < second));
}

Fixed round_to(Fixed number, int64_t places) {
  if (places >= number.scale) return number;
  if (places < number.scale - kMaxDigits) return {};
  const UInt128 unit = kPowersOfTen[number.scale - places];
  UInt128 magnitude = rounded_quotient(divide_magnitudes(magnitude_of(number.coefficient), unit), unit);
  if (places >= 0) return from_magnitude(number.coefficient < 0, magnitude, static_cast<int>(places));
  if (!multiply_magnitudes(magnitude, kPowersOfTen[-places], magnitude)) fail_overflow();
  return from_magnitude(number.coefficient < 0, magnitude, 0);
}

Fixed without_trailing_zeros(Fixed number) {
  const Division parts = divide_magnitudes(magnitude_of(number.coefficient), kPowersOfTen[number.scale]);
  auto fraction = static_cast<uint64_t>(parts.rest);
  int scale = fraction == 0 ? 0 : number.scale;
  if (fraction != 0) {
    for (; fraction % 10000 == 0; fraction /= 10000) scale -= 4;
    for (; fraction % 10 == 0; fraction /= 10) --scale;
  }
  return from_magnitude(number.coefficient < 0, parts.quotient * kPowersOfTen[scale] + fraction, scale);
}

Int128 whole_part(Fixed number) { return number.coefficient / static_cast<Int128>(kPowersOfTen[number.scale]); }

double fixed_to_float(Fixed number) {
  // Both are exact as doubles, so the one division rounds correctly.
  if (magnitude_of(number.coefficient) < UInt128{1} << 53) {
    return static_cast<double>(static_cast<int64_t>(number.coefficient)) /
           static_cast<double>(static_cast<int64_t>(kPowersOfTen[number.scale]));
  }
  std::string text;
  append_fixed(text, number);
  double result = 0;
  std::from_chars(text.data(), text.data() + text.size(), result);
  return result;
}

std::optional<Fixed> short_decimal_of(double number) {
  constexpr int kMostPlaces = 6;
  constexpr double kUnambiguousBelow = 1e15;
  double power = 1;
  for (int scale = 0; scale <= kMostPlaces; ++scale, power *= 10) {
    const double scaled = number * power;
    if (std::fabs(scaled) >= kUnambiguousBelow) break;
    const auto coefficient = static_cast<int64_t>(scaled + std::copysign(0.5, scaled));
    if (static_cast<double>(coefficient) / power == number) return Fixed{coefficient, scale};
  }
  return std::nullopt;
}

Fixed float_to_fixed(double number) {
  if (const std::optional<Fixed> quick = short_decimal_of(number)) return *quick;
  const double size = std::fabs(number);
  if (size >= 0x1p128) fail_overflow();
  if (size >= 0x1p53) return from_magnitude(number < 0, static_cast<UInt128>(size), 0);
  char text[40];
  std::to_chars_result written = std::to_chars(text, std::end(text), size, std::chars_format::fixed);
  std::optional<Fixed> result;
  if (written.ec == std::errc{}) result = parse_fixed({text, written.ptr});
  if (!result) {
    written = std::to_chars(text, std::end(text), size, std::chars_format::fixed, Fixed::kMaxScale);
    result = without_trailing_zeros(*parse_fixed({text, written.ptr}));
  }
  return number < 0 ? negate(*result) : *result;
}

std::optional<Fixed> parse_fixed(std::string_view digits) {
  UInt128 magnitude = 0;
  int scale = 0;
  bool after_point = false;
  for (const char digit : digits) {
    if (digit == '.') after_point = true;
    if (digit == '.' || digit == '_') continue;
    if (magnitude > kSignBit / 10 || (after_point && ++scale > Fixed::kMaxScale)) return std::nullopt;
    magnitude = magnitude * 10 + static_cast<unsigned>(digit - '0');
  }
  if (magnitude >= kSignBit) return std::nullopt;
  return Fixed{static_cast<Int128>(magnitude), scale};
}

void append_fixed(std::string& out, Fixed number, int least_places) {
  char text[kMaxDigits + 4];
  char* first = std::end(text);
  UInt128 rest = magnitude_of(number.coefficient);
  for (int written = 0; rest != 0 || written <= number.scale; ++written) {
    if (written == number.scale && written != 0) *--first = '.';
    const Division division = divide_magnitudes(rest, 10);
    *--first = static_cast<char>('0' + static_cast<int>(division.rest));
    rest = division.quotient;
  }
  if (number.coefficient < 0) *--first = '-';
  out.append(first, std::end(text));
  if (least_places <= number.scale) return;
  if (number.scale == 0) out += '.';
  out.append(static_cast<size_t>(least_places - number.scale), '0');
}

CurrencySymbol find_currency_symbol(char32_t character) {
  const size_t index = kSymbolCharacters.find(character);
  return index == std::u32string_view::npos ? CurrencySymbol::None : static_cast<CurrencySymbol>(index + 1);
}

std::string_view symbol_text(CurrencySymbol symbol) {
  if (symbol == CurrencySymbol::None) return {};
  const auto number = static_cast<size_t>(symbol);
  return kSymbolTexts.substr(kSymbolEnds[number - 1], kSymbolEnds[number] - kSymbolEnds[number - 1]);
}

void append_currency(std::string& out, const Currency& currency) {
  out += symbol_text(currency.symbol);
  append_fixed(out, currency.amount, currency.precision);
}

}  // namespace quintet::lavendeux
