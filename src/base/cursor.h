// A lexer's position in a source. It reads bytes, and whole code points where asked; past the end it reads '\0'.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "base/ascii.h"
#include "base/error.h"
#include "base/hints.h"
#include "base/source.h"
#include "base/spelling.h"

namespace quintet {

class Cursor {
 public:
  explicit Cursor(SourceRef source);
  // Scans only a part, such as the placeholder of a formatted string. Offsets still count from the source's start.
  Cursor(SourceRef source, Span part);

  const SourceRef& source() const { return source_; }
  uint32_t offset() const { return offset_; }
  void seek(uint32_t offset) { offset_ = offset; }
  bool at_end() const { return offset_ >= text_.size(); }
  std::string_view rest() const { return text_.substr(offset_); }
  Span span_from(uint32_t begin) const { return {begin, offset_}; }
  std::string_view text_from(uint32_t begin) const { return text_.substr(begin, offset_ - begin); }

  char peek(size_t ahead = 0) const { return offset_ + ahead < text_.size() ? text_[offset_ + ahead] : '\0'; }
  char32_t peek_code_point() const;
  bool looking_at(std::string_view text) const { return peek() == text[0] && rest().starts_with(text); }

  char advance() { return at_end() ? '\0' : text_[offset_++]; }
  // Passes one code point, and gives its bytes.
  std::string_view advance_code_point();

  bool accept(char expected) {
    if (at_end() || text_[offset_] != expected) return false;
    ++offset_;
    return true;
  }
  bool accept(std::string_view text) {
    if (!looking_at(text)) return false;
    offset_ += static_cast<uint32_t>(text.size());
    return true;
  }
  bool accept_ignoring_case(std::string_view text);

  // Passes the longest entry that stands here, whatever the table's order, and gives it; null if there is none.
  template <typename Kind, size_t kCount>
  const Spelling<Kind>* accept_longest(const Spelling<Kind> (&table)[kCount]) {
    const Spelling<Kind>* best = nullptr;
    for (const Spelling<Kind>& entry : table) {
      if (looking_at(entry.text) && (best == nullptr || entry.text.size() > best->text.size())) best = &entry;
    }
    if (best != nullptr) offset_ += static_cast<uint32_t>(best->text.size());
    return best;
  }

  // Passes the bytes that satisfy `test`, and gives them.
  template <typename Test>
  std::string_view take_while(Test test) {
    const uint32_t begin = offset_;
    while (!at_end() && test(text_[offset_])) ++offset_;
    return text_from(begin);
  }

  // Passes spaces, tabs, CRs and LFs.
  void skip_blanks();
  // Stops before the next LF.
  void skip_to_line_end();
  // Passes the comment that `opener` begins here, if it does. It must be closed, and doesn't nest.
  bool accept_block_comment(std::string_view opener, std::string_view closer);
  // Inside a string: moves past the next `quote` that no backslash escapes. Without one it gives false, at the end.
  bool skip_past_quote(char quote);

  // Pass the ".5" and the "e-3" of a decimal number, but only if a digit belongs to them.
  bool accept_fraction();
  bool accept_exponent();

  // Raises an error about the text from `begin` to here.
  template <typename... Parts>
  [[noreturn]] void fail_from(uint32_t begin, const Parts&... parts) const {
    fail_at(source_, span_from(begin), parts...);
  }
  // Raises an error at `opener`, which began a `what` ("string", "comment") that the text never closes.
  [[noreturn]] void fail_unclosed(Span opener, std::string_view what, std::string help = {}) const;
  // Raises an error about the character here, naming those that look like another or can't be seen.
  [[noreturn]] void fail_unexpected_character(std::span<const Hint> hints = {}) const;

 private:
  SourceRef source_;
  std::string_view text_;
  uint32_t offset_ = 0;
};

}  // namespace quintet
