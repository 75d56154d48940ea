// What the string functions of several languages are made of. Text is UTF-8, and positions are in bytes. Trimming and
// case are in base/unicode.h, and digits in base/numbers.h.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "base/utf8.h"

namespace quintet {

class Values;
class Vm;
struct String;

// The first `pattern` at or after `from`, or npos. Unlike std::string_view::find it takes linear time on any input.
size_t find_text(std::string_view text, std::string_view pattern, size_t from = 0);
inline bool contains_text(std::string_view text, std::string_view pattern) {
  return find_text(text, pattern) != std::string_view::npos;
}

// Calls `visit` with the bytes of each character. A byte that is not part of a sequence is a character by itself.
template <typename Visit>
void for_each_character(std::string_view text, Visit visit) {
  for (size_t start = 0; start < text.size();) {
    const size_t longest = utf8_length(text[start]);
    size_t length = 1;
    while (length < longest && start + length < text.size() && is_continuation_byte(text[start + length])) ++length;
    if (length < longest) length = 1;
    visit(std::string_view(text.data() + start, length));
    start += length;
  }
}

// Calls `visit` with each piece between separators, the empty ones too; so an empty text is one piece. An empty
// separator gives the characters.
template <typename Visit>
void for_each_piece(std::string_view text, std::string_view separator, Visit visit) {
  if (separator.empty()) return for_each_character(text, visit);
  for (size_t end = 0; (end = find_text(text, separator)) != std::string_view::npos;) {
    visit(text.substr(0, end));
    text.remove_prefix(end + separator.size());
  }
  visit(text);
}

std::string reverse_characters(std::string_view text);

// Appends `text` with a backslash before each byte that is among `special`. Of those, LF, CR, tab and NUL are written
// as n, r, t and 0.
void append_escaped(std::string& out, std::string_view text, std::string_view special);

// Fails unless the program may have a string of that many bytes. The functions below call it before they allocate.
void check_text_size(Vm& vm, size_t bytes);

// Watches a text that a loop builds from parts of any size, or from shared parts any number of times.
class TextGrowth {
 public:
  TextGrowth(Vm& vm, const std::string& text) : vm_(vm), text_(text), checked_size_(text.size()) {}

  // Call it after each part. Now and then it checks the size, and whether the program has to stop.
  void check() {
    if (text_.size() - checked_size_ >= kBytesBetweenChecks) check_now();
  }

 private:
  static constexpr size_t kBytesBetweenChecks = size_t{1} << 18;

  void check_now();

  Vm& vm_;
  const std::string& text_;
  size_t checked_size_;
};

// The parts with the separator between them, written straight into the result. Null unless they are all Strings.
String* join_strings(Vm& vm, Values parts, std::string_view separator);

// From left to right, without overlap. An empty `from` is found before each character and at the end.
std::string replace_all(Vm& vm, std::string_view text, std::string_view from, std::string_view to);

void append_repeated(Vm& vm, std::string& out, std::string_view text, uint64_t count);

enum class Padding : uint8_t { Before, After };

// Appends `text`, filled up to `width` characters with the character `fill`. It is never cut.
void append_padded(Vm& vm, std::string& out, std::string_view text, uint64_t width, Padding side,
                   std::string_view fill = " ");

}  // namespace quintet
