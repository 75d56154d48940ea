// RapidJSON's writer is not used: it spells escapes in capitals, and the languages promise lower case.
#include "base/error.h"
#include "base/machine_stack.h"
#include "base/utf8.h"
#include "library/json.h"

namespace quintet {
namespace {

void append_unit_escape(std::string& out, char32_t unit) {
  out += "\\u";
  for (int shift = 12; shift >= 0; shift -= 4) out += "0123456789abcdef"[unit >> shift & 15];
}

// The letter after the backslash, or 0 where a byte has no short escape.
char short_escape(char byte) {
  switch (byte) {
    case '"': return '"';
    case '\\': return '\\';
    case '\b': return 'b';
    case '\f': return 'f';
    case '\n': return 'n';
    case '\r': return 'r';
    case '\t': return 't';
    default: return 0;
  }
}

}  // namespace

void append_json_string(std::string& out, std::string_view text) {
  out += '"';
  for (size_t at = 0; at < text.size();) {
    const size_t start = at;
    const char32_t character = decode_utf8(text, at);
    if (const char letter = short_escape(text[start]); letter != 0) {
      out += '\\';
      out += letter;
    } else if (character < ' ' || is_surrogate(character)) {
      append_unit_escape(out, character);
    } else {
      for (size_t byte = start; byte < at; ++byte) out += text[byte];
    }
  }
  out += '"';
}

void JsonWriter::literal(std::string_view text) {
  start_element();
  text_ += text;
}

void JsonWriter::string(std::string_view text) {
  start_element();
  append_json_string(text_, text);
}

void JsonWriter::key(std::string_view text) {
  string(text);
  text_ += layout_ == Layout::Indented ? ": " : ":";
  after_ = After::Key;
}

void JsonWriter::begin(char bracket) {
  if (depth_ == kMaxJsonDepth) fail("the value is nested too deeply for JSON: the limit is ", kMaxJsonDepth, " levels");
  check_machine_stack();
  start_element();
  text_ += bracket;
  after_ = After::Opening;
  ++depth_;
}

void JsonWriter::end(char bracket) {
  --depth_;
  if (after_ == After::Element) break_line();
  text_ += bracket;
  after_ = After::Element;
}

void JsonWriter::start_element() {
  if (after_ == After::Element) text_ += ',';
  if (after_ != After::Key) break_line();
  after_ = After::Element;
}

void JsonWriter::break_line() {
  if (layout_ == Layout::Compact) return;
  text_ += '\n';
  text_.append(2 * depth_, ' ');
}

}  // namespace quintet
