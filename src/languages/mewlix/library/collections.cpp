// Tuples, tables and sets.
//
// A table is a box with two hidden fields. The language has no array, so programs use a table as one: the whole-number
// keys from 0 up to some bound lie in a List, with Undefined for those that are absent. All other keys lie in a Dict.
// A set is a table whose values are all true.
#include "languages/mewlix/library/collections.h"

#include <bit>
#include <cmath>
#include <limits>

#include "languages/mewlix/library/library.h"
#include "languages/mewlix/semantics.h"

namespace quintet::mewlix {
namespace {

// The array part is extended to reach a key that lies no further than this beyond its end.
constexpr size_t kLongestGap = 8;
// It takes in scattered keys when at least one in so many of its new slots would be used, and is given up when far
// fewer are.
constexpr size_t kSparsest = 4;
constexpr size_t kTooSparse = 16;

List* array_of(const Record* table) { return (*table)[0].as<List>(); }
Map* map_of(const Record* table) { return (*table)[1].as<Map>(); }

// The form in which equal keys have equal bits. A whole number becomes an Int, which a Dict hashes without a hook.
[[gnu::always_inline]] inline Value normalised(Value key) {
  if (!key.is(Tag::Float)) return key;
  const double number = key.as_float();
  if (std::fabs(number) < 0x1p62 && static_cast<double>(static_cast<int64_t>(number)) == number) [[likely]] {
    return Value::integer(static_cast<int64_t>(number));
  }
  return std::isnan(number) ? Value::floating(std::numeric_limits<double>::quiet_NaN()) : key;
}

// Beyond any array part, unless the key is a whole number that is not negative.
uint64_t index_of(Value key) { return key.is(Tag::Int) ? key.payload() : UINT64_MAX; }

// Null, or Undefined in the slot, if the key is absent.
Value* find_slot(Heap& heap, const Record* table, Value key) {
  const List* array = array_of(table);
  if (index_of(key) < array->size) return &(*array)[index_of(key)];
  Entry* entry = find(heap, map_of(table), key);
  return entry != nullptr ? &entry->value : nullptr;
}

void extend_array(Heap& heap, const Record* table, size_t size) {
  List* array = array_of(table);
  Map* map = map_of(table);
  while (array->size < size) {
    Entry* entry = map->size > 0 ? find(heap, map, Value::integer(array->size)) : nullptr;
    push_back(heap, array, entry != nullptr ? remove(map, entry) : Value::undefined());
  }
}

// The largest power of two that the array part may grow to for the keys that are now in the map, or its own size.
size_t worthwhile_array_size(const Record* table) {
  constexpr size_t kBits = std::bit_width(kMaxElements);
  size_t keys_by_width[kBits] = {};
  for (const Entry& entry : *map_of(table)) {
    if (index_of(entry.key()) < kMaxElements) ++keys_by_width[std::bit_width(index_of(entry.key()))];
  }
  const size_t size = array_of(table)->size;
  size_t best = size;
  size_t keys = 0;
  for (size_t width = 0; width < kBits; ++width) {
    keys += keys_by_width[width];
    const size_t candidate = size_t{1} << width;
    if (keys_by_width[width] > 0 && keys * kSparsest >= candidate - size) best = candidate;
  }
  return best;
}

// A table that is used as a queue leaves ever more holes behind it.
bool give_up_sparse_array(Heap& heap, Record* table) {
  const List* array = array_of(table);
  size_t used = 0;
  for (const Value value : *array) used += static_cast<size_t>(!value.is(Tag::Undefined));
  if ((used + kLongestGap) * kTooSparse >= array->size) return false;
  for (int64_t index = 0; const Value value : *array) {
    if (!value.is(Tag::Undefined)) put(heap, map_of(table), Value::integer(index), value);
    ++index;
  }
  (*table)[0] = new_list(heap, Tag::List);
  return true;
}

// Each part is looked over only when it is about to be reallocated, which takes as long.
[[gnu::noinline]] Value& add_slot(Heap& heap, Record* table, Value key) {
  const uint64_t index = index_of(key);
  const List* array = array_of(table);
  if (index <= array->size + kLongestGap) {
    if (index < array->capacity || !give_up_sparse_array(heap, table)) extend_array(heap, table, index + 1);
  } else if (index < kMaxElements && map_of(table)->used == map_of(table)->capacity) {
    if (Entry* entry = find(heap, map_of(table), key)) return entry->value;
    extend_array(heap, table, worthwhile_array_size(table));
  }
  array = array_of(table);
  return index < array->size ? (*array)[index] : find_or_add(heap, map_of(table), key)->value;
}

Record* add(Vm& vm, Record* table, Value any_key, Value value) {
  const Value key = normalised(any_key);
  const List* array = array_of(table);
  (index_of(key) < array->size ? (*array)[index_of(key)] : add_slot(vm.heap(), table, key)) = value;
  return table;
}

Record* add_member(Vm& vm, Record* set, Value member) { return add(vm, set, member, Value::boolean(true)); }

Value get(Vm& vm, Record* table, Value key) {
  const Value* slot = find_slot(vm.heap(), table, normalised(key));
  return slot != nullptr && !slot->is(Tag::Undefined) ? *slot : Value::nil();
}

bool has(Vm& vm, Record* table, Value key) {
  const Value* slot = find_slot(vm.heap(), table, normalised(key));
  return slot != nullptr && !slot->is(Tag::Undefined);
}

Record* remove_key(Vm& vm, Record* table, Value any_key) {
  const Value key = normalised(any_key);
  if (index_of(key) < array_of(table)->size) {
    (*array_of(table))[index_of(key)] = Value::undefined();
  } else if (Entry* entry = find(vm.heap(), map_of(table), key)) {
    remove(map_of(table), entry);
  }
  return table;
}

Record* clear_keys(Vm& vm, Record* table) {
  (*table)[0] = new_list(vm.heap(), Tag::List);
  (*table)[1] = new_map(vm.heap(), Tag::Dict);
  return table;
}

Record* new_collection(Vm& vm, Collection kind) {
  Value parts[] = {new_list(vm.heap(), Tag::List), new_map(vm.heap(), Tag::Dict)};
  return new_record(vm.heap(), collection_shape(vm, kind), {parts, 2});
}

Record* new_table(Vm& vm) { return new_collection(vm, Collection::Table); }
Record* new_set(Vm& vm) { return new_collection(vm, Collection::Set); }

constexpr Native kRows[] = {
    define<new_pair>({.name = "std.tuple",
                      .parameters = "first, second",
                      .result = "box",
                      .summary = "A box with the keys `first` and `second`.",
                      .example = R"(meow std.tuple("x", 4).second)",
                      .output = "4",
                      .details = kCurriedIn2}),
    define<new_table>({.name = "std.table",
                       .result = "box",
                       .summary = "A new map. Numbers, strings, booleans and `nothing` are keys by value, and all "
                                  "else by identity. With the keys 0, 1, 2 and so on it is as fast as an array.",
                       .example = R"(meow std.table().add(4, "four").get(4))",
                       .output = "four"}),
    define<new_set>({.name = "std.set",
                     .result = "box",
                     .summary = "A new set, whose members are told apart as a table's keys are.",
                     .example = R"(meow std.set().add(4).has("4"))",
                     .output = "false"}),
};

constexpr Native kTableRows[] = {
    define<add>({.name = "table.add",
                 .parameters = "key, value",
                 .result = "the table",
                 .summary = "Gives the key that value, in place of any that it had.",
                 .example = "meow std.table().add(1, 7).add(1, 8).get(1)",
                 .output = "8",
                 .details = kMethod}),
    define<has>({.name = "table.has",
                 .parameters = "key",
                 .result = "boolean",
                 .summary = "Whether the key has a value, even `nothing`.",
                 .example = "meow std.table().add(1, nothing).has(1)",
                 .output = "true",
                 .details = kMethod}),
    define<get>({.name = "table.get",
                 .parameters = "key",
                 .result = "any",
                 .summary = "The key's value, or `nothing`.",
                 .example = "meow std.table().get(1)",
                 .output = "nothing",
                 .details = kMethod}),
    define<remove_key>({.name = "table.remove",
                        .parameters = "key",
                        .result = "the table",
                        .summary = "Takes the key out, if it is there.",
                        .example = "meow std.table().add(1, 7).remove(1).has(1)",
                        .output = "false",
                        .details = kMethod}),
    define<clear_keys>({.name = "table.clear",
                        .result = "the table",
                        .summary = "Takes every key out.",
                        .example = "meow std.table().add(1, 7).clear().has(1)",
                        .output = "false",
                        .details = kMethod}),
};

constexpr Native kSetRows[] = {
    define<add_member>({.name = "set.add",
                        .parameters = "value",
                        .result = "the set",
                        .summary = "Makes the value a member.",
                        .example = "meow std.set().add(7).has(7)",
                        .output = "true",
                        .details = kMethod}),
    define<has>({.name = "set.has",
                 .parameters = "value",
                 .result = "boolean",
                 .summary = "Whether the value is a member.",
                 .example = "meow std.set().add([7]).has([7])",
                 .output = "false",
                 .details = kMethod}),
    define<remove_key>({.name = "set.remove",
                        .parameters = "value",
                        .result = "the set",
                        .summary = "Takes the value out, if it is a member.",
                        .example = "meow std.set().add(7).remove(7).has(7)",
                        .output = "false",
                        .details = kMethod}),
    define<clear_keys>({.name = "set.clear",
                        .result = "the set",
                        .summary = "Takes every member out.",
                        .example = "meow std.set().add(7).clear().has(7)",
                        .output = "false",
                        .details = kMethod}),
};

}  // namespace

constexpr Topic kCollectionTopic("std: collections", kRows);
constexpr Topic kTableTopic("The functions of a table", kTableRows);
constexpr Topic kSetTopic("The functions of a set", kSetRows);

Shape* collection_shape(Vm& vm, Collection kind) {
  Heap& heap = vm.heap();
  return runtime_of(vm).keep<Shape>(kind == Collection::Table ? Kept::TableShape : Kept::SetShape, [&] {
    Value names[] = {intern(heap, kArrayField), intern(heap, concat(kHiddenMark, "map"))};
    // It is not extensible, so that Runtime::set_field sees the first field that a program adds.
    Shape* shape = new_shape_of(heap, Type::Box, nullptr, {names, 2});
    add_methods(heap, shape, kind == Collection::Table ? kTableTopic : kSetTopic);
    return shape;
  });
}

Record* new_pair(Vm& vm, Value first, Value second) {
  Shape* shape = runtime_of(vm).keep<Shape>(Kept::TupleShape, [&] {
    Value keys[] = {intern(vm.heap(), "first"), intern(vm.heap(), "second")};
    return box_shape(vm, {keys, 2});
  });
  Value fields[] = {first, second};
  return new_record(vm.heap(), shape, {fields, 2});
}

}  // namespace quintet::mewlix
