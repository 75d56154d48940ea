// The operators that have no instruction of their own.
#pragma once

#include "runtime/function.h"

namespace quintet::mewlix {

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
