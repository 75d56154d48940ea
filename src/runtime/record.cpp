// Shapes form a tree: adding a field leads from one to the next. A record that seems to be a dictionary leaves the tree
// for a shape of its own, so that neither the tree nor the work of adding a key grows with the data.
#include "runtime/record.h"

#include <algorithm>

namespace quintet {
namespace {

constexpr size_t kMostSharedFields = 32;
// A root's `size` counts the shapes in its tree.
constexpr size_t kMostShapesInTree = 4096;

Shape* copy_shape(Heap& heap, const Shape* shape, bool unique) {
  auto* copy = heap.allocate<Shape>(Tag::Shape, 0);
  *copy = *shape;
  copy->flags = 0;
  copy->fields = copy_map(heap, shape->fields);
  copy->transitions = nullptr;
  copy->unique = unique;
  return copy;
}

Shape* with_field(Heap& heap, Shape* shape, String* name) {
  if (shape->transitions != nullptr) {
    if (const Entry* known = find(heap, shape->transitions, name)) return known->value.as<Shape>();
  }
  Shape* root = shape->root;
  // A name that is not interned was computed, not written in the program.
  const bool shared = !shape->unique && name->has(Object::kInterned) && shape->field_count() < kMostSharedFields &&
                      root->size < kMostShapesInTree;
  Shape* next = shape->unique ? shape : copy_shape(heap, shape, !shared);
  find_or_add(heap, next->fields, name);
  if (shared) {
    if (shape->transitions == nullptr) shape->transitions = new_map(heap, Tag::Dict, 1);
    put(heap, shape->transitions, name, next);
    ++root->size;
    root->expected_fields = std::max<size_t>(root->expected_fields, next->field_count());
  }
  return next;
}

}  // namespace

Shape* new_shape(Heap& heap, Tag instance_tag, String* name, Values field_names) {
  auto* shape = heap.allocate<Shape>(Tag::Shape, 0);
  shape->name = name;
  shape->details = Value();
  shape->methods = new_map(heap, Tag::Dict);
  shape->constructor = nullptr;
  shape->construction = Shape::Construction::None;
  shape->instance_tag = instance_tag;
  shape->extensible = false;
  shape->frozen = false;
  shape->unique = false;
  shape->expected_fields = 0;
  shape->root = shape;
  shape->fields = new_map(heap, Tag::Set, field_names.size());
  shape->transitions = nullptr;
  for (const Value field : field_names) find_or_add(heap, shape->fields, field);
  return shape;
}

void add_method(Heap& heap, Shape* shape, String* name, Value function) { put(heap, shape->methods, name, function); }

Record* new_record(Heap& heap, Shape* shape, Values fields) {
  if (shape->unique) shape = copy_shape(heap, shape, true);
  const size_t capacity = std::max<size_t>(fields.size(), shape->root->expected_fields);
  auto* record = heap.allocate<Record>(shape->instance_tag, fields.size(), sizeof(Record) + capacity * sizeof(Value));
  record->items = reinterpret_cast<Value*>(record + 1);
  record->capacity = capacity;
  record->head = 0;
  record->shape = shape;
  std::transform(fields.begin(), fields.end(), record->items, retain);
  return record;
}

Value* find_field(Heap& heap, const Record* record, String* name) {
  const Map* fields = record->shape->fields;
  const Entry* entry = find(heap, fields, name);
  return entry != nullptr ? record->items + (entry - fields->entries) : nullptr;
}

Value* find_method(Heap& heap, const Shape* shape, String* name) {
  Entry* entry = find(heap, shape->methods, name);
  return entry != nullptr ? &entry->value : nullptr;
}

void set_field(Heap& heap, Record* record, String* name, Value value) {
  if (Value* field = find_field(heap, record, name)) return store(*field, value);
  reserve(heap, record, size_t{record->size} + 1);
  record->shape = with_field(heap, record->shape, name);
  push_back(heap, record, value);
}

}  // namespace quintet
