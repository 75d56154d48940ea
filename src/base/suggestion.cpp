// Nearness is an edit distance in which swapping neighbours is one edit, and letter case costs next to nothing.
#include "base/suggestion.h"

#include <algorithm>
#include <vector>

#include "base/ascii.h"
#include "base/concat.h"

namespace quintet {
namespace {

// The cost of one edit; a change of case costs 1.
constexpr size_t kEdit = 16;
// Longer names are generated, not typed, and comparing them takes quadratic time.
constexpr size_t kLongestName = 64;

size_t replacement_cost(char from, char to) {
  if (from == to) return 0;
  return to_lower(from) == to_lower(to) ? 1 : kEdit;
}

size_t edit_cost(std::string_view from, std::string_view to) {
  std::vector<size_t> before_last(to.size() + 1);
  std::vector<size_t> last(to.size() + 1);
  std::vector<size_t> row(to.size() + 1);
  for (size_t j = 0; j <= to.size(); ++j) row[j] = j * kEdit;
  for (size_t i = 1; i <= from.size(); ++i) {
    before_last.swap(last);
    last.swap(row);
    row[0] = i * kEdit;
    for (size_t j = 1; j <= to.size(); ++j) {
      row[j] = std::min({last[j] + kEdit, row[j - 1] + kEdit, last[j - 1] + replacement_cost(from[i - 1], to[j - 1])});
      const bool swapped = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
      if (swapped) row[j] = std::min(row[j], before_last[j - 2] + kEdit);
    }
  }
  return row.back();
}

}  // namespace

std::string did_you_mean(std::string_view name) { return name.empty() ? "" : concat("did you mean '", name, "'?"); }

// One edit is allowed for every three characters.
NearestName::NearestName(std::string_view unknown)
    : unknown_(unknown), cost_to_beat_((std::min<size_t>(unknown.size() / 3, 3) + 1) * kEdit) {}

void NearestName::consider(std::string_view known) {
  const size_t longer = std::max(known.size(), unknown_.size());
  const size_t shorter = std::min(known.size(), unknown_.size());
  if (longer > kLongestName || (longer - shorter) * kEdit >= cost_to_beat_ || known == unknown_) return;
  const size_t cost = edit_cost(unknown_, known);
  if (cost >= cost_to_beat_) return;
  cost_to_beat_ = cost;
  nearest_ = known;
}

}  // namespace quintet
