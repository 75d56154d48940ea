// A Tuple of a few small Ints, such as a point on a grid, fits in a hash. Two such keys are equal if their hashes are,
// so a map needs to read no key that it holds, and to call no hook.
#pragma once

#include <cstdint>

#include "runtime/value.h"

namespace quintet {

// It is set in the hash of a point. HeapRules::hash_key must clear it for any Tuple that has no exact_hash.
inline constexpr uint32_t kPointHashBit = uint32_t{1} << 31;
inline constexpr size_t kMostCoordinates = 4;

// Of a code below 2^31. Each step can be undone within 31 bits, so no two codes meet. Points leave the multiples of
// four to HeapRules::hash_key, for other Tuples that a code identifies.
inline uint32_t exact_hash(uint32_t code) {
  code = code * 0x2c1b3c6d & ~kPointHashBit;
  code = (code ^ code >> 15) * 0x297a2d39 & ~kPointHashBit;
  return (code ^ code >> 16) | kPointHashBit;
}

template <size_t kCount>
[[gnu::always_inline]] inline uint32_t hash_of_coordinates(const Value* coordinates) {
  constexpr int kWidth = 29 / kCount;
  uint32_t bits = 0;
  for (size_t i = 0; i < kCount; ++i) {
    const uint64_t biased = coordinates[i].payload() + (uint64_t{1} << (kWidth - 1));
    if (!coordinates[i].is(Tag::Int) || biased >> kWidth != 0) return 0;
    bits = bits << kWidth | static_cast<uint32_t>(biased);
  }
  return exact_hash(bits << 2 | (kCount - 1));
}

// Zero unless the elements are two to four Ints that fit in 29 bits together.
inline uint32_t hash_of_point(Values elements) {
  if (elements.size() == 2) return hash_of_coordinates<2>(elements.begin());
  if (elements.size() == 3) return hash_of_coordinates<3>(elements.begin());
  return elements.size() == kMostCoordinates ? hash_of_coordinates<kMostCoordinates>(elements.begin()) : 0;
}

}  // namespace quintet
