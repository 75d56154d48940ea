// The operators, for any operands. The VM does the commonest cases itself, and comes here for the rest.
#pragma once

#include "languages/lavendeux/syntax.h"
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
// `+`, which changes and gives an operand if that is an array or object with no other holder.
Value add_reusing(Vm& vm, Value left, Value right);
// From BitAnd to ShiftRight.
Value bitwise(Vm& vm, Infix infix, Value left, Value right);
Value negate(Vm& vm, Value value);
Value complement(Value value);
// `first..last`: a range, or an array of characters.
Value make_range(Vm& vm, Value first, Value last);
// `target op= value`. An array or object that has no other holder is changed in place.
void assign_with(Vm& vm, Infix infix, Value& target, Value value);

// matching.cpp

// From Contains to EndsWith.
bool match(Vm& vm, Infix infix, Value subject, Value pattern);

}  // namespace quintet::lavendeux
