// Holds decimal arithmetic against exact rationals, and the checked integers against 128-bit arithmetic. The sums run
// as programs, so that the VM's own paths are tested along with the operators'.
#include <gmpxx.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <optional>
#include <string>

#include "base/concat.h"
#include "languages/lavendeux/decimal.h"
#include "run.h"

namespace quintet::lavendeux {
namespace {

constexpr int kMaxScale = 18;

int choose(int count) { return *rc::gen::resize(100, rc::gen::inRange(0, count)); }

// Of up to that many bits. Often it is small, round, or beside a power of two.
mpz_class random_magnitude(int bits) {
  const mpz_class largest = (mpz_class(1) << bits) - 1;
  mpz_class number;
  switch (choose(4)) {
    case 0: number = choose(12); break;
    case 1: number = mpz_class(concat(1 + choose(99), std::string(choose(bits / 4), '0'))); break;
    case 2: number = (mpz_class(1) << (choose(2) == 0 ? bits : 1 + choose(bits))) - choose(3); break;
    default:
      for (int done = 0; done < bits; done += 16) number = (number << 16) + choose(1 << 16);
      number = (number & largest) >> choose(bits);
  }
  return std::min(number, largest);
}

std::string calculate(const std::string& left, const std::string& sign, const std::string& right) {
  return output_of(concat("f(a, b) = a ", sign, " b\nf(", left, ", ", right, ")"));
}

mpz_class power_of_ten(int exponent) { return mpz_class("1" + std::string(exponent, '0')); }

struct Amount {
  mpq_class value;
  int scale = 0;

  mpz_class coefficient() const { return mpz_class(value * power_of_ten(scale)); }
  bool fits() const { return coefficient() >= -(mpz_class(1) << 127) && coefficient() < mpz_class(1) << 127; }

  std::string digits(int places) const {
    std::string text = mpz_class(abs(value) * power_of_ten(places)).get_str();
    text.insert(0, std::max(0, places + 1 - static_cast<int>(text.size())), '0');
    if (places > 0) text.insert(text.size() - places, ".");
    return text;
  }
  std::string sign() const { return value < 0 ? "-" : ""; }
};

Amount random_amount() {
  const int scale = choose(2) == 0 ? choose(4) : choose(kMaxScale + 1);
  const mpz_class coefficient = random_magnitude(choose(2) == 0 ? 63 : 127) * (choose(2) == 0 ? 1 : -1);
  return {mpq_class(coefficient) / power_of_ten(scale), scale};
}

Amount rounded(const mpq_class& value, int places) {
  const mpq_class shifted = value * power_of_ten(places) + mpq_class(1, 2);
  mpz_class nearest;
  mpz_fdiv_q(nearest.get_mpz_t(), shifted.get_num_mpz_t(), shifted.get_den_mpz_t());
  if (shifted == nearest && nearest % 2 != 0) --nearest;
  return {mpq_class(nearest) / power_of_ten(places), places};
}

std::optional<Amount> exact_quotient(const Amount& left, const Amount& right) {
  if (right.value == 1) return left;
  Amount quotient = rounded(left.value / right.value, kMaxScale);
  if (!quotient.fits()) return std::nullopt;
  while (quotient.scale > 0 && quotient.coefficient() % 10 == 0) --quotient.scale;
  return quotient;
}

std::optional<Amount> exact_result(const Amount& left, char sign, const Amount& right) {
  const int scale = std::max(left.scale, right.scale);
  if (sign == '+') return Amount{left.value + right.value, scale};
  if (sign == '-') return Amount{left.value - right.value, scale};
  if (sign != '*' && right.value == 0) return std::nullopt;
  if (left.value == 0 || right.value == 0) return Amount{};
  if (sign == '/') return exact_quotient(left, right);
  if (sign == '%') {
    return Amount{left.value - mpz_class(left.value / right.value) * right.value,
                  right.value == 1 ? left.scale : scale};
  }
  if (right.value == 1) return left;
  if (left.value == 1) return right;
  return rounded(left.value * right.value, std::min(left.scale + right.scale, kMaxScale));
}

std::string fixed_literal(const Amount& amount) { return amount.sign() + amount.digits(amount.scale) + "D"; }

RC_GTEST_PROP(LavendeuxDecimals, FixedArithmeticIsExact, ()) {
  const Amount left = random_amount();
  const Amount right = random_amount();
  for (const char sign : {'+', '-', '*', '/', '%'}) {
    const std::optional<Amount> result = exact_result(left, sign, right);
    const std::string expected = result && result->fits() ? result->sign() + result->digits(result->scale) : "error";
    RC_LOG() << fixed_literal(left) << sign << fixed_literal(right) << "\n";
    RC_ASSERT(calculate(fixed_literal(left), {sign}, fixed_literal(right)) == expected + "\n");
  }
}

RC_GTEST_PROP(LavendeuxDecimals, CurrencyRoundsToTheLargerPrecision, ()) {
  const Amount left = random_amount();
  const Amount right = random_amount();
  const std::string left_text = left.sign() + "$" + left.digits(left.scale);
  // Currency of the same symbol or another, a fixed number, or an integer if it can be one.
  const int form = choose(4);
  std::string right_text = right.sign() + (form == 0 ? "$" : form == 1 ? "€" : "") + right.digits(right.scale);
  if (form == 2 || (form == 3 && (right.scale > 0 || !right.coefficient().fits_sint_p()))) right_text += "D";
  const int precision = std::max(left.scale, right.scale);
  for (const char sign : {'+', '-', '*', '/', '%'}) {
    std::string expected = "error";
    if (const std::optional<Amount> exact = exact_result(left, sign, right); exact && exact->fits()) {
      const Amount result = rounded(exact->value, precision);
      expected = (form == 1 ? "" : "$") + result.sign() + result.digits(precision);
    }
    RC_LOG() << left_text << sign << right_text << "\n";
    RC_ASSERT(calculate(left_text, {sign}, right_text) == expected + "\n");
  }
}

RC_GTEST_PROP(LavendeuxDecimals, ComparisonIgnoresTheScale, ()) {
  const Amount left = random_amount();
  Amount right = choose(2) == 0 ? random_amount() : Amount{left.value, std::max(left.scale, choose(kMaxScale + 1))};
  if (!right.fits()) right = left;
  const auto text = [](bool truth) { return std::string(truth ? "true\n" : "false\n"); };
  RC_ASSERT(calculate(fixed_literal(left), "<", fixed_literal(right)) == text(left.value < right.value));
  RC_ASSERT(calculate(fixed_literal(left), "==", fixed_literal(right)) == text(left.value == right.value));
  RC_ASSERT(calculate("{" + fixed_literal(left) + ": 0}", "contains", fixed_literal(right)) ==
            text(left.value == right.value));
}

RC_GTEST_PROP(LavendeuxDecimals, AFloatOfFifteenDigitsBecomesThoseDigits, ()) {
  const Fixed number = without_trailing_zeros({random_magnitude(49).get_si(), choose(kMaxScale + 1)});
  const Fixed back = float_to_fixed(fixed_to_float(number));
  RC_ASSERT(static_cast<int64_t>(back.coefficient) == static_cast<int64_t>(number.coefficient));
  RC_ASSERT(back.scale == number.scale);
}

struct Integer {
  Int128 value = 0;
  // Its place in the order u8, i8, ..., u64, i64.
  int rank = 0;

