// Sets: their two forms, and the changes that all sets share.
//
// A set starts as an Array, and becomes a Table when it gets a key that no list has. The way back is lazy: a Table may
// happen to be a list, and turns into an Array only when a list's speed is asked of it. So a set that goes back and
// forth between the two pays nothing for it.
//
// The functions that change a set take the slot that holds it, and copy the set first if it has other holders.
#pragma once

#include <cstddef>

#include "languages/lowscript/keys.h"
#include "runtime/list.h"
#include "runtime/map.h"

namespace quintet::lowscript {

// Whether the keys are exactly 0 ... length-1.
bool is_list(Heap& heap, Value set);
// The set as an Array that may be changed, if it is a list; or else null.
List* writable_list(Heap& heap, Value& set);

// Whether any value at all is a key of the set.
bool has_key(Heap& heap, Value set, Value value);
// The key that `set[index]` means, which counts from the end of a list if it is negative. The set may lack it.
Value key_for_index(Heap& heap, Value set, Value index);
// The element that `set[index]` reads, or an error.
Value& element_at(Heap& heap, Value set, Value index);

// Replaces or adds exactly this key.
void put_key(Heap& heap, Value& set, Value key, Value value);
// Stores the value at one more than the greatest key that is whole and not negative.
void push(Heap& heap, Value& set, Value value);
// Removes the element that `set[index]` reads, and closes the gap if the set is a list. It comes out disowned.
Value take_element(Heap& heap, Value& set, Value index);
// Removes the last entry in key order, of a set that is not empty.
Value take_last(Vm& vm, Value& set);

// Calls `visit` with each value in key order. The set must not change meanwhile.
template <typename Visit>
void for_each_value(Vm& vm, Value set, Visit visit) {
  if (set.is(Tag::Array)) {
    for (Value& value : *set.as<List>()) visit(value);
  } else {
    for (Entry& entry : *in_key_order(vm, set)) visit(entry.value);
  }
}

}  // namespace quintet::lowscript
