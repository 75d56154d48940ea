// Passes over whole UTF-8 texts. Most text is ASCII, so they step over that eight bytes at a time.
#include "base/utf8.h"

#include <unistr.h>

#include <cstdint>
#include <cstring>

namespace quintet {
namespace {

size_t ascii_prefix_length(std::string_view text) {
  constexpr uint64_t kHighBits = 0x8080808080808080;
  size_t length = 0;
  for (uint64_t word = 0; length + sizeof word <= text.size(); length += sizeof word) {
    std::memcpy(&word, text.data() + length, sizeof word);
    if ((word & kHighBits) != 0) break;
  }
  while (length < text.size() && static_cast<unsigned char>(text[length]) < 0x80) ++length;
  return length;
}

}  // namespace

void append_utf8(std::string& text, char32_t code_point) {
  char bytes[4];
  text.append(bytes, encode_utf8(code_point, bytes));
}

bool is_ascii(std::string_view text) { return ascii_prefix_length(text) == text.size(); }

size_t count_code_points(std::string_view text) {
  size_t count = ascii_prefix_length(text);
  for (const char byte : text.substr(count)) count += is_continuation_byte(byte) ? 0 : 1;
  return count;
}

std::string_view first_code_points(std::string_view text, size_t count) {
  size_t end = 0;
  for (; count > 0 && end < text.size(); --count) end += utf8_length(text[end]);
  return text.substr(0, end);
}

size_t find_invalid_utf8(std::string_view text) {
  const size_t start = ascii_prefix_length(text);
  if (start == text.size()) return std::string_view::npos;
  const auto* bytes = reinterpret_cast<const uint8_t*>(text.data());
  const uint8_t* invalid = u8_check(bytes + start, text.size() - start);
  return invalid == nullptr ? std::string_view::npos : static_cast<size_t>(invalid - bytes);
}

std::string repair_utf8(std::string_view text) {
  std::string result;
  for (size_t invalid = 0; (invalid = find_invalid_utf8(text)) != std::string_view::npos;) {
    result += text.substr(0, invalid);
    append_utf8(result, kReplacementCharacter);
    const size_t longest = invalid + utf8_length(text[invalid]);
    size_t end = invalid + 1;
    while (end < longest && end < text.size() && is_continuation_byte(text[end])) ++end;
    text.remove_prefix(end);
  }
  result += text;
  return result;
}

}  // namespace quintet
