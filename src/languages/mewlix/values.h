// How Mewlix's values are held. A number is always a Float, a shelf is a Link, and a clowder is the Shape of its
// instances. Boxes, instances, cat trees and their fruits are all Records, told apart by their shape's details.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "runtime/function.h"
#include "runtime/record.h"

namespace quintet::mewlix {

enum class Type : uint8_t {
  Nothing,
  Boolean,
  Number,
  String,
  Shelf,
  Box,
  Function,
  Clowder,
  Instance,
  CatTree,
  CatFruit,
  YarnBall,
};
constexpr size_t kTypeCount = static_cast<size_t>(Type::YarnBall) + 1;

enum class ForeignKind : uint8_t { View, YarnBall, ClowderDetails, KeptError, Pixels };

constexpr TagSet kFunctionTags = tag_set(Tag::Closure, Tag::Partial, Tag::Native);

Type type_of(Value value);
// As `type of` gives it.
std::string_view type_name(Type type);
// For a message: "a number", "nothing".
std::string_view type_phrase(Type type);
inline std::string_view type_phrase(Value value) { return type_phrase(type_of(value)); }

inline bool is_truthy(Value value) { return value.is(Tag::Bool) ? value.as_bool() : !value.is(Tag::Nil); }

// Records.

// A field or method whose name starts with this byte is hidden: no string of a program can hold it.
constexpr char kHiddenMark = '\xFF';

// A root shape for records of that type, other than instances.
Shape* new_shape_of(Heap& heap, Type type, String* name, Values field_names);
// The shape of boxes with these distinct, interned keys. Literals with the same keys share it.
Shape* box_shape(Vm& vm, Values keys);

struct Field {
  std::string_view key;
  Value value;
};
Record* new_box(Vm& vm, std::initializer_list<Field> fields);

// The keys and values of a record in turn, in the order of JavaScript: whole numbers first, ascending.
Sequence* ordered_fields(Heap& heap, const Record* record);

// A fruit's two fields, by slot.
constexpr size_t kFruitKey = 0;
constexpr size_t kFruitValue = 1;

// (name, tuple of the fruits' names)
extern const Native kMakeCatTree;

// Shelves.

// Walks a shelf from the top: `for (const Value item : Items(shelf))`.
class Items {
 public:
  explicit Items(const Link* shelf) : link_(shelf) {}

  Items begin() const { return *this; }
  static std::nullptr_t end() { return nullptr; }
  bool operator==(std::nullptr_t) const { return link_ == nullptr || link_->size == 0; }
  Value operator*() const { return link_->top; }
  void operator++() { link_ = link_->rest; }

 private:
  const Link* link_;
};

inline Link* empty_shelf(Heap& heap) { return new_links(heap, {}); }

// What lies under the top of a shelf that has one. Every shelf has an identity, so an empty rest is made only once.
inline Link* rest_of(Heap& heap, Link* shelf) {
  if (shelf->rest == nullptr) shelf->rest = empty_shelf(heap);
  return shelf->rest;
}

// The items, bottom first.
Tuple* items_as_tuple(Heap& heap, const Link* shelf);

// Builds a shelf from the top down, in the order in which the library visits items. What it holds is rooted.
class ShelfBuilder {
 public:
  // `most` is no less than the length of the result; if it is exact, no second pass is needed.
  ShelfBuilder(Heap& heap, size_t most);

  void add(Value item) {
    Link* link = new_link(heap_, item, nullptr);
    link->size = room_--;
    if (bottom_ != nullptr) [[likely]] {
      bottom_->rest = link;
    } else {
      top_.set(link);
    }
    bottom_ = link;
  }
  // The items, on top of `below` if there is one.
  Link* finish(Link* below = nullptr);

 private:
  Heap& heap_;
  Rooted top_;
  Link* bottom_ = nullptr;
  uint32_t room_;
};

}  // namespace quintet::mewlix
