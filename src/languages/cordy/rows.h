// Lists, vectors and instances keep their parts in a row. Two levels of rows are all that most keys and priorities
// have, so comparing and hashing go through those by plain loops.
#pragma once

#include <cstdint>

#include "runtime/value.h"

namespace quintet::cordy {

inline constexpr TagSet kRows = tag_set(Tag::Tuple, Tag::List, Tag::Record);

inline constexpr int kShallowLevels = 2;

// An inner row may be shared any number of times, which only the library's walk notices. So a loop takes none that is
// long.
template <int kLevels>
bool is_row_within(const Value& value) {
  constexpr uint32_t kLongestInnerRow = 256;
  return value.is_any(kRows) && (kLevels == kShallowLevels || value.as()->size <= kLongestInnerRow);
}

}  // namespace quintet::cordy
