// The decorators, each of which writes a number in some notation.
#include "base/numbers.h"
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/library/parameters.h"
#include "languages/lavendeux/printing.h"

namespace quintet::lavendeux {
namespace {

template <int kBase, char kPrefix>
std::string in_base(Number number) {
  const Value whole = number.value.is_any(kIntegerTags) ? number.value : Value::integer(to_i64(number.value));
  return concat('0', kPrefix, unsigned_to_text(bits_of(as_integer(whole), type_of(whole)), kBase));
}

std::string as_int(int64_t number) { return concat(number); }
std::string as_float(Vm& vm, double number) { return text_of(vm, Value::floating(number)); }
std::string as_bool(Vm& vm, Value value) { return text_of(vm, Value::boolean(is_truthy(value))); }

// Adding zero takes the sign from -0.0.
FloatDigits digits_of(double number) { return shortest_digits(number + 0.0); }

std::string scientific(double number) {
  const FloatDigits digits = digits_of(number);
  return concat(digits.significand(), "e", digits.exponent);
}

std::string percent(double number) { return digits_of(make_float(number * 100).as_float()).positional() + "%"; }

template <char32_t kSymbol, int kPlaces = 2>
std::string money(Number number) {
  std::string text;
  append_currency(text, {round_to(to_fixed(number.value), kPlaces), kPlaces, find_currency_symbol(kSymbol)});
  return text;
}

std::string roman(int64_t number) {
  struct Numeral {
    int64_t worth;
    std::string_view letters;
  };
  static constexpr Numeral kNumerals[] = {{1000, "M"}, {900, "CM"}, {500, "D"}, {400, "CD"}, {100, "C"},
                                          {90, "XC"},  {50, "L"},   {40, "XL"}, {10, "X"},   {9, "IX"},
                                          {5, "V"},    {4, "IV"},   {1, "I"}};
  if (number > 3999) fail("@roman cannot write ", number, ": Roman numerals end at 3999");
  std::string text;
  for (const Numeral& numeral : kNumerals) {
    for (; number >= numeral.worth; number -= numeral.worth) text += numeral.letters;
  }
  return text;
}

std::string ordinal(int64_t number) {
  static constexpr std::string_view kEndings[] = {"th", "st", "nd", "rd"};
  const auto last_two = static_cast<size_t>(magnitude_of(number % 100));
  return concat(number, kEndings[last_two / 10 == 1 || last_two % 10 > 3 ? 0 : last_two % 10]);
}

struct Date {
  int64_t year;
  int64_t month;
  int64_t day;
};

int64_t floor_divide(int64_t number, int64_t divisor) { return number / divisor - (number % divisor < 0 ? 1 : 0); }

// Howard Hinnant's civil_from_days. Its years begin in March, so that the leap day comes last, and repeat every 400.
Date date_of(int64_t days_since_1970) {
  constexpr int64_t kDaysInEra = 146'097;
  const int64_t days = days_since_1970 + 719'468;
  const int64_t era = floor_divide(days, kDaysInEra);
  const int64_t day_of_era = days - era * kDaysInEra;
  const int64_t year_of_era = (day_of_era - day_of_era / 1460 + day_of_era / 36'524 - day_of_era / 146'096) / 365;
  const int64_t day_of_year = day_of_era - (365 * year_of_era + year_of_era / 4 - year_of_era / 100);
  const int64_t months_since_march = (5 * day_of_year + 2) / 153;
  const int64_t month = (months_since_march + 2) % 12 + 1;
  return {era * 400 + year_of_era + (month <= 2 ? 1 : 0), month, day_of_year - (153 * months_since_march + 2) / 5 + 1};
}

std::string with_zeros(int64_t number, size_t width) {
  const std::string digits = concat(number < 0 ? -number : number);
  return concat(number < 0 ? "-" : "", std::string(width > digits.size() ? width - digits.size() : 0, '0'), digits);
}

std::string utc(int64_t seconds) {
  constexpr int64_t kSecondsInDay = 86'400;
  constexpr int64_t kFarthestYear = 999'999;
  const int64_t days = floor_divide(seconds, kSecondsInDay);
  const Date date = date_of(days);
  if (date.year < -kFarthestYear || date.year > kFarthestYear) {
    fail("@utc cannot write a date ", seconds, " seconds from 1970: its year has more than six digits");
  }
  const int64_t time = seconds - days * kSecondsInDay;
  return concat(date.year > 9999 ? "+" : "", with_zeros(date.year, 4), "-", with_zeros(date.month, 2), "-",
                with_zeros(date.day, 2), "T", with_zeros(time / 3600, 2), ":", with_zeros(time / 60 % 60, 2), ":",
                with_zeros(time % 60, 2), "Z");
}

constexpr Native kDecorators[] = {
    define<in_base<16, 'x'>>({.name = "@hex",
                              .parameters = "input:numeric",
                              .result = "string",
                              .summary = "In hexadecimal. A negative integer shows the bits of its own width.",
                              .example = "[48879 @hex, (-2i16) @hex]",
                              .output = "[\"0xbeef\", \"0xfffe\"]"}),
    define<in_base<8, 'o'>>({.name = "@oct",
                             .parameters = "input:numeric",
                             .result = "string",
                             .summary = "In octal, by the rules of `@hex`.",
                             .example = "493 @oct",
                             .output = "0o755"}),
    define<in_base<2, 'b'>>({.name = "@bin",
                             .parameters = "input:numeric",
                             .result = "string",
                             .summary = "In binary, by the rules of `@hex`.",
                             .example = "42 @bin",
                             .output = "0b101010"}),
    define<as_int>({.name = "@int",
                    .parameters = "input:numeric",
                    .result = "string",
                    .summary = "As an i64, without its fraction.",
                    .example = "$19.99 @int",
                    .output = "19"}),
    define<as_float>({.name = "@float",
                      .parameters = "input:numeric",
                      .result = "string",
                      .summary = "As a float.",
                      .example = "12 @float",
                      .output = "12.0"}),
    define<as_bool>({.name = "@bool",
                     .parameters = "input",
                     .result = "string",
                     .summary = "The truth of any value.",
                     .example = "[] @bool",
                     .output = "false"}),
    define<scientific>({.name = "@sci",
                        .parameters = "input:numeric",
                        .result = "string",
                        .summary = "With one digit before the point, and a power of ten.",
                        .example = "299_792_458 @sci",
                        .output = "2.99792458e8"}),
    define<percent>({.name = "@percent",
                     .parameters = "input:numeric",
                     .result = "string",
                     .summary = "Times a hundred, with a percent sign.",
                     .example = "3 / 8.0 @percent",
                     .output = "37.5%"}),
    define<money<U'$'>>({.name = "@usd",
                         .parameters = "input:numeric",
                         .result = "string",
                         .summary = "As US dollars, rounded half to even to two places.",
                         .example = "19.5 * 3 @usd",
                         .output = "$58.50"}),
    define<money<U'$'>>({.name = "@aud",
                         .parameters = "input:numeric",
                         .result = "string",
                         .summary = "As Australian dollars, to two places. Like its kin, it applies no exchange rate.",
                         .example = "€8 @aud",
                         .output = "$8.00"}),
    define<money<U'$'>>({.name = "@cad",
                         .parameters = "input:numeric",
                         .result = "string",
                         .summary = "As Canadian dollars, to two places.",
                         .example = "0.125 @cad",
                         .output = "$0.12"}),
    define<money<U'€'>>({.name = "@eur",
                         .parameters = "input:numeric",
                         .result = "string",
                         .summary = "As euros, to two places.",
                         .example = "20 / 3.0 @eur",
                         .output = "€6.67"}),
    define<money<U'£'>>({.name = "@gbp",
                         .parameters = "input:numeric",
                         .result = "string",
                         .summary = "As pounds, to two places.",
                         .example = "4.2 @gbp",
                         .output = "£4.20"}),
    define<money<U'¥'>>({.name = "@cny",
                         .parameters = "input:numeric",
                         .result = "string",
                         .summary = "As yuan, to two places.",
                         .example = "88 @cny",
                         .output = "¥88.00"}),
    define<money<U'¥', 0>>({.name = "@jpy",
                            .parameters = "input:numeric",
                            .result = "string",
                            .summary = "As yen, rounded half to even to a whole number.",
                            .example = "1499.7 @jpy",
                            .output = "¥1500"}),
    define<money<U'₹'>>({.name = "@inr",
                         .parameters = "input:numeric",
                         .result = "string",
                         .summary = "As rupees, to two places.",
                         .example = "250 @inr",
                         .output = "₹250.00"}),
    define<money<U'₽'>>({.name = "@rub",
                           .parameters = "input:numeric",
                           .result = "string",
                           .summary = "As roubles, to two places.",
                           .example = "75.5 @rub",
                           .output = "₽75.50"}),
    define<roman>({.name = "@roman",
                   .parameters = "input:numeric",
                   .result = "string",
                   .summary = "In Roman numerals, up to 3999. Zero and less give the empty string.",
                   .example = "2049 @roman",
                   .output = "MMXLIX"}),
    define<ordinal>({.name = "@ord",
                     .parameters = "input:numeric",
                     .result = "string",
                     .summary = "As an English ordinal.",
                     .example = "[42 @ord, 112 @ord]",
                     .output = "[\"42nd\", \"112th\"]"}),
    define<utc>({.name = "@utc",
                 .parameters = "input:numeric",
                 .result = "string",
                 .summary = "The date and time that lie so many seconds after the start of 1970, in ISO 8601.",
                 .example = "1_000_000_000 @utc",
                 .output = "2001-09-09T01:46:40Z"}),
};

}  // namespace

Topic decorator_functions() { return {"Decorators", kDecorators}; }

}  // namespace quintet::lavendeux
