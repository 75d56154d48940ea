// The equality of any two values, and the order that some types have built in.
#pragma once

#include <compare>

#include "languages/sls/semantics.h"

namespace quintet::sls {

// A type's own `==` and `!=` are used at any depth.
bool are_equal(Runtime& runtime, Value left, Value right);
bool are_unequal(Runtime& runtime, Value left, Value right);

// For the comparison `word`, whose first operand is of a type that has an order built in.
std::partial_ordering order_of(Runtime& runtime, Word word, Values operands);

}  // namespace quintet::sls
