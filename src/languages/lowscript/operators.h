// The operators, for all operands. The VM does the common cases itself and comes here for the rest.
#pragma once

#include "runtime/semantics.h"

namespace quintet::lowscript {

// Arithmetic and logic. `right` is Undefined for negation.
Value apply_operator(Operator operation, Value left, Value right);

// Fails because the operator `sign` was given these operands.
[[noreturn]] void fail_not_numbers(std::string_view sign, Value left, Value right);
// Fails because `sign`, which stands in quotes, was given a value that is no bool.
[[noreturn]] void fail_not_bool(std::string_view sign, Value operand);

}  // namespace quintet::lowscript
