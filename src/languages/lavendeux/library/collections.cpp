// The functions that read arrays and objects, and make new ones. Those that change a variable are in updates.cpp.
// Where a range could be too long to expand, and need not be, the parameter is a plain Value.
#include "languages/lavendeux/comparison.h"
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/library/parameters.h"
#include "library/sort.h"

namespace quintet::lavendeux {
namespace {

// The argument itself if nothing else holds it, or else a copy.
List* writable(Vm& vm, List* array) { return unique_or_copy(vm.heap(), array).as<List>(); }

List* pair_of(Vm& vm, Value first, Value second) {
  Value pair[] = {first, second};
  return new_array(vm.heap(), Values(pair, 2));
}

size_t smaller(size_t left, size_t right) { return left < right ? left : right; }

int64_t length(Vm& vm, Value input) { return size_of(vm.heap(), input); }

bool is_empty(Value input) { return (input.is_counted() || input.is(Tag::String)) && input.as()->size == 0; }

bool all(Vm& vm, Value input) {
  if (const Range* range = input.to<Range>()) return range->first > 0 || range->last < 0;
  return all_elements(vm, input, is_truthy);
}

bool any(Vm& vm, Value input) {
  return !all_elements(vm, input, [](Value element) { return !is_truthy(element); });
}

Value first(Vm& vm, const Native& self, Value input) {
  if (const Range* range = input.to<Range>()) return Value::integer(range->first);
  return (*to_filled_array(vm, self, input))[0];
}

Value last(Vm& vm, const Native& self, Value input) {
  if (const Range* range = input.to<Range>()) return Value::integer(range->last);
  const List& array = *to_filled_array(vm, self, input);
  return array[array.size - 1];
}

List* keys(Vm& vm, ObjectArgument object) { return keys_of(vm.heap(), object); }

List* values(ArrayArgument array) { return array; }

List* find_all(Vm& vm, Value collection, Value wanted) {
  Heap& heap = vm.heap();
  List* places = new_array(heap);
  if (const Range* range = collection.to<Range>()) {
    if (wanted.is(Tag::Int) && wanted.as_int() >= range->first && wanted.as_int() <= range->last) {
      push_back(heap, places, make_integer(as_integer(wanted) - range->first, Type::I64));
    }
  } else if (collection.is(Tag::Table)) {
    for (const Entry& entry : *in_key_order(heap, collection.as<Map>())) {
      if (strictly_equal(vm, wanted, entry.value)) push_back(heap, places, entry.key());
    }
  } else {
    const List& array = *to_array(vm, collection);
    for (uint32_t index = 0; index < array.size; ++index) {
      if (strictly_equal(vm, wanted, array[index])) push_back(heap, places, Value::integer(index));
    }
  }
  return places;
}

List* sort(Vm& vm, ArrayArgument input) {
  List* array = writable(vm, input);
  sort_ascending(vm, array->values(), ascending(vm));
  return array;
}

List* reverse(Vm& vm, ArrayArgument input) {
  List& array = *writable(vm, input);
  for (size_t index = 0; index < array.size / 2; ++index) std::swap(array[index], array[array.size - 1 - index]);
  return &array;
}

List* merge(Vm& vm, ArrayArgument left, ArrayArgument right) {
  List* merged = writable(vm, left);
  append_all(vm.heap(), merged, right->values());
  return merged;
}

List* flatten(Vm& vm, ArrayArgument input) {
  List* flat = new_array(vm.heap(), input->size);
  for (const Value element : input->values()) {
    vm.poll();
    if (is_compound(type_of(element))) {
      append_all(vm.heap(), flat, to_array(vm, element)->values());
    } else {
      push_back(vm.heap(), flat, element);
    }
  }
  return flat;
}

List* split(Vm& vm, ArrayArgument input, int64_t index) {
  if (index < 0 || index > input->size) fail("cannot split an array of length ", input->size, " at ", index);
  const auto middle = static_cast<size_t>(index);
  return pair_of(vm, new_array(vm.heap(), Values(input->items, middle)),
                 new_array(vm.heap(), input->values().from(middle)));
}

List* chunks(Vm& vm, ArrayArgument input, int64_t size) {
  if (size < 1) fail("chunks needs a size of at least 1, not ", size);
  List* result = new_array(vm.heap());
  for (Values rest = input->values(); !rest.empty();) {
    vm.poll();
    const size_t count = smaller(static_cast<size_t>(size), rest.size());
    push_back(vm.heap(), result, new_array(vm.heap(), Values(rest.begin(), count)));
    rest = rest.from(count);
  }
  return result;
}

List* zip(Vm& vm, ArrayArgument left, ArrayArgument right) {
  const size_t count = smaller(left->size, right->size);
  List* pairs = new_array(vm.heap(), count);
  for (size_t index = 0; index < count; ++index) {
    vm.poll();
    push_back(vm.heap(), pairs, pair_of(vm, left->items[index], right->items[index]));
  }
  return pairs;
}

Map* zip_to_object(Vm& vm, ArrayArgument names, ArrayArgument contents) {
  const size_t count = smaller(names->size, contents->size);
  Map* object = new_object(vm.heap());
  for (size_t index = 0; index < count; ++index) {
    vm.poll();
    put_key(vm.heap(), object, names->items[index], contents->items[index]);
  }
  return object;
}

constexpr Native kFunctions[] = {
    define<length>({.name = "len",
                    .parameters = "input",
                    .result = "i64",
                    .summary = "The number of elements, keys or characters; 1 for a number or a bool.",
                    .example = "[len('naïve'), len(10..19), len(2.5)]",
                    .output = "[5, 10, 1]"}),
    define<is_empty>({.name = "is_empty",
                      .parameters = "input",
                      .result = "bool",
                      .summary = "Whether it is an array, object or string with nothing in it.",
                      .example = "[is_empty(''), is_empty(0)]",
                      .output = "[true, false]"}),
    define<all>({.name = "all",
                 .parameters = "input:array",
                 .result = "bool",
                 .summary = "Whether no element is false, zero or empty.",
                 .example = "all(for n in [4, 8, 9] do n % 2 == 0)",
                 .output = "false"}),
    define<any>({.name = "any",
                 .parameters = "input:array",
                 .result = "bool",
                 .summary = "Whether at least one element is true.",
                 .example = "any(['', 0, 'yes'])",
                 .output = "true"}),
    define<first>({.name = "first",
                   .parameters = "input:array",
                   .result = "any",
                   .summary = "The element at the start. An empty array is an error.",
                   .example = "first(['spring', 'summer'])",
                   .output = "spring"}),
    define<last>({.name = "last",
                  .parameters = "input:array",
                  .result = "any",
                  .summary = "The element at the end. An empty array is an error.",
                  .example = "last(10..99)",
                  .output = "99"}),
    define<keys>({.name = "keys",
                  .parameters = "input:object",
                  .result = "array",
                  .summary = "An object's keys, in ascending order.",
                  .example = "keys({'pear': 4, 'fig': 9})",
                  .output = "[\"fig\", \"pear\"]"}),
    define<values>({.name = "values",
                    .parameters = "input:object",
                    .result = "array",
                    .summary = "An object's values, in the order of their keys.",
                    .example = "values({'pear': 4, 'fig': 9})",
                    .output = "[9, 4]"}),
    define<find_all>({.name = "find",
                      .parameters = "input:collection, value",
                      .result = "array",
                      .summary = "Every position or key whose element has the same type and value.",
                      .example = "find([7, 7.0, 8, 7], 7)",
                      .output = "[0, 3]"}),
    define<sort>({.name = "sort",
                  .parameters = "input:array",
                  .result = "array",
                  .summary = "The elements in ascending order: numbers by value, then strings, ranges, arrays and "
                             "objects. Equal ones keep their order.",
                  .example = "sort(['tea', 10, 2.5, 'ale'])",
                  .output = "[2.5, 10, \"ale\", \"tea\"]"}),
    define<reverse>(
        {.name = "reverse",
         .parameters = "input:array",
         .result = "array",
         .summary = "The elements from last to first. A string is one element: `-text` reverses its characters.",
         .example = "reverse(7..9)",
         .output = "[9, 8, 7]"}),
    define<merge>({.name = "merge",
                   .parameters = "left:array, right:array",
                   .result = "array",
                   .summary = "A new array with the elements of both.",
                   .example = "merge(['do'], ['re', 'mi'])",
                   .output = "[\"do\", \"re\", \"mi\"]"}),
    define<flatten>({.name = "flatten",
                     .parameters = "input:array",
                     .result = "array",
                     .summary = "Puts the elements of each inner collection in its place, one level deep.",
                     .example = "flatten([0, [5, [6]], 8..9])",
                     .output = "[0, 5, [6], 8, 9]"}),
    define<split>({.name = "split",
                   .parameters = "input:array, index:int",
                   .result = "array",
                   .summary = "Two arrays: the elements before the index, and the rest.",
                   .example = "split('a'..'d', 1)",
                   .output = "[[\"a\"], [\"b\", \"c\", \"d\"]]"}),
    define<chunks>({.name = "chunks",
                    .parameters = "input:array, size:int",
                    .result = "array",
                    .summary = "Groups of that many neighbouring elements. The last may have fewer.",
                    .example = "chunks(10..16, 3)",
                    .output = "[[10, 11, 12], [13, 14, 15], [16]]"}),
    define<zip>({.name = "zip",
                 .parameters = "left:array, right:array",
                 .result = "array",
                 .summary = "Pairs the elements by position, as far as the shorter array goes.",
                 .example = "zip(['gold', 'silver'], 1..3)",
                 .output = "[[\"gold\", 1], [\"silver\", 2]]"}),
    define<zip_to_object>({.name = "zop",
                           .parameters = "keys:array, values:array",
                           .result = "object",
                           .summary = "Pairs keys with values by position. A repeated key keeps its last value.",
                           .example = "zop(['width', 'height'], [640, 480])",
                           .output = "{\"height\": 480, \"width\": 640}"}),
};

}  // namespace

Topic collection_functions() { return {"Collections", kFunctions}; }

}  // namespace quintet::lavendeux
