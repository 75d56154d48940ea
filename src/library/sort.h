// Sorts values. Every sort here is stable.
#pragma once

#include <span>

#include "library/merge_sort.h"
#include "runtime/value.h"
#include "vm/vm.h"

namespace quintet {

// Sorts without comparing, if the values are all Ints, all Floats but no NaN, or all Strings (by the heap's TextUnit).
// Otherwise it gives false and changes nothing.
bool sort_plain(Vm& vm, Values values);

// Likewise, but it is `keys` that must be plain, one for each of `values`. Only `values` are moved.
bool sort_by_plain_keys(Vm& vm, Values keys, Values values);

// Sorts by `less(a, b)`, which may contradict itself, throw, or call back into the VM. In the last case `values` must
// lie in a rooted container that the script cannot reach.
template <typename Less>
void sort_values(Vm& vm, Values values, Less less) {
  vm.heap().check_room(2 * values.size() * sizeof(Value));
  merge_sort(std::span(values.begin(), values.size()), [&](const Value& left, const Value& right) {
    vm.poll();
    return less(left, right);
  });
}

}  // namespace quintet
