// All text here is valid UTF-8, so a character takes two UTF-16 units exactly if it takes four bytes.
#include "lsp/positions.h"

#include <algorithm>

#include "base/utf8.h"
#include "lsp/protocol.h"

namespace quintet::lsp {
namespace {

uint32_t units_of(char byte) {
  if (is_continuation_byte(byte)) return 0;
  return utf8_length(byte) == 4 ? 2 : 1;
}

}  // namespace

uint32_t utf16_length(std::string_view text) {
  uint32_t length = 0;
  for (const char byte : text) length += units_of(byte);
  return length;
}

Lines::Lines(std::string_view text) : text_(text), starts_{0} {
  for (size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n', end + 1)) {
    starts_.push_back(static_cast<uint32_t>(end + 1));
  }
}

uint32_t Lines::offset(const Json& position) const {
  const uint32_t line = required_count(position, "line");
  uint32_t units = required_count(position, "character");
  if (line >= starts_.size()) return static_cast<uint32_t>(text_.size());
  uint32_t offset = starts_[line];
  while (offset < text_.size() && text_[offset] != '\n' && units_of(text_[offset]) <= units) {
    units -= units_of(text_[offset++]);
  }
  return offset;
}

Span Lines::span(const Json& range) const {
  const uint32_t begin = offset(range["start"]);
  return {begin, std::max(begin, offset(range["end"]))};
}

Json Lines::position(uint32_t offset) const {
  const auto start = std::upper_bound(starts_.begin(), starts_.end(), offset) - 1;
  return Json::object({{"line", static_cast<uint32_t>(start - starts_.begin())},
                       {"character", utf16_length(text_.substr(*start, offset - *start))}});
}

Json Lines::range(Span span) const {
  return Json::object({{"start", position(span.begin)}, {"end", position(std::max(span.begin, span.end))}});
}

}  // namespace quintet::lsp
