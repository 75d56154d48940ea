// A table is read only for an error, so it needs no index.
#include "base/hints.h"

namespace quintet {

std::string_view find_hint(std::span<const Hint> table, std::string_view word) {
  for (const Hint& hint : table) {
    for (std::string_view words = hint.words; !words.empty();) {
      if (take_word(words) == word) return hint.help;
    }
  }
  return {};
}

std::string_view take_word(std::string_view& words) {
  const std::string_view word = words.substr(0, words.find(' '));
  words.remove_prefix(word.size() < words.size() ? word.size() + 1 : word.size());
  return word;
}

}  // namespace quintet
