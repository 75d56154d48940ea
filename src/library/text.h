// What the string functions of several languages are made of. Text is UTF-8, and positions are in bytes. Whatever takes
// the Vm keeps to its limits. Trimming is in base/unicode.h, and digits in base/numbers.h.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "base/utf8.h"
#include "library/limits.h"
#include "runtime/list.h"
#include "runtime/string.h"

namespace quintet {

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

// Those pieces as Strings, in a new List or Array.
List* split_text(Vm& vm, Tag tag, std::string_view text, std::string_view separator);

inline String* string_of_code_point(Heap& heap, char32_t code_point) {
  char bytes[4];
  return new_string(heap, {bytes, encode_utf8(code_point, bytes)});
}

// The characters from `begin` up to `end`, which lie within the string. For a heap that counts code points.
inline String* characters_between(Heap& heap, String* string, size_t begin, size_t end) {
  if (!string->is_ascii()) {
    begin = locate(heap, string, begin).offset;
    end = locate(heap, string, end).offset;
  }
  return substring(heap, string, string->view().substr(begin, end - begin));
}

// For a message: the text, or its first `most` characters and "...".
std::string abbreviated(std::string_view text, size_t most);

std::string reverse_characters(Vm& vm, std::string_view text);

// By Unicode's full mappings.
std::string upper_case(Vm& vm, std::string_view text);
std::string lower_case(Vm& vm, std::string_view text);

// Appends `text` with a backslash before each byte that is among `special`. Of those, LF, CR, tab and NUL are written
// as n, r, t and 0.
void append_escaped(Vm& vm, std::string& out, std::string_view text, std::string_view special);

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
