// Value semantics by copy on write. A Struct, Array or Table counts the registers, cells and containers that hold it,
// and may change in place while that count is at most one. The count frees nothing: the collector does. It may be too
// high, which costs a copy, but never too low.
//
// The compiler keeps the counts of registers. For C++ code the rules are:
//   - A new container has no holders. Return it or store it, and do nothing else about its count.
//   - Arguments are borrowed: the VM holds one count on each until the function returns, and takes one on the result.
//     So an argument with one holder is seen by nobody else, and may be changed and returned.
//   - Whatever goes into a container or a cell is retained, and what leaves it is released. `store` and the functions
//     of list.h, map.h and record.h do that.
//   - Across a call back into the VM, keep a container in a `Rooted`, which holds a count as well.
#pragma once

#include "runtime/value.h"

namespace quintet {

class Heap;

// A count that reaches this stays there.
inline constexpr uint16_t kManyHolders = 0xFFFF;

// Releases the containers in one that has lost its last holder, and puts Nil in their places.
void release_contents(Object* container);

inline Value retain(Value value) {
  if (value.is_counted() && value.as()->holders != kManyHolders) ++value.as()->holders;
  return value;
}

inline void release(Value value) {
  if (!value.is_counted()) return;
  Object* object = value.as();
  if (object->holders != kManyHolders && --object->holders == 0) release_contents(object);
}

inline void release_all(Values values) {
  for (const Value value : values) release(value);
}

// Gives up a count but keeps the contents: the value is like a new one, on its way to its next holder.
inline Value disown(Value value) {
  if (value.is_counted() && value.as()->holders != kManyHolders) --value.as()->holders;
  return value;
}

// Replaces what a slot holds.
inline void store(Value& slot, Value value) {
  const Value old = slot;
  slot = retain(value);
  release(old);
}

// A new Struct, Array or Table with the same contents.
Value copy_container(Heap& heap, Value container);

// The argument itself if nothing else holds it, or else a copy: either way it may be changed.
inline Value unique_or_copy(Heap& heap, Value container) {
  return container.as()->holders > 1 ? copy_container(heap, container) : container;
}

// Makes the container in a slot safe to change, by putting a copy there if it has other holders.
template <typename T>
T* make_writable(Heap& heap, Value& slot) {
  if (slot.as()->holders > 1) store(slot, copy_container(heap, slot));
  return slot.as<T>();
}

}  // namespace quintet
