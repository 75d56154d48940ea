// Sorts values. Every sort here is stable.
#pragma once

#include <span>
#include <vector>

#include "library/merge_sort.h"
#include "runtime/value.h"
#include "vm/vm.h"

namespace quintet {

// Sorts without a language's help, if the values are plain: all integers of one type, all Decimals of one detail, all
// Floats but no NaN, or all Strings (by the heap's TextUnit). Otherwise it gives false and changes nothing.
bool sort_plain(Vm& vm, Values values);

// Likewise, but it is `keys` that must be plain, one for each of `values`. Only `values` are moved.
bool sort_by_plain_keys(Vm& vm, Values keys, Values values);

// Likewise for keys that are rows, such as points: short sequences of one kind and length, whose columns are each
// plain. The first column that differs decides. It also gives false if there are too few rows to be worth it.
bool sort_by_plain_rows(Vm& vm, Values rows, Values values);

// Sorts by `less(a, b)`, which may contradict itself, throw, or call back into the VM. In the last case `items` must
// lie in a rooted container that the script cannot reach.
template <typename Item, typename Less>
void sort_items(Vm& vm, std::span<Item> items, Less less) {
  if (items.size() > merging::kFewItems) vm.heap().check_room(2 * items.size_bytes());
  merge_sort(items, [&](const Item& left, const Item& right) {
    vm.poll();
    return less(left, right);
  });
}

template <typename Less>
void sort_values(Vm& vm, Values values, Less less) {
  sort_items(vm, std::span(values.begin(), values.size()), less);
}

// These two take the quickest way, for a language whose order `less` agrees with that of plain values and rows.

template <typename Less>
void sort_ascending(Vm& vm, Values values, Less less) {
  if (!sort_plain(vm, values) && !sort_by_plain_rows(vm, values, values)) sort_values(vm, values, less);
}

template <typename Less>
void sort_by_keys(Vm& vm, Values keys, Values values, Less less) {
  if (sort_by_plain_keys(vm, keys, values) || sort_by_plain_rows(vm, keys, values)) return;
  struct Keyed {
    Value key;
    Value value;
  };
  vm.heap().check_room(3 * values.size() * sizeof(Keyed));
  std::vector<Keyed> items;
  items.reserve(values.size());
  for (size_t index = 0; index < values.size(); ++index) items.push_back({keys[index], values[index]});
  sort_items(vm, std::span(items), [&](const Keyed& left, const Keyed& right) { return less(left.key, right.key); });
  for (size_t index = 0; index < values.size(); ++index) values[index] = items[index].value;
}

}  // namespace quintet
