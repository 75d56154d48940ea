// The hooks for `object.name`: what the VM doesn't find among the attributes and methods of an instance.
#include "base/suggestion.h"
#include "languages/lowscript/hints.h"
#include "languages/lowscript/library/library.h"
#include "languages/lowscript/semantics.h"
#include "languages/lowscript/sets.h"
#include "languages/lowscript/values.h"
#include "runtime/record.h"

namespace quintet::lowscript {
namespace {

void consider_keys(NearestName& nearest, const Map* names) {
  if (names == nullptr) return;
  for (const Entry& entry : *names) {
    const std::string_view name = entry.key().as<String>()->view();
    if (!is_hidden_member(name)) nearest.consider(name);
  }
}

std::string help_for_missing(Heap& heap, Value object, String* name) {
  if (object.is(Tag::Shape)) return "a class has no members of its own: call it to make an instance";
  if (object.is_any(kSetTags) && has_key(heap, object, name)) {
    return concat("a key is read with brackets: x[\"", name->view(), "\"]");
  }
  NearestName nearest(name->view());
  if (const auto* instance = object.to<Record>()) {
    consider_keys(nearest, instance->shape->fields);
    consider_keys(nearest, instance->shape->methods);
  } else if (const auto* space = object.to<Namespace>()) {
    nearest.consider_all(names_in_namespace(space->name));
  } else if (object.is_any(kSetTags | String::kTags)) {
    if (const std::string_view advice = help_for_member(name->view()); !advice.empty()) return std::string(advice);
    nearest.consider("length");
    for (const Native& method : *methods_of(object.tag())) nearest.consider(method.name);
  } else if (object.to<File>() != nullptr) {
    return "write files.read(file) or files.write(file, text); a file needs no closing";
  }
  return nearest.help();
}

[[noreturn]] void fail_not_assignable(Value object, const String* name) {
  if (const auto* space = object.to<Namespace>()) fail("'", space->name, ".", name->view(), "' is read-only");
  throw_error(
      concat("cannot assign to '", name->view(), "' of ", describe_type(object), ": only instances have attributes"),
      {}, object.is_any(kSetTags) ? concat("a key is written with brackets: x[\"", name->view(), "\"]") : "");
}

// Undefined if the instance has no such attribute or method.
Value member_of_instance(Heap& heap, Value instance, String* name) {
  if (const Value* field = find_field(heap, instance.as<Record>(), name)) return *field;
  if (const Value* method = find_method(heap, instance.as<Record>()->shape, name)) {
    return new_partial(heap, *method, {&instance, 1});
  }
  const Native* reflection = find_method_of(Tag::Record, name->view());
  return reflection != nullptr ? new_partial(heap, Value::native(*reflection), {&instance, 1}) : Value();
}

}  // namespace

void fail_no_member(Heap& heap, Value object, std::string_view name) {
  const auto* space = object.to<Namespace>();
  const std::string owner = space != nullptr ? concat("'", space->name, "'") : describe_type(object);
  throw_error(concat(owner, " has no member '", name, "'"), {}, help_for_missing(heap, object, intern(heap, name)));
}

Value LowScriptSemantics::get_field(Vm& vm, Value object, String* name) {
  Heap& heap = vm.heap();
  Value member;
  if (object.is(Tag::Record)) member = member_of_instance(heap, object, name);
  if (const auto* space = object.to<Namespace>()) member = namespace_member(vm, space->name, name->view());
  if (!member.is(Tag::Undefined)) return member;
  if (name->view() == "isnum") return Value::boolean(object.is_any(kNumberTags));
  if (name->view() == "length") {
    if (object.is_any(kSetTags)) return Value::integer(object.as()->size);
    if (const auto* text = object.to<String>()) return Value::integer(static_cast<int64_t>(length_of(heap, text)));
  }
  if (const Native* method = find_method_of(object.tag(), name->view())) {
    fail("the method '", name->view(), "' of ", describe_type(object), " can only be called: x.", name->view(), "(",
         method->parameters, ")");
  }
  fail_no_member(heap, object, name->view());
}

void LowScriptSemantics::set_field(Vm& vm, Value& object, String* name, Value value) {
  if (!object.is(Tag::Record)) fail_not_assignable(object, name);
  quintet::set_field(vm.heap(), object.as<Record>(), name, value);
}

Value* LowScriptSemantics::place_of_field(Vm& vm, Value& object, String* name) {
  if (object.is(Tag::Record)) {
    if (Value* field = find_field(vm.heap(), object.as<Record>(), name)) return field;
  }
  const Value member = get_field(vm, object, name);
  if (object.to<Namespace>() != nullptr) fail_not_assignable(object, name);
  fail("cannot change an element of ", describe_type(member));
}

Value LowScriptSemantics::get_method(Vm& vm, Value object, String* name) {
  if (object.is(Tag::Record)) return get_field(vm, object, name);
  if (const Native* method = find_method_of(object.tag(), name->view())) return Value::method(Value::native(*method));
  const Value member = get_field(vm, object, name);
  if (object.to<Namespace>() == nullptr) fail("'", name->view(), "' is not a method: write it without parentheses");
  return member;
}

}  // namespace quintet::lowscript
