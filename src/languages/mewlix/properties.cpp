// Property access beyond the VM's inline caches: absent keys, computed keys, bound methods, views and yarn balls.
#include "languages/mewlix/properties.h"

#include <cmath>

#include "base/suggestion.h"
#include "languages/mewlix/clowders.h"
#include "languages/mewlix/errors.h"
#include "languages/mewlix/printing.h"
#include "languages/mewlix/semantics.h"
#include "languages/mewlix/yarn_balls.h"
#include "library/table.h"

namespace quintet::mewlix {
namespace {

// A table or set starts with methods in place of the functions that it is said to hold, which makes it cheap to create
// and to call. They become real fields as soon as a program uses it as a box.
void bind_box_methods(Heap& heap, Record* box) {
  const Map* methods = box->shape->methods;
  if (methods->size == 0 || box->size > box->shape->root->field_count()) return;
  Value receiver = box;
  for (const Entry& method : *methods) {
    set_field(heap, box, method.key().as<String>(), new_partial(heap, method.value, {&receiver, 1}));
  }
}

// Null unless it is a box that is no table or set: the usual thing to use as a dictionary.
Record* plain_box(Value value) {
  auto* record = value.to<Record>();
  return record != nullptr && record->shape->extensible && record->shape->details.is(Tag::Int) ? record : nullptr;
}

// A box often stands in for an array, so these keys are made and hashed only once.
String* small_number_key(Vm& vm, uint16_t number) {
  List* keys = runtime_of(vm).keep<List>(Kept::NumberKeys, [&] { return new_list(vm.heap(), Tag::List); });
  while (keys->size <= number) push_back(vm.heap(), keys, Value::undefined());
  Value& key = (*keys)[number];
  if (key.is(Tag::Undefined)) key = text_of(vm, Value::floating(number));
  return key.as<String>();
}

// The text of a key may run a `purr`, which may collect; the other two values are kept alive.
String* key_text(Vm& vm, Value key, Value container, Value value) {
  if (key.is(Tag::String)) return key.as<String>();
  if (key.is(Tag::Float) && key.as_float() >= 0 && key.as_float() <= UINT16_MAX) {
    const auto number = static_cast<uint16_t>(key.as_float());
    if (number == key.as_float()) return small_number_key(vm, number);
  }
  const Rooted kept_container(vm.heap(), container);
  const Rooted kept_value(vm.heap(), value);
  return text_of(vm, key);
}

[[noreturn]] void fail_no_properties(Value object, std::string_view action, const String* name) {
  const bool is_sequence = object.is(Tag::Link) || object.is(Tag::String);
  raise_with_help(ErrorId::External,
                  concat("cannot ", action, " the property '", name->view(), "' of ", type_phrase(object)),
                  is_sequence ? "std.poke(value, position) gives an item, and 'value...?' the length" : "");
}

// A field or an export; a method, marked as one; or Undefined.
Value look_up(Vm& vm, Value object, String* name) {
  if (const auto* ball = object.to<YarnBall>()) {
    const Cell* cell = ball->find_export(vm.heap(), name);
    return cell != nullptr ? cell->value : Value::undefined();
  }
  const Record* record = fields_of(vm, object);
  if (record == nullptr) record = object.to<Record>();
  if (record == nullptr) fail_no_properties(object, "read", name);
  if (const Value* field = find_field(vm.heap(), record, name)) return *field;
  if (type_of(object) != Type::Instance) return Value::undefined();
  const Value* method = find_method(vm.heap(), clowder_of(object), name);
  return method != nullptr ? Value::method(*method) : Value::undefined();
}

void consider_keys(NearestName& nearest, const Map* names) {
  for (const Entry& entry : *names) {
    const std::string_view name = entry.key().as<String>()->view();
    if (!name.starts_with(kHiddenMark)) nearest.consider(name);
  }
}

void fail_missing_method(Value object, String* name, Values /*arguments*/) {
  NearestName nearest(name->view());
  std::string owner = concat("this ", type_name(type_of(object)));
  if (const auto* ball = object.to<YarnBall>()) {
    owner = concat("the yarn ball ", ball->name->view());
    consider_keys(nearest, ball->exports);
  } else if (type_of(object) == Type::Instance) {
    owner = concat("this instance of ", clowder_of(object)->name->view());
    consider_keys(nearest, clowder_of(object)->methods);
  }
  if (const auto* record = object.to<Record>()) consider_keys(nearest, record->shape->fields);
  raise_with_help(ErrorId::External, concat(owner, " has no '", name->view(), "' to call"), nearest.help());
}

constexpr Native kFailMissingMethod = define<fail_missing_method>({.name = "call"});

}  // namespace

Record* fields_of(Vm& vm, Value value) {
  if (const auto* view = value.to<View>()) return view->instance;
  const Type type = type_of(value);
  if (type == Type::Box) bind_box_methods(vm.heap(), value.as<Record>());
  return type == Type::Box || type == Type::Instance ? value.as<Record>() : nullptr;
}

bool has_property(Vm& vm, Value object, String* name) { return !look_up(vm, object, name).is(Tag::Undefined); }

Value missing_method(Vm& vm, Value object, String* name) {
  Value bound[] = {object, name};
  return new_partial(vm.heap(), Value::native(kFailMissingMethod), {bound, 2});
}

Value Runtime::get_field(Vm& vm, Value object, String* name) {
  if (const Record* box = plain_box(object)) {
    const Value* field = find_field(vm.heap(), box, name);
    return field != nullptr ? *field : Value::nil();
  }
  const Value found = look_up(vm, object, name);
  if (found.is(Tag::Undefined)) return Value::nil();
  const bool is_method = found.detail() != 0;
  return is_method ? new_partial(vm.heap(), Value(found.tag(), found.payload()), {&object, 1}) : found;
}

Value Runtime::get_method(Vm& vm, Value object, String* name) {
  const Value found = look_up(vm, object, name);
  return found.is(Tag::Undefined) ? missing_method(vm, object, name) : found;
}

void Runtime::set_field(Vm& vm, Value& object, String* name, Value value) {
  Record* record = fields_of(vm, object);
  if (record == nullptr) fail_no_properties(object, "assign to", name);
  quintet::set_field(vm.heap(), record, name, value);
}

Value Runtime::get_index(Vm& vm, Value container, Value key) {
  // The array part of a table: see kArrayField.
  if (const List* array = container.to<List>()) {
    const double index = key.as_float();
    const bool is_inside = index >= 0 && index < array->size && std::floor(index) == index;
    return is_inside ? (*array)[static_cast<size_t>(index)] : Value::integer(0);
  }
  return get_field(vm, container, key_text(vm, key, container, Value::nil()));
}

void Runtime::set_index(Vm& vm, Value& container, Value key, Value value) {
  // The lowering has seen to it that the index is inside.
  if (const List* array = container.to<List>()) return store((*array)[static_cast<size_t>(key.as_float())], value);
  Value object = container;
  String* name = key_text(vm, key, object, value);
  if (Record* box = plain_box(object)) return quintet::set_field(vm.heap(), box, name, value);
  set_field(vm, object, name, value);
}

}  // namespace quintet::mewlix
