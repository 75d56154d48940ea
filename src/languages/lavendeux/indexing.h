// Reading, writing and removing the elements of collections.
#pragma once

#include "runtime/value.h"
#include "vm/vm.h"

namespace quintet::lavendeux {

// The empty index of `a[]`, which means the last element.
constexpr Value kLastIndex = Value::nil();

Value read_element(Vm& vm, Value collection, Value index);
// The same, but an array with no other holder may itself become the slice.
Value read_reusing(Vm& vm, Value collection, Value index);

// These take the slot that holds the collection, and copy it first if it has other holders.

void write_element(Vm& vm, Value& collection, Value index, Value value);
void append_element(Vm& vm, Value& collection, Value value);
// The element must exist.
Value& element_slot(Vm& vm, Value& collection, Value index);
// Puts `false` in the place of the element that the keys lead to, which has just been read. It does nothing if a
// collection on the way has other holders, or if a key is not a plain one.
void vacate(Vm& vm, Value& collection, Values keys);
// Gives what reading the index would.
Value remove_element(Vm& vm, Value& collection, Value index);

}  // namespace quintet::lavendeux
