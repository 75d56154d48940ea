// Reading, writing and removing the elements of collections.
#pragma once

#include "runtime/value.h"
#include "vm/vm.h"

namespace quintet::lavendeux {

// The empty index of `a[]`, which means the last element.
constexpr Value kLastIndex = Value::nil();

Value read_element(Vm& vm, Value collection, Value index);

// These take the slot that holds the collection, and copy it first if it has other holders.

void write_element(Vm& vm, Value& collection, Value index, Value value);
void append_element(Vm& vm, Value& collection, Value value);
// The element must exist.
Value& element_slot(Vm& vm, Value& collection, Value index);
// Gives what reading the index would.
Value remove_element(Vm& vm, Value& collection, Value index);

}  // namespace quintet::lavendeux