  bool has_sign() const { return rank % 2 == 1; }
  int bits() const { return 8 << (rank / 2); }
  bool fits() const {
    const Int128 end = Int128{1} << (bits() - (has_sign() ? 1 : 0));
    return value < end && value >= (has_sign() ? -end : 0);
  }
  std::string type() const { return concat(has_sign() ? "i" : "u", bits()); }
  std::string text() const {
    return has_sign() ? concat(static_cast<int64_t>(value)) : concat(static_cast<uint64_t>(value));
  }
  std::string literal() const { return concat(static_cast<uint64_t>(value), "u64 as ", type()); }
};

Integer random_integer(int rank) {
  Integer number{0, rank};
  number.value = random_magnitude(number.bits() - (number.has_sign() ? 1 : 0)).get_ui();
  if (number.has_sign() && choose(2) == 0) number.value = -number.value - 1;
  return number;
}

std::optional<Int128> wide_result(Int128 left, char sign, Int128 right) {
  if (sign == '+') return left + right;
  if (sign == '-') return left - right;
  if (sign == '&') return left & right;
  if (sign == '^') return left ^ right;
  if (sign == '*') {
    return magnitude_of(left) * magnitude_of(right) >> 64 != 0 ? std::nullopt : std::optional(left * right);
  }
  if (right == 0) return std::nullopt;
  return sign == '/' ? left / right : left % right;
}

RC_GTEST_PROP(LavendeuxIntegers, AResultIsExactOrAnError, ()) {
  const Integer left = random_integer(choose(8));
  const Integer right = random_integer(choose(2) == 0 ? left.rank : choose(8));
  const std::string operands = concat("(", left.literal(), ", ", right.literal(), ")");
  const auto expected = [&](char sign, int rank) -> std::string {
    const std::optional<Int128> exact = wide_result(left.value, sign, right.value);
    const Integer result{exact.value_or(0), rank};
    if (!exact || !Integer{left.value, rank}.fits() || !Integer{right.value, rank}.fits() || !result.fits())
      return "error\n";
    return result.text() + result.type() + "\n";
  };
  for (const char sign : {'+', '-', '*', '/', '%', '&', '^'}) {
    const auto run = [&](const std::string& code) {
      return output_of(concat("f(a, b) = { r = ", code, "; r + typeof(r) }\nf", operands));
    };
    RC_LOG() << sign << operands << "\n";
    RC_ASSERT(run(concat("a ", sign, " b")) == expected(sign, std::max(left.rank, right.rank)));
    RC_ASSERT(run(concat("a ", sign, "= b")) == expected(sign, left.rank));
  }
  RC_ASSERT(calculate(left.literal(), "<", right.literal()) == (left.value < right.value ? "true\n" : "false\n"));
}

}  // namespace
}  // namespace quintet::lavendeux
