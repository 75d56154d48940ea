// The lexer. The longest token wins, and brackets must nest even in a block that never runs.
#include "languages/sls/lexer.h"

#include <optional>

#include "base/cursor.h"
#include "base/escapes.h"
#include "base/numbers.h"
#include "base/token_stream.h"
#include "base/utf8.h"

namespace quintet::sls {
namespace {

constexpr Spelling<TokenKind> kPunctuation[] = {
    {"{", TokenKind::LeftBrace},
    {"}", TokenKind::RightBrace},
    {"[", TokenKind::LeftBracket},
    {"]", TokenKind::RightBracket},
    {"(", TokenKind::LeftParenthesis},
    {")", TokenKind::RightParenthesis},
    {":", TokenKind::Colon},
    {",", TokenKind::Comma},
    {"--", TokenKind::Dashes},
    {"---", TokenKind::ThreeDashes},
    {"=>", TokenKind::Arrow},
    {"+", TokenKind::Word},
    {"-", TokenKind::Word},
    {"*", TokenKind::Word},
    {"/", TokenKind::Word},
    {"%", TokenKind::Word},
    {"^", TokenKind::Word},
    {"&", TokenKind::Word},
    {"|", TokenKind::Word},
    {"==", TokenKind::Word},
    {"!=", TokenKind::Word},
    {"<", TokenKind::Word},
    {"<=", TokenKind::Word},
    {">", TokenKind::Word},
    {">=", TokenKind::Word},
};

constexpr Hint kCharacterHints[] = {
    {"=", "compare with '==', and name a value with 'value ::name const'"},
    {";", "SLS needs nothing between statements"},
    {"!", "negate a condition with 'not'"},
    {".", "read a field with '::name get'; a float starts with a digit, as in 0.5"},
    {"`", "write a string between double quotes"},
};

bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; }

std::optional<TokenKind> closer_of(TokenKind kind) {
  switch (kind) {
    case TokenKind::LeftBrace: return TokenKind::RightBrace;
    case TokenKind::LeftBracket: return TokenKind::RightBracket;
    case TokenKind::LeftParenthesis: return TokenKind::RightParenthesis;
    default: return std::nullopt;
  }
}

bool is_closer(TokenKind kind) {
  return kind == TokenKind::RightBrace || kind == TokenKind::RightBracket || kind == TokenKind::RightParenthesis;
}

class Lexer {
 public:
  Lexer(const SourceRef& source, Span part) : cursor_(source, part) {}

  std::vector<Token> tokenize() {
    do {
      skip_blanks_and_comments();
      const uint32_t begin = cursor_.offset();
      Token& token = tokens_.emplace_back();
      token.kind = cursor_.at_end() ? TokenKind::End : scan(token.literal);
      token.span = cursor_.span_from(begin);
      pair_bracket(token);
    } while (tokens_.back().kind != TokenKind::End);
    return std::move(tokens_);
  }

 private:
  void skip_blanks_and_comments() {
    cursor_.skip_blanks();
    while (cursor_.peek() == '#' || cursor_.looking_at("//")) {
      cursor_.skip_to_line_end();
      cursor_.skip_blanks();
    }
  }

  void pair_bracket(const Token& token) {
    const auto index = static_cast<uint32_t>(tokens_.size() - 1);
    if (closer_of(token.kind)) open_.push_back(index);
    if (!is_closer(token.kind) && token.kind != TokenKind::End) return;
    if (open_.empty()) {
      if (token.kind == TokenKind::End) return;
      fail_at(cursor_.source(), token.span, "this ", describe(token.kind), " closes nothing");
    }
    Token& opener = tokens_[open_.back()];
    const TokenKind expected = closer_of(opener.kind).value_or(TokenKind::End);
    if (token.kind != expected) {
      fail_unclosed_bracket(cursor_.source(), describe(expected), opener.span,
                            token.kind == TokenKind::End ? nullptr : &token.span);
    }
    opener.extent = index - open_.back();
    open_.pop_back();
  }

  TokenKind scan(Literal& literal) {
    if (is_name_start(cursor_.peek())) return scan_word(literal);
    if (starts_with_number(cursor_.rest())) {
      scan_number(literal);
    } else if (cursor_.peek() == '"') {
      scan_string(literal);
    } else if (cursor_.peek() == '\'') {
      scan_char(literal);
    } else if (at_qualifier()) {
      scan_identifier(literal);
    } else {
      return scan_punctuation();
    }
    return TokenKind::Literal;
  }

  TokenKind scan_punctuation() {
    if (const auto* entry = cursor_.accept_longest(kPunctuation)) return entry->kind;
    cursor_.fail_unexpected_character(kCharacterHints);
  }

  bool at_qualifier() const { return cursor_.looking_at("::") && is_name_start(cursor_.peek(2)); }

  std::string_view scan_qualified_name() {
    const uint32_t begin = cursor_.offset();
    cursor_.take_while(is_name_part);
    if (at_qualifier()) {
      cursor_.accept("::");
      cursor_.take_while(is_name_part);
    }
    return cursor_.text_from(begin);
  }

