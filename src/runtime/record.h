// Objects with named fields. The names live in a Shape, which records built the same way share, so that an instruction
// can remember where it found a field. A class or struct type is the shape that its instances start with.
#pragma once

#include <cstddef>
#include <cstdint>

#include "runtime/list.h"
#include "runtime/map.h"

namespace quintet {

struct Closure;

struct Shape : Object {
  static constexpr TagSet kTags = tag_set(Tag::Shape);

  // What calling the shape does. With other arguments than it wants, the call goes to Semantics::call.
  enum class Construction : uint8_t {
    None,
    // Makes an instance from one argument for each field.
    FromFields,
    // Calls `constructor` instead, which makes the instance itself.
    ByConstructor,
  };

  size_t field_count() const { return fields->size; }
  Value field_name(size_t slot) const { return fields->entries[slot].key(); }

  // The language sets these on a new shape, before its first instance. The shapes that grow from it inherit them.
  String* name;
  // Anything that the language wants to keep with the class.
  Value details;
  // From name to a Closure or Native that takes the receiver first. A field of the same name wins.
  Map* methods;
  Closure* constructor;
  Construction construction;
  // Record or Struct.
  Tag instance_tag;
  // Whether assigning a field that an instance lacks adds it.
  bool extensible;
  // Every assignment to a field goes to Semantics::set_field.
  bool frozen;

  // It belongs to a single record and grows in place, as the shape of a record used as a dictionary does.
  bool unique;
  // In a root: how many fields its instances have come to need, so that the next has room for them.
  uint32_t expected_fields;
  // The shape that this one grew from in the first place, which is the class of its instances. May be itself.
  Shape* root;
  // The names, as keys, in the order of their slots.
  Map* fields;
  // From a name to the shape with that field added. May be null.
  Map* transitions;
};

// Tagged Record when it is shared by reference, and Struct when it is a value. Its elements are its fields.
struct Record : List {
  static constexpr TagSet kTags = tag_set(Tag::Record, Tag::Struct);

  Shape* shape;
};

// A root shape without methods, which can't be called or extended. `field_names` are distinct, interned strings.
Shape* new_shape(Heap& heap, Tag instance_tag, String* name, Values field_names = {});
void add_method(Heap& heap, Shape* shape, String* name, Value function);

// An instance, from one value for each field of the shape.
Record* new_record(Heap& heap, Shape* shape, Values fields = {});

// Null if there is none. The name need not be interned.
Value* find_field(Heap& heap, const Record* record, String* name);
Value* find_method(Heap& heap, const Shape* shape, String* name);

// Assigns a field, or adds it. A Struct must be writable.
void set_field(Heap& heap, Record* record, String* name, Value value);

}  // namespace quintet
