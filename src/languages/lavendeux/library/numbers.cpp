// Rounding, roots, logarithms and trigonometry. No float is ever infinite or NaN, so such a result is an error.
#include <bit>
#include <cmath>

#include "languages/lavendeux/comparison.h"
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/library/parameters.h"
#include "languages/lavendeux/operators.h"
#include "languages/lavendeux/printing.h"

namespace quintet::lavendeux {
namespace {

constexpr double kPi = 3.14159265358979323846;

double finite_result(Vm& vm, const Native& function, double argument, double result) {
  if (std::isfinite(result)) return result;
  fail(function.name, " of ", brief_text_of(vm, Value::floating(argument)),
       std::isnan(result) ? " is not a real number" : " is infinite or would overflow a float");
}

template <double (*kFunction)(double)>
double real(Vm& vm, const Native& self, double number) {
  return finite_result(vm, self, number, kFunction(number));
}

double degrees_of(double radians) { return radians * (180 / kPi); }
double radians_of(double degrees) { return degrees * (kPi / 180); }

Value absolute(Vm& vm, Number number) {
  if (number.value.is(Tag::Float)) return Value::floating(std::fabs(number.value.as_float()));
  return to_fixed(number.value).coefficient < 0 ? negate(vm, number.value) : number.value;
}

double round_float(double number, int64_t places) {
  const double scale = std::pow(10.0, static_cast<double>(places));
  if (scale == 0) return 0;
  // A number too large to scale has no digits in those places.
  return std::isfinite(number * scale) ? std::round(number * scale) / scale : number;
}

Value round_number(Vm& vm, Number number, std::optional<int64_t> precision) {
  const int64_t places = precision.value_or(0);
  const Type type = type_of(number.value);
  if (type == Type::Float) return make_float(round_float(number.value.as_float(), places));
  Currency rounded = to_currency(number.value);
  rounded.amount = round_to(rounded.amount, places);
  if (type == Type::Currency) return make_currency(vm.heap(), rounded);
  return type == Type::Fixed ? make_fixed(vm.heap(), rounded.amount) : make_integer(whole_part(rounded.amount), type);
}

double root(Vm& vm, const Native& self, double number, double degree) {
  if (degree == 0) fail("root needs a degree other than zero");
  return finite_result(vm, self, number, std::pow(number, 1.0 / degree));
}

double logarithm(Vm& vm, const Native& self, double number, std::optional<double> given_base) {
  const double base = given_base.value_or(10);
  if (base <= 0 || base == 1) fail("log needs a positive base other than 1");
  return finite_result(vm, self, number, std::log(number) / std::log(base));
}

template <double (*kFunction)(double)>
Value typed_logarithm(Vm& vm, const Native& self, Number number) {
  const Type type = type_of(number.value);
  const double result = real<kFunction>(vm, self, to_float(number.value));
  const bool stays_float = is_integer(type) && result != std::floor(result);
  return convert(vm, Value::floating(result), stays_float ? Type::Float : type);
}

Value integer_logarithm(Integer number) {
  if (as_integer(number.value) <= 0) fail("ilog2 needs a positive integer, not ", number.value.as_int());
  return make_integer(std::bit_width(number.value.payload()) - 1, type_of(number.value));
}

Value least(Vm& vm, const Native& self, Value input) {
  if (const Range* range = input.to<Range>()) return Value::integer(range->first);
  const List& array = *to_filled_array(vm, self, input);
  Value best = array[0];
  for (const Value element : array.values().from(1)) best = is_before(vm, element, best) ? element : best;
  return best;
}

Value greatest(Vm& vm, const Native& self, Value input) {
  if (const Range* range = input.to<Range>()) return Value::integer(range->last);
  const List& array = *to_filled_array(vm, self, input);
  Value best = array[0];
  for (const Value element : array.values().from(1)) best = is_before(vm, element, best) ? best : element;
  return best;
}

constexpr Native kMath[] = {
    define<absolute>({.name = "abs",
                      .parameters = "value:numeric",
                      .result = "numeric",
                      .summary = "The number without its sign, in the same type.",
                      .example = "abs($4.00 - $6.50)",
                      .output = "$2.50",
                      .intrinsic = Intrinsic::Absolute}),
    define<real<::ceil>>({.name = "ceil",
                          .parameters = "value:numeric",
                          .result = "float",
                          .summary = "The nearest whole number that is not less.",
                          .example = "ceil(130 / 60.0)",
                          .output = "3.0"}),
    define<real<::floor>>({.name = "floor",
                           .parameters = "value:numeric",
                           .result = "float",
                           .summary = "The nearest whole number that is not greater.",
                           .example = "floor(-0.2)",
                           .output = "-1.0",
                           .intrinsic = Intrinsic::Floor}),
    define<round_number>({.name = "round",
                          .parameters = "value:numeric, [places:int]",
                          .result = "numeric",
                          .summary = "Rounds to that many places (none by default; negative for tens and beyond) and "
                                     "keeps the type. Floats round halves away from zero, all others to even.",
                          .example = "[round(2.5), round(2.5D), round(1980, -2)]",
                          .output = "[3.0, 2, 2000]"}),
    define<least>({.name = "min",
                   .parameters = "options:array",
                   .result = "any",
                   .summary = "The element that `sort` would put first.",
                   .example = "min([$3.20, 2.75, 4])",
                   .output = "2.75"}),
    define<greatest>({.name = "max",
                      .parameters = "options:array",
                      .result = "any",
                      .summary = "The element that `sort` would put last.",
                      .example = "max(['oak', 'yew', 'ash'])",
                      .output = "yew"}),
    define<real<::sqrt>>({.name = "sqrt",
                          .parameters = "value:numeric",
                          .result = "float",
                          .summary = "The square root. A negative number is an error.",
                          .example = "sqrt(5 ** 2 + 12 ** 2)",
                          .output = "13.0",
                          .intrinsic = Intrinsic::SquareRoot}),
    define<root>({.name = "root",
                  .parameters = "value:numeric, degree:numeric",
                  .result = "float",
                  .summary = "The value to the power of one over the degree.",
                  .example = "root(625, 4)",
                  .output = "5.0"}),
    define<logarithm>({.name = "log",
                       .parameters = "value:numeric, [base:numeric]",
                       .result = "float",
                       .summary = "The logarithm to a base, which is 10 by default. It is a quotient of two floats, so "
                                  "`log10` and `log2` are more exact.",
                       .example = "log(256, 4)",
                       .output = "4.0"}),
    define<typed_logarithm<::log>>({.name = "ln",
                                    .parameters = "value:numeric",
                                    .result = "numeric",
                                    .summary = "The logarithm to the base e, in the argument's type. For an integer, a "
                                               "result that is not whole is a float.",
                                    .example = "round(ln(2), 4)",
                                    .output = "0.6931"}),
    define<typed_logarithm<::log2>>({.name = "log2",
                                     .parameters = "value:numeric",
                                     .result = "numeric",
                                     .summary = "The logarithm to the base 2, typed as that of `ln`.",
                                     .example = "[log2(4096), log2(0.25)]",
                                     .output = "[12, -2.0]"}),
    define<typed_logarithm<::log10>>({.name = "log10",
                                      .parameters = "value:numeric",
                                      .result = "numeric",
                                      .summary = "The logarithm to the base 10, typed as that of `ln`.",
                                      .example = "log10(1_000_000)",
                                      .output = "6"}),
    define<integer_logarithm>({.name = "ilog2",
                               .parameters = "value:int",
                               .result = "int",
                               .summary = "The position of the highest bit that is set in a positive integer.",
                               .example = "ilog2(5000)",
                               .output = "12"}),
};

constexpr Native kTrigonometry[] = {
    define<real<::sin>>({.name = "sin",
                         .parameters = "angle:numeric",
                         .result = "float",
                         .summary = "The sine of an angle in radians.",
                         .example = "round(sin(pi / 6), 6)",
                         .output = "0.5"}),
    define<real<::cos>>({.name = "cos",
                         .parameters = "angle:numeric",
                         .result = "float",
                         .summary = "The cosine of an angle in radians.",
                         .example = "cos(tau / 2)",
                         .output = "-1.0"}),
    define<real<::tan>>({.name = "tan",
                         .parameters = "angle:numeric",
                         .result = "float",
                         .summary = "The tangent of an angle in radians.",
                         .example = "round(tan(pi / 4), 6)",
                         .output = "1.0"}),
    define<real<::asin>>({.name = "asin",
                          .parameters = "sine:numeric",
                          .result = "float",
                          .summary = "The angle, from -pi/2 to pi/2, that has this sine.",
                          .example = "round(asin(0.6), 4)",
                          .output = "0.6435"}),
    define<real<::acos>>({.name = "acos",
                          .parameters = "cosine:numeric",
                          .result = "float",
                          .summary = "The angle, from 0 to pi, that has this cosine.",
                          .example = "acos(-1) == pi",
                          .output = "true"}),
    define<real<::atan>>({.name = "atan",
                          .parameters = "tangent:numeric",
                          .result = "float",
                          .summary = "The angle, between -pi/2 and pi/2, that has this tangent.",
                          .example = "round(4 * atan(1), 4)",
                          .output = "3.1416"}),
    define<real<::sinh>>({.name = "sinh",
                          .parameters = "value:numeric",
                          .result = "float",
                          .summary = "The hyperbolic sine.",
                          .example = "round(sinh(2), 4)",
                          .output = "3.6269"}),
    define<real<::cosh>>({.name = "cosh",
                          .parameters = "value:numeric",
                          .result = "float",
                          .summary = "The hyperbolic cosine.",
                          .example = "round(cosh(2), 4)",
                          .output = "3.7622"}),
    define<real<::tanh>>({.name = "tanh",
                          .parameters = "value:numeric",
                          .result = "float",
                          .summary = "The hyperbolic tangent.",
                          .example = "round(tanh(2), 4)",
                          .output = "0.964"}),
    define<real<::asinh>>({.name = "asinh",
                           .parameters = "value:numeric",
                           .result = "float",
                           .summary = "The inverse of `sinh`.",
                           .example = "round(asinh(2), 4)",
                           .output = "1.4436"}),
    define<real<::acosh>>({.name = "acosh",
                           .parameters = "value:numeric",
                           .result = "float",
                           .summary = "The inverse of `cosh`, for a value of at least 1.",
                           .example = "round(acosh(3), 4)",
                           .output = "1.7627"}),
    define<real<::atanh>>({.name = "atanh",
                           .parameters = "value:numeric",
                           .result = "float",
                           .summary = "The inverse of `tanh`, for a value between -1 and 1.",
                           .example = "round(atanh(0.8), 4)",
                           .output = "1.0986"}),
    define<real<degrees_of>>({.name = "to_degrees",
                              .parameters = "radians:numeric",
                              .result = "float",
                              .summary = "An angle in degrees. A program may define this name for itself.",
                              .example = "to_degrees(tau)",
                              .output = "360.0"}),
    define<real<radians_of>>({.name = "to_radians",
                              .parameters = "degrees:numeric",
                              .result = "float",
                              .summary = "An angle in radians. A program may define this name for itself.",
                              .example = "to_radians(180) == pi",
                              .output = "true"}),
};

}  // namespace

Topic math_functions() { return {"Math", kMath}; }
Topic trigonometry_functions() { return {"Trigonometry", kTrigonometry}; }

}  // namespace quintet::lavendeux
