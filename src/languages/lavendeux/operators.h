// The operators, for any operands. The VM does the commonest cases itself, and comes here for the rest.
#pragma once

#include "languages/lavendeux/infix.h"
#include "languages/lavendeux/values.h"
#include "vm/vm.h"

namespace quintet::lavendeux {

// operators.cpp

// The type to which both operands are converted.
constexpr Type common_type(Type left, Type right) {
  if (left == Type::Range || right == Type::Range) return Type::Array;
  return left > right ? left : right;
}

// From Add to Power.
Value arithmetic(Vm& vm, Infix infix, Value left, Value right);
// From BitAnd to ShiftRight.
Value bitwise(Vm& vm, Infix infix, Value left, Value right);
Value negate(Vm& vm, Value value);
Value complement(Value value);
// `first..last`: a range, or an array of characters.
Value make_range(Vm& vm, Value first, Value last);
// `target op= value`. An array or object that has no other holder is changed in place.
void assign_with(Vm& vm, Infix infix, Value& target, Value value);

// order.cpp: each order is negative, zero or positive.

// As `==` and `<` compare: in the common type.
int compare_loosely(Vm& vm, Value left, Value right);
// The total order of `sort` and of keys.
int compare_totally(Value left, Value right);
inline bool is_before(Value left, Value right) { return compare_totally(left, right) < 0; }
// The same type and the same value: how elements and keys match.
bool strictly_equal(Value left, Value right);
// Equal for keys that are strictly equal.
uint32_t hash_of_key(Value key);

// matching.cpp

// From Contains to EndsWith.
bool match(Vm& vm, Infix infix, Value subject, Value pattern);

}  // namespace quintet::lavendeux
