// The operators and comparisons on plain values that semantics.h promises. The compiler folds constants with them, the
// VM falls back on them, and native code must agree with them.
#pragma once

#include <cstdint>

#include "runtime/semantics.h"

namespace quintet {

// Every whole number of smaller magnitude is exact as a double.
inline constexpr int64_t kExactInFloat = int64_t{1} << 53;
// See Traits::tolerant_comparison.
inline constexpr double kTolerance = 1e-12;

constexpr int64_t wrap63(uint64_t bits) { return static_cast<int64_t>(bits << 1) >> 1; }

constexpr bool is_signed_integer(Tag tag) { return tag == Tag::Int || (tag >= Tag::I8 && tag <= Tag::I32); }
constexpr int width_of(Tag tag) {
  if (has_tag(tag_set(Tag::I8, Tag::U8), tag)) return 8;
  if (has_tag(tag_set(Tag::I16, Tag::U16), tag)) return 16;
  return has_tag(tag_set(Tag::I32, Tag::U32), tag) ? 32 : 64;
}

// Those that an Int holds every value of.
inline constexpr TagSet kNarrowIntegerTags = kSizedIntegerTags & ~tag_set(Tag::U64);

// An Int with a narrower integer is two Ints.
constexpr bool widens_to_int(Tag left, Tag right) {
  return (left == Tag::Int && has_tag(kNarrowIntegerTags, right)) ||
         (right == Tag::Int && has_tag(kNarrowIntegerTags, left));
}

// Undefined if the language has to be asked.
Value plain_operation(const Traits& traits, Operator operation, Value left, Value right);
// A Bool, or Undefined if the language has to be asked.
Value plain_comparison(const Traits& traits, Comparison comparison, Value left, Value right);
Value plain_truth(const Traits& traits, Value value);

template <typename Number>
constexpr bool holds(Comparison comparison, Number left, Number right) {
  switch (comparison) {
    case Comparison::Less: return left < right;
    case Comparison::LessOrEqual: return left <= right;
    case Comparison::Greater: return left > right;
    case Comparison::GreaterOrEqual: return left >= right;
    default: return left == right;
  }
}

}  // namespace quintet
