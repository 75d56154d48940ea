// Functions that change a collection, or look at one part of it.
#include "languages/cordy/containers.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/iteration.h"
#include "languages/cordy/library/library.h"
#include "languages/cordy/min_heap.h"
#include "languages/cordy/operators.h"

namespace quintet::cordy {
namespace {

using Set = Tagged<Map, Tag::Set>;
using Dict = Tagged<Map, Tag::Dict>;

void require_element(const Native& self, Value collection) {
  if (!is_truthy(collection)) fail("cannot ", self.name, ": the ", type_name(collection), " is empty");
}

Value element_of(Heap& heap, const Map* map, const Entry& entry) {
  return map->tag == Tag::Set ? entry.key() : new_pair(heap, entry.key(), entry.value);
}

bool can_shrink(Value collection) {
  return collection.is_any(tag_set(Tag::List, Tag::Set, Tag::Dict)) || collection.to<MinHeap>() != nullptr;
}

Value pop(Vm& vm, const Native& self, Value collection) {
  if (collection.is(Tag::List) && collection.as()->size != 0) return pop_back(collection.as<List>());
  if (!can_shrink(collection)) fail_type(self, "a list, set, dict or heap", collection);
  require_element(self, collection);
  if (auto* min_heap = collection.to<MinHeap>()) return pop_least(vm, min_heap);
  auto* map = collection.as<Map>();
  const Value last = element_of(vm.heap(), map, map->last());
  remove(map, &map->last());
  return last;
}

Value pop_first(const Native& self, List* list) {
  if (list->size == 0) require_element(self, list);
  return pop_front(list);
}

Value peek(Vm& vm, const Native& self, Value collection) {
  if (!can_shrink(collection) && !collection.is(Tag::Tuple)) {
    fail_type(self, "a list, vector, set, dict or heap", collection);
  }
  require_element(self, collection);
  if (const auto* map = collection.to<Map>()) return element_of(vm.heap(), map, map->first());
  const auto* min_heap = collection.to<MinHeap>();
  return (min_heap != nullptr ? min_heap->items : collection.as<Sequence>())->items[0];
}

Value push_last(Vm& vm, Value element, Value collection) {
  push(vm, collection, element);
  return collection;
}

List* push_first(Vm& vm, Value element, List* list) {
  push_front(vm.heap(), list, element);
  return list;
}

// `places` is how many indices are allowed.
size_t list_index(const Native& self, const List* list, Value index, size_t places) {
  if (!is_integer(index)) fail_type(self, "an int as the index into a list", index);
  if (index.payload() >= places) {
    fail("cannot ", self.name, " at the index ", index.as_int(), " of a list of length ", list->size);
  }
  return index.payload();
}

Value insert(Vm& vm, const Native& self, Value index, Value element, Value collection) {
  if (auto* list = collection.to<List>()) {
    insert_at(vm.heap(), list, list_index(self, list, index, size_t{list->size} + 1), element);
  } else if (collection.is(Tag::Dict)) {
    add_key(vm.heap(), collection.as<Map>(), index)->value = element;
  } else {
    fail_type(self, "a list or dict", collection);
  }
  return collection;
}

bool remove_key(Heap& heap, Map* map, Value key) {
  Entry* entry = find(heap, map, key);
  if (entry != nullptr) remove(map, entry);
  return entry != nullptr;
}

Value remove_from(Vm& vm, const Native& self, Value which, Value collection) {
  if (auto* map = collection.to<Map>()) return Value::boolean(remove_key(vm.heap(), map, which));
  auto* list = collection.to<List>();
  if (list == nullptr) fail_type(self, "a list, set or dict", collection);
  return remove_at(list, list_index(self, list, which, list->size));
}

Value clear_all(const Native& self, Value collection) {
  if (!can_shrink(collection)) fail_type(self, "a list, set, dict or heap", collection);
  if (auto* map = collection.to<Map>()) {
    clear(map);
  } else {
    const auto* min_heap = collection.to<MinHeap>();
    truncate(min_heap != nullptr ? min_heap->items : collection.as<List>(), 0);
  }
  return collection;
}

Map* set_default(Vm& vm, Value fallback, Dict dict) {
  set_attachment(vm.heap(), dict, fallback);
  return dict;
}

// A set is a map whose values are nil, and copying one hashes nothing again.
Map* keys(Vm& vm, Dict dict) {
  Map* set = copy_without_default(vm.heap(), dict);
  set->tag = Tag::Set;
  for (Entry& entry : *set) entry.value = Value::nil();
  return set;
}

List* values(Vm& vm, Dict dict) {
  List* list = new_list(vm.heap(), Tag::List, dict->size);
  for (const Entry& entry : *dict.object) push_back(vm.heap(), list, entry.value);
  return list;
}

// A walk over the set itself, through an enumerate, would meet the changes that it causes.
Value detached(Vm& vm, Value iterable, const Map* set) {
  Value source = iterable;
  unwrap_enumerates(source);
  return source.is_identical(set) ? to_list(vm, iterable) : iterable;
}

Map* unite(Vm& vm, Value other, Set set) {
  for_each_element(vm, detached(vm, other, set), [&](Value element) { add_key(vm.heap(), set, element); });
  return set;
}

Map* intersect(Vm& vm, Value other, Set set) {
  Heap& heap = vm.heap();
  Map* kept = other.is(Tag::Set) ? other.as<Map>() : new_map(heap, Tag::Set);
  if (!other.is(Tag::Set)) {
    for_each_element(vm, other, [&](Value element) {
      if (find(heap, set, element) != nullptr) find_or_add(heap, kept, element);
    });
  }
  if (kept == set.object) return set;
  for (size_t position = 0; position < set->used; ++position, vm.poll()) {
    Entry& entry = set->entries[position];
    if (!entry.is_gap() && find(heap, kept, entry.key()) == nullptr) remove(set, &entry);
  }
  return set;
}

Map* difference(Vm& vm, Value other, Set set) {
  for_each_element(vm, detached(vm, other, set), [&](Value element) { remove_key(vm.heap(), set, element); });
  return set;
}

constexpr Native kRows[] = {
    define<length>({
        .name = "len",
        .parameters = "x",
        .result = "int",
        .summary = "The number of elements in an iterable. A string counts its characters, not its bytes.",
        .example = "print(len('déjà'), len({1, 1, 2}))",
        .output = "4 2",
    }),
    define<push_last>({
        .name = "push",
        .parameters = "value, collection",
        .result = "list | set | heap",
        .summary = "Adds a value to a set, a heap or the end of a list, and gives that collection.",
        .example = "print([1].push(2).push(3))",
        .output = "[1, 2, 3]",
    }),
    define<push_first>({
        .name = "push_front",
        .parameters = "value, collection",
        .result = "list",
        .summary = "Adds a value at the start of a list, in constant time, and gives the list.",
        .example = "print([2, 3].push_front(1))",
        .output = "[1, 2, 3]",
    }),
    define<pop>({
        .name = "pop",
        .parameters = "collection",
        .result = "any",
        .summary = "Takes out and gives the last element of a list or set, the last pair of a dict, or the least of a "
                   "heap.",
        .example = "print(pop([4, 9]), pop(heap(4, 9)), pop({'k': 1}))",
        .output = "9 4 ('k', 1)",
        .intrinsic = Intrinsic::PopBack,
    }),
    define<pop_first>({
        .name = "pop_front",
        .parameters = "collection",
        .result = "any",
        .summary = "Takes out and gives the first element of a list, in constant time.",
        .example = "let queue = ['a', 'b']\nprint(queue.pop_front, queue)",
        .output = "a ['b']",
        .intrinsic = Intrinsic::PopFront,
    }),
    define<peek>({
        .name = "peek",
        .parameters = "collection",
        .result = "any",
        .summary = "The first element of a list, vector or set, the first pair of a dict, or the least of a heap.",
        .example = "print(peek({7, 3}), peek(heap(7, 3)))",
        .output = "7 3",
        .details = kDeclarable,
    }),
    define<insert>({
        .name = "insert",
        .parameters = "index, value, collection",
        .result = "list | dict",
        .summary = "Puts a value into a list at an index from 0 to its length, or into a dict under a key. Gives the "
                   "collection.",
        .example = "print(['a', 'c'].insert(1, 'b'), dict().insert('k', 1))",
        .output = "['a', 'b', 'c'] {'k': 1}",
    }),
    define<remove_from>({
        .name = "remove",
        .parameters = "param, collection",
        .result = "any",
        .summary = "Takes the element at an index out of a list, and gives it. From a set or dict it takes an element "
                   "or a key, and tells whether it was there.",
        .example = "print(['a', 'b'].remove(1), {1, 2}.remove(5))",
        .output = "b false",
    }),
    define<clear_all>({
        .name = "clear",
        .parameters = "collection",
        .result = "list | set | dict | heap",
        .summary = "Empties a list, set, dict or heap, and gives it.",
        .example = "print([1, 2].clear)",
        .output = "[]",
    }),
    define<set_default>({
        .name = "default",
        .parameters = "value, dictionary",
        .result = "dict",
        .summary = "Makes reading a missing key store `value` under it. A function is called instead, to make a new "
                   "value for each key. Gives the dict.",
        .example = "let pets = dict().default(list)\npets['Kim'].push('cat')\nprint(pets)",
        .output = "{'Kim': ['cat']}",
    }),
    define<keys>({
        .name = "keys",
        .parameters = "dictionary",
        .result = "set",
        .summary = "A new set of a dict's keys, in their order.",
        .example = "print(keys({'x': 1, 'y': 1}))",
        .output = "{'x', 'y'}",
    }),
    define<values>({
        .name = "values",
        .parameters = "dictionary",
        .result = "list",
        .summary = "A new list of a dict's values, in their order.",
        .example = "print(values({'x': 1, 'y': 1}))",
        .output = "[1, 1]",
    }),
    define<unite>({
        .name = "union",
        .parameters = "other, this",
        .result = "set",
        .summary = "Adds the elements of any iterable to the set `this`, and gives the set.",
        .example = "print({1, 2}.union([2, 3]))",
        .output = "{1, 2, 3}",
        .details = kDeclarable,
    }),
    define<intersect>({
        .name = "intersect",
        .parameters = "other, this",
        .result = "set",
        .summary = "Leaves in the set `this` only what the iterable `other` has too, and gives the set.",
        .example = "print({1, 2}.intersect([2, 3]))",
        .output = "{2}",
        .details = kDeclarable,
    }),
    define<difference>({
        .name = "difference",
        .parameters = "other, this",
        .result = "set",
        .summary = "Takes the elements of any iterable out of the set `this`, and gives the set.",
        .example = "print({1, 2}.difference([2, 3]))",
        .output = "{1}",
        .details = kDeclarable,
    }),
};

}  // namespace

constexpr Topic kCollectionFunctions("Collections", kRows);

}  // namespace quintet::cordy
