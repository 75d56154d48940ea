// Equality, order and the hash of keys. Each order is negative, zero or positive.
#pragma once

#include <cstdint>

#include "runtime/list.h"
#include "vm/vm.h"

namespace quintet::lavendeux {

// As `==` and `<` compare: in the common type.
int compare_loosely(Vm& vm, Value left, Value right);
// The total order of `sort` and of keys.
int compare_totally(Vm& vm, Value left, Value right);
inline bool is_before(Vm& vm, Value left, Value right) { return compare_totally(vm, left, right) < 0; }
inline auto ascending(Vm& vm) {
  return [&vm](Value left, Value right) { return is_before(vm, left, right); };
}
// The same type and the same value: how elements and keys match.
bool strictly_equal(Vm& vm, Value left, Value right);
bool has_element(Vm& vm, const List& array, Value wanted);

// The same order and equality for keys, which hold no other values; and a hash that agrees with them.
bool key_is_before(Value left, Value right);
bool is_same_key(Value left, Value right);
uint32_t hash_of_key(Value key);

}  // namespace quintet::lavendeux
