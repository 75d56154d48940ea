// The operators, for all operands. The VM does the common cases itself and comes here for the rest.
#pragma once

#include "runtime/semantics.h"

namespace quintet::lowscript {

// Arithmetic and logic. `right` is Undefined for negation.
Value apply_operator(Operator operation, Value left, Value right);

// `<`, `<=`, `>` and `>=`, with ties.
bool compare_order(Comparison comparison, Value left, Value right);
bool are_equal(Heap& heap, Value left, Value right);

// Negative, zero or positive, without ties and without rounding an integer. Both are numbers, and neither is nan.
int compare_exactly(Value left, Value right);
// Whether two numbers count as equal.
bool numbers_tie(Value left, Value right);

// Fails because `sign`, which stands in quotes, was given a value that is no bool.
[[noreturn]] void fail_not_bool(std::string_view sign, Value operand);

}  // namespace quintet::lowscript
