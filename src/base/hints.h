// Tables of what people write out of habit from other languages, with what to write instead:
//
//     constexpr Hint kNames[] = {{"None null", "write 'nil'"}, ...};
#pragma once

#include <span>
#include <string_view>

namespace quintet {

struct Hint {
  // Parted by single spaces.
  std::string_view words;
  std::string_view help;
};

// The help of the first row that has `word`; empty if none does.
std::string_view find_hint(std::span<const Hint> table, std::string_view word);

// Takes the first word off `words`.
std::string_view take_word(std::string_view& words);

}  // namespace quintet
