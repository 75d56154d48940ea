// Comparing two keys may mean reading both as numbers. So many keys are sorted by radix, on a rank that is worked out
// once for each, and are compared only where ranks tie.
#include "languages/lowscript/keys.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

#include "base/error.h"
#include "languages/lowscript/comparison.h"
#include "languages/lowscript/values.h"
#include "library/radix_sort.h"
#include "library/sort.h"

namespace quintet::lowscript {
namespace {

constexpr uint64_t kHighBit = uint64_t{1} << 63;

struct Ranked {
  uint64_t rank;
  uint32_t position;
};

// The number that a key sorts as; Undefined if it sorts as text.
Value numeric_value(Value key) {
  if (key.is_any(kNumberTags)) return key;
  const std::optional<Number> number = key.is(Tag::String) ? read_number(key.as<String>()->view()) : std::nullopt;
  return number ? to_value(*number) : Value();
}

std::string_view key_text(Value key) {
  if (key.is(Tag::String)) return key.as<String>()->view();
  return key.as_bool() ? "true" : "false";
}

bool key_is_before(Value left, Value right) {
  if (left.is(Tag::Int) && right.is(Tag::Int)) return left.as_int() < right.as_int();
  const Value left_number = numeric_value(left);
  const Value right_number = numeric_value(right);
  if (left_number.is(Tag::Undefined) != right_number.is(Tag::Undefined)) return right_number.is(Tag::Undefined);
  if (!left_number.is(Tag::Undefined)) {
    if (const int order = compare_exactly(left_number, right_number); order != 0) return order < 0;
    if (!left.is(Tag::String) || !right.is(Tag::String)) return right.is(Tag::String);
  }
  const int order = key_text(left).compare(key_text(right));
  return order != 0 ? order < 0 : left.is(Tag::Bool) && right.is(Tag::String);
}

auto by_key_at(const Map* table) {
  return [entries = table->entries](uint32_t left, uint32_t right) {
    return key_is_before(entries[left].key(), entries[right].key());
  };
}

// In the lower half of the ranks. Near numbers may get the same.
uint64_t rank_of_number(Value number) {
  const auto bits = std::bit_cast<uint64_t>(to_double(number) + 0.0);  // which makes -0.0 tie with 0.0
  return ((bits & kHighBit) != 0 ? ~bits : bits | kHighBit) >> 1;
}

// In the upper half, by its first bytes.
uint64_t rank_of_text(std::string_view text) {
  uint64_t bytes = 0;
  for (size_t i = 0; i < sizeof(bytes); ++i)
    bytes = bytes << 8 | (i < text.size() ? static_cast<uint8_t>(text[i]) : 0U);
  return kHighBit | bytes >> 1;
}

// Texts are ranked by what follows the start that they all share.
std::vector<Ranked> rank_keys(Vm& vm, const Map* table) {
  std::vector<Ranked> order(table->size);
  std::optional<std::string_view> shared;
  for (uint32_t position = 0; position < table->size; ++position) {
    vm.poll();
    const Value key = table->entries[position].key();
    const Value number = numeric_value(key);
    order[position] = {number.is(Tag::Undefined) ? kHighBit : rank_of_number(number), position};
    if (!number.is(Tag::Undefined)) continue;
    const std::string_view text = key_text(key);
    shared = std::string_view(text.begin(), std::ranges::mismatch(text, shared.value_or(text)).in1);
  }
  if (!shared) return order;
  for (Ranked& item : order) {
    if (item.rank == kHighBit)
      item.rank = rank_of_text(key_text(table->entries[item.position].key()).substr(shared->size()));
  }
  return order;
}

// Ints that lie within 2^32 of each other need half the memory: a word holds the distance from the least, and below it
// the position. Gives false if the keys are not like that.
bool sort_close_integers(Vm& vm, Map* table) {
  int64_t least = INT64_MAX;
  int64_t most = INT64_MIN;
  for (const Entry& entry : *table) {
    if (!entry.key().is(Tag::Int)) return false;
    least = std::min(least, entry.key().as_int());
    most = std::max(most, entry.key().as_int());
  }
  if (__int128_t{most} - least > UINT32_MAX) return false;
  vm.heap().check_room(2 * sizeof(uint64_t) * table->size);
  std::vector<uint64_t> order(table->size);
  for (uint32_t position = 0; position < table->size; ++position) {
    order[position] = static_cast<uint64_t>(table->entries[position].key().as_int() - least) << 32 | position;
  }
  radix_sort(vm, order, [](uint64_t word) { return word >> 32; });
  std::vector<uint32_t> positions(order.begin(), order.end());
  arrange_entries(table, positions);
  return true;
}

void sort_many(Vm& vm, Map* table) {
  if (sort_close_integers(vm, table)) return;
  vm.heap().check_room(2 * sizeof(Ranked) * table->size);
  std::vector<Ranked> order = rank_keys(vm, table);
  radix_sort(vm, order, [](const Ranked& item) { return item.rank; });
  std::vector<uint32_t> positions(order.size());
  for (size_t start = 0, end = 0; start < order.size(); start = end) {
    for (; end < order.size() && order[end].rank == order[start].rank; ++end) positions[end] = order[end].position;
    if (end - start > 1) sort_items(vm, std::span(positions).subspan(start, end - start), by_key_at(table));
  }
  arrange_entries(table, positions);
}

// It allocates nothing.
void sort_few(Map* table) {
  uint32_t positions[Map::kMaxSmall];
  std::iota(positions, positions + table->size, 0);
  auto is_before = by_key_at(table);
  merging::insertion_sort(positions, table->size, is_before);
  arrange_entries(table, {positions, table->size});
}

// Sorts the keys after the sorted ones, and finds the place of each among those by bisection.
void merge_new_keys(Vm& vm, Map* table) {
  const uint32_t old_count = table->index->sorted;
  vm.heap().check_room(2 * sizeof(uint32_t) * table->size);
  std::vector<uint32_t> positions(table->size);
  std::iota(positions.begin(), positions.end(), 0);
  std::vector<uint32_t> added(positions.begin() + old_count, positions.end());
  sort_items(vm, std::span(added), by_key_at(table));
  auto old_end = positions.begin() + old_count;
  for (auto settled = positions.end(); !added.empty(); added.pop_back(), vm.poll()) {
    const auto place = std::upper_bound(positions.begin(), old_end, added.back(), by_key_at(table));
    settled = std::copy_backward(place, old_end, settled);
    *--settled = added.back();
    old_end = place;
  }
  arrange_entries(table, positions);
}

// Notes how far the keys are in order already, as they are if they were added so. Gives how many follow.
size_t count_unsorted(Vm& vm, Map* table) {
  uint32_t& sorted = table->index->sorted;
  const Entry* entries = table->entries;
  for (; sorted < table->used; ++sorted, vm.poll()) {
    if (entries[sorted].is_gap()) break;
    if (sorted == 0) continue;
    if (entries[sorted - 1].is_gap() || !key_is_before(entries[sorted - 1].key(), entries[sorted].key())) break;
  }
  return table->used - sorted;
}

void sort_keys(Vm& vm, Map* table) {
  // Fewer new keys than this share are sorted apart, and merged with the old.
  constexpr size_t kFewestShare = 8;
  close_gaps(table);
  if (table->size <= Map::kMaxSmall) return sort_few(table);
  const size_t unsorted = count_unsorted(vm, table);
  // With nothing to move, this only marks the Table.
  if (unsorted == 0) return sort_entries(vm.heap(), table, key_is_before);
  unsorted > table->size / kFewestShare ? sort_many(vm, table) : merge_new_keys(vm, table);
}

}  // namespace

Value key_or_undefined(Value value) {
  if (value.is_any(tag_set(Tag::Int, Tag::String, Tag::Bool))) return value;
  return value.is(Tag::Float) && !std::isnan(value.as_float()) ? integer_if_possible(value.as_float()) : Value();
}

Value to_key(Value value) {
  const Value key = key_or_undefined(value);
  if (!key.is(Tag::Undefined)) return key;
  if (value.is(Tag::Float)) fail("nan cannot be a key");
  fail("a key must be a number, a string or a bool, not ", describe_type(value));
}

Map* in_key_order(Vm& vm, Value table) {
  if (!table.as()->has(Object::kSorted)) sort_keys(vm, table.as<Map>());
  return table.as<Map>();
}

Map* in_key_order_with_gaps(Vm& vm, Value table) {
  Map* map = table.as<Map>();
  if (map->has(Object::kSorted)) return map;
  const bool is_in_order = map->index != nullptr && map->index->sorted == map->used;
  return is_in_order && map->used - map->first_position() <= 2 * size_t{map->size} ? map : in_key_order(vm, table);
}

// A program that adds a key before each `pop()` must not sort each time. So the greatest is sought among the new keys
// and the last of the old ones, until they are so many that sorting pays: a few times the root of the size.
Entry* last_in_key_order(Vm& vm, Map* table) {
  constexpr size_t kWorthOfSorting = 16;
  if (table->index == nullptr) return &in_key_order(vm, table)->last();
  if (table->has(Object::kSorted) || count_unsorted(vm, table) == 0) return &table->last();
  size_t from = table->index->sorted;
  while (from > table->first_position() && table->entries[from - 1].is_gap()) --from;
  const size_t count = table->used - from;
  if (from == 0 || count * count > kWorthOfSorting * table->size) return &in_key_order(vm, table)->last();
  Entry* greatest = &table->last();
  for (Entry* entry = table->entries + from - 1; entry != &table->last(); ++entry) {
    if (!entry->is_gap() && key_is_before(greatest->key(), entry->key())) greatest = entry;
  }
  return greatest;
}

}  // namespace quintet::lowscript
