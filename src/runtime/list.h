// Values in a row. The elements are always contiguous, so one indexed load serves every kind; a list keeps spare room
// at both ends, which makes it a deque. Small ones hold their elements in the same cell as their header.
#pragma once

#include <cstddef>
#include <cstdint>

#include "runtime/heap.h"

namespace quintet {

inline constexpr size_t kMaxElements = size_t{1} << 30;

struct Sequence : Object {
  static constexpr TagSet kTags = tag_set(Tag::Tuple, Tag::List, Tag::Array);

  Values values() const { return {items, size}; }
  Value& operator[](size_t index) const { return items[index]; }
  Value* begin() const { return items; }
  Value* end() const { return items + size; }

  Value* items;
};

// Its length is fixed.
struct Tuple : Sequence {
  static constexpr TagSet kTags = tag_set(Tag::Tuple);
};

// Tagged List when it is shared by reference, and Array when it is a value.
struct List : Sequence {
  static constexpr TagSet kTags = tag_set(Tag::List, Tag::Array);

  // The slots from `items` on, and the free ones before it.
  uint32_t capacity;
  uint32_t head;
};

// The caller writes every element before the next safepoint.
inline Tuple* allocate_tuple(Heap& heap, size_t size) {
  if (size > Heap::kMaxInlineBytes) heap.check_room(size > kMaxElements ? SIZE_MAX : size * sizeof(Value));
  auto* tuple = heap.allocate<Tuple>(Tag::Tuple, size, sizeof(Tuple) + size * sizeof(Value));
  tuple->items = reinterpret_cast<Value*>(tuple + 1);
  return tuple;
}
Tuple* new_tuple(Heap& heap, Values values);

// An empty List or Array with room for `capacity` elements. Up to that many may be written straight into `items`, each
// retained, with `size` raised to match.
List* new_list(Heap& heap, Tag tag, size_t capacity = 0);
List* new_list(Heap& heap, Tag tag, Values values);

// Makes room for that many elements in all. Like every function that adds one, it may move `items`.
void reserve(Heap& heap, List* list, size_t capacity);

inline void push_back(Heap& heap, List* list, Value value) {
  if (list->size == list->capacity) [[unlikely]] {
    reserve(heap, list, size_t{list->size} + 1);
  }
  list->items[list->size++] = retain(value);
}
void push_front(Heap& heap, List* list, Value value);
void insert_at(Heap& heap, List* list, size_t index, Value value);
// `values` may be the list's own.
void append_all(Heap& heap, List* list, Values values);

// The element must exist. It comes out disowned: return it or store it.
inline Value pop_back(List* list) { return disown(list->items[--list->size]); }
inline Value pop_front(List* list) {
  --list->size;
  --list->capacity;
  ++list->head;
  return disown(*list->items++);
}
Value remove_at(List* list, size_t index);

// Drops the elements from `size` on.
void truncate(List* list, size_t size);

// One cell of a persistent stack, and the whole stack below it: `size` is the length. An empty stack has no `top`.
struct Link : Object {
  static constexpr TagSet kTags = tag_set(Tag::Link);

  // May be null in the bottom cell, which spares a literal the empty stack under it.
  Link* rest;
  Value top;
};

inline Link* new_link(Heap& heap, Value top, Link* rest) {
  auto* link = heap.allocate<Link>(Tag::Link, rest != nullptr ? rest->size + 1 : 1);
  link->rest = rest;
  link->top = top;
  return link;
}

// A stack with the last of the values on top; without any, a new empty one.
Link* new_links(Heap& heap, Values values);

}  // namespace quintet
