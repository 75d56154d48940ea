// Cordy's operators, for operands of any type. The VM does the commonest cases itself.
#pragma once

#include <cstdint>

#include "vm/vm.h"

namespace quintet::cordy {

enum class Arithmetic : uint8_t { Add, Subtract, Multiply, Divide, Modulo, Power, ShiftLeft, ShiftRight, And, Or, Xor };

// One function for each operator, so that a vector of ints is a tight loop.
template <Arithmetic kOperation>
Value arithmetic(Vm& vm, Value left, Value right);

// Prefix `-` and `!`.
Value negate(Vm& vm, Value operand);
Value invert(Vm& vm, Value operand);
// A new vector of `function` of each element.
Value map_vector(Vm& vm, Value vector, Value (*function)(Vm& vm, Value element));

// `len(value)`.
Value length(Vm& vm, Value value);

bool holds(Vm& vm, Comparison comparison, Value left, Value right);

// `value is type`.
bool is_instance(Vm& vm, Value value, Value type);

}  // namespace quintet::cordy
