// The protocol's positions, which count lines and UTF-16 units.
#pragma once

#include <string_view>
#include <vector>

#include "base/source.h"
#include "lsp/json_value.h"

namespace quintet::lsp {

uint32_t utf16_length(std::string_view text);

// Converts between byte offsets in a text, whose lines end in LF, and positions.
class Lines {
 public:
  // The text must outlive it.
  explicit Lines(std::string_view text);

  // A position beyond its line, or beyond the text, means the end of that.
  uint32_t offset(const Json& position) const;
  Span span(const Json& range) const;
  Json position(uint32_t offset) const;
  Json range(Span span) const;

 private:
  std::string_view text_;
  std::vector<uint32_t> starts_;
};

}  // namespace quintet::lsp
