// The index of a map is open-addressed, and at most half full. A slot holds an entry's position plus one in its low
// bits, and the rest of the entry's hash above them, so that a probe seldom looks at an entry in vain.
#include "runtime/map.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <numeric>
#include <vector>

#include "base/error.h"
#include "runtime/list.h"
#include "runtime/point_keys.h"

namespace quintet {
namespace {

constexpr TagSet kImmediateKeys = tag_set(Tag::Nil, Tag::Bool, Tag::Int, Tag::Char);
constexpr TagSet kPlainKeys = kImmediateKeys | tag_set(Tag::String);
constexpr size_t kMostInlineEntries = (Heap::kMaxInlineBytes - sizeof(Map)) / sizeof(Entry);

bool is_indexed(const Map* map) { return map->capacity > Map::kMaxSmall; }

// Keys are mostly short, and a call of memcmp would take longer than the rest of a search. A short string's cell has
// room for a whole word.
inline bool have_same_bytes(const String* left, const String* right) {
  if (left->size != right->size) return false;
  if (left->size - 1 >= sizeof(uint64_t) || std::endian::native != std::endian::little)
    return left->view() == right->view();
  uint64_t words[2];
  std::memcpy(&words[0], left->data, sizeof(uint64_t));
  std::memcpy(&words[1], right->data, sizeof(uint64_t));
  return (words[0] ^ words[1]) << (64 - 8 * left->size) == 0;
}

[[gnu::noinline]] bool same_key(Heap& heap, Value left, Value right) {
  if (left.is(Tag::Undefined) || (left.is_any(kPlainKeys) && right.is_any(kPlainKeys))) return false;
  return heap.rules().same_key(left, right);
}

[[gnu::always_inline]] inline uint32_t hash_of_key(Heap& heap, Value key) {
  if (key.is(Tag::String)) return hash_of(key.as<String>());
  if (key.is_any(kImmediateKeys)) return hash_bits(key.payload());
  const uint32_t point = key.is(Tag::Tuple) ? hash_of_point(key.as<Tuple>()->values()) : 0;
  return point != 0 ? point : heap.rules().hash_key(key);
}

[[gnu::always_inline]] inline Entry* search(Heap& heap, const Map* map, Value key, uint32_t hash) {
  const auto matches = [&](const Entry& entry) {
    if (entry.hash != hash) return false;
    const Value known = entry.key();
    if (known.word() == key.word()) {
      if (known.payload() == key.payload() || (key.is(Tag::Tuple) && (hash & kPointHashBit) != 0)) return true;
      if (key.is(Tag::String)) return have_same_bytes(known.as<String>(), key.as<String>());
    }
    return same_key(heap, known, key);
  };
  if (!is_indexed(map)) {
    for (Entry* entry = map->entries; entry != map->entries + map->used; ++entry) {
      if (matches(*entry)) return entry;
    }
    return nullptr;
  }
  const uint32_t mask = map->index->slot_count - 1;
  const uint32_t* slots = map->index->slots();
  for (uint32_t home = hash;; ++home) {
    const uint32_t slot = slots[home & mask];
    if (slot == 0) return nullptr;
    if ((slot ^ hash) <= mask && matches(map->entries[(slot & mask) - 1])) return &map->entries[(slot & mask) - 1];
  }
}

void index_entry(MapIndex* index, uint32_t hash, uint32_t position) {
  const uint32_t mask = index->slot_count - 1;
  uint32_t home = hash;
  while (index->slots()[home & mask] != 0) ++home;
  index->slots()[home & mask] = (hash & ~mask) | (position + 1);
}

// Later slots of the same cluster move up, so that no marker has to stay behind.
void unindex_entry(Map* map, const Entry* entry) {
  const uint32_t mask = map->index->slot_count - 1;
  uint32_t* slots = map->index->slots();
  uint32_t hole = entry->hash & mask;
  while ((slots[hole] & mask) != entry - map->entries + 1) hole = (hole + 1) & mask;
  for (uint32_t next = (hole + 1) & mask; slots[next] != 0; next = (next + 1) & mask) {
    const uint32_t home = map->entries[(slots[next] & mask) - 1].hash;
    if (((next - home) & mask) < ((next - hole) & mask)) continue;
    slots[hole] = slots[next];
    hole = next;
  }
  slots[hole] = 0;
}

void reindex(Map* map) {
  if (!is_indexed(map)) return;
  std::fill_n(map->index->slots(), map->index->slot_count, 0);
  for (uint32_t position = 0; position < map->used; ++position) {
    index_entry(map->index, map->entries[position].hash, position);
  }
}

// Leaves the index out of date.
void drop_gaps(Map* map) {
  if (map->used == map->size) return;
  if (MapIndex* index = map->index) {
    index->sorted -=
        std::count_if(map->entries, map->entries + index->sorted, [](auto& entry) { return entry.is_gap(); });
    index->first = 0;
  }
  map->used =
      std::remove_if(map->entries, map->entries + map->used, [](auto& entry) { return entry.is_gap(); }) - map->entries;
}

void mark_sorted(Map* map) {
  if (map->index != nullptr) map->index->sorted = map->used;
  map->flags |= Object::kSorted;
}

// With its slots unwritten.
MapIndex* new_index(Heap& heap, const MapIndex* old, size_t capacity) {
  const size_t slot_count = capacity > Map::kMaxSmall ? std::bit_ceil(capacity * 2) : 0;
  auto* index = static_cast<MapIndex*>(heap.allocate_bytes(sizeof(MapIndex) + slot_count * sizeof(uint32_t)));
  *index = old != nullptr ? *old : MapIndex();
  index->slot_count = slot_count;
  return index;
}

// Everything is allocated before anything changes, so a failure leaves the map whole.
void set_capacity(Heap& heap, Map* map, size_t capacity) {
  if (capacity > kMaxElements) fail("the collection would be too large: the most is ", kMaxElements, " entries");
  MapIndex* index = capacity > Map::kMaxSmall ? new_index(heap, map->index, capacity) : map->index;
  const size_t bytes = capacity * sizeof(Entry);
  void* entries =
      map->has(Object::kExternal)
          ? heap.grow_buffer(map->entries, map->capacity * sizeof(Entry), bytes)
          : std::memcpy(heap.allocate_bytes(bytes), static_cast<void*>(map->entries), map->used * sizeof(Entry));
  map->entries = static_cast<Entry*>(entries);
  map->flags |= Object::kExternal;
  map->capacity = capacity;
  map->index = index;
}

[[gnu::noinline]] void make_room(Heap& heap, Map* map) {
  if (map->size >= map->capacity / 2) set_capacity(heap, map, std::bit_ceil(std::max<size_t>(map->capacity * 2, 4)));
  drop_gaps(map);
  reindex(map);
}

}  // namespace

uint32_t hash_key(Heap& heap, Value key) { return hash_of_key(heap, key); }

Map* new_map(Heap& heap, Tag tag, size_t capacity) {
  const size_t inline_capacity = capacity <= kMostInlineEntries ? capacity : 0;
  Map* map = heap.allocate<Map>(tag, 0, sizeof(Map) + inline_capacity * sizeof(Entry));
  map->entries = reinterpret_cast<Entry*>(map + 1);
  map->used = 0;
  map->capacity = inline_capacity;
  map->index = nullptr;
  if (capacity != inline_capacity) {
    set_capacity(heap, map, capacity);
    reindex(map);
  }
  return map;
}

Map* copy_map(Heap& heap, const Map* map) {
  Map* copy = new_map(heap, map->tag, map->size);
  for (const Entry& entry : *map) {
    retain(entry.key());
    retain(entry.value);
    if (is_indexed(copy)) index_entry(copy->index, entry.hash, copy->used);
    copy->entries[copy->used++] = entry;
  }
  copy->size = map->size;
  copy->flags |= map->flags & Object::kSorted;
  if (map->index == nullptr) return copy;
  if (!map->attachment().is(Tag::Undefined)) set_attachment(heap, copy, map->attachment());
  if (copy->index != nullptr && map->used == map->size) copy->index->sorted = map->index->sorted;
  return copy;
}

void set_attachment(Heap& heap, Map* map, Value attachment) {
  if (map->index == nullptr) map->index = new_index(heap, nullptr, 0);
  store(map->index->attachment, attachment);
}

Entry* find(Heap& heap, const Map* map, Value key) { return search(heap, map, key, hash_of_key(heap, key)); }

Entry* find_or_add(Heap& heap, Map* map, Value key) {
  const uint32_t hash = hash_of_key(heap, key);
  if (Entry* entry = search(heap, map, key, hash)) return entry;
  if (map->used == map->capacity) make_room(heap, map);
  if (is_indexed(map)) index_entry(map->index, hash, map->used);
  map->flags &= ~Object::kSorted;
  ++map->size;
  Entry* entry = &map->entries[map->used++];
  *entry = {retain(key).payload(), key.word(), hash, Value::nil()};
  return entry;
}

Value remove(Map* map, Entry* entry) {
  if (is_indexed(map)) unindex_entry(map, entry);
  disown(entry->key());
  entry->key_word = 0;
  --map->size;
  while (map->used > 0 && map->last().is_gap()) --map->used;
  if (map->used != map->size) map->flags &= ~Object::kSorted;
  if (MapIndex* index = map->index) {
    index->sorted = std::min(index->sorted, map->used);
    index->first = std::min(index->first, map->used);
    while (index->first < map->used && map->entries[index->first].is_gap()) ++index->first;
  }
  return disown(entry->value);
}

void clear(Map* map) {
  // Removing one by one would be slow for a full map, and wiping the index for one that was once much larger.
  if (map->size < map->capacity / 32) {
    while (map->size > 0) release(retain(remove(map, &map->last())));
    return;
  }
  for (const Entry& entry : *map) release(entry.value);
  map->size = map->used = 0;
  if (map->index != nullptr) map->index->first = map->index->sorted = 0;
  reindex(map);
}

void close_gaps(Map* map) {
  if (map->used == map->size) return;
  drop_gaps(map);
  reindex(map);
}

// Positions are sorted rather than entries, so that a stop half way leaves the map whole.
void sort_entries_now(Heap& heap, Map* map, bool (*less)(Value left, Value right)) {
  const auto by_key = [&](const Entry& left, const Entry& right) {
    heap.alarm().poll();
    return less(left.key(), right.key());
  };
  close_gaps(map);
  Entry* const entries = map->entries;
  const uint32_t sorted = map->index != nullptr ? map->index->sorted : 0;
  if (std::is_sorted(entries + std::max<uint32_t>(sorted, 1) - 1, entries + map->used, by_key)) return mark_sorted(map);

  heap.check_room(2 * sizeof(uint32_t) * map->used);
  std::vector<uint32_t> positions(map->used);
  std::iota(positions.begin(), positions.end(), 0);
  const auto by_position = [&](uint32_t left, uint32_t right) { return by_key(entries[left], entries[right]); };
  std::stable_sort(positions.begin() + sorted, positions.end(), by_position);
  std::inplace_merge(positions.begin(), positions.begin() + sorted, positions.end(), by_position);
  arrange_entries(map, positions);
}

void arrange_entries(Map* map, std::span<uint32_t> positions) {
  Entry* const entries = map->entries;
  for (uint32_t start = 0; start < positions.size(); ++start) {
    // Follows a cycle, and marks each of its positions as settled.
    const Entry first = entries[start];
    uint32_t hole = start;
    for (; positions[hole] != start; hole = std::exchange(positions[hole], hole))
      entries[hole] = entries[positions[hole]];
    positions[hole] = hole;
    entries[hole] = first;
  }
  reindex(map);
  mark_sorted(map);
}

}  // namespace quintet
