// RapidJSON's writer is not used: it spells escapes in capitals, and the languages promise lower case.
#include "base/error.h"
#include "base/machine_stack.h"
#include "base/utf8.h"
#include "library/json.h"
#include "library/limits.h"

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

void append_with_escapes(std::string& out, std::string_view text) {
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
}

}  // namespace

void append_json_string(Vm& vm, std::string& out, std::string_view text) {
  out += '"';
  append_by_blocks(vm, out, text, [&out](std::string_view block) { append_with_escapes(out, block); });
  out += '"';
}

void JsonWriter::literal(std::string_view text) {
  start_element();
  text_ += text;
}

void JsonWriter::string(std::string_view text) {
  start_element();
  if (vm_ != nullptr) return append_json_string(*vm_, text_, text);
  append_with_escapes(text_ += '"', text);
  text_ += '"';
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
  check_growth();
  --depth_;
  if (after_ == After::Element) break_line();
  text_ += bracket;
  after_ = After::Element;
}

void JsonWriter::start_element() {
  check_growth();
  if (after_ == After::Element) text_ += ',';
  if (after_ != After::Key) break_line();
  after_ = After::Element;
}

void JsonWriter::check_growth() {
  if (vm_ == nullptr || text_.size() - checked_size_ < kStepsBetweenPolls) return;
  checked_size_ = text_.size();
  check_text_size(*vm_, checked_size_);
}

void JsonWriter::break_line() {
  if (layout_ == Layout::Compact) return;
  text_ += '\n';
  text_.append(2 * depth_, ' ');
}

}  // namespace quintet
