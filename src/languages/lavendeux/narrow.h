// Short cuts for the sums of everyday programs: money and integers whose operands and results all fit 64 bits. They
// give just what decimal.h and operators.h would, and give up on anything unusual, errors included.
#pragma once

#include <optional>

#include "languages/lavendeux/syntax.h"
#include "runtime/value.h"

namespace quintet::lavendeux {

// From Add to Power. Undefined if it gives up.
Value narrow_arithmetic(Infix infix, Value left, Value right);
// From BitAnd to ShiftRight; likewise.
Value narrow_bitwise(Infix infix, Value left, Value right);
// Of two decimals or integers, by value.
std::optional<int> narrow_compare(Value left, Value right);

}  // namespace quintet::lavendeux