  TokenKind scan_word(Literal& literal) {
    const std::string_view name = scan_qualified_name();
    if (name != "true" && name != "false") return TokenKind::Word;
    literal.kind = Kind::Bool;
    literal.number.integer = name == "true" ? 1 : 0;
    return TokenKind::Literal;
  }

  void scan_identifier(Literal& literal) {
    cursor_.accept("::");
    literal.kind = Kind::Identifier;
    literal.text = scan_qualified_name();
    const uint32_t end_of_name = cursor_.offset();
    if (cursor_.peek() == '<' && !skip_type_arguments()) cursor_.seek(end_of_name);
  }

  // Where the text is no list of types, the `<` is the comparison.
  bool skip_type_arguments() {
    int depth = 0;
    do {
      const char next = cursor_.advance();
      if (next == '<') {
        ++depth;
      } else if (next == '>') {
        --depth;
      } else if (is_name_start(next)) {
        cursor_.take_while(is_name_part);
      } else if (!is_blank(next) && next != ',' && (next != ':' || cursor_.peek() == ':')) {
        return false;
      }
    } while (depth > 0);
    return true;
  }

  void scan_number(Literal& literal) {
    const uint32_t begin = cursor_.offset();
    const NumberLiteral read = read_number(cursor_.rest());
    cursor_.seek(begin + static_cast<uint32_t>(read.length));
    if (!read.error.empty()) cursor_.fail_from(begin, read.error);
    literal.kind = read.number.kind;
    literal.number = read.number;
    literal.annotated = read.annotated;
  }

  void scan_string(Literal& literal) {
    const Span opener{cursor_.offset(), cursor_.offset() + 1};
    cursor_.advance();
    literal.kind = Kind::String;
    while (!cursor_.accept('"')) {
      if (cursor_.at_end()) cursor_.fail_unclosed(opener, "string");
      append_utf8(literal.text, scan_character());
    }
  }

  void scan_char(Literal& literal) {
    const uint32_t begin = cursor_.offset();
    cursor_.advance();
    literal.kind = Kind::Char;
    if (!cursor_.at_end() && cursor_.peek() != '\'') {
      literal.number.integer = scan_character();
      if (cursor_.accept('\'')) return;
    }
    cursor_.take_while([](char c) { return c != '\'' && c != '\n'; });
    if (!cursor_.accept('\'')) fail_at(cursor_.source(), {begin, begin + 1}, "this char is never closed");
    cursor_.fail_from(begin, "a char holds exactly one character; a string stands between double quotes");
  }

  char32_t scan_character() {
    const uint32_t begin = cursor_.offset();
    const char32_t first = cursor_.peek_code_point();
    cursor_.advance_code_point();
    if (first != '\\' || cursor_.at_end()) return first;
    const char letter = cursor_.advance_code_point()[0];
    switch (letter) {
      case '0':
      case 'n':
      case 'r':
      case 't':
      case '\\':
      case '"':
      case '\'': return static_cast<char32_t>(unescape(letter, "0nrt"));
      case 'x': return scan_two_digit_escape(begin);
      case 'u': return scan_unicode_escape(begin);
      default: cursor_.fail_from(begin, "unknown escape '", cursor_.text_from(begin), "'");
    }
  }

  char32_t scan_two_digit_escape(uint32_t begin) {
    if (!is_digit_in(cursor_.peek(), 16) || !is_digit_in(cursor_.peek(1), 16)) {
      cursor_.fail_from(begin, "the escape '\\x' needs two hexadecimal digits");
    }
    const int high = digit_value(cursor_.advance());
    return static_cast<char32_t>(high * 16 + digit_value(cursor_.advance()));
  }

  char32_t scan_unicode_escape(uint32_t begin) {
    const bool opened = cursor_.accept('{');
    const std::string_view digits = cursor_.take_while([](char c) { return is_digit_in(c, 16); });
    if (!opened || digits.empty() || !cursor_.accept('}')) {
      cursor_.fail_from(begin, "the escape '\\u' needs hexadecimal digits in braces, as in \\u{e9}");
    }
    const uint64_t code_point = parse_unsigned(digits, 16).value_or(kLastCodePoint + 1);
    if (code_point > kLastCodePoint || is_surrogate(static_cast<char32_t>(code_point))) {
      cursor_.fail_from(begin, "the escape '", cursor_.text_from(begin), "' is not a Unicode character");
    }
    return static_cast<char32_t>(code_point);
  }

  Cursor cursor_;
  std::vector<Token> tokens_;
  // The indices of the brackets not yet closed.
  std::vector<uint32_t> open_;
};

}  // namespace

std::string describe(TokenKind kind) {
  switch (kind) {
    case TokenKind::Literal: return "a literal";
    case TokenKind::Word: return "a word";
    case TokenKind::End: return "the end of the program";
    default: return concat("'", spelling_of(kPunctuation, kind), "'");
  }
}

std::string_view without_blanks(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::vector<Token> tokenize(const SourceRef& source, Span part) { return Lexer(source, part).tokenize(); }

}  // namespace quintet::sls
