// Source text, and positions in it. Everything that points at a program does so with a byte span; lines and columns
// are worked out only when a message needs them.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace quintet {

// The bytes [begin, end) of a source's text.
struct Span {
  uint32_t begin = 0;
  uint32_t end = 0;

  // From the start of this span to the end of `last`.
  Span to(Span last) const { return {begin, last.end}; }
};

// Both count from 1; a column counts code points.
struct Position {
  uint32_t line = 1;
  uint32_t column = 1;
};

class Source {
 public:
  // `name` is what messages call it: the path as the user gave it, or a label such as "<eval>". `text` is UTF-8.
  Source(std::string name, std::string text);

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }
  std::string_view text(Span span) const { return text().substr(span.begin, span.end - span.begin); }

  Position position(uint32_t offset) const;
  // The text of a line, without its line end.
  std::string_view line(uint32_t number) const;

 private:
  std::string name_;
  std::string text_;
  std::vector<uint32_t> line_starts_;
};

// Compiled code and errors share their source, so that either may outlive the other.
using SourceRef = std::shared_ptr<const Source>;

// A span together with its source. Without a source it is nowhere.
struct Location {
  SourceRef source;
  Span span;
};

}  // namespace quintet
