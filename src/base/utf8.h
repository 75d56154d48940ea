// Reads and writes UTF-8. A lone surrogate is encoded like any other code point, for the strings that are indexed by
// UTF-16 unit; but text that holds one is not valid, and is repaired on its way out.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace quintet {

constexpr char32_t kLastCodePoint = 0x10FFFF;
constexpr char32_t kReplacementCharacter = 0xFFFD;

constexpr bool is_surrogate(char32_t code_point) { return code_point >= 0xD800 && code_point <= 0xDFFF; }
constexpr bool is_high_surrogate(char32_t code_point) { return code_point >= 0xD800 && code_point <= 0xDBFF; }
constexpr bool is_low_surrogate(char32_t code_point) { return code_point >= 0xDC00 && code_point <= 0xDFFF; }
constexpr char32_t high_surrogate(char32_t code_point) { return 0xD800 + ((code_point - 0x10000) >> 10); }
constexpr char32_t low_surrogate(char32_t code_point) { return 0xDC00 + (code_point & 0x3FF); }
constexpr char32_t join_surrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

constexpr bool is_continuation_byte(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }

// The length of the sequence that starts with `lead`.
constexpr size_t utf8_length(char lead) {
  const auto byte = static_cast<unsigned char>(lead);
  if (byte < 0xC0) return 1;
  if (byte < 0xE0) return 2;
  return byte < 0xF0 ? 3 : 4;
}

// Reads the code point at `offset`, which must lie inside `text`, and moves past it. Malformed text gives some value,
// but nothing beyond the end is read.
inline char32_t decode_utf8(std::string_view text, size_t& offset) {
  const auto lead = static_cast<unsigned char>(text[offset++]);
  if (lead < 0x80) return lead;
  const size_t length = utf8_length(static_cast<char>(lead));
  char32_t code_point = lead & (0xFFU >> (length + 1));
  for (size_t i = 1; i < length && offset < text.size(); ++i) {
    code_point = code_point << 6 | (static_cast<unsigned char>(text[offset++]) & 0x3FU);
  }
  return code_point;
}

// Writes one to four bytes, and gives their number.
inline size_t encode_utf8(char32_t code_point, char* out) {
  if (code_point < 0x80) {
    out[0] = static_cast<char>(code_point);
    return 1;
  }
  const size_t length = 2 + static_cast<size_t>(code_point >= 0x800) + static_cast<size_t>(code_point >= 0x10000);
  for (size_t i = length - 1; i > 0; --i, code_point >>= 6) out[i] = static_cast<char>(0x80 | (code_point & 0x3F));
  out[0] = static_cast<char>((0xFF00U >> length) | code_point);
  return length;
}

void append_utf8(std::string& text, char32_t code_point);

bool is_ascii(std::string_view text);
size_t count_code_points(std::string_view text);
// The first `count` code points, or all there are.
std::string_view first_code_points(std::string_view text, size_t count);

// The offset of the first byte that is not part of valid UTF-8, or npos.
size_t find_invalid_utf8(std::string_view text);
inline bool is_valid_utf8(std::string_view text) { return find_invalid_utf8(text) == std::string_view::npos; }
// Puts U+FFFD in place of each malformed sequence and each lone surrogate.
std::string repair_utf8(std::string_view text);

}  // namespace quintet
