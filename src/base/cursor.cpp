// The cursor's longer steps, and the lexical errors that all languages share.
#include "base/cursor.h"

#include "base/numbers.h"
#include "base/unicode.h"
#include "base/utf8.h"

namespace quintet {
namespace {

// What word processors and web pages put in place of the ASCII that a program needs.
struct LookAlike {
  char32_t first;
  char32_t last;
  std::string_view name;
  std::string_view help;
};

constexpr LookAlike kLookAlikes[] = {
    {0x2018, 0x201B, "curly quote", "write a straight quote: '"},
    {0x201C, 0x201F, "curly quote", "write a straight quote: \""},
    {0x00A0, 0x00A0, "no-break space", "write an ordinary space"},
    {0x202F, 0x202F, "narrow no-break space", "write an ordinary space"},
    {0x2000, 0x200A, "typographic space", "write an ordinary space"},
    {0x3000, 0x3000, "ideographic space", "write an ordinary space"},
    {0x200B, 0x200D, "zero-width character", "delete it"},
    {0xFEFF, 0xFEFF, "byte-order mark", "delete it"},
    {0x2010, 0x2015, "dash", "write a minus sign: -"},
    {0x2212, 0x2212, "typographic minus", "write a minus sign: -"},
    {0x00D7, 0x00D7, "multiplication sign", "write an asterisk: *"},
    {0x2026, 0x2026, "ellipsis", "write separate dots"},
};

std::string code_point_name(char32_t code_point) {
  std::string digits = ascii_upper(unsigned_to_text(code_point, 16));
  if (digits.size() < 4) digits.insert(0, 4 - digits.size(), '0');
  return "U+" + digits;
}

}  // namespace

Cursor::Cursor(SourceRef source) : source_(std::move(source)), text_(source_->text()) {}

Cursor::Cursor(SourceRef source, Span part)
    : source_(std::move(source)), text_(source_->text().substr(0, part.end)), offset_(part.begin) {}

char32_t Cursor::peek_code_point() const {
  size_t offset = offset_;
  return at_end() ? 0 : decode_utf8(text_, offset);
}

std::string_view Cursor::advance_code_point() {
  const uint32_t begin = offset_;
  advance();
  take_while(is_continuation_byte);
  return text_from(begin);
}

bool Cursor::accept_ignoring_case(std::string_view text) {
  if (!equals_ignoring_case(rest().substr(0, text.size()), text)) return false;
  offset_ += static_cast<uint32_t>(text.size());
  return true;
}

void Cursor::skip_blanks() {
  take_while([](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; });
}

void Cursor::skip_to_line_end() {
  take_while([](char c) { return c != '\n'; });
}

bool Cursor::accept_block_comment(std::string_view opener, std::string_view closer) {
  const uint32_t begin = offset_;
  if (!accept(opener)) return false;
  const Span opening = span_from(begin);
  while (!accept(closer)) {
    if (at_end()) fail_unclosed(opening, "comment");
    ++offset_;
  }
  return true;
}

bool Cursor::skip_past_quote(char quote) {
  while (!at_end()) {
    const char next = advance();
    if (next == quote) return true;
    if (next == '\\') advance();
  }
  return false;
}

bool Cursor::accept_fraction() {
  if (peek() != '.' || !is_digit(peek(1))) return false;
  ++offset_;
  take_while(is_digit);
  return true;
}

bool Cursor::accept_exponent() {
  const uint32_t sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
  if (to_lower(peek()) != 'e' || !is_digit(peek(1 + sign))) return false;
  offset_ += 1 + sign;
  take_while(is_digit);
  return true;
}

void Cursor::fail_unclosed(Span opener, std::string_view what, std::string help) const {
  ScriptError error(concat("this ", what, " is never closed"), {source_, opener});
  error.help = std::move(help);
  // A further line cannot close what is open at the end of a part.
  error.incomplete = offset_ >= source_->text().size();
  throw error;
}

void Cursor::fail_unexpected_character(std::span<const Hint> hints) const {
  if (at_end()) fail_from(offset_, "unexpected end of the program");
  const char32_t code_point = peek_code_point();
  Cursor after = *this;
  const std::string_view character = after.advance_code_point();
  ScriptError error({}, {source_, after.span_from(offset_)});
  error.help = find_hint(hints, character);
  std::string_view name = "character";
  for (const LookAlike& entry : kLookAlikes) {
    if (code_point < entry.first || code_point > entry.last) continue;
    name = entry.name;
    error.help = entry.help;
  }
  if (!unicode::is_visible(code_point)) {
    error.message = concat("unexpected ", name, " (", code_point_name(code_point), ")");
  } else if (code_point < 0x80) {
    error.message = concat("unexpected character '", character, "'");
  } else {
    error.message = concat("unexpected ", name, " '", character, "' (", code_point_name(code_point), ")");
  }
  throw error;
}

}  // namespace quintet
