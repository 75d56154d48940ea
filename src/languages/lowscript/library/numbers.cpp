// The namespace `math`.
#include <cmath>

#include "languages/lowscript/comparison.h"
#include "languages/lowscript/library/library.h"
#include "languages/lowscript/operators.h"
#include "library/random.h"

namespace quintet::lowscript {
namespace {

constexpr double kPi = M_PI;
constexpr double kDegreesInHalfTurn = 180;

bool is_below(AnyNumber left, AnyNumber right) {
  if (left.value.is(Tag::Int) && right.value.is(Tag::Int)) return left.value.as_int() < right.value.as_int();
  if (std::isnan(to_double(left.value)) || std::isnan(to_double(right.value))) return false;
  return compare_exactly(left.value, right.value) < 0;
}

Value at_least(AnyNumber x, AnyNumber bound) { return is_below(x, bound) ? bound.value : x.value; }
Value at_most(AnyNumber x, AnyNumber bound) { return is_below(bound, x) ? bound.value : x.value; }
Value clamp(AnyNumber x, AnyNumber low, AnyNumber high) { return is_below(x, low) ? low.value : at_most(x, high); }

Value absolute(AnyNumber x) {
  if (x.value.is(Tag::Float)) return Value::floating(std::fabs(x.value.as_float()));
  return x.value.as_int() < 0 ? apply_operator(Operator::Negate, x.value, {}) : x.value;
}

// `rounded`, unless the number ties with the integer on its other side.
Value whole_or_tie(double number, double rounded) {
  const double other = number > rounded ? rounded + 1 : rounded - 1;
  return integer_if_possible(std::fabs(number - rounded) >= 0.5 && floats_tie(number, other) ? other : rounded);
}

Value floor_of(AnyNumber x) {
  return x.value.is(Tag::Int) ? x.value : whole_or_tie(x.value.as_float(), std::floor(x.value.as_float()));
}

Value ceiling_of(AnyNumber x) {
  return x.value.is(Tag::Int) ? x.value : whole_or_tie(x.value.as_float(), std::ceil(x.value.as_float()));
}

// Adding a half first would round twice.
double round_half_up(double number) {
  const double below = std::floor(number);
  return number - below >= 0.5 ? below + 1 : below;
}

Value round_to(AnyNumber x, std::optional<double> places) {
  if (!places) return x.value.is(Tag::Int) ? x.value : integer_if_possible(round_half_up(x.value.as_float()));
  const double scale = std::pow(10, *places);
  return Value::floating(round_half_up(to_double(x.value) * scale) / scale);
}

int64_t random_between(Vm& vm, int64_t low, int64_t high) {
  return high <= low ? low : random_of(vm).between(low, high);
}

double power(AnyNumber x, AnyNumber y) {
  const double base = to_double(x.value);
  const double exponent = to_double(y.value);
  return exponent == 2 ? base * base : std::pow(base, exponent);
}

double square_root(AnyNumber x) { return std::sqrt(to_double(x.value)); }
double sine(AnyNumber x) { return std::sin(to_double(x.value)); }
double cosine(AnyNumber x) { return std::cos(to_double(x.value)); }
double tangent(AnyNumber x) { return std::tan(to_double(x.value)); }
double natural_logarithm(AnyNumber x) { return std::log(to_double(x.value)); }
double radians(AnyNumber x) { return to_double(x.value) * (kPi / kDegreesInHalfTurn); }
double degrees(AnyNumber x) { return to_double(x.value) * (kDegreesInHalfTurn / kPi); }

double logarithm(double x, double base) {
  if (base == 2) return std::log2(x);
  return base == 10 ? std::log10(x) : std::log(x) / std::log(base);
}

double pi() { return kPi; }
double euler() { return M_E; }

constexpr Native kRows[] = {
    define<at_least>({.name = "math.min",
                      .parameters = "x, bound",
                      .result = "number",
                      .summary = "Raises x to the bound if it is below it. So it gives the larger of the two.",
                      .example = "line(math.min(-3, 0))",
                      .output = "0",
                      .intrinsic = Intrinsic::Maximum}),
    define<at_most>({.name = "math.max",
                     .parameters = "x, bound",
                     .result = "number",
                     .summary = "Lowers x to the bound if it is above it. So it gives the smaller of the two.",
                     .example = "line(math.max(120, 100))",
                     .output = "100",
                     .intrinsic = Intrinsic::Minimum}),
    define<clamp>({.name = "math.clamp",
                   .parameters = "x, low, high",
                   .result = "number",
                   .summary = "The number nearest to x from low to high.",
                   .example = "line(math.clamp(14, 1, 12))",
                   .output = "12"}),
    define<absolute>({.name = "math.abs",
                      .parameters = "x",
                      .result = "number",
                      .summary = "The size of a number, without its sign.",
                      .example = "line(math.abs(-4))",
                      .output = "4",
                      .intrinsic = Intrinsic::Absolute}),
    define<floor_of>({.name = "math.floor",
                      .parameters = "x",
                      .result = "number",
                      .summary = "Rounds down, but a number that ties with an integer becomes that integer.",
                      .example = "line(math.floor(-1.5)) line(math.floor(0.57 * 100))",
                      .output = "-2\n57",
                      .intrinsic = Intrinsic::FloorToIntTolerantly}),
    define<ceiling_of>({.name = "math.ceil",
                        .parameters = "x",
                        .result = "number",
                        .summary = "Rounds up, but a number that ties with an integer becomes that integer.",
                        .example = "line(math.ceil(1.2))",
                        .output = "2"}),
    define<round_to>({.name = "math.round",
                      .parameters = "x, places",
                      .result = "number",
                      .summary = "Rounds to the nearest integer, or to a number of decimal places. A half goes up.",
                      .example = "line(math.round(-0.5)) line(math.round(2 / 3, 2))",
                      .output = "0\n0.67"}),
    define<random_between>({.name = "math.random",
                            .parameters = "low, high",
                            .result = "number",
                            .summary = "A random whole number from low to high, both included.",
                            .example = "line(math.random(1, 6) <= 6)",
                            .output = "true"}),
    define<power>({.name = "math.pow",
                   .parameters = "x, y",
                   .result = "number",
                   .summary = "Raises x to the power y, as a float.",
                   .example = "line(math.pow(3, 4))",
                   .output = "81"}),
    define<square_root>({.name = "math.sqrt",
                         .parameters = "x",
                         .result = "number",
                         .summary = "The square root; nan for a negative number.",
                         .example = "line(math.sqrt(6.25))",
                         .output = "2.5",
                         .intrinsic = Intrinsic::SquareRoot}),
    define<sine>({.name = "math.sin",
                  .parameters = "angle",
                  .result = "number",
                  .summary = "The sine of an angle in radians.",
                  .example = "line(math.sin(math.pi / 6))",
                  .output = "0.5"}),
    define<cosine>({.name = "math.cos",
                    .parameters = "angle",
                    .result = "number",
                    .summary = "The cosine of an angle in radians.",
                    .example = "line(math.cos(math.pi / 3))",
                    .output = "0.5"}),
    define<tangent>({.name = "math.tan",
                     .parameters = "angle",
                     .result = "number",
                     .summary = "The tangent of an angle in radians.",
                     .example = "line(math.tan(math.pi / 4))",
                     .output = "1"}),
    define<natural_logarithm>({.name = "math.ln",
                               .parameters = "x",
                               .result = "number",
                               .summary = "The logarithm to the base e.",
                               .example = "line(math.ln(2))",
                               .output = "0.69314718055995"}),
    define<logarithm>({.name = "math.log",
                       .parameters = "x, base",
                       .result = "number",
                       .summary = "The logarithm to any base.",
                       .example = "line(math.log(1024, 2))",
                       .output = "10"}),
    define<radians>({.name = "math.rad",
                     .parameters = "degrees",
                     .result = "number",
                     .summary = "An angle in degrees, as radians.",
                     .example = "line(math.rad(90))",
                     .output = "1.5707963267949"}),
    define<degrees>({.name = "math.deg",
                     .parameters = "radians",
                     .result = "number",
                     .summary = "An angle in radians, as degrees.",
                     .example = "line(math.deg(math.pi))",
                     .output = "180"}),
    define<pi>({.name = "math.pi",
                .result = "number",
                .summary = "A constant, read without parentheses: a circle's circumference over its diameter.",
                .example = "line(math.pi)",
                .output = "3.1415926535898",
                .details = kConstant}),
    define<euler>({.name = "math.euler",
                   .result = "number",
                   .summary = "A constant, read without parentheses: e, the base of the natural logarithm.",
                   .example = "line(math.euler)",
                   .output = "2.718281828459",
                   .details = kConstant}),
};

}  // namespace

constexpr Topic kMathTopic("math", kRows);

}  // namespace quintet::lowscript
