// The tables are libunistring's.
#include "base/unicode.h"

#include <unicase.h>
#include <unictype.h>
#include <uniwidth.h>

#include <cstdlib>
#include <memory>
#include <new>

#include "base/ascii.h"
#include "base/utf8.h"

namespace quintet::unicode {
namespace {

using CaseMapping = decltype(&u8_toupper);

void append_mapped(std::string& result, std::string_view text, CaseMapping mapping) {
  if (text.empty()) return;
  size_t length = 0;
  const std::unique_ptr<uint8_t, void (*)(void*)> mapped(
      mapping(reinterpret_cast<const uint8_t*>(text.data()), text.size(), nullptr, nullptr, nullptr, &length),
      std::free);
  if (mapped == nullptr) throw std::bad_alloc();
  result.append(reinterpret_cast<const char*>(mapped.get()), length);
}

// libunistring would replace what is not valid UTF-8, so that is copied past it.
std::string map_case(std::string_view text, CaseMapping mapping) {
  std::string result;
  for (size_t invalid = 0; (invalid = find_invalid_utf8(text)) != std::string_view::npos;) {
    append_mapped(result, text.substr(0, invalid), mapping);
    result += text[invalid];
    text.remove_prefix(invalid + 1);
  }
  append_mapped(result, text, mapping);
  return result;
}

}  // namespace

bool is_letter(char32_t code_point) {
  if (code_point < 0x80) return quintet::is_letter(static_cast<char>(code_point));
  return uc_is_general_category_withtable(code_point, UC_CATEGORY_MASK_L);
}

bool is_number(char32_t code_point) {
  if (code_point < 0x80) return is_digit(static_cast<char>(code_point));
  return uc_is_general_category_withtable(code_point, UC_CATEGORY_MASK_N);
}

bool is_space(char32_t code_point) { return uc_is_property_white_space(code_point); }

bool is_visible(char32_t code_point) {
  return !uc_is_general_category_withtable(code_point, UC_CATEGORY_MASK_C | UC_CATEGORY_MASK_Z);
}

int display_width(char32_t code_point) {
  const int width = uc_width(code_point, "UTF-8");
  return width < 0 ? 0 : width;
}

char32_t to_upper(char32_t code_point) { return uc_toupper(code_point); }
char32_t to_lower(char32_t code_point) { return uc_tolower(code_point); }

std::string to_upper(std::string_view text) { return is_ascii(text) ? ascii_upper(text) : map_case(text, u8_toupper); }
std::string to_lower(std::string_view text) { return is_ascii(text) ? ascii_lower(text) : map_case(text, u8_tolower); }

std::string_view trim_start(std::string_view text, bool (*blank)(char32_t)) {
  for (size_t next = 0; !text.empty() && blank(decode_utf8(text, next)); next = 0) text.remove_prefix(next);
  return text;
}

std::string_view trim_end(std::string_view text, bool (*blank)(char32_t)) {
  while (!text.empty()) {
    size_t last = text.size() - 1;
    while (last > 0 && is_continuation_byte(text[last])) --last;
    size_t offset = last;
    if (!blank(decode_utf8(text, offset))) break;
    text = text.substr(0, last);
  }
  return text;
}

std::string_view trim(std::string_view text, bool (*blank)(char32_t)) {
  return trim_end(trim_start(text, blank), blank);
}

}  // namespace quintet::unicode
