// The operators that have no instruction of their own, and the equality and order of values.
#pragma once

#include "runtime/function.h"

namespace quintet::mewlix {

bool are_equal(Value left, Value right);
// Negative, zero or positive. A NaN is the greater, on either side. Values without an order are a type mismatch.
int order_of(Value left, Value right);

// (operand)
extern const Native kUnaryPlus;
extern const Native kTypeOf;
extern const Native kClawAt;
// (number): the second half of `//`.
extern const Native kRoundDown;
// (left, right)
extern const Native kPower;
extern const Native kIn;

}  // namespace quintet::mewlix
