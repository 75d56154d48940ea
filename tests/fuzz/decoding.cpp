// Any bytes decode to valid text or get an error, and clean text is the same however it is saved.
#include "base/decoding.h"

#include "base/diagnostic.h"
#include "base/utf8.h"
#include "fuzz/targets.h"

namespace quintet::fuzz {
namespace {

std::string as_utf16(std::string_view text, bool is_big_endian) {
  std::string bytes;
  const auto add = [&](char32_t unit) {
    bytes += static_cast<char>(is_big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(is_big_endian ? unit : unit >> 8);
  };
  add(0xFEFF);
  for (size_t offset = 0; offset < text.size();) {
    const char32_t code_point = decode_utf8(text, offset);
    add(code_point > 0xFFFF ? high_surrogate(code_point) : code_point);
    if (code_point > 0xFFFF) add(low_surrogate(code_point));
  }
  return bytes;
}

std::string with_line_ends(std::string_view text, std::string_view line_end) {
  std::string changed;
  for (const char& byte : text) changed += byte == '\n' ? line_end : std::string_view(&byte, 1);
  return changed;
}

void check_variants(const std::string& text) {
  const std::string variants[] = {"\xEF\xBB\xBF" + text, as_utf16(text, false), as_utf16(text, true),
                                  with_line_ends(text, "\r\n"), with_line_ends(text, "\r")};
  for (const std::string& saved : variants) {
    require(decode_source("file", saved)->text() == text, "a variant gives the clean text");
  }
}

}  // namespace

void decode(std::string_view input) {
  interpreter_line(input);
  try {
    require(is_valid_utf8(decode_text(std::string(input), "file")), "decoded data is UTF-8");
  } catch (const ScriptError& error) {
    require(error.message.find("file") != std::string::npos, "an error in data names the file");
  }
  std::string text;
  try {
    text = decode_source("file", std::string(input))->text();
  } catch (const ScriptError& error) {
    return require(is_valid_utf8(render_error(error)), "a message is UTF-8");
  }
  require(is_valid_utf8(text), "a decoded program is UTF-8");
  // A NUL makes a file look like UTF-16 without a mark.
  const bool is_clean = text.find_first_of(std::string_view("\r\0", 2)) == std::string::npos &&
                        !text.starts_with("\xEF\xBB\xBF") && !text.starts_with("#!");
  if (is_clean) check_variants(text);
}

}  // namespace quintet::fuzz
