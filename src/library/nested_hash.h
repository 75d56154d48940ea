// Hashes a value by its contents, for a language whose containers can be keys. The language supplies a function that
// hashes one value without looking inside it, and names its parts if it has any:
//
//   uint32_t hash_one(Value value, Parts& inside) {
//     if (auto* list = value.to<List>()) inside = Parts::elements(list);
//     return ...;
//   }
//
// The parts of a map are hashed in any order. A value that is cyclic, very deep or vast is hashed by its top levels
// alone. That depends only on its contents, so equal values still agree; and it bounds both the time and the recursion.
#pragma once

#include <cstddef>
#include <cstdint>

#include "library/parts.h"

namespace quintet {
namespace hashing {

constexpr int kFullDepth = 200;
// Entering a container costs its size, and something for itself.
constexpr int64_t kFullBudget = 1 << 22;
constexpr int64_t kContainerCost = 4;
constexpr int kShallowDepth = 3;
// The top levels are those many first parts of each sequence, and the maps that are no larger.
constexpr size_t kShallowParts = 128;

inline uint64_t mix(uint64_t so_far, uint64_t part) {
  return ((so_far << 23 | so_far >> 41) + part) * 0x9e3779b97f4a7c15;
}

template <typename HashOne>
struct Walk {
  uint64_t hash(Value value, int depth_left) {
    Parts inside;
    const uint64_t own = hash_one(value, inside);
    return inside.kind() == Parts::Kind::None ? own : hash_parts(own, inside, depth_left);
  }

  uint64_t hash_parts(uint64_t result, Parts parts, int depth_left) {
    const size_t size = parts.container()->size;
    budget -= kContainerCost + static_cast<int64_t>(size);
    if (is_full && (depth_left == 0 || budget < 0)) has_given_up = true;
    if (depth_left == 0 || has_given_up) return result;
    if (const Map* map = Value(parts.container()).to<Map>()) {
      return is_full || size <= kShallowParts ? mix(result, hash_entries(*map, depth_left)) : result;
    }
    size_t parts_left = is_full ? SIZE_MAX : kShallowParts;
    for (Value part = parts.next(); !part.is(Tag::Undefined) && !has_given_up; part = parts.next()) {
      result = mix(result, hash(part, depth_left - 1));
      if (--parts_left == 0) break;
    }
    return result;
  }

  uint64_t hash_entries(const Map& map, int depth_left) {
    uint64_t sum = 0;
    for (const Entry& entry : map) {
      sum += hash_bits(mix(entry.hash, hash(entry.value, depth_left - 1)));
      if (has_given_up) break;
    }
    return sum;
  }

  HashOne& hash_one;
  bool is_full;
  int64_t budget = kFullBudget;
  bool has_given_up = false;
};

}  // namespace hashing

// A value without parts has the hash that `hash_one` gives it.
template <typename HashOne>
uint32_t hash_nested(Value value, HashOne hash_one) {
  Parts inside;
  const uint32_t own = hash_one(value, inside);
  if (inside.kind() == Parts::Kind::None) return own;
  hashing::Walk<HashOne> full{hash_one, true};
  const uint64_t result = full.hash_parts(own, inside, hashing::kFullDepth);
  if (!full.has_given_up) return hash_bits(result);
  return hash_bits(hashing::Walk<HashOne>{hash_one, false}.hash_parts(own, inside, hashing::kShallowDepth));
}

}  // namespace quintet
