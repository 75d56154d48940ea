// Encodings are told by their marks, never guessed: a legacy code page is ambiguous, so it gets a message.
#include "base/decoding.h"

#include <algorithm>

#include "base/error.h"
#include "base/numbers.h"
#include "base/utf8.h"

namespace quintet {
namespace {

enum class ByteOrder { Little, Big };

constexpr std::string_view kSaveAsUtf8 = "the file seems to be in a legacy code page, or not text; save it as UTF-8";

// A lone surrogate or a stray last byte comes out as invalid UTF-8, for the caller to report.
std::string from_utf16(std::string_view bytes, ByteOrder order) {
  const auto unit_at = [&](size_t offset) -> char32_t {
    const auto first = static_cast<unsigned char>(bytes[offset]);
    const auto second = static_cast<unsigned char>(bytes[offset + 1]);
    return order == ByteOrder::Little ? second << 8 | first : first << 8 | second;
  };
  std::string text;
  text.reserve(bytes.size() / 2);
  for (size_t offset = 0; offset + 1 < bytes.size(); offset += 2) {
    char32_t code_point = unit_at(offset);
    if (is_high_surrogate(code_point) && offset + 3 < bytes.size() && is_low_surrogate(unit_at(offset + 2))) {
      offset += 2;
      code_point = join_surrogates(code_point, unit_at(offset));
    }
    append_utf8(text, code_point);
  }
  if (bytes.size() % 2 != 0) text += '\xFF';
  return text;
}

// Programs are mostly ASCII and hold no NUL, so zeros in most of the even or most of the odd places give UTF-16 away.
std::string decode_program_bytes(std::string bytes) {
  const bool marked = starts_with_utf16_mark(bytes);
  if (marked || bytes.size() % 2 != 0 || bytes.find('\0') == std::string::npos) return decode_bytes(std::move(bytes));
  size_t zeros[2] = {0, 0};
  for (size_t i = 0; i < bytes.size(); ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  const size_t half_of_units = bytes.size() / 4;
  if (zeros[1] > half_of_units && zeros[0] <= zeros[1] / 4) return from_utf16(bytes, ByteOrder::Little);
  if (zeros[0] > half_of_units && zeros[1] <= zeros[0] / 4) return from_utf16(bytes, ByteOrder::Big);
  return decode_bytes(std::move(bytes));
}

void normalize_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  if (text.find('\n') == std::string::npos) {
    std::replace(text.begin(), text.end(), '\r', '\n');
    return;
  }
  size_t kept = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r' || text[i + 1] != '\n') text[kept++] = text[i];
  }
  text.resize(kept);
}

std::string describe_byte(char byte) { return "byte 0x" + unsigned_to_text(static_cast<unsigned char>(byte), 16); }

}  // namespace

bool starts_with_utf16_mark(std::string_view bytes) {
  return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
}

std::string decode_bytes(std::string bytes) {
  if (bytes.starts_with("\xFF\xFE")) return from_utf16(std::string_view(bytes).substr(2), ByteOrder::Little);
  if (bytes.starts_with("\xFE\xFF")) return from_utf16(std::string_view(bytes).substr(2), ByteOrder::Big);
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
  return bytes;
}

std::string decode_text(std::string bytes, std::string_view name) {
  std::string text = decode_bytes(std::move(bytes));
  const size_t invalid = find_invalid_utf8(text);
  if (invalid == std::string::npos) return text;
  const auto line = std::count(text.data(), text.data() + invalid, '\n') + 1;
  throw_error(concat("'", name, "' is not valid UTF-8: ", describe_byte(text[invalid]), " on line ", line), {},
              std::string(kSaveAsUtf8));
}

SourceRef decode_source(std::string name, std::string bytes) {
  std::string text = decode_program_bytes(std::move(bytes));
  normalize_line_ends(text);
  if (text.starts_with("#!")) text.erase(0, text.find('\n'));
  const size_t invalid = find_invalid_utf8(text);
  if (invalid == std::string::npos) return std::make_shared<Source>(std::move(name), std::move(text));
  const auto begin = static_cast<uint32_t>(invalid);
  throw_error(concat(describe_byte(text[invalid]), " is not valid UTF-8"),
              {std::make_shared<Source>(std::move(name), repair_utf8(text)), {begin, begin}}, std::string(kSaveAsUtf8));
}

std::string interpreter_line(std::string_view bytes) {
  constexpr size_t kLongestLine = 1024;
  const std::string start = decode_program_bytes(std::string(bytes.substr(0, kLongestLine)));
  return start.starts_with("#!") ? start.substr(2, start.find_first_of("\r\n") - 2) : "";
}

}  // namespace quintet
