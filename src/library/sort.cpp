// Plain values are sorted by radix: each becomes an unsigned number that is in the same order as the value.
#include "library/sort.h"

#include <bit>
#include <cmath>
#include <limits>
#include <vector>

#include "library/radix_sort.h"
#include "runtime/string.h"

namespace quintet {
namespace {

constexpr uint64_t kSignBit = uint64_t{1} << 63;

// A value's place in the input, and the number by which it is sorted.
struct Ranked {
  uint64_t rank;
  size_t index;
};

uint64_t rank_of_int(Value number) { return number.payload() ^ kSignBit; }

uint64_t rank_of_float(Value number) {
  const auto bits = std::bit_cast<uint64_t>(number.as_float() + 0.0);  // which makes -0.0 tie with 0.0
  return (bits & kSignBit) != 0 ? ~bits : bits | kSignBit;
}

// Eight bytes from `offset` on, the first the most significant; zeros beyond the end.
uint64_t rank_of_text(std::string_view text, size_t offset) {
  uint64_t rank = 0;
  for (size_t index = offset; index < offset + 8; ++index) {
    rank = rank << 8 | (index < text.size() ? static_cast<uint8_t>(text[index]) : 0U);
  }
  return rank;
}

std::string_view text_of(Value string) { return string.as<String>()->view(); }

// UTF-16 puts what takes four bytes in UTF-8 among the surrogates. Without such characters the two orders agree.
bool has_astral_character(Value string) {
  if (string.as<String>()->is_ascii()) return false;
  for (const char byte : text_of(string)) {
    if (static_cast<uint8_t>(byte) >= 0xF0) return true;
  }
  return false;
}

bool are_plain(Vm& vm, Values values) {
  const Tag tag = values[0].tag();
  if (tag != Tag::Int && tag != Tag::Float && tag != Tag::String) return false;
  const bool by_utf16 = tag == Tag::String && vm.heap().text_unit() == TextUnit::Utf16;
  for (const Value& value : values) {
    if (!value.is(tag) || (tag == Tag::Float && std::isnan(value.as_float()))) return false;
    if (by_utf16 && has_astral_character(value)) return false;
  }
  return true;
}

size_t common_prefix_size(Values strings) {
  const std::string_view first = text_of(strings[0]);
  size_t common = first.size();
  for (const Value& string : strings) {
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
    vm.poll();
    return text_of(strings[left.index]) < text_of(strings[right.index]);
  };
  for (size_t start = 0, end = 0; start < order.size(); start = end) {
    while (end < order.size() && order[end].rank == order[start].rank) ++end;
    merge_sort(order.subspan(start, end - start), less);
  }
}

std::vector<Ranked> order_of(Vm& vm, Values keys) {
  const Tag tag = keys[0].tag();
  const size_t prefix = tag == Tag::String ? common_prefix_size(keys) : 0;
  std::vector<Ranked> order(keys.size());
  uint64_t least = std::numeric_limits<uint64_t>::max();
  for (size_t index = 0; index < keys.size(); ++index) {
    const Value key = keys[index];
    const uint64_t rank = tag == Tag::Int     ? rank_of_int(key)
                          : tag == Tag::Float ? rank_of_float(key)
                                              : rank_of_text(text_of(key), prefix);
    order[index] = {rank, index};
    if (rank < least) least = rank;
  }
  // Ints on both sides of zero differ in every bit, until they are measured from the least.
  const uint64_t origin = tag == Tag::Int ? least : 0;
  radix_sort(vm, order, [origin](const Ranked& item) { return item.rank - origin; });
  if (tag == Tag::String) settle_ties(vm, keys, order);
  return order;
}

// The commonest case: whole numbers that lie within 2^32 of each other. Equal ones can't be told apart, so only their
// distances from the least are sorted, in a quarter of the memory. Gives false if the numbers are not like that.
template <typename Number>
bool sort_close_whole_numbers(Vm& vm, Values values) {
  const auto number_of = [](const Value& value) { return std::bit_cast<Number>(value.payload()); };
  const auto value_of = [tag = values[0].tag()](int64_t whole) {
    return Value(tag, std::bit_cast<uint64_t>(static_cast<Number>(whole)));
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

void arrange(Values values, const std::vector<Ranked>& order) {
  const std::vector<Value> unsorted(values.begin(), values.end());
  for (size_t place = 0; place < values.size(); ++place) values[place] = unsorted[order[place].index];
}

}  // namespace

bool sort_plain(Vm& vm, Values values) {
  if (values.empty()) return true;
  if (!are_plain(vm, values)) return false;
  if (values[0].is(Tag::Int) && sort_close_whole_numbers<int64_t>(vm, values)) return true;
  if (values[0].is(Tag::Float) && sort_close_whole_numbers<double>(vm, values)) return true;
  return sort_by_plain_keys(vm, values, values);
}

bool sort_by_plain_keys(Vm& vm, Values keys, Values values) {
  if (keys.empty()) return true;
  if (!are_plain(vm, keys)) return false;
  vm.heap().check_room(2 * keys.size() * sizeof(Ranked));
  arrange(values, order_of(vm, keys));
  return true;
}

}  // namespace quintet
