// Adding to lists, sets, dicts and heaps, and looking in them.
#pragma once

#include "languages/cordy/values.h"
#include "runtime/point_keys.h"
#include "vm/vm.h"

namespace quintet::cordy {

// Takes the entry out again, and fails, if its key is or contains the map.
void refuse_key_that_holds(Heap& heap, Map* map, Entry* added);

// The entry of a key in a set or dict. A new one holds Nil.
inline Entry* add_key(Heap& heap, Map* map, Value key) {
  const uint32_t size = map->size;
  Entry* entry = find_or_add(heap, map, key);
  // A key with an exact hash holds only numbers.
  const bool is_exact = key.is(Tag::Tuple) && (entry->hash & kPointHashBit) != 0;
  if (map->size != size && key.tag() > Tag::String && !is_exact) refuse_key_that_holds(heap, map, entry);
  return entry;
}

// To a list, set or heap.
void push(Vm& vm, Value collection, Value element);
// Adds the elements of an iterable to a list or set, or its pairs to a dict. The collection is still being built, so no
// key can contain it.
void fill(Vm& vm, Value collection, Value iterable);

// Of the first element that equals `wanted`; or else the size.
size_t position_of(Vm& vm, const Sequence& sequence, Value wanted);
// `element in container`.
bool contains(Vm& vm, Value container, Value element);

// Whether an element of one set is to be kept when another set has it, or when it lacks it.
enum class Keep : bool { Missing, Shared };
// Adds to `result`, in their order, those elements of `from` that are to be kept.
void add_filtered(Heap& heap, Map* result, const Map* from, Keep keep, const Map* other);

// Of a set or dict, one level deep.
Map* copy_without_default(Heap& heap, const Map* map);
// A copy to any depth, in which shared parts stay shared and cycles stay cyclic.
Value deep_copy(Vm& vm, Value value);

}  // namespace quintet::cordy
