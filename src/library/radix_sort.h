// Sorting by an unsigned key without comparing: a few linear passes, whatever the order of the input.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "library/limits.h"
#include "library/merge_sort.h"

namespace quintet {

// Sorts `items` stably by `key_of(item)`, a uint64_t. Only the bits in which keys differ cost anything. The caller
// checks that there is room for a second vector.
template <typename Item, typename KeyOf>
void radix_sort(Vm& vm, std::vector<Item>& items, KeyOf key_of) {
  // Below this, clearing and summing the counts costs more than comparing.
  constexpr size_t kFewItems = 128;
  // The counts of so many bits stay in the first-level cache.
  constexpr int kWidestDigit = 11;

  if (items.size() < kFewItems) {
    return merge_sort(std::span(items), [&](const Item& a, const Item& b) { return key_of(a) < key_of(b); });
  }
  uint64_t varying = 0;
  for_each_index(vm, items.size(), [&](size_t index) { varying |= key_of(items[index]) ^ key_of(items[0]); });

  std::vector<Item> dealt(items.size());
  while (varying != 0) {
    const int shift = std::countr_zero(varying);
    const int bits_left = static_cast<int>(std::bit_width(varying >> shift));
    const int passes_left = (bits_left + kWidestDigit - 1) / kWidestDigit;
    const uint64_t mask = (uint64_t{1} << (bits_left + passes_left - 1) / passes_left) - 1;
    varying &= ~(mask << shift);

    std::vector<size_t> places(mask + 1);
    for_each_index(vm, items.size(), [&](size_t index) { ++places[key_of(items[index]) >> shift & mask]; });
    size_t total = 0;
    for (size_t& place : places) place = std::exchange(total, total + place);
    for_each_index(vm, items.size(), [&](size_t index) {
      const Item item = items[index];
      dealt[places[key_of(item) >> shift & mask]++] = item;
    });
    items.swap(dealt);
  }
}

}  // namespace quintet
