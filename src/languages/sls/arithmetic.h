// The methods of numbers, for all ten types.
#pragma once

#include <cmath>
#include <compare>

#include "languages/sls/numbers.h"
#include "languages/sls/words.h"

namespace quintet::sls {

// A method whose result is a number. For one operand, pass it twice. The bitwise ones take only integers.
Number calculate(Word word, const Number& left, const Number& right);

// The methods whose low bits depend only on the low bits of two integers, whatever their types. Nothing for any other.
constexpr std::optional<uint64_t> calculate_bits(Word word, uint64_t a, uint64_t b) {
  switch (word) {
    case Word::Add: return a + b;
    case Word::Subtract: return a - b;
    case Word::Multiply: return a * b;
    case Word::BitAnd: return a & b;
    case Word::BitOr: return a | b;
    case Word::BitXor: return a ^ b;
    default: return std::nullopt;
  }
}

// `calculate` for two floats of one type. It is in line so that a caller which knows the word pays for no choice.
template <typename Real>
inline Real calculate_floats(Word word, Real a, Real b) {
  switch (word) {
    case Word::Add: return a + b;
    case Word::Subtract: return a - b;
    case Word::Multiply: return a * b;
    case Word::Divide: return a / b;
    case Word::Remainder: return std::fmod(a, b);
    case Word::Power: return std::pow(a, b);
    case Word::Log: return std::log10(a);
    case Word::Ln: return std::log(a);
    case Word::Logb: return std::log(a) / std::log(b);
    case Word::Abs: return std::fabs(a);
    case Word::Sqrt: return std::sqrt(a);
    case Word::Sin: return std::sin(a);
    case Word::Cos: return std::cos(a);
    case Word::Tan: return std::tan(a);
    case Word::Asin: return std::asin(a);
    case Word::Acos: return std::acos(a);
    case Word::Atan: return std::atan(a);
    case Word::Atan2: return std::atan2(a, b);
    case Word::Floor: return std::floor(a);
    case Word::Ceil: return std::ceil(a);
    case Word::Min: return std::fmin(a, b);
    case Word::Max: return std::fmax(a, b);
    default: return std::round(a);
  }
}

// Two integers are compared exactly, and other numbers in their common type.
std::partial_ordering compare_numbers(const Number& left, const Number& right);

}  // namespace quintet::sls
