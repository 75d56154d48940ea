// Each works on a slot. The lowering passes that of a place only if it holds an array; otherwise it is the slot of an
// ordinary argument, which nothing else sees.
#include "languages/lavendeux/library/updates.h"

#include "languages/lavendeux/conversions.h"
#include "languages/lavendeux/library/library.h"

namespace quintet::lavendeux {
namespace {

List* changeable_array(Vm& vm, Value& slot) {
  if (!slot.is(Tag::Array)) store(slot, to_array(vm, slot));
  return make_writable<List>(vm.heap(), slot);
}

List* filled_array(Vm& vm, const Native& self, Value& slot) {
  List* array = changeable_array(vm, slot);
  if (array->size == 0) fail(self.name, ": the array is empty");
  return array;
}

List* push(Vm& vm, Value& slot, Value value) {
  List* array = changeable_array(vm, slot);
  push_back(vm.heap(), array, value);
  return array;
}

List* enqueue(Vm& vm, Value& slot, Value value) {
  List* array = changeable_array(vm, slot);
  push_front(vm.heap(), array, value);
  return array;
}

Value pop(Vm& vm, const Native& self, Value& slot) { return pop_back(filled_array(vm, self, slot)); }

Value dequeue(Vm& vm, const Native& self, Value& slot) { return pop_front(filled_array(vm, self, slot)); }

size_t position_for(const Native& self, int64_t index, size_t size, size_t limit) {
  const size_t position = static_cast<size_t>(index) + (index < 0 ? size : 0);
  if (position >= limit) fail(self.name, ": index ", index, " is out of range for an array of length ", size);
  return position;
}

List* insert(Vm& vm, const Native& self, Value& slot, int64_t index, Value value) {
  List* array = changeable_array(vm, slot);
  insert_at(vm.heap(), array, position_for(self, index, array->size, size_t{array->size} + 1), value);
  return array;
}

Value remove_one(Vm& vm, const Native& self, Value& slot, int64_t index) {
  List* array = changeable_array(vm, slot);
  return remove_at(array, position_for(self, index, array->size, array->size));
}

List* extend(Vm& vm, Value& slot, List* more) {
  List* array = changeable_array(vm, slot);
  append_all(vm.heap(), array, more->values());
  return array;
}

constexpr Native kUpdates[] = {
    define<dequeue>({.name = "dequeue",
                     .parameters = "input:array",
                     .result = "any",
                     .summary = "Takes the first element out of the array, and gives it.",
                     .example = "queue = ['ana', 'ben']\ndequeue(queue)\nqueue",
                     .output = "[\"ana\", \"ben\"]\nana\n[\"ben\"]",
                     .intrinsic = Intrinsic::PopFront}),
    define<enqueue>({.name = "enqueue",
                     .parameters = "input:array, value",
                     .result = "array",
                     .summary = "Puts a value at the start of the array, and gives the array.",
                     .example = "enqueue([20, 30], 10)",
                     .output = "[10, 20, 30]"}),
    define<extend>({.name = "extend",
                    .parameters = "left:array, right:array",
                    .result = "array",
                    .summary = "Adds the elements of the right array to the end of the left one, and gives that.",
                    .example = "extend([5], 6..8)",
                    .output = "[5, 6, 7, 8]"}),
    define<insert>({.name = "insert",
                    .parameters = "input:array, index:int, value",
                    .result = "array",
                    .summary = "Puts a value before that position, or at the end, and gives the array.",
                    .example = "insert(['a', 'c'], -1, 'b')",
                    .output = R"(["a", "b", "c"])"}),
    define<pop>({.name = "pop",
                 .parameters = "input:array",
                 .result = "any",
                 .summary = "Takes the last element out of the array, and gives it.",
                 .example = "stack = [7, 8]\npop(stack)\nstack",
                 .output = "[7, 8]\n8\n[7]",
                 .intrinsic = Intrinsic::PopBack}),
    define<push>({.name = "push",
                  .parameters = "input:array, value",
                  .result = "array",
                  .summary = "Puts a value at the end of the array, and gives the array.",
                  .example = "stack = [7]\nstack.push(8)\nstack",
                  .output = "[7]\n[7, 8]\n[7, 8]"}),
    define<remove_one>({.name = "remove",
                        .parameters = "input:array, index:int",
                        .result = "any",
                        .summary = "Takes the element at that position out of the array, and gives it.",
                        .example = "remove(['a', 'b', 'c'], -2)",
                        .output = "b"}),
};

}  // namespace

Topic update_functions() { return {"Collections", kUpdates}; }

bool updates_its_argument(const Native& function) {
  for (const Native& update : kUpdates) {
    if (&update == &function) return true;
  }
  return false;
}

}  // namespace quintet::lavendeux
