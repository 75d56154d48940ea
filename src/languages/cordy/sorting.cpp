#include "languages/cordy/sorting.h"

#include <bit>
#include <vector>

#include "languages/cordy/comparison.h"
#include "library/sort.h"

namespace quintet::cordy {
namespace {

// With fewer keys than this, comparing costs less than packing does.
constexpr size_t kFewKeys = 32;
constexpr size_t kMostColumns = 16;

struct Column {
  int64_t least = INT64_MAX;
  int64_t greatest = INT64_MIN;

  int bits() const { return static_cast<int>(std::bit_width(static_cast<uint64_t>(greatest - least))); }
};

// False unless all keys are vectors, or all are lists, of that many ints.
bool measure(Values keys, std::span<Column> columns) {
  for (const Value& key : keys) {
    if (key.tag() != keys[0].tag() || key.as()->size != columns.size()) return false;
    const Value* element = key.as<Sequence>()->items;
    for (Column& column : columns) {
      if (!element->is(Tag::Int)) return false;
      const int64_t number = element++->as_int();
      if (number < column.least) column.least = number;
      if (number > column.greatest) column.greatest = number;
    }
  }
  return true;
}

// Points and other short rows of modest ints fit in one int each, and so can be sorted without comparing.
bool sort_by_packed_keys(Vm& vm, Values keys, Values values) {
  if (keys.size() < kFewKeys || !keys[0].is_any(Sequence::kTags) || keys[0].as()->size > kMostColumns) return false;
  std::vector<Column> columns(keys[0].as()->size);
  if (!measure(keys, columns)) return false;
  int bits = 0;
  for (const Column& column : columns) bits += column.bits();
  if (bits > 63) return false;

  vm.heap().check_room(keys.size() * sizeof(Value));
  std::vector<Value> packed;
  packed.reserve(keys.size());
  for (const Value& key : keys) {
    uint64_t number = 0;
    const Value* element = key.as<Sequence>()->items;
    for (const Column& column : columns) number = (number << column.bits()) + (element++->as_int() - column.least);
    packed.emplace_back(Tag::Int, number);
  }
  return sort_by_plain_keys(vm, {packed.data(), packed.size()}, values);
}

}  // namespace

void sort_ascending(Vm& vm, Values values) {
  if (sort_plain(vm, values) || sort_by_packed_keys(vm, values, values)) return;
  sort_values(vm, values, [](const Value& left, const Value& right) { return order(left, right) < 0; });
}

List* sorted_ascii(Heap& heap, std::string_view text) {
  uint32_t counts[128] = {};
  // A bit for each character that is there, so that a short word does not pay for all the counts.
  uint64_t present[2] = {};
  for (const unsigned char character : text) {
    ++counts[character];
    present[character / 64] |= uint64_t{1} << character % 64;
  }
  List* list = new_list(heap, Tag::List, text.size());
  for (int half = 0; half < 2; ++half) {
    for (uint64_t bits = present[half]; bits != 0; bits &= bits - 1) {
      const int character = half * 64 + std::countr_zero(bits);
      const Value element = byte_string(heap, character);
      for (uint32_t i = 0; i < counts[character]; ++i) list->items[list->size++] = element;
    }
  }
  return list;
}

void sort_by_keys(Vm& vm, Values keys, Values values) {
  if (sort_by_plain_keys(vm, keys, values) || sort_by_packed_keys(vm, keys, values)) return;
  struct Keyed {
    Value key;
    Value value;
  };
  // The sort makes two copies.
  vm.heap().check_room(3 * values.size() * sizeof(Keyed));
  std::vector<Keyed> items;
  items.reserve(values.size());
  for (size_t i = 0; i < values.size(); ++i) items.push_back({keys[i], values[i]});
  merge_sort(std::span(items), [&](const Keyed& left, const Keyed& right) {
    vm.poll();
    return order(left.key, right.key) < 0;
  });
  for (size_t i = 0; i < values.size(); ++i) values[i] = items[i].value;
}

}  // namespace quintet::cordy
