// The methods of sets. Those that change their set take the slot that holds it.
#include "languages/lowscript/sets.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "languages/lowscript/comparison.h"
#include "languages/lowscript/library/library.h"
#include "languages/lowscript/printing.h"
#include "languages/lowscript/semantics.h"
#include "library/sort.h"
#include "library/text.h"

namespace quintet::lowscript {
namespace {

bool is_given(const std::optional<Value>& argument) { return argument && !argument->is(Tag::Nil); }

// The lowering calls a method that changes its set on whatever the place holds.
void require_set(Vm& vm, const Native& method, Value receiver) {
  if (!receiver.is_any(kSetTags)) fail_no_member(vm.heap(), receiver, method.name);
}

void push_at(Vm& vm, const Native& self, Value& set, std::optional<Value> argument, std::optional<Value> position) {
  require_set(vm, self, set);
  Heap& heap = vm.heap();
  const Value value = argument.value_or(Value::nil());
  if (!is_given(position)) return push(heap, set, value);
  const Value key = to_key(*position);
  const bool moves_elements = key.is(Tag::Int) && key.payload() < set.as()->size;
  if (List* list = moves_elements ? writable_list(heap, set) : nullptr) {
    return key.as_int() == 0 ? push_front(heap, list, value) : insert_at(heap, list, key.payload(), value);
  }
  put_key(heap, set, key, value);
}

Value pop(Vm& vm, const Native& self, Value& set, std::optional<Value> position) {
  require_set(vm, self, set);
  if (is_given(position)) return take_element(vm.heap(), set, *position);
  if (set.as()->size == 0) fail("cannot pop from an empty set");
  return take_last(vm, set);
}

Value pop_first(Vm& vm, const Native& self, Value& set) { return pop(vm, self, set, Value::integer(0)); }

List* clear_set(Vm& vm, const Native& self, Value& set) {
  require_set(vm, self, set);
  store(set, new_list(vm.heap(), Tag::Array));
  return new_list(vm.heap(), Tag::Array);
}

Value reverse(Vm& vm, const Native& self, Value& set) {
  require_set(vm, self, set);
  const size_t size = make_writable<Object>(vm.heap(), set)->size;
  if (set.is(Tag::Array)) {
    std::ranges::reverse(*set.as<List>());
  } else {
    Entry* entries = in_key_order(vm, set)->entries;
    for (size_t i = 0; i < size / 2; ++i) std::swap(entries[i].value, entries[size - 1 - i].value);
  }
  return set;
}

bool has(Vm& vm, Value set, std::optional<Value> argument) {
  const Value sought = argument.value_or(Value::nil());
  if (set.is(Tag::Table) && sought.is(Tag::String) && has_key(vm.heap(), set, sought)) return true;
  return has_equal_value(vm, set, sought);
}

bool haskey(Vm& vm, Value set, std::optional<Value> key) { return key && has_key(vm.heap(), set, *key); }

String* join(Vm& vm, Value set, std::string_view separator) {
  if (String* joined = set.is(Tag::Array) ? join_strings(vm, set.as<List>()->values(), separator) : nullptr)
    return joined;
  std::string text;
  TextGrowth growth(vm, text);
  std::string_view before;
  for_each_value(vm, set, [&](Value value) {
    if (before.size() == 1) {
      text += before[0];
    } else {
      text += before;
    }
    before = separator;
    value.is(Tag::String) ? append_checked(vm, text, value.as<String>()->view()) : append_text(text, value);
    growth.check();
  });
  return new_string(vm.heap(), text);
}

std::string format(Vm& vm, Value set, std::optional<bool> with_keys) {
  return format_set(vm, set, with_keys.value_or(true));
}

List* list_to_sort(Heap& heap, Value& set) {
  List* list = writable_list(heap, set);
  if (list == nullptr) fail("'sort' needs a list, but the keys of this set are not 0, 1, 2 ...");
  return list;
}

void sort_ascending(Vm& vm, List* list) {
  if (list->size == 0 || sort_plain(vm, list->values())) return;
  for (const Value value : *list) {
    if (value.is_any(list->items[0].is(Tag::String) ? String::kTags : kNumberTags)) continue;
    const std::string first = value.is_identical(list->items[0]) ? "" : describe_type(list->items[0]) + " and ";
    throw_error(concat("'sort' needs all numbers or all strings, but the list has ", first, describe_type(value)), {},
                "say which comes first with a function: sort(func(a, b) { return a.size < b.size })");
  }
  // Numbers of both kinds, with nan last.
  sort_values(vm, list->values(), [](Value left, Value right) {
    if (std::isnan(to_double(left))) return false;
    return std::isnan(to_double(right)) || compare_exactly(left, right) < 0;
  });
}

// The comparison may do anything to the place, so a slot that the lowering passes with one is only a temporary.
Value sort(Vm& vm, const Native& self, Value& set, std::optional<Value> less) {
  require_set(vm, self, set);
  if (is_given(less) && !less->is_any(kFunctionTags)) fail_argument(self, 1, *less, kFunctionTags);
  List* list = list_to_sort(vm.heap(), set);
  if (!is_given(less)) {
    sort_ascending(vm, list);
  } else {
    sort_values(vm, list->values(), [&](Value left, Value right) { return is_true(vm.call(*less, left, right)); });
  }
  return list;
}

constexpr Native kRows[] = {
    define<push_at>({.name = "push",
                     .parameters = "value, position",
                     .result = "null",
                     .summary =
                         "Adds a value after the greatest whole key. With a position, inserts it there in a list, "
                         "and stores it under that key in any other set.",
                     .example = "a = [2] a.push(3) a.push(1, 0) line(a.format(false))",
                     .output = "[1, 2, 3]",
                     .details = kTakesReceiver}),
    define<pop>(
        {.name = "pop",
         .parameters = "position",
         .result = "any",
         .summary = "Removes and gives the element at a position or key, or else the last. A list closes the gap.",
         .example = "a = [5, 6, 7] line(a.pop(0)) line(a.pop()) line(a.format())",
         .output = "5\n7\n[0: 6]",
         .intrinsic = Intrinsic::PopBack,
         .details = kTakesReceiver}),
    define<clear_set>({.name = "clear",
                       .result = "set",
                       .summary = "Empties the set, and gives an empty one.",
                       .example = "a = [1, 2] a.clear() line(a.length)",
                       .output = "0",
                       .details = kTakesReceiver}),
    define<reverse>(
        {.name = "reverse",
         .result = "set",
         .summary = "Deals the values to the same keys in the opposite order, and gives a copy of the result.",
         .example = "a = [1, 2, 3] a.reverse() line(a.format(false))",
         .output = "[3, 2, 1]",
         .details = kTakesReceiver}),
    define<sort>({.name = "sort",
                  .parameters = "less",
                  .result = "set",
                  .summary =
                      "Sorts a list of numbers or of strings in place, and gives a copy. With a function that tells "
                      "whether one value belongs before another, sorts any values, stably.",
                  .example = "a = [2, 9, 4] a.sort(func(x, y) { return x > y }) line(a.format(false))",
                  .output = "[9, 4, 2]",
                  .details = kTakesReceiver}),
    define<has>({.name = "has",
                 .parameters = "value",
                 .result = "bool",
                 .summary = "Whether the set has an equal value, or has this string as a key.",
                 .example = R"(tides = ["high": 6] line(tides.has(6) & tides.has("high")))",
                 .output = "true",
                 .details = kTakesReceiver}),
    define<haskey>({.name = "haskey",
                    .parameters = "key",
                    .result = "bool",
                    .summary = "Whether the set has exactly this key.",
                    .example = R"(line(["a", "b"].haskey(2)))",
                    .output = "false",
                    .details = kTakesReceiver}),
    define<join>({.name = "join",
                  .parameters = "separator",
                  .result = "string",
                  .summary = "The texts of the values in key order, with the separator between them.",
                  .example = R"(line([10, 0, 0, 1].join(".")))",
                  .output = "10.0.0.1",
                  .details = kTakesReceiver}),
    define<format>({.name = "format",
                    .parameters = "with_keys",
                    .result = "string",
                    .summary = "Shows what the set holds, at every depth; with false, the values only.",
                    .example = R"(line(["crew": ["Ines"]].format()))",
                    .output = "['crew': [0: 'Ines']]",
                    .details = kTakesReceiver}),
};

}  // namespace

constexpr Topic kSetTopic("Methods of sets", kRows);
constexpr Native kPopFirst = define<pop_first>({.name = "pop", .intrinsic = Intrinsic::PopFront});

}  // namespace quintet::lowscript
