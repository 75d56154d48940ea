#include "languages/cordy/structs.h"

#include "base/suggestion.h"
#include "languages/cordy/values.h"

namespace quintet::cordy {
namespace {

Map* functions_of(const Shape* type) { return type->details.as<Map>(); }

const Shape* type_with_members(Value object) {
  return object.is(Tag::Record) ? object.as<Record>()->shape : object.to<Shape>();
}

[[noreturn]] void fail_missing(Value object, const String* name) {
  const Shape* type = type_with_members(object);
  if (type == nullptr) fail(a_type(object), " has no member '", name->view(), "': only structs and modules have any");
  NearestName nearest(name->view());
  for (const Map* members : {type->fields, functions_of(type)}) {
    for (const Entry& member : *members) nearest.consider(member.key().as<String>()->view());
  }
  throw_error(
      concat(is_module(type) ? "module " : "struct ", type->name->view(), " has no member '", name->view(), "'"), {},
      nearest.help());
}

Value member_of_instance(Heap& heap, Value instance, String* name) {
  const auto* record = instance.as<Record>();
  if (const Value* field = find_field(heap, record, name)) return *field;
  if (const Entry* function = find(heap, functions_of(record->shape), name)) {
    if (find_method(heap, record->shape, name) != nullptr) return new_partial(heap, function->value, {&instance, 1});
    throw_error(concat("the method '", name->view(), "' has no 'self', so an instance does not have it"), {},
                concat("write ", type_name(instance), "->", name->view()));
  }
  fail_missing(instance, name);
}

}  // namespace

Shape* new_struct_type(Heap& heap, String* name, Values field_names) {
  Shape* type = new_shape(heap, Tag::Record, name, field_names);
  type->construction = Shape::Construction::FromFields;
  type->details = new_map(heap, Tag::Dict);
  return type;
}

Shape* new_module(Heap& heap, String* name) {
  Shape* module = new_struct_type(heap, name, {});
  module->construction = Shape::Construction::None;
  return module;
}

void add_function(Heap& heap, Shape* type, String* name, Value function, bool takes_self) {
  put(heap, functions_of(type), name, function);
  if (takes_self) add_method(heap, type, name, function);
}

Value get_member(Vm& vm, Value object, String* name) {
  Heap& heap = vm.heap();
  if (object.is(Tag::Record)) return member_of_instance(heap, object, name);
  if (const auto* type = object.to<Shape>()) {
    if (const Entry* function = find(heap, functions_of(type), name)) return function->value;
    if (find(heap, type->fields, name) != nullptr) return heap.make<Accessor>(name);
  }
  fail_missing(object, name);
}

void set_member(Vm& vm, Value object, String* name, Value value) {
  Heap& heap = vm.heap();
  if (Value* field = object.is(Tag::Record) ? find_field(heap, object.as<Record>(), name) : nullptr) {
    *field = value;
    return;
  }
  if (const Shape* type = type_with_members(object)) {
    if (find(heap, functions_of(type), name) != nullptr) fail("cannot assign to the method '", name->view(), "'");
    if (find(heap, type->fields, name) != nullptr) {
      fail("cannot assign to the field '", name->view(), "' of the struct itself: only to that of an instance");
    }
  }
  fail_missing(object, name);
}

}  // namespace quintet::cordy
