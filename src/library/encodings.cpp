#include "library/encodings.h"

#include <array>

#include "base/ascii.h"
#include "library/limits.h"

namespace quintet {
namespace {

constexpr std::string_view kBase64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
constexpr uint8_t kNoDigit = 0xFF;

constexpr std::array<uint8_t, 256> kBase64Values = [] {
  std::array<uint8_t, 256> values{};
  values.fill(kNoDigit);
  for (size_t value = 0; value < kBase64Digits.size(); ++value) {
    values[static_cast<uint8_t>(kBase64Digits[value])] = static_cast<uint8_t>(value);
  }
  return values;
}();

bool is_unreserved(char byte) { return is_name_part(byte) || byte == '-' || byte == '.' || byte == '~'; }

// The byte for which `text` starts with an escape, if it does.
std::optional<char> leading_escape(std::string_view text) {
  if (text.size() < 3 || text[0] != '%' || !is_digit_in(text[1], 16) || !is_digit_in(text[2], 16)) return std::nullopt;
  return static_cast<char>(digit_value(text[1]) * 16 + digit_value(text[2]));
}

}  // namespace

void append_hex_byte(std::string& out, uint8_t byte) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  out += kDigits[byte >> 4];
  out += kDigits[byte & 15];
}

std::string base64_encode(Vm& vm, std::string_view bytes) {
  std::string text;
  const size_t size = (bytes.size() + 2) / 3 * 4;
  check_text_size(vm, size);
  text.reserve(size);
  uint32_t bits = 0;
  int pending = 0;
  for_each_index(vm, bytes.size(), [&](size_t index) {
    bits = bits << 8 | static_cast<uint8_t>(bytes[index]);
    for (pending += 8; pending >= 6; pending -= 6) text += kBase64Digits[bits >> (pending - 6) & 63];
  });
  if (pending > 0) text += kBase64Digits[bits << (6 - pending) & 63];
  while (text.size() % 4 != 0) text += '=';
  return text;
}

std::optional<std::string> base64_decode(Vm& vm, std::string_view text) {
  if (text.size() % 4 != 0) return std::nullopt;
  for (int padding = 0; padding < 2 && text.ends_with('='); ++padding) text.remove_suffix(1);
  check_text_size(vm, text.size() / 4 * 3);
  std::string bytes;
  uint32_t bits = 0;
  int pending = 0;
  for (const char digit : text) {
    vm.poll();
    const uint8_t value = kBase64Values[static_cast<uint8_t>(digit)];
    if (value == kNoDigit) return std::nullopt;
    bits = bits << 6 | value;
    for (pending += 6; pending >= 8; pending -= 8) bytes += static_cast<char>(bits >> (pending - 8));
  }
  const bool has_stray_bits = (bits & ((1U << pending) - 1)) != 0;
  if (has_stray_bits) return std::nullopt;
  return bytes;
}

std::string percent_encode(Vm& vm, std::string_view bytes) {
  std::string text;
  TextGrowth growth(vm, text);
  for (const char byte : bytes) {
    growth.check();
    if (is_unreserved(byte)) {
      text += byte;
    } else {
      text += '%';
      append_hex_byte(text, static_cast<uint8_t>(byte));
    }
  }
  return text;
}

std::string percent_decode(Vm& vm, std::string_view text) {
  std::string bytes;
  for (TextGrowth growth(vm, bytes); !text.empty(); growth.check()) {
    const std::optional<char> escaped = leading_escape(text);
    bytes += escaped.value_or(text[0]);
    text.remove_prefix(escaped ? 3 : 1);
  }
  return bytes;
}

}  // namespace quintet
