// An index is checked before anything is changed, so a failure leaves the collection as it was.
#include "languages/lavendeux/indexing.h"

#include <vector>

#include "base/error.h"
#include "base/machine_stack.h"
#include "base/suggestion.h"
#include "languages/lavendeux/conversions.h"
#include "languages/lavendeux/printing.h"
#include "library/text.h"

namespace quintet::lavendeux {
namespace {

[[noreturn, gnu::cold]] void fail_position(int64_t index, Int128 size, std::string_view collection) {
  std::string length;
  append_fixed(length, {size});
  throw_error(concat("index ", index, " is out of range for ", collection, " of length ", length), {},
              index == size && size > 0 ? "the first index is 0, and a range includes both its ends" : "");
}

[[noreturn, gnu::cold]] void fail_missing_key(Vm& vm, const Map& object, Value key) {
  std::string help = "test for a key with 'object contains key'";
  if (key.is(Tag::String)) {
    NearestName nearest(key.as<String>()->view());
    for (const Entry& entry : object) {
      if (entry.key().is(Tag::String)) nearest.consider(entry.key().as<String>()->view());
    }
    if (!nearest.name().empty()) help = nearest.help();
  }
  throw_error(concat("the object has no key ", brief_text_of(vm, key)), {}, help);
}

int64_t index_number(Vm& vm, Value collection, Value index) {
  if (index.is(Tag::Nil)) return -1;
  if (index.is(Tag::String)) {
    fail("the index of ", a_value_of(collection), " is a number, not the string ", brief_text_of(vm, index));
  }
  return to_i64(index);
}

// In an array, string or range of that size.
uint64_t position_of(Vm& vm, Value collection, Int128 size, Value index) {
  const int64_t number = index.is(Tag::Int) ? index.as_int() : index_number(vm, collection, index);
  const Int128 position = number < 0 ? number + size : number;
  if (position < 0 || position >= size) fail_position(number, size, a_value_of(collection));
  return static_cast<uint64_t>(position);
}

Entry& entry_of(Vm& vm, const Map* object, Value index) {
  const Value key = index.is(Tag::Nil) ? Value::integer(int64_t{object->size} - 1) : as_key(index);
  Entry* entry = find(vm.heap(), object, key);
  if (entry == nullptr) fail_missing_key(vm, *object, key);
  return *entry;
}

Value read_one(Vm& vm, Value collection, Value index) {
  if (collection.is(Tag::Array)) {
    return (*collection.as<List>())[position_of(vm, collection, collection.as()->size, index)];
  }
  if (collection.is(Tag::Table)) return entry_of(vm, collection.as<Map>(), index).value;
  if (const String* text = collection.to<String>()) {
    return character_at(vm.heap(), text, position_of(vm, collection, length_of(vm.heap(), text), index));
  }
  const Range& range = *collection.as<Range>();
  return Value::integer(static_cast<int64_t>(Int128{range.first} + position_of(vm, collection, range.count(), index)));
}

// A run of an array or a string, whose ends are both counted from the same side.
Value read_slice(Vm& vm, Value collection, const Range& range) {
  const int64_t size = size_of(vm.heap(), collection);
  const size_t first = position_of(vm, collection, size, Value::integer(range.first));
  const size_t end = position_of(vm, collection, size, Value::integer(range.last)) + 1;
  if (const List* array = collection.to<List>()) return new_array(vm.heap(), Values(array->items + first, end - first));
  return characters_between(vm.heap(), collection.as<String>(), first, end);
}

Value read_several(Vm& vm, Value collection, Value indices) {
  check_machine_stack();
  if (const Range* range = indices.to<Range>(); range != nullptr && !collection.is(Tag::Table)) {
    if (collection.is(Tag::Foreign)) {
      indices = to_array(vm, indices);
    } else if ((range->first < 0) == (range->last < 0)) {
      return read_slice(vm, collection, *range);
    }
  }
  List* results = new_array(vm.heap());
  all_elements(vm, indices, [&](Value index) {
    push_back(vm.heap(), results, read_element(vm, collection, index));
    return true;
  });
  if (!collection.is(Tag::String)) return results;
  return join_strings(vm, results->values(), "");
}

// Cuts an array down to a run of it, unless most of its room would then be wasted.
bool trim(Vm& vm, List* array, const Range& range) {
  if ((range.first < 0) != (range.last < 0)) return false;
  const size_t first = position_of(vm, array, array->size, Value::integer(range.first));
  const size_t end = position_of(vm, array, array->size, Value::integer(range.last)) + 1;
  if (2 * (end - first) < size_t{array->head} + array->capacity / 2) return false;
  truncate(array, end);
  for (size_t index = 0; index < first; ++index) release(retain(pop_front(array)));
  return true;
}

void expect_changeable(Value collection) {
  if (collection.is_counted()) return;
  if (type_of(collection) < Type::String) fail("cannot index ", a_value_of(collection));
  throw_error(concat(a_value_of(collection), " cannot be changed"), {},
              collection.is(Tag::String) ? "build a new string, or work on the array that chars(text) gives" : "");
}

void remove_positions(Vm& vm, Value& collection, Value indices) {
  std::vector<bool> doomed(collection.as()->size);
  all_elements(vm, indices, [&](Value index) {
    doomed[position_of(vm, collection, doomed.size(), index)] = true;
    return true;
  });
  List* rest = new_array(vm.heap(), doomed.size());
  for (size_t position = 0; position < doomed.size(); ++position) {
    if (!doomed[position]) push_back(vm.heap(), rest, (*collection.as<List>())[position]);
  }
  store(collection, rest);
}

void remove_keys(Vm& vm, Map* object, Value keys) {
  all_elements(vm, keys, [&](Value key) {
    if (Entry* entry = find(vm.heap(), object, as_key(key))) remove(object, entry);
    return true;
  });
}

}  // namespace

Value read_element(Vm& vm, Value collection, Value index) {
  if (type_of(collection) < Type::String) fail("cannot index ", a_value_of(collection));
  return is_compound(type_of(index)) ? read_several(vm, collection, index) : read_one(vm, collection, index);
}

Value read_reusing(Vm& vm, Value collection, Value index) {
  const Range* range = index.to<Range>();
  const bool may_change = range != nullptr && collection.is(Tag::Array) && collection.as()->holders <= 1;
  return may_change && trim(vm, collection.as<List>(), *range) ? collection : read_element(vm, collection, index);
}

void write_element(Vm& vm, Value& collection, Value index, Value value) {
  if (index.is(Tag::Nil)) return store(element_slot(vm, collection, index), value);
  expect_changeable(collection);
  if (collection.is(Tag::Table)) return put_key(vm.heap(), make_writable<Map>(vm.heap(), collection), index, value);
  if (index_number(vm, collection, index) != collection.as()->size) {
    return store(element_slot(vm, collection, index), value);
  }
  push_back(vm.heap(), make_writable<List>(vm.heap(), collection), value);
}

void append_element(Vm& vm, Value& collection, Value value) {
  expect_changeable(collection);
  write_element(vm, collection, Value::integer(collection.as()->size), value);
}

Value& element_slot(Vm& vm, Value& collection, Value index) {
  expect_changeable(collection);
  if (collection.is(Tag::Table)) return entry_of(vm, make_writable<Map>(vm.heap(), collection), index).value;
  const size_t position = position_of(vm, collection, collection.as()->size, index);
  return (*make_writable<List>(vm.heap(), collection))[position];
}

void vacate(Vm& vm, Value& collection, Values keys) {
  Value* slot = &collection;
  for (const Value key : keys) {
    if (!slot->is_counted() || slot->as()->holders > 1 || !key.is_any(kIntegerTags | tag_set(Tag::String))) return;
    slot = &element_slot(vm, *slot, key);
  }
  store(*slot, Value::boolean(false));
}

Value remove_element(Vm& vm, Value& collection, Value index) {
  expect_changeable(collection);
  if (is_compound(type_of(index))) {
    const Value removed = read_several(vm, collection, index);
    if (collection.is(Tag::Array)) {
      remove_positions(vm, collection, index);
    } else {
      remove_keys(vm, make_writable<Map>(vm.heap(), collection), index);
    }
    return removed;
  }
  if (collection.is(Tag::Table)) {
    Map* object = make_writable<Map>(vm.heap(), collection);
    return remove(object, &entry_of(vm, object, index));
  }
  const size_t position = position_of(vm, collection, collection.as()->size, index);
  return remove_at(make_writable<List>(vm.heap(), collection), position);
}

}  // namespace quintet::lavendeux
