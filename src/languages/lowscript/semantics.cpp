// The hooks for operators, calls and indexing. Those for members are in members.cpp.
#include "languages/lowscript/semantics.h"

#include "base/suggestion.h"
#include "languages/lowscript/comparison.h"
#include "languages/lowscript/hints.h"
#include "languages/lowscript/library/library.h"
#include "languages/lowscript/operators.h"
#include "languages/lowscript/printing.h"
#include "languages/lowscript/sets.h"
#include "languages/lowscript/values.h"
#include "runtime/record.h"

namespace quintet::lowscript {
namespace {

constexpr Traits kTraits = {
    .division = Traits::Division::Float,
    .tolerant_comparison = true,
    .counts_holders = true,
    .indexes_text = true,
    .indexes_from_end = true,
    .appends_at_end = true,
    .equal_by_identity = kFunctionTags | tag_set(Tag::Record, Tag::Shape, Tag::Foreign),
    .bitwise = tag_set(Tag::Bool),
    .measurable = kSetTags | tag_set(Tag::String),
    .always_false = ~tag_set(Tag::Bool),
};

Value look_up(Heap& heap, const Map* names, std::string_view name) {
  const Entry* entry = names != nullptr ? find(heap, names, intern(heap, name)) : nullptr;
  return entry != nullptr ? entry->value : Value();
}

void enter(Heap& heap, Map*& names, std::string_view name, Value value) {
  if (names == nullptr) names = new_map(heap, Tag::Dict);
  put(heap, names, intern(heap, name), value);
}

[[noreturn]] void fail_too_many(std::string_view name, size_t most, size_t given) {
  std::string wanted = most == 0 ? "no arguments" : concat("at most ", most, most == 1 ? " argument" : " arguments");
  const bool prints = name == "line" || name == "write";
  throw_error(concat("'", name, "' takes ", wanted, ", but got ", given), {},
              prints ? "to show several values, put them in a formatted string: `{a} {b}`" : "");
}

[[noreturn]] void fail_native_call(const Native& function, size_t given) {
  const size_t receivers = function.details == kTakesReceiver ? 1 : 0;
  if (given > function.most) fail_too_many(function.name, function.most - receivers, given - receivers);
  const size_t required = function.required - receivers;
  fail("'", function.name, "(", function.parameters, ")' needs ", required, required == 1 ? " argument" : " arguments",
       ", but got ", given - receivers);
}

// For a class without a constructor: missing attributes are null.
Value construct(Heap& heap, Shape* shape, Values arguments) {
  if (arguments.size() > shape->field_count()) {
    fail_too_many(shape->name->view(), shape->field_count(), arguments.size());
  }
  std::vector<Value> fields(arguments.begin(), arguments.end());
  fields.resize(shape->field_count(), Value::nil());
  return new_record(heap, shape, {fields.data(), fields.size()});
}

Value character_of(Heap& heap, const String* text, Value index) {
  if (!is_whole(index)) {
    fail("a string is indexed by a whole number, not ", index.is(Tag::Float) ? text_of(index) : describe_type(index));
  }
  const auto length = static_cast<int64_t>(length_of(heap, text));
  int64_t position = as_integer(index).value_or(length);
  if (position < 0) position += length;
  return position >= 0 && position < length ? character_at(heap, text, position) : new_string(heap, "");
}

[[noreturn]] void fail_not_indexable(Value container) {
  throw_error(concat("cannot index ", describe_type(container), ": only sets and strings have elements"), {},
              container.is(Tag::Record) ? "an attribute is written x.name" : "");
}

[[noreturn]] void fail_not_walkable(Value subject) {
  std::string help;
  if (subject.is(Tag::String)) help = "for the characters of a string, go through text.split(\"\")";
  if (subject.is_any(kNumberTags)) help = "to count, write repeat(n) or for(i = 0, i < n, i++)";
  throw_error(concat("'foreach' needs a set, not ", describe_type(subject)), {}, help);
}

void require_changeable(Value container) {
  if (container.is(Tag::String)) {
    throw_error("a string cannot be changed", {}, "build a new one, or change the list that split(\"\") gives");
  }
  if (!container.is_any(kSetTags)) fail_not_indexable(container);
}

}  // namespace

LowScriptSemantics::LowScriptSemantics() : Semantics(kTraits) {}

Cell* LowScriptSemantics::global_cell(Heap& heap, std::string_view name) {
  if (Cell* known = look_up(heap, globals_, name).to<Cell>()) return known;
  Cell* cell = new_cell(heap);
  enter(heap, globals_, name, cell);
  return cell;
}

Value LowScriptSemantics::find_global(Heap& heap, std::string_view name) const {
  const Cell* cell = look_up(heap, globals_, name).to<Cell>();
  return cell != nullptr ? cell->value : Value();
}

Value LowScriptSemantics::built_in(Heap& heap, std::string_view name) {
  if (const Native* function = find_library_function(name)) return Value::native(*function);
  Value value = look_up(heap, built_ins_, name);
  if (const std::string_view space = find_namespace(name); value.is(Tag::Undefined) && !space.empty()) {
    value = heap.make<Namespace>(space);
    add_built_in(heap, name, value);
  }
  return value;
}

void LowScriptSemantics::add_built_in(Heap& heap, std::string_view name, Value value) {
  enter(heap, built_ins_, name, value);
}

String* LowScriptSemantics::name_of_type(Heap& heap, Value value) {
  if (value.is(Tag::Record)) return value.as<Record>()->shape->name;
  if (value.is_any(tag_set(Tag::Shape, Tag::Foreign))) return intern(heap, type_name(value));
  String*& name = type_names_[static_cast<size_t>(value.tag())];
  if (name == nullptr) name = intern(heap, type_name(value));
  return name;
}

void LowScriptSemantics::trace(Tracer& tracer) const {
  for (const Object* name : type_names_) tracer.mark(name);
  tracer.mark(static_cast<const Object*>(globals_));
  tracer.mark(static_cast<const Object*>(built_ins_));
}

// The only keys that the runtime doesn't know are Floats that equal no Int.
uint32_t LowScriptSemantics::hash_key(Value key) { return hash_bits(key.payload()); }

bool LowScriptSemantics::same_key(Value left, Value right) { return left.is_identical(right); }

Value LowScriptSemantics::operate(Vm& vm, Operator operation, Value left, Value right) {
  if (operation == Operator::Length) return get_field(vm, left, intern(vm.heap(), "length"));
  if (operation != Operator::HasKey) return apply_operator(operation, left, right);
  return Value::boolean(has_key(vm.heap(), left, right));
}

bool LowScriptSemantics::compare(Vm& vm, Comparison comparison, Value left, Value right) {
  return comparison == Comparison::Equal ? are_equal(vm, left, right) : compare_order(comparison, left, right);
}

Value LowScriptSemantics::call(Vm& vm, Value callee, Values arguments) {
  if (auto* shape = callee.to<Shape>()) {
    if (shape->constructor == nullptr) return construct(vm.heap(), shape, arguments);
    callee = shape->constructor;
  }
  if (callee.is(Tag::Native)) fail_native_call(callee.as_native(), arguments.size());
  const auto* function = callee.to<Closure>();
  if (function == nullptr) fail("cannot call ", describe_type(callee), ": only functions and classes can be called");
  const size_t receivers = function->details().is_identical(Value::integer(kTakesReceiver)) ? 1 : 0;
  fail_too_many(function->name(), function->signature().parameters - receivers, arguments.size() - receivers);
}

Value LowScriptSemantics::convert_argument(Vm& /*vm*/, const Native& function, size_t index, Value argument,
                                           TagSet wanted) {
  if (wanted == tag_set(Tag::Float) && argument.is(Tag::Int)) return Value::floating(to_double(argument));
  if (wanted == tag_set(Tag::Int)) {
    if (const std::optional<int64_t> whole = as_integer(argument)) return Value::integer(*whole);
  }
  fail_argument(function, index, argument, wanted);
}

void LowScriptSemantics::append_text(Vm& /*vm*/, std::string& text, Value value) {
  lowscript::append_text(text, value);
}

Value LowScriptSemantics::get_index(Vm& vm, Value container, Value key) {
  if (container.is_any(kSetTags)) return element_at(vm.heap(), container, key);
  if (!container.is(Tag::String)) fail_not_indexable(container);
  return character_of(vm.heap(), container.as<String>(), key);
}

void LowScriptSemantics::set_index(Vm& vm, Value& container, Value key, Value value) {
  require_changeable(container);
  put_key(vm.heap(), container, key_for_index(vm.heap(), container, key), value);
}

Value* LowScriptSemantics::place_of_index(Vm& vm, Value& container, Value key) {
  require_changeable(container);
  make_writable<Object>(vm.heap(), container);
  return &element_at(vm.heap(), container, key);
}

void LowScriptSemantics::append(Vm& vm, Value& container, Value value) {
  if (!container.is_any(kSetTags)) fail_no_member(vm.heap(), container, "push");
  push(vm.heap(), container, value);
}

Value LowScriptSemantics::next(Vm& vm, Value subject, Value& position) {
  if (!subject.is(Tag::Table)) fail_not_walkable(subject);
  // The walk holds the Table, so it stays in order. Its gaps may be closed meanwhile, which the cursor allows for.
  size_t cursor = position.payload();
  const Entry* entry = (cursor == 0 ? in_key_order_with_gaps(vm, subject) : subject.as<Map>())->next_entry(cursor);
  position = Value(Tag::Int, cursor);
  return entry != nullptr ? entry->value : Value();
}

void LowScriptSemantics::fail_undefined(Vm& /*vm*/, String* name) {
  std::string help(help_for_name(name->view()));
  if (help.empty() && globals_ != nullptr) {
    NearestName nearest(name->view());
    for (const Entry& global : *globals_) {
      if (!global.value.as<Cell>()->value.is(Tag::Undefined)) nearest.consider(global.key().as<String>()->view());
    }
    help = nearest.consider_all(built_in_names()).help();
  }
  throw_error(concat("unknown name '", name->view(), "'"), {}, help.empty() ? std::string(kNotYetDeclared) : help);
}

}  // namespace quintet::lowscript
