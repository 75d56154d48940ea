// Equality and order. Two floats that print alike tie: see numbers.h.
#pragma once

#include "runtime/semantics.h"

namespace quintet::lowscript {

// `<`, `<=`, `>` and `>=`, with ties.
bool compare_order(Comparison comparison, Value left, Value right);
bool are_equal(Vm& vm, Value left, Value right);
bool has_equal_value(Vm& vm, Value set, Value sought);

// Negative, zero or positive, without ties and without rounding an integer. Both are numbers, and neither is nan.
int compare_exactly(Value left, Value right);
// Whether two numbers count as equal.
bool numbers_tie(Value left, Value right);

}  // namespace quintet::lowscript
