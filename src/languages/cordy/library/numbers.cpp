// Functions on ints, complex numbers and rationals.
#include <bit>

#include "base/numbers.h"
#include "languages/cordy/complex.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/iteration.h"
#include "languages/cordy/library/library.h"
#include "languages/cordy/operators.h"
#include "languages/cordy/printing.h"
#include "languages/cordy/rational.h"

namespace quintet::cordy {
namespace {

Value absolute(Vm& vm, Value value) {
  if (value.is(Tag::Int)) return wrapped_int(magnitude(value.as_int()));
  if (const std::optional<Gaussian> number = as_gaussian(value)) {
    return new_complex(vm.heap(), {magnitude(number->signed_real()), magnitude(number->signed_imaginary())});
  }
  if (is_rational(value)) return rational::sign(value) < 0 ? rational::negate(vm, value) : value;
  if (!value.is(Tag::Tuple)) fail("abs needs a number or a vector, not ", a_type(value));
  return map_vector(vm, value, absolute);
}

Value square_root(Vm& vm, const Native& self, Value value) {
  if (!has_type(value, ValueType::Rational)) fail_type(self, "an int or a rational", value);
  if (is_integer(value) ? value.as_int() < 0 : rational::sign(value) < 0) {
    fail("cannot take the square root of the negative number ", brief_repr(vm, value));
  }
  if (is_rational(value)) return rational::square_root(vm, value);
  // A double has too few bits for the number, but its root is then out by one at most.
  const int64_t number = value.as_int();
  auto root = static_cast<int64_t>(__builtin_sqrt(static_cast<double>(number)));
  if (root * root > number) --root;
  if ((root + 1) * (root + 1) <= number) ++root;
  return Value::integer(root);
}

// The count times the first, and the steps added to that: 0 + 1 + ... + (count - 1) of them.
Value sum_of_range(const Range& range) {
  const uint64_t count = range.length;
  const uint64_t steps = count % 2 == 0 ? count / 2 * (count - 1) : count * (count / 2);
  return wrapped_int(count * static_cast<uint64_t>(range.start) + steps * static_cast<uint64_t>(range.step));
}

Value sum(Vm& vm, const Native& self, Values arguments) {
  const Value elements = elements_given(vm, self, arguments);
  if (const auto* range = elements.to<Range>()) return sum_of_range(*range);
  uint64_t total = 0;
  for_each_element(vm, elements, [&](Value element) {
    if (!is_integer(element)) fail_type(self, "ints", element);
    total += element.payload();
  });
  return wrapped_int(total);
}

uint64_t common_multiple(uint64_t left, uint64_t right) {
  return left == 0 ? 0 : left / common_divisor(left, right) * right;
}

template <uint64_t (*kCombine)(uint64_t, uint64_t)>
Value fold_magnitudes(Vm& vm, const Native& self, Values arguments) {
  Value result;
  for_each_element(vm, elements_given(vm, self, arguments), [&](Value element) {
    if (!is_integer(element)) fail_type(self, "ints", element);
    const bool is_first = result.is(Tag::Undefined);
    result =
        wrapped_int(is_first ? element.payload() : kCombine(magnitude(result.as_int()), magnitude(element.as_int())));
  });
  if (result.is(Tag::Undefined)) fail_empty(self);
  return result;
}

int64_t count_ones(int64_t number) { return std::popcount(static_cast<uint64_t>(number)); }
int64_t count_zeros(int64_t number) { return count_ones(~number); }

template <int kBase>
Value digits_or_number(Vm& vm, const Native& self, Value value) {
  if (value.is(Tag::Int)) return new_string(vm.heap(), unsigned_to_text(value.payload(), kBase));
  if (!value.is(Tag::String)) fail_type(self, "an int or a str", value);
  const std::optional<int64_t> number = parse_integer(value.as<String>()->view(), kBase);
  if (!number) fail("cannot read ", brief_repr(vm, value), " as an int in base ", kBase);
  return wrapped_int(*number);
}

template <uint64_t Gaussian::*kPart>
Value part_of_complex(const Native& self, Value value) {
  const std::optional<Gaussian> number = as_gaussian(value);
  if (!number) fail_type(self, "an int or a complex", value);
  return wrapped_int(*number.*kPart);
}

template <Value (*kPart)(Vm&, Value)>
Value part_of_rational(Vm& vm, const Native& self, Value value) {
  if (!has_type(value, ValueType::Rational)) fail_type(self, "an int or a rational", value);
  return kPart(vm, value);
}

constexpr Native kRows[] = {
    define<absolute>({
        .name = "abs",
        .parameters = "x",
        .result = "any",
        .summary =
            "A number without its sign. It works on each part of a complex number, and each element of a vector.",
        .example = "print(abs(-7), abs((2, -5) - (4, 1)) . sum)",
        .output = "7 8",
        .intrinsic = Intrinsic::Absolute,
    }),
    define<square_root>({
        .name = "sqrt",
        .parameters = "x",
        .result = "int | rational",
        .summary = "The square root, rounded down. Of a rational, the numerator and the denominator each get theirs.",
        .example = "print(sqrt(99), sqrt(rational(4, 25)))",
        .output = "9 2 / 5",
    }),
    define<sum>({
        .name = "sum",
        .parameters = "...",
        .result = "int",
        .summary = "Adds up the ints and bools in one iterable, or else the arguments.",
        .example = "print(sum([10, 20]), 'seven' . map(== 'e') . sum)",
        .output = "30 2",
    }),
    define<fold_magnitudes<common_divisor>>({
        .name = "gcd",
        .parameters = "...",
        .result = "int",
        .summary = "The greatest int that divides all those in one iterable, or else all the arguments.",
        .example = "print(gcd(24, 60), gcd([14, -21]))",
        .output = "12 7",
    }),
    define<fold_magnitudes<common_multiple>>({
        .name = "lcm",
        .parameters = "...",
        .result = "int",
        .summary = "The least multiple of all the ints in one iterable, or else of all the arguments.",
        .example = "print(lcm(6, 8), lcm(range(1, 7)))",
        .output = "24 60",
    }),
    define<count_ones>({
        .name = "count_ones",
        .parameters = "x",
        .result = "int",
        .summary = "How many of an int's 64 bits are set.",
        .example = "print(count_ones(0b1101))",
        .output = "3",
        .details = kDeclarable,
    }),
    define<count_zeros>({
        .name = "count_zeros",
        .parameters = "x",
        .result = "int",
        .summary = "How many of an int's 64 bits are clear.",
        .example = "print(count_zeros(0b1101))",
        .output = "61",
        .details = kDeclarable,
    }),
    define<digits_or_number<16>>({
        .name = "hex",
        .parameters = "x",
        .result = "str | int",
        .summary = "Turns an int into hexadecimal digits, or such digits into an int. There is no prefix either way.",
        .example = "print(hex(250), hex('1F'))",
        .output = "fa 31",
        .details = kDeclarable,
    }),
    define<digits_or_number<2>>({
        .name = "bin",
        .parameters = "x",
        .result = "str | int",
        .summary = "Turns an int into binary digits, or such digits into an int. There is no prefix either way.",
        .example = "print(bin(6), bin('1001'))",
        .output = "110 9",
        .details = kDeclarable,
    }),
    define<part_of_complex<&Gaussian::real>>({
        .name = "real",
        .parameters = "x",
        .result = "int",
        .summary = "The real part of a complex number or int.",
        .example = "print(real(5 - 2i))",
        .output = "5",
        .details = kDeclarable,
    }),
    define<part_of_complex<&Gaussian::imaginary>>({
        .name = "imag",
        .parameters = "x",
        .result = "int",
        .summary = "The imaginary part of a complex number; 0 for an int.",
        .example = "print(imag(5 - 2i))",
        .output = "-2",
        .details = kDeclarable,
    }),
    define<part_of_rational<rational::numerator>>({
        .name = "numer",
        .parameters = "x",
        .result = "rational",
        .summary = "The numerator of a rational or int, itself as a rational.",
        .example = "print(numer(rational(-6, 8)))",
        .output = "-3 / 1",
        .details = kDeclarable,
    }),
    define<part_of_rational<rational::denominator>>({
        .name = "denom",
        .parameters = "x",
        .result = "rational",
        .summary = "The denominator of a rational or int, itself as a rational. It is positive.",
        .example = "print(denom(rational(-6, 8)))",
        .output = "4 / 1",
        .details = kDeclarable,
    }),
};

}  // namespace

constexpr Topic kNumberFunctions("Numbers", kRows);

}  // namespace quintet::cordy
