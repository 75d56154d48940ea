// Plain values are sorted by radix: each becomes an unsigned number that is in the same order as the value.
#include "library/sort.h"

#include <bit>
#include <cmath>
#include <limits>

#include "library/radix_sort.h"
#include "runtime/list.h"
#include "runtime/string.h"

namespace quintet {
namespace {

constexpr uint64_t kSignBit = uint64_t{1} << 63;
// The payload of each of these is a signed number in the order of the value.
constexpr TagSet kWholeTags = tag_set(Tag::Int, Tag::Decimal) | (kSizedIntegerTags & ~tag_set(Tag::U64));
// With fewer rows or more columns, comparing is quicker than sorting by each column in turn.
constexpr size_t kFewestRows = 32;
constexpr size_t kMostColumns = 8;

// A value's place in the input, and the number by which it is sorted.
struct Ranked {
  uint64_t rank;
  size_t index;
};

using Order = std::vector<Ranked>;

std::string_view text_of(Value string) { return string.as<String>()->view(); }

// A string is ranked by eight bytes from `offset` on, the first the most significant, with zeros beyond its end.
uint64_t rank_of(Value plain, size_t offset) {
  if (plain.is_any(kWholeTags)) return plain.payload() ^ kSignBit;
  if (plain.is(Tag::Float)) {
    const auto bits = std::bit_cast<uint64_t>(plain.as_float() + 0.0);  // which makes -0.0 tie with 0.0
    return (bits & kSignBit) != 0 ? ~bits : bits | kSignBit;
  }
  const std::string_view text = text_of(plain);
  uint64_t rank = 0;
  for (size_t index = offset; index < offset + 8; ++index) {
    rank = rank << 8 | (index < text.size() ? static_cast<uint8_t>(text[index]) : 0U);
  }
  return rank;
}

bool is_less(Value left, Value right) {
  if (left.is_any(kWholeTags)) return left.as_int() < right.as_int();
  return left.is(Tag::Float) ? left.as_float() < right.as_float() : text_of(left) < text_of(right);
}

// UTF-16 puts what takes four bytes in UTF-8 among the surrogates. Without such characters the two orders agree.
bool has_astral_character(Vm& vm, Value string) {
  if (string.as<String>()->is_ascii()) return false;
  vm.poll();
  for (const char byte : text_of(string)) {
    if (static_cast<uint8_t>(byte) >= 0xF0) return true;
  }
  return false;
}

bool are_plain(Vm& vm, Values values) {
  const Value first = values[0];
  if (!first.is_any(kWholeTags | tag_set(Tag::Float, Tag::String))) return false;
  const bool by_utf16 = first.is(Tag::String) && vm.heap().text_unit() == TextUnit::Utf16;
  for (const Value& value : values) {
    if (value.word() != first.word() || (first.is(Tag::Float) && std::isnan(value.as_float()))) return false;
    if (by_utf16 && has_astral_character(vm, value)) return false;
  }
  return true;
}

bool are_short_rows(Values rows) {
  const Value first = rows[0];
  if (!first.is_any(Sequence::kTags) || first.as()->size > kMostColumns) return false;
  for (const Value& row : rows) {
    if (!row.is(first.tag()) || row.as()->size != first.as()->size) return false;
  }
  return true;
}

size_t common_prefix_size(Vm& vm, Values strings) {
  const std::string_view first = text_of(strings[0]);
  size_t common = first.size();
  for (const Value& string : strings) {
    vm.poll();
    const std::string_view text = text_of(string);
    size_t same = 0;
    while (same < common && same < text.size() && text[same] == first[same]) ++same;
    common = same;
  }
  return common;
}

// Strings of one rank may differ further on.
void settle_ties(Vm& vm, Values strings, std::span<Ranked> order) {
  const auto less = [&](const Ranked& left, const Ranked& right) {
    return text_of(strings[left.index]) < text_of(strings[right.index]);
  };
  for (size_t start = 0, end = 0; start < order.size(); start = end) {
    while (end < order.size() && order[end].rank == order[start].rank) ++end;
    if (end - start > 1) sort_items(vm, order.subspan(start, end - start), less);
  }
}

// `copies` is the most vectors of this size that the sort will have at once.
Order input_order(Vm& vm, size_t count, size_t copies) {
  vm.heap().check_room(copies * count * sizeof(Ranked));
  Order order(count);
  for (size_t index = 0; index < count; ++index) order[index].index = index;
  return order;
}

// Sorts `order` by plain keys. Those that tie stay as they were.
void sort_order(Vm& vm, Order& order, Values keys) {
  const bool are_strings = keys[0].is(Tag::String);
  const size_t prefix = are_strings ? common_prefix_size(vm, keys) : 0;
  uint64_t least = std::numeric_limits<uint64_t>::max();
  for_each_index(vm, order.size(), [&](size_t place) {
    Ranked& item = order[place];
    item.rank = rank_of(keys[item.index], prefix);
    if (item.rank < least) least = item.rank;
  });
  // Integers on both sides of zero differ in every bit, until they are measured from the least.
  const uint64_t origin = keys[0].is_any(kWholeTags) ? least : 0;
  radix_sort(vm, order, [origin](const Ranked& item) { return item.rank - origin; });
  if (are_strings) settle_ties(vm, keys, order);
}

// It does not poll: stopping halfway would lose values.
void arrange(Values values, const Order& order) {
  const std::vector<Value> unsorted(values.begin(), values.end());
  for (size_t place = 0; place < values.size(); ++place) values[place] = unsorted[order[place].index];
}

// The commonest case: whole numbers that lie within 2^32 of each other. Equal ones can't be told apart, so only their
// distances from the least are sorted, in a quarter of the memory. Gives false if the numbers are not like that.
template <typename Number>
bool sort_close_whole_numbers(Vm& vm, Values values) {
  const auto number_of = [](const Value& value) { return std::bit_cast<Number>(value.payload()); };
  const auto value_of = [word = values[0].word()](int64_t whole) {
    return Value::from_bits(std::bit_cast<uint64_t>(static_cast<Number>(whole)), word);
  };
  constexpr auto kLargest = static_cast<Number>(int64_t{1} << 53);
  Number least = number_of(values[0]);
  Number most = least;
  for (const Value& value : values) {
    least = number_of(value) < least ? number_of(value) : least;
    most = number_of(value) > most ? number_of(value) : most;
  }
  if (least < -kLargest || most > kLargest || most - least > std::numeric_limits<uint32_t>::max()) return false;

  const auto origin = static_cast<int64_t>(least);
  vm.heap().check_room(2 * values.size() * sizeof(uint32_t));
  std::vector<uint32_t> distances(values.size());
  for (size_t index = 0; index < values.size(); ++index) {
    const auto whole = static_cast<int64_t>(number_of(values[index]));
    if (!value_of(whole).is_identical(values[index])) return false;
    distances[index] = static_cast<uint32_t>(whole - origin);
  }
  radix_sort(vm, distances, [](uint32_t distance) { return uint64_t{distance}; });
  for (size_t index = 0; index < values.size(); ++index) values[index] = value_of(origin + distances[index]);
  return true;
}

}  // namespace

bool sort_plain(Vm& vm, Values values) {
  if (values.empty()) return true;
  if (!are_plain(vm, values)) return false;
  if (values.size() <= merging::kFewItems) {
    merging::insertion_sort(values.begin(), values.size(), is_less);
    return true;
  }
  if (values[0].is_any(kWholeTags) && sort_close_whole_numbers<int64_t>(vm, values)) return true;
  if (values[0].is(Tag::Float) && sort_close_whole_numbers<double>(vm, values)) return true;
  return sort_by_plain_keys(vm, values, values);
}

bool sort_by_plain_keys(Vm& vm, Values keys, Values values) {
  if (keys.empty()) return true;
  if (!are_plain(vm, keys)) return false;
  Order order = input_order(vm, keys.size(), keys[0].is(Tag::String) ? 3 : 2);
  sort_order(vm, order, keys);
  arrange(values, order);
  return true;
}

bool sort_by_plain_rows(Vm& vm, Values rows, Values values) {
  if (rows.size() < kFewestRows || !are_short_rows(rows)) return false;
  Order order = input_order(vm, rows.size(), 4);
  std::vector<Value> cells(rows.size());
  const Values column(cells.data(), cells.size());
  // Each sort is stable, so the column that is taken last counts most.
  for (size_t place = rows[0].as()->size; place-- > 0;) {
    for (size_t index = 0; index < rows.size(); ++index) column[index] = (*rows[index].as<Sequence>())[place];
    if (!are_plain(vm, column)) return false;
    sort_order(vm, order, column);
  }
  arrange(values, order);
  return true;
}

}  // namespace quintet
