// Equality, order and the hash of keys. Each order is negative, zero or positive.
#pragma once

#include <cstdint>

#include "vm/vm.h"

namespace quintet::lavendeux {

// As `==` and `<` compare: in the common type.
int compare_loosely(Vm& vm, Value left, Value right);
// The total order of `sort` and of keys.
int compare_totally(Value left, Value right);
inline bool is_before(Value left, Value right) { return compare_totally(left, right) < 0; }
// The same type and the same value: how elements and keys match.
bool strictly_equal(Value left, Value right);
// Equal for keys that are strictly equal.
uint32_t hash_of_key(Value key);

}  // namespace quintet::lavendeux
