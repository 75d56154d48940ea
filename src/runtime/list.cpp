// Making and growing tuples, lists and links.
#include "runtime/list.h"

#include <algorithm>
#include <cstring>

#include "base/error.h"

namespace quintet {
namespace {

constexpr size_t kMostInlineElements = (Heap::kMaxInlineBytes - sizeof(List)) / sizeof(Value);
constexpr size_t kLeastBufferElements = 4;

void check_size(size_t elements) {
  if (elements > kMaxElements) fail("the collection would be too large: the most is ", kMaxElements, " elements");
}

void move_values(Value* to, const Value* from, size_t count) {
  std::memmove(static_cast<void*>(to), static_cast<const void*>(from), count * sizeof(Value));
}

void copy_retained(Value* to, Values values) {
  for (const Value value : values) *to++ = retain(value);
}

// Moves the elements to a new buffer, with `head` free slots before them and `capacity` from there on.
void relocate(Heap& heap, List* list, size_t head, size_t capacity) {
  Value* items = static_cast<Value*>(heap.allocate_bytes((head + capacity) * sizeof(Value))) + head;
  move_values(items, list->items, list->size);
  list->items = items;
  list->head = head;
  list->capacity = capacity;
  list->flags |= Object::kExternal;
}

}  // namespace

Tuple* new_tuple(Heap& heap, Values values) {
  Tuple* tuple = allocate_tuple(heap, values.size());
  copy_retained(tuple->items, values);
  return tuple;
}

List* new_list(Heap& heap, Tag tag, size_t capacity) {
  const size_t inline_capacity = capacity <= kMostInlineElements ? capacity : 0;
  List* list = heap.allocate<List>(tag, 0, sizeof(List) + inline_capacity * sizeof(Value));
  list->items = reinterpret_cast<Value*>(list + 1);
  list->capacity = inline_capacity;
  list->head = 0;
  if (capacity != inline_capacity) {
    check_size(capacity);
    relocate(heap, list, 0, capacity);
  }
  return list;
}

List* new_list(Heap& heap, Tag tag, Values values) {
  List* list = new_list(heap, tag, values.size());
  copy_retained(list->items, values);
  list->size = values.size();
  return list;
}

void reserve(Heap& heap, List* list, size_t capacity) {
  if (capacity <= list->capacity) return;
  check_size(capacity);
  const size_t slots = size_t{list->head} + list->capacity;
  if (capacity <= slots && list->head >= list->size) {
    // A queue has crept to the end. The pops that took it there pay for the way back.
    move_values(list->items - list->head, list->items, list->size);
    list->items -= list->head;
    list->capacity = slots;
    list->head = 0;
    return;
  }
  capacity = std::min(std::max({capacity, size_t{list->size} * 2, kLeastBufferElements}), kMaxElements);
  if (!list->has(Object::kExternal) || list->head != 0) {
    return relocate(heap, list, std::min(list->head, list->size / 2), capacity);
  }
  list->items = static_cast<Value*>(heap.grow_buffer(list->items, slots * sizeof(Value), capacity * sizeof(Value)));
  list->capacity = capacity;
}

void push_front(Heap& heap, List* list, Value value) {
  if (list->head == 0) {
    check_size(size_t{list->size} + 1);
    const size_t spare = std::max<size_t>(list->size, kLeastBufferElements);
    relocate(heap, list, spare, std::min<size_t>(list->capacity, list->size + spare / 2));
  }
  --list->head;
  ++list->capacity;
  ++list->size;
  *--list->items = retain(value);
}

void insert_at(Heap& heap, List* list, size_t index, Value value) {
  if (index < list->size / 2) {
    push_front(heap, list, value);
    move_values(list->items, list->items + 1, index);
  } else {
    push_back(heap, list, value);
    move_values(list->items + index + 1, list->items + index, list->size - 1 - index);
  }
  list->items[index] = value;
}

void append_all(Heap& heap, List* list, Values values) {
  const bool own = values.begin() >= list->begin() && values.begin() < list->end();
  const ptrdiff_t offset = own ? values.begin() - list->begin() : 0;
  reserve(heap, list, list->size + values.size());
  copy_retained(list->end(), own ? Values(list->items + offset, values.size()) : values);
  list->size += values.size();
}

Value remove_at(List* list, size_t index) {
  const Value removed = list->items[index];
  if (index < list->size / 2) {
    move_values(list->items + 1, list->items, index);
    list->items[0] = removed;
    return pop_front(list);
  }
  move_values(list->items + index, list->items + index + 1, list->size - 1 - index);
  --list->size;
  return disown(removed);
}

void truncate(List* list, size_t size) {
  while (list->size > size) release(list->items[--list->size]);
}

Link* new_links(Heap& heap, Values values) {
  Link* link = nullptr;
  for (const Value value : values) link = new_link(heap, value, link);
  if (link != nullptr) return link;
  link = new_link(heap, Value::nil(), nullptr);
  link->size = 0;
  return link;
}

}  // namespace quintet
