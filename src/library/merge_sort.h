// A stable sort that trusts its comparison with nothing. A script's comparator may contradict itself, throw, or run the
// collector, and std::stable_sort is undefined or loses elements in each of these cases.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace quintet {
namespace merging {

// Runs this short are sorted by insertion. It needs few more comparisons than merging does, and a comparison may be a
// call into a script.
constexpr size_t kShortRun = 5;
// So many items are sorted without allocating.
constexpr size_t kFewItems = 16;

template <typename Item, typename Less>
void insertion_sort(Item* items, size_t count, Less& less) {
  for (size_t next = 1; next < count; ++next) {
    const Item item = items[next];
    size_t place = next;
    for (; place > 0 && less(item, items[place - 1]); --place) items[place] = items[place - 1];
    items[place] = item;
  }
}

// Merges [left, middle) and [middle, end), of which neither is empty.
template <typename Item, typename Less>
void merge(const Item* left, const Item* middle, const Item* end, Item* out, Less& less) {
  const Item* right = middle;
  if (less(*right, middle[-1])) {
    while (left != middle && right != end) {
      // Which side wins is unpredictable, so this is written for conditional moves.
      const bool take_right = less(*right, *left);
      *out++ = *(take_right ? right : left);
      right += take_right;
      left += !take_right;
    }
  }
  while (left != middle) *out++ = *left++;
  while (right != end) *out++ = *right++;
}

// Both arrays hold the same items on entry; `target` holds them in order on return. The depth is log2(count).
template <typename Item, typename Less>
void sort_into(Item* target, Item* spare, size_t count, Less& less) {
  if (count <= kShortRun) return insertion_sort(target, count, less);
  const size_t half = count / 2;
  sort_into(spare, target, half, less);
  sort_into(spare + half, target + half, count - half, less);
  merge(spare, spare + half, spare + count, target, less);
}

// `copies` has room for twice the items.
template <typename Item, typename Less>
void sort_through(Item* copies, std::span<Item> items, Less& less) {
  const size_t count = items.size();
  for (size_t index = 0; index < count; ++index) copies[index] = copies[count + index] = items[index];
  sort_into(copies, copies + count, count, less);
  for (size_t index = 0; index < count; ++index) items[index] = copies[index];
}

}  // namespace merging

// Sorts `items` stably by `less(a, b)`, which says whether `a` belongs before `b`. Whatever it answers, the result is a
// permutation. The work is done on a copy, so `items` stays whole (and keeps its values alive, if it is rooted) until
// the last comparison is over, and is unchanged if one throws.
template <typename Item, typename Less>
void merge_sort(std::span<Item> items, Less less) {
  if (items.size() <= merging::kFewItems) {
    Item copies[2 * merging::kFewItems];
    return merging::sort_through(copies, items, less);
  }
  std::vector<Item> copies(2 * items.size());
  merging::sort_through(copies.data(), items, less);
}

}  // namespace quintet
