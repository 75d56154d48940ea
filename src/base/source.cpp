// Finds lines and columns from byte offsets.
#include "base/source.h"

#include <algorithm>

#include "base/error.h"
#include "base/utf8.h"

namespace quintet {

Source::Source(std::string name, std::string text) : name_(std::move(name)), text_(std::move(text)), line_starts_{0} {
  if (text_.size() > INT32_MAX) fail("'", name_, "' is too large: a program may have 2 GB at most");
  for (size_t end = text_.find('\n'); end != std::string::npos; end = text_.find('\n', end + 1)) {
    line_starts_.push_back(static_cast<uint32_t>(end + 1));
  }
}

Position Source::position(uint32_t offset) const {
  const auto next_line = std::upper_bound(line_starts_.begin(), line_starts_.end(), offset);
  const size_t before = count_code_points(text({*(next_line - 1), offset}));
  return {static_cast<uint32_t>(next_line - line_starts_.begin()), static_cast<uint32_t>(before + 1)};
}

std::string_view Source::line(uint32_t number) const {
  if (number == 0 || number > line_starts_.size()) return {};
  std::string_view line = text().substr(line_starts_[number - 1]);
  line = line.substr(0, line.find('\n'));
  if (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

}  // namespace quintet
