// The ordered hash map behind Set, Dict and Table. Entries lie in the order of their insertion; a small map is searched
// from end to end, and a larger one through an index beside it. A removed entry leaves a gap until room is needed, so a
// walk by position is safe while the map changes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "runtime/heap.h"
#include "runtime/string.h"

namespace quintet {

struct Entry {
  Value key() const { return Value::from_bits(key_payload, key_word); }
  bool is_gap() const { return key_word == 0; }

  uint64_t key_payload;
  uint32_t key_word;
  uint32_t hash;
  // Nil in a Set.
  Value value;
};

// The part of a map that a small one seldom has.
struct MapIndex {
  uint32_t* slots() { return reinterpret_cast<uint32_t*>(this + 1); }
  size_t bytes() const { return sizeof(MapIndex) + size_t{slot_count} * sizeof(uint32_t); }

  Value attachment;
  // A power of two, or zero while the map is small.
  uint32_t slot_count;
  // There are only gaps before this position.
  uint32_t first;
  // The entries before this position are in the order of the last sort.
  uint32_t sorted;
};

// `size` counts the entries that are not gaps.
struct Map : Object {
  static constexpr TagSet kTags = tag_set(Tag::Set, Tag::Dict, Tag::Table);
  static constexpr uint32_t kMaxSmall = 8;

  // Steps over gaps. Adding to the map invalidates it: a walk that calls back into the VM uses next_entry.
  class Iterator {
   public:
    Iterator(Entry* entry, Entry* end) : entry_(entry), end_(end) { skip_gaps(); }
    Entry& operator*() const { return *entry_; }
    bool operator==(const Iterator& other) const { return entry_ == other.entry_; }
    Iterator& operator++() {
      ++entry_;
      skip_gaps();
      return *this;
    }

   private:
    void skip_gaps() {
      while (entry_ != end_ && entry_->is_gap()) ++entry_;
    }
    Entry* entry_;
    Entry* end_;
  };

  size_t first_position() const { return index != nullptr ? index->first : 0; }
  Iterator begin() const { return {entries + first_position(), entries + used}; }
  Iterator end() const { return {entries + used, entries + used}; }

  // The next entry of a walk, or null at its end. `cursor` starts as zero. Its low half is a position, and its high
  // half counts the entries given, which finds the place again when adding to the map has closed its gaps.
  Entry* next_entry(size_t& cursor) const {
    const size_t given = cursor >> 32;
    size_t position = given == 0 ? first_position() : static_cast<uint32_t>(cursor);
    if (used == size && position > given) position = given;
    for (; position < used; ++position) {
      if (entries[position].is_gap()) continue;
      cursor = (given + 1) << 32 | (position + 1);
      return &entries[position];
    }
    return nullptr;
  }
  // Of a map that is not empty, in constant time.
  Entry& first() const { return *begin(); }
  Entry& last() const { return entries[used - 1]; }

  // One value for the language's own use, such as a default. Undefined until set. Copies inherit it.
  Value attachment() const { return index != nullptr ? index->attachment : Value(); }

  Entry* entries;
  // The positions taken, gaps included; the last is never a gap.
  uint32_t used;
  uint32_t capacity;
  MapIndex* index;
};

// Spreads 64 bits over 32, whatever their pattern. It is the hash of a Nil, Bool, Int or Char key's payload; that of a
// String is hash_of.
inline uint32_t hash_bits(uint64_t bits) {
  const auto product = static_cast<__uint128_t>(bits ^ 0x2d358dccaa6c78a5) * 0x9e3779b97f4a7c15;
  const auto folded = static_cast<uint64_t>(product >> 64) ^ static_cast<uint64_t>(product);
  return static_cast<uint32_t>(folded ^ (folded >> 32));
}
uint32_t hash_key(Heap& heap, Value key);

Map* new_map(Heap& heap, Tag tag, size_t capacity = 0);
Map* copy_map(Heap& heap, const Map* map);
void set_attachment(Heap& heap, Map* map, Value attachment);

// Null if the key is absent. An entry's address holds until the map is next added to or sorted.
Entry* find(Heap& heap, const Map* map, Value key);

// The entry of a key. If there was none, the map's size has grown, and the new one is last and holds Nil.
Entry* find_or_add(Heap& heap, Map* map, Value key);

inline void put(Heap& heap, Map* map, Value key, Value value) { store(find_or_add(heap, map, key)->value, value); }

// Gives the entry's value, disowned.
Value remove(Map* map, Entry* entry);
void clear(Map* map);

// Puts the entries in the order of their keys, and closes the gaps. A map remembers how far it is sorted, so always
// pass the same order. As this changes no contents, a Table need not be writable.
void sort_entries_now(Heap& heap, Map* map, bool (*less)(Value left, Value right));
inline void sort_entries(Heap& heap, Map* map, bool (*less)(Value left, Value right)) {
  if (!map->has(Object::kSorted)) sort_entries_now(heap, map, less);
}
void close_gaps(Map* map);
// Does that with an order that has been worked out already. The map has no gaps, and `positions`, which is used up,
// names each entry once.
void arrange_entries(Map* map, std::span<uint32_t> positions);

}  // namespace quintet
