// The two forms of a set. The VM itself adds only String keys to a Table; every other change of keys is made here,
// which is what lets a Table keep notes on its integer keys.
#include "languages/lowscript/sets.h"

#include <bit>

#include "base/error.h"
#include "base/suggestion.h"
#include "languages/lowscript/comparison.h"
#include "languages/lowscript/operators.h"
#include "languages/lowscript/printing.h"
#include "languages/lowscript/values.h"
#include "vm/vm.h"

namespace quintet::lowscript {
namespace {

// What a large Table remembers, in its attachment, so that `is_list` and `push` need not look at every key again.
struct KeyNotes {
  // Every key from 0 to below this one is present.
  uint32_t present_below = 0;
  // One more than the greatest whole key; zero if that is not known, or too great to note.
  uint32_t after_greatest = 0;
};

KeyNotes notes_of(const Map* table) {
  return table->attachment().is(Tag::Int) ? std::bit_cast<KeyNotes>(table->attachment().as_int()) : KeyNotes();
}

// Notes say nothing that the keys don't, so a Table need not be writable for this.
void keep_notes(Heap& heap, Map* table, KeyNotes notes) {
  if (table->index != nullptr) set_attachment(heap, table, Value::integer(std::bit_cast<int64_t>(notes)));
}

uint32_t note_after(Value key) {
  const bool small = key.is(Tag::Int) && key.as_int() >= 0 && key.as_int() < UINT32_MAX;
  return small ? static_cast<uint32_t>(key.as_int()) + 1 : 0;
}

bool is_natural(Value key) { return is_whole(key) && to_double(key) >= 0; }

void note_added(Heap& heap, Map* table, Value key) {
  KeyNotes notes = notes_of(table);
  if (notes.after_greatest == 0 || !is_natural(key) || to_double(key) < notes.after_greatest) return;
  notes.after_greatest = note_after(key);
  keep_notes(heap, table, notes);
}

Value remove_entry(Heap& heap, Map* table, Entry* entry) {
  const uint32_t after = note_after(entry->key());
  if (KeyNotes notes = notes_of(table); after != 0 && table->attachment().is(Tag::Int)) {
    if (after <= notes.present_below) notes.present_below = after - 1;
    if (after == notes.after_greatest) {
      const bool has_previous = after > 1 && find(heap, table, Value::integer(after - 2)) != nullptr;
      notes.after_greatest = has_previous ? after - 1 : 0;
    }
    keep_notes(heap, table, notes);
  }
  return remove(table, entry);
}

Value next_free_key(Heap& heap, Map* table) {
  KeyNotes notes = notes_of(table);
  if (notes.after_greatest != 0) return Value::integer(notes.after_greatest);
  Value greatest = Value::integer(-1);
  for (const Entry& entry : *table) {
    if (is_natural(entry.key()) && compare_exactly(entry.key(), greatest) > 0) greatest = entry.key();
  }
  notes.after_greatest = note_after(greatest);
  keep_notes(heap, table, notes);
  const Value next = apply_operator(Operator::Add, greatest, Value::integer(1));
  if (compare_exactly(next, greatest) == 0) fail("cannot push: no number follows the key ", quoted_text(greatest));
  return next;
}

Value* find_key(Heap& heap, Value set, Value key) {
  if (set.is(Tag::Array)) {
    return key.is(Tag::Int) && key.payload() < set.as()->size ? &set.as<List>()->items[key.as_int()] : nullptr;
  }
  Entry* entry = find(heap, set.as<Map>(), key);
  return entry != nullptr ? &entry->value : nullptr;
}

Map* writable_table(Heap& heap, Value& set) {
  if (set.is(Tag::Table)) return make_writable<Map>(heap, set);
  const List& list = *set.as<List>();
  Map* table = new_map(heap, Tag::Table, size_t{list.size} + 1);
  for (uint32_t i = 0; i < list.size; ++i) put(heap, table, Value::integer(i), list[i]);
  store(set, table);
  return table;
}

[[noreturn]] void fail_missing_key(Heap& heap, Value set, Value index) {
  const size_t length = set.as()->size;
  if (length == 0) fail("there is no key ", quoted_text(index), ": the set is empty");
  if (is_list(heap, set)) fail("there is no key ", quoted_text(index), ": the list has the keys 0 to ", length - 1);
  std::string help;
  if (const auto* text = index.to<String>()) {
    NearestName nearest(text->view());
    for (const Entry& entry : *set.as<Map>()) {
      if (entry.key().is(Tag::String)) nearest.consider(entry.key().as<String>()->view());
    }
    help = nearest.help();
  }
  throw_error(concat("the set has no key ", quoted_text(index)), {},
              help.empty() ? "haskey(key) tells whether a set has a key" : help);
}

}  // namespace

bool is_list(Heap& heap, Value set) {
  if (set.is(Tag::Array)) return true;
  Map* table = set.as<Map>();
  KeyNotes notes = notes_of(table);
  const uint32_t known = notes.present_below;
  while (find(heap, table, Value::integer(notes.present_below)) != nullptr) ++notes.present_below;
  if (notes.present_below != known) keep_notes(heap, table, notes);
  return notes.present_below == table->size;
}

List* writable_list(Heap& heap, Value& set) {
  if (set.is(Tag::Array)) return make_writable<List>(heap, set);
  if (!is_list(heap, set)) return nullptr;
  List* list = new_list(heap, Tag::Array, set.as()->size);
  for (const Entry& entry : *set.as<Map>()) list->items[entry.key().as_int()] = retain(entry.value);
  list->size = set.as()->size;
  store(set, list);
  return list;
}

bool has_key(Heap& heap, Value set, Value value) {
  const Value key = key_or_undefined(value);
  return !key.is(Tag::Undefined) && find_key(heap, set, key) != nullptr;
}

Value key_for_index(Heap& heap, Value set, Value index) {
  const Value key = to_key(index);
  const int64_t length = set.as()->size;
  const bool from_end = key.is(Tag::Int) && key.as_int() < 0 && key.as_int() >= -length && is_list(heap, set);
  return from_end ? Value::integer(length + key.as_int()) : key;
}

Value& element_at(Heap& heap, Value set, Value index) {
  Value* element = find_key(heap, set, key_for_index(heap, set, index));
  if (element == nullptr) fail_missing_key(heap, set, index);
  return *element;
}

void put_key(Heap& heap, Value& set, Value key, Value value) {
  if (set.is(Tag::Array) && key.is(Tag::Int) && key.payload() <= set.as()->size) {
    List* list = make_writable<List>(heap, set);
    return key.payload() == list->size ? push_back(heap, list, value) : store(list->items[key.as_int()], value);
  }
  Map* table = writable_table(heap, set);
  const uint32_t length = table->size;
  put(heap, table, key, value);
  if (table->size == length) return;
  note_added(heap, table, key);
  // This is how a list that is filled from its end is completed.
  if (key.is_identical(Value::integer(0)) && find(heap, table, Value::integer(length)) != nullptr) {
    writable_list(heap, set);
  }
}

void push(Heap& heap, Value& set, Value value) {
  if (set.is(Tag::Array)) return push_back(heap, make_writable<List>(heap, set), value);
  put_key(heap, set, next_free_key(heap, set.as<Map>()), value);
}

Value take_element(Heap& heap, Value& set, Value index) {
  const Value key = key_for_index(heap, set, index);
  if (find_key(heap, set, key) == nullptr) fail_missing_key(heap, set, index);
  const bool is_last = key.is_identical(Value::integer(set.as()->size - 1));
  // The last element leaves no gap, so it is no reason to make an Array of a Table.
  if (List* list = set.is(Tag::Array) || !is_last ? writable_list(heap, set) : nullptr) {
    return key.as_int() == 0 ? pop_front(list) : remove_at(list, key.payload());
  }
  Map* table = make_writable<Map>(heap, set);
  return remove_entry(heap, table, find(heap, table, key));
}

Value take_last(Vm& vm, Value& set) {
  Heap& heap = vm.heap();
  if (set.is(Tag::Array)) return pop_back(make_writable<List>(heap, set));
  Map* table = make_writable<Map>(heap, set);
  return remove_entry(heap, table, last_in_key_order(vm, table));
}

}  // namespace quintet::lowscript
