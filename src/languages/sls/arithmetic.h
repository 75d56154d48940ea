// The methods of numbers, for all ten types.
#pragma once

#include <compare>

#include "languages/sls/number.h"
#include "languages/sls/words.h"

namespace quintet::sls {

// A method whose result is a number. For one operand, pass it twice. The bitwise ones take only integers.
Number calculate(Word word, const Number& left, const Number& right);

// Two integers are compared exactly, and other numbers in their common type.
std::partial_ordering compare_numbers(const Number& left, const Number& right);

}  // namespace quintet::sls
