// The words on arrays.
#include <algorithm>

#include "languages/sls/arithmetic.h"
#include "languages/sls/library/library.h"
#include "languages/sls/operators.h"
#include "languages/sls/printing.h"
#include "library/limits.h"
#include "library/text.h"

namespace quintet::sls {
namespace {

using Array = Tagged<List, Tag::Array>;

Value pair_of(Heap& heap, Value first, Value second) {
  Value both[] = {first, second};
  return new_list(heap, Tag::Array, Values(both, 2));
}

Number number_element(Vm& vm, std::string_view word, Value element) {
  if (element.is_any(kNumberTags)) return number_of(element);
  fail("'", word, "' needs an array of numbers, but finds ", describe_value(runtime_of(vm), element), " in it");
}

Value reverse(Vm& vm, Value sequence) {
  if (sequence.is(Tag::String)) return new_string(vm.heap(), reverse_characters(vm, sequence.as<String>()->view()));
  if (!sequence.is(Tag::Array)) fail_operands(runtime_of(vm), "reverse", "an array or a String", {&sequence, 1});
  auto* array = unique_or_copy(vm.heap(), sequence).as<List>();
  std::reverse(array->begin(), array->end());
  return array;
}

Value sum(Vm& vm, Array array) {
  if (array->size == 0) return Value::integer(0);
  Number total = number_element(vm, "sum", array->items[0]);
  for (const Value element : array->values().from(1)) {
    if (element.is(Tag::Int) && total.kind == Kind::I64) {
      total.integer = static_cast<int64_t>(static_cast<uint64_t>(total.integer) + element.payload());
    } else if (element.is(Tag::Float) && total.kind == Kind::F64) {
      total.real += element.as_float();
    } else {
      vm.poll();
      total = calculate(Word::Add, total, number_element(vm, "sum", element));
    }
  }
  return value_of(total);
}

double mean(Vm& vm, Array array) {
  if (array->size == 0) fail("'mean' needs at least one number, but the array is empty");
  double total = 0;
  for_each_index(vm, array->size,
                 [&](size_t i) { total += number_element(vm, "mean", array->items[i]).converted(Kind::F64).real; });
  return total / array->size;
}

List* zip(Vm& vm, Array left, Array right) {
  const size_t count = std::min(left->size, right->size);
  List* pairs = new_list(vm.heap(), Tag::Array, count);
  for (size_t i = 0; i < count; ++i) push_back(vm.heap(), pairs, pair_of(vm.heap(), left->items[i], right->items[i]));
  return pairs;
}

List* enumerate(Vm& vm, Array array) {
  List* pairs = new_list(vm.heap(), Tag::Array, array->size);
  for (const Value element : array->values())
    push_back(vm.heap(), pairs, pair_of(vm.heap(), Value::integer(pairs->size), element));
  return pairs;
}

List* window(Vm& vm, Array array, Value width) {
  const size_t size = size_operand(runtime_of(vm), "window", width);
  if (size == 0) fail("'window' needs a size of 1 or more");
  const size_t count = size > array->size ? 0 : array->size - size + 1;
  vm.heap().check_room(count * size * sizeof(Value));
  List* windows = new_list(vm.heap(), Tag::Array, count);
  for (size_t i = 0; i < count; ++i) {
    vm.poll();
    push_back(vm.heap(), windows, new_list(vm.heap(), Tag::Array, Values(array->items + i, size)));
  }
  return windows;
}

List* transpose(Vm& vm, Array rows) {
  for (const Value row : rows->values()) {
    if (!row.is(Tag::Array))
      fail("'transpose' needs an array of arrays, but finds ", describe_value(runtime_of(vm), row), " in it");
    if (row.as()->size == rows->items[0].as()->size) continue;
    fail("'transpose' needs rows of one length, but finds ", rows->items[0].as()->size, " and ", row.as()->size);
  }
  const size_t width = rows->size == 0 ? 0 : rows->items[0].as()->size;
  vm.heap().check_room(width * rows->size * sizeof(Value));
  List* columns = new_list(vm.heap(), Tag::Array, width);
  for (size_t i = 0; i < width; ++i) {
    vm.poll();
    List* column = new_list(vm.heap(), Tag::Array, rows->size);
    for (const Value row : rows->values()) push_back(vm.heap(), column, (*row.as<List>())[i]);
    push_back(vm.heap(), columns, column);
  }
  return columns;
}

List* shape(Vm& vm, Array array) {
  List* lengths = new_list(vm.heap(), Tag::Array);
  for (const List* level = array; level != nullptr;) {
    push_back(vm.heap(), lengths, Value::integer(level->size));
    level = level->size != 0 ? (*level)[0].to<List>() : nullptr;
  }
  return lengths;
}

constexpr Native kArrays[] = {
    method(Word::Length, 1,
           {.name = "length",
            .parameters = "Sized",
            .result = "i64",
            .summary = "The number of elements of an array, or of code points of a String.",
            .example = "[4 5 6] length print",
            .output = "3"}),
    method(Word::At, 2,
           {.name = "at",
            .parameters = "Selectable<T> Size",
            .result = "T",
            .summary = "The element, or the char of a String, at an index that counts from 0.",
            .example = "[4 5 6] 2 at print",
            .output = "6"}),
    method(Word::Slice, 3,
           {.name = "slice",
            .parameters = "Sliceable Size Size",
            .result = "Sliceable",
            .summary = "The part of an array or a String from a start up to, but not including, an end.",
            .example = "[4 5 6 7] 2 4 slice print",
            .output = "[6 7]"}),
    method(Word::Concat, 2,
           {.name = "concat",
            .parameters = "Concatenable Concatenable",
            .result = "Concatenable",
            .summary = "Two arrays, or two Strings, as one.",
            .example = "[4] [5 6] concat print",
            .output = "[4 5 6]"}),
    {.name = "append",
     .parameters = "ArrayOf<T> T",
     .result = "ArrayOf<T>",
     .summary =
         "The array with one more element at its end. It takes constant time if the old array is not used again.",
     .example = "[4 5] 6 append print",
     .output = "[4 5 6]"},
    {.name = "put",
     .parameters = "ArrayOf<T> Size T",
     .result = "ArrayOf<T>",
     .summary =
         "The array with another element at an index. It takes constant time if the old array is not used again.",
     .example = "[4 5 6] 0 9 put print",
     .output = "[9 5 6]"},
    define<reverse>({.name = "reverse",
                     .parameters = "ArrayOf<T>",
                     .result = "ArrayOf<T>",
                     .summary = "An array, or a String, back to front.",
                     .example = R"("stop" reverse print)",
                     .output = "pots"}),
    {.name = "each",
     .parameters = "ArrayOf<T> TokenString",
     .summary = "Runs the block with each element on top of the stack.",
     .example = "0 [4 5 6] { + } each print",
     .output = "15"},
    {.name = "map",
     .parameters = "ArrayOf<T> TokenString",
     .result = "ArrayOf<U>",
     .summary = "The array of what the block makes of each element.",
     .example = "[4 5 6] { dup * } map print",
     .output = "[16 25 36]"},
    {.name = "filter",
     .parameters = "ArrayOf<T> TokenString",
     .result = "ArrayOf<T>",
     .summary = "The elements for which the block leaves a truthy value.",
     .example = "[4 5 6] { 5 != } filter print",
     .output = "[4 6]"},
    {.name = "foldl",
     .parameters = "ArrayOf<T> U TokenString",
     .result = "U",
     .summary = "From an initial value, has the block combine the result so far with each element, first to last.",
     .example = "[4 5 6] 0 { swap 10 * + } foldl print",
     .output = "456"},
    {.name = "foldr",
     .parameters = "ArrayOf<T> U TokenString",
     .result = "U",
     .summary = "The same as foldl, but from the last element to the first.",
     .example = "[4 5 6] 0 { swap 10 * + } foldr print",
     .output = "654"},
    {.name = "reduce",
     .parameters = "ArrayOf<T> T TokenString",
     .result = "T",
     .summary = "The same as foldl.",
     .example = "[4 9 6] 0 { max } reduce print",
     .output = "9"},
    define<sum>({.name = "sum",
                 .parameters = "ArrayOf<Number>",
                 .result = "Number",
                 .summary = "The total of the numbers, or 0 if there are none.",
                 .example = "[4 5 0.5] sum print",
                 .output = "9.5"}),
    define<mean>({.name = "mean",
                  .parameters = "ArrayOf<Number>",
                  .result = "f64",
                  .summary = "The average of one or more numbers.",
                  .example = "[4 5] mean print",
                  .output = "4.5"}),
    define<zip>({.name = "zip",
                 .parameters = "ArrayOf ArrayOf",
                 .result = "ArrayOf<ArrayOf>",
                 .summary = "Pairs the elements of two arrays, as far as the shorter one goes.",
                 .example = R"([4 5 6] ["a" "b"] zip print)",
                 .output = R"([[4 "a"] [5 "b"]])"}),
    define<enumerate>({.name = "enumerate",
                       .parameters = "ArrayOf",
                       .result = "ArrayOf<ArrayOf>",
                       .summary = "Pairs each index with its element.",
                       .example = "[7 8] enumerate print",
                       .output = "[[0 7] [1 8]]"}),
    define<window>({.name = "window",
                    .parameters = "ArrayOf<T> Size",
                    .result = "ArrayOf<ArrayOf<T>>",
                    .summary = "Every run of so many neighbouring elements.",
                    .example = "[4 5 6 7] 3 window print",
                    .output = "[[4 5 6] [5 6 7]]"}),
    define<transpose>({.name = "transpose",
                       .parameters = "ArrayOf<ArrayOf<T>>",
                       .result = "ArrayOf<ArrayOf<T>>",
                       .summary = "The columns of an array of rows, which must have one length.",
                       .example = "[[4 5 6] [7 8 9]] transpose print",
                       .output = "[[4 7] [5 8] [6 9]]"}),
    define<shape>({.name = "shape",
                   .parameters = "ArrayOf",
                   .result = "ArrayOf<i64>",
                   .summary = "The array's length, then that of its first element, and so on while that is an array.",
                   .example = "[[4 5 6] [7 8 9]] shape print",
                   .output = "[2 3]"}),
};

}  // namespace

Topic array_words() { return {"Arrays", kArrays}; }

}  // namespace quintet::sls
