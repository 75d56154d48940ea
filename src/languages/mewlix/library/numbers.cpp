// The functions of `std` on numbers, with JavaScript's results at the edges.
#include "base/numbers.h"

#include <cmath>
#include <limits>
#include <numbers>
#include <optional>

#include "base/ascii.h"
#include "languages/mewlix/library/library.h"
#include "languages/mewlix/printing.h"
#include "languages/mewlix/strings.h"
#include "library/random.h"
#include "library/text.h"

namespace quintet::mewlix {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

std::optional<double> parse_digits(std::string_view digits, int base) {
  if (digits.empty()) return std::nullopt;
  long double number = 0;
  for (const char digit : digits) {
    if (!is_digit_in(digit, base)) return std::nullopt;
    number = number * base + digit_value(digit);
  }
  return static_cast<double>(number);
}

std::optional<double> parse_number(std::string_view text) {
  if (text.empty()) return 0;
  if (text.size() >= 2 && text[0] == '0') {
    if (to_lower(text[1]) == 'x') return parse_digits(text.substr(2), 16);
    if (to_lower(text[1]) == 'o') return parse_digits(text.substr(2), 8);
    if (to_lower(text[1]) == 'b') return parse_digits(text.substr(2), 2);
  }
  if (text == "Infinity" || text == "+Infinity") return kInfinity;
  return text == "-Infinity" ? -kInfinity : parse_double(text);
}

double slap(Value value) {
  if (value.is(Tag::Float)) return value.as_float();
  if (value.is(Tag::Bool)) return value.as_bool() ? 1 : 0;
  const String* text = value.to<String>();
  if (text == nullptr) raise(ErrorId::InvalidConversion, "std.slap cannot make a number of ", type_phrase(value));
  if (const std::optional<double> number = parse_number(trim_blanks(text->view()))) return *number;
  constexpr size_t kLongestShown = 60;
  raise(ErrorId::InvalidConversion, "\"", abbreviated(text->view(), kLongestShown), "\" is not a number");
}

bool nuzzle(Value value) { return is_truthy(value); }

double round_down(double number) { return std::floor(number); }
double round_up(double number) { return std::ceil(number); }
double absolute(double number) { return std::fabs(number); }

// NaN wins, and -0 is less than 0.
double minimum(double one, double other) {
  return one < other || std::isnan(one) || (one == other && std::signbit(one)) ? one : other;
}
double maximum(double one, double other) { return -minimum(-one, -other); }

double pi() { return std::numbers::pi; }
double euler() { return std::numbers::e; }

double square_root(double number) {
  if (number < 0) raise(ErrorId::InvalidOperation, "the negative number ", number_text(number), " has no square root");
  return std::sqrt(number);
}

double logarithm(double number, std::optional<double> base) {
  if (number <= 0) raise(ErrorId::InvalidOperation, "std.logn needs a number above 0, not ", number_text(number));
  if (!base) return std::log(number);
  if (*base <= 0) raise(ErrorId::InvalidOperation, "std.logn needs a base above 0, not ", number_text(*base));
  return std::log(number) / std::log(*base);
}

double sine(double angle) { return std::sin(angle); }
double cosine(double angle) { return std::cos(angle); }
double tangent(double angle) { return std::tan(angle); }
double arc_sine(double number) { return std::asin(number); }
double arc_cosine(double number) { return std::acos(number); }
double arc_tangent(double number) { return std::atan(number); }
double direction(double y, double x) { return std::atan2(y, x); }

double truncate_to(double number, std::optional<double> places) {
  if (!places) return std::trunc(number);
  if (*places < 0) raise(ErrorId::InvalidOperation, "std.truncate cannot keep ", number_text(*places), " places");
  const double scale = std::pow(10.0, *places);
  return std::trunc(number * scale) / scale;
}

double random_fraction(Vm& vm) { return random_of(vm).fraction(); }

double random_whole(Vm& vm, double one, std::optional<double> other) {
  const double low = other ? one : 0;
  return std::floor(random_fraction(vm) * (other.value_or(one) - low + 1) + low);
}

double bits_not(double number) { return ~to_int32(number); }
double bits_or(double one, double other) { return to_int32(one) | to_int32(other); }
double bits_and(double one, double other) { return to_int32(one) & to_int32(other); }

constexpr Native kRows[] = {
    define<slap>({.name = "std.slap",
                  .parameters = "value",
                  .result = "number",
                  .summary = "A number from a string, which may also be in base 16, 8 or 2, or from a boolean. "
                             "Anything else is error 2.",
                  .example = R"(meow std.slap(" 2.5 ") + std.slap("0x10"))",
                  .output = "18.5"}),
    define<nuzzle>({.name = "std.nuzzle",
                    .parameters = "value",
                    .result = "boolean",
                    .summary = "`false` for `false` and `nothing`, and `true` for all else.",
                    .example = "meow std.nuzzle(0)",
                    .output = "true"}),
    define<round_half_up>({.name = "std.round",
                           .parameters = "number",
                           .result = "number",
                           .summary = "The nearest whole number. A half goes up.",
                           .example = "meow [std.round(6.5), std.round(-6.5)]",
                           .output = "[7, -6]"}),
    define<round_down>({.name = "std.floor",
                        .parameters = "number",
                        .result = "number",
                        .summary = "The greatest whole number that is not above it.",
                        .example = "meow std.floor(-6.2)",
                        .output = "-7",
                        .intrinsic = Intrinsic::Floor}),
    define<round_up>({.name = "std.ceiling",
                      .parameters = "number",
                      .result = "number",
                      .summary = "The least whole number that is not below it.",
                      .example = "meow std.ceiling(6.2)",
                      .output = "7"}),
    define<truncate_to>({.name = "std.truncate",
                         .parameters = "number, places?",
                         .result = "number",
                         .summary = "The number cut off after so many decimal places, by default none.",
                         .example = "meow std.truncate(-6.789, 1)",
                         .output = "-6.7",
                         .details = kCurriedIn2}),
    define<minimum>({.name = "std.min",
                     .parameters = "one, other",
                     .result = "number",
                     .summary = "The lesser of two numbers, or NaN if one is.",
                     .example = "meow std.min(6, -7)",
                     .output = "-7",
                     .intrinsic = Intrinsic::Minimum,
                     .details = kCurriedIn2}),
    define<maximum>({.name = "std.max",
                     .parameters = "one, other",
                     .result = "number",
                     .summary = "The greater of two numbers, or NaN if one is.",
                     .example = "meow std.max(6, -7)",
                     .output = "6",
                     .intrinsic = Intrinsic::Maximum,
                     .details = kCurriedIn2}),
    define<clamp>({.name = "std.clamp",
                   .parameters = "number, low, high",
                   .result = "number",
                   .summary = "The number, or the bound that it lies beyond.",
                   .example = "meow std.clamp(140, 0, 127)",
                   .output = "127",
                   .details = kCurriedIn3}),
    define<absolute>({.name = "std.abs",
                      .parameters = "number",
                      .result = "number",
                      .summary = "The number without its sign.",
                      .example = "meow std.abs(-6.5)",
                      .output = "6.5",
                      .intrinsic = Intrinsic::Absolute}),
    define<pi>({.name = "std.pi",
                .parameters = "(a constant)",
                .result = "number",
                .summary = "Half a turn, in radians.",
                .example = "meow std.pi",
                .output = "3.141592653589793",
                .details = kConstant}),
    define<euler>({.name = "std.e",
                   .parameters = "(a constant)",
                   .result = "number",
                   .summary = "The base of the natural logarithm.",
                   .example = "meow std.e",
                   .output = "2.718281828459045",
                   .details = kConstant}),
    define<square_root>({.name = "std.sqrt",
                         .parameters = "number",
                         .result = "number",
                         .summary = "The square root. A negative number is error 1.",
                         .example = "meow std.sqrt(6.25)",
                         .output = "2.5",
                         .intrinsic = Intrinsic::SquareRoot}),
    define<logarithm>({.name = "std.logn",
                       .parameters = "number, base?",
                       .result = "number",
                       .summary = "The logarithm, by default the natural one. Both arguments must be above 0.",
                       .example = "meow std.logn(16, 4)",
                       .output = "2",
                       .details = kCurriedIn2}),
    define<sine>({.name = "std.sin",
                  .parameters = "radians",
                  .result = "number",
                  .summary = "The sine.",
                  .example = "meow std.sin(std.pi / 2)",
                  .output = "1"}),
    define<cosine>({.name = "std.cos",
                    .parameters = "radians",
                    .result = "number",
                    .summary = "The cosine.",
                    .example = "meow std.cos(std.pi)",
                    .output = "-1"}),
    define<tangent>({.name = "std.tan",
                     .parameters = "radians",
                     .result = "number",
                     .summary = "The tangent.",
                     .example = "meow std.tan(0)",
                     .output = "0"}),
    define<arc_sine>({.name = "std.asin",
                      .parameters = "number",
                      .result = "number",
                      .summary = "The angle that has this sine, or NaN if none has.",
                      .example = "meow std.asin(1) / std.pi",
                      .output = "0.5"}),
    define<arc_cosine>({.name = "std.acos",
                        .parameters = "number",
                        .result = "number",
                        .summary = "The angle that has this cosine, or NaN if none has.",
                        .example = "meow std.acos(-1) / std.pi",
                        .output = "1"}),
    define<arc_tangent>({.name = "std.atan",
                         .parameters = "number",
                         .result = "number",
                         .summary = "The angle that has this tangent. In `std.curry`, `atan(y)(x)` is `std.atan2`.",
                         .example = "meow std.atan(1) / std.pi",
                         .output = "0.25"}),
    define<direction>({.name = "std.atan2",
                       .parameters = "y, x",
                       .result = "number",
                       .summary = "The angle from the x axis to the point, between -pi and pi.",
                       .example = "meow std.atan2(1, -1) / std.pi",
                       .output = "0.75",
                       .details = kCurriedIn2}),
    define<random_fraction>({.name = "std.random",
                             .result = "number",
                             .summary = "A random number that is at least 0 and below 1.",
                             .example = "meow std.floor(std.random())",
                             .output = "0"}),
    define<random_whole>({.name = "std.random_int",
                          .parameters = "low, high?",
                          .result = "number",
                          .summary = "A random whole number from `low` to `high`, both included. With one argument, "
                                     "from 0 to that.",
                          .example = "meow std.random_int(1, 6) in std.count(1, 6)",
                          .output = "true",
                          .details = kCurriedIn2}),
    define<bits_not>({.name = "std.itty",
                      .parameters = "number",
                      .result = "number",
                      .summary = "Bitwise not, of the number as a signed 32-bit integer.",
                      .example = "meow std.itty(6)",
                      .output = "-7"}),
    define<bits_or>({.name = "std.bitty",
                     .parameters = "one, other",
                     .result = "number",
                     .summary = "Bitwise or, of the numbers as signed 32-bit integers.",
                     .example = "meow std.bitty(6, 3)",
                     .output = "7",
                     .details = kCurriedIn2}),
    define<bits_and>({.name = "std.kitty",
                      .parameters = "one, other",
                      .result = "number",
                      .summary = "Bitwise and, of the numbers as signed 32-bit integers.",
                      .example = "meow std.kitty(6, 3)",
                      .output = "2",
                      .details = kCurriedIn2}),
};

}  // namespace

constexpr Topic kNumberTopic("std: numbers", kRows);

int32_t to_int32(double number) {
  if (!(std::fabs(number) < 0x1p62)) number = std::isfinite(number) ? std::fmod(number, 0x1p32) : 0;
  return static_cast<int32_t>(static_cast<int64_t>(number));
}

double round_half_up(double number) {
  // Adding a half first would itself round.
  const double below = std::floor(number);
  return std::copysign(number - below >= 0.5 ? below + 1 : below, number);
}

}  // namespace quintet::mewlix
