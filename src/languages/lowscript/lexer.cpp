// The lexical rules. A formatted string is one token; the parser has its placeholders tokenized when it meets it.
#include "languages/lowscript/lexer.h"

#include <unordered_set>

#include "base/cursor.h"
#include "base/escapes.h"

namespace quintet::lowscript {
namespace {

using enum TokenKind;

constexpr Spelling<TokenKind> kKeywords[] = {
    {"true", True},   {"false", False},   {"null", Null},   {"func", Func},
    {"class", Class}, {"return", Return}, {"break", Break}, {"continue", Continue},
};

// clang-format off
constexpr Spelling<TokenKind> kPunctuation[] = {
    {"+", Plus}, {"-", Minus}, {"*", Star}, {"/", Slash}, {"%", Percent},
    {"&", Ampersand}, {"|", Bar}, {"^", Caret}, {"!", Bang}, {"&&", AmpersandAmpersand}, {"||", BarBar},
    {"<", Less}, {"<=", LessEqual}, {">", Greater}, {">=", GreaterEqual}, {"==", EqualEqual}, {"!=", BangEqual},
    {"=", Equal}, {":=", ColonEqual}, {"+=", PlusEqual}, {"-=", MinusEqual}, {"*=", StarEqual}, {"/=", SlashEqual},
    {"%=", PercentEqual}, {"++", PlusPlus}, {"--", MinusMinus},
    {"(", LeftParenthesis}, {")", RightParenthesis}, {"[", LeftBracket}, {"]", RightBracket},
    {"{", LeftBrace}, {"}", RightBrace}, {".", Dot}, {"...", Ellipsis}, {",", Comma}, {":", Colon}, {";", Semicolon},
};
// clang-format on

constexpr Hint kCharacterHints[] = {{"?", "there is no conditional operator: use if(...) { ... } else { ... }"}};

class Lexer {
 public:
  Lexer(const SourceRef& source, Span part) : cursor_(source, part) {}

  std::vector<Token> run() {
    std::vector<Token> tokens;
    do {
      const bool starts_line = skip_blanks();
      const uint32_t begin = cursor_.offset();
      const TokenKind kind = scan(begin);
      tokens.push_back({kind, starts_line, cursor_.span_from(begin)});
    } while (tokens.back().kind != End);
    return tokens;
  }

 private:
  // Gives whether it passed a line break.
  bool skip_blanks() {
    const uint32_t begin = cursor_.offset();
    for (cursor_.skip_blanks(); cursor_.peek() == '#'; cursor_.skip_blanks()) {
      if (!cursor_.accept_block_comment("#*", "#")) cursor_.skip_to_line_end();
    }
    return cursor_.text_from(begin).find('\n') != std::string_view::npos;
  }

  TokenKind scan(uint32_t begin) {
    if (cursor_.at_end()) return End;
    const char first = cursor_.peek();
    if (is_name_start(first)) return kind_of(kKeywords, cursor_.take_while(is_name_part), Name);
    if (is_digit(first)) return scan_number(begin);
    if (first == '"' || first == '\'' || first == '`') return scan_string(begin);
    return scan_punctuation(begin);
  }

  TokenKind scan_number(uint32_t begin) {
    int base = 10;
    if (cursor_.accept("0x")) {
      base = 16;
    } else if (cursor_.accept("0b")) {
      base = 2;
    }
    const auto is_own_digit = [base](char c) { return is_digit_in(c, base); };
    const bool has_digits = !cursor_.take_while(is_own_digit).empty();
    if (cursor_.peek() == '.' && is_digit(cursor_.peek(1))) {
      cursor_.advance();
      cursor_.take_while(is_own_digit);
    }
    const std::string_view excess = cursor_.take_while(is_name_part);
    if (has_digits && excess.empty()) return Numeral;
    const bool exponent = base == 10 && to_lower(excess[0]) == 'e' && (excess.size() == 1 || is_digit(excess[1]));
    throw_error(concat("'", cursor_.text_from(begin), "' is not a number"),
                {cursor_.source(), cursor_.span_from(begin)},
                exponent ? "numbers have no exponent form: write the digits out, or use num(\"1e5\")" : "");
  }

  TokenKind scan_string(uint32_t begin) {
    const char quote = cursor_.advance();
    if (!cursor_.skip_past_quote(quote)) cursor_.fail_unclosed({begin, begin + 1}, "string");
    return quote == '`' ? Formatted : String;
  }

  TokenKind scan_punctuation(uint32_t begin) {
    const auto* entry = cursor_.accept_longest(kPunctuation);
    if (entry == nullptr) cursor_.fail_unexpected_character(kCharacterHints);
    const bool doubled_sign = entry->kind == PlusPlus || entry->kind == MinusMinus;
    if (doubled_sign && (is_name_part(cursor_.peek()) || cursor_.peek() == '(')) {
      cursor_.seek(begin + 1);
      return entry->kind == PlusPlus ? Plus : Minus;
    }
    return entry->kind;
  }

  Cursor cursor_;
};

Cursor inside_quotes(const SourceRef& source, const Token& token) {
  return {source, {token.span.begin + 1, token.span.end - 1}};
}

// Appends the next character, or what the escape that starts here stands for.
void read_character(Cursor& cursor, std::string& text) {
  constexpr std::string_view kEscaped = "0abfnrtv\\'\"";
  if (!cursor.accept('\\')) {
    text += cursor.advance();
  } else if (cursor.accept("27[")) {
    text += "\x1b[";
  } else {
    if (kEscaped.find(cursor.peek()) == std::string_view::npos) text += '\\';
    text += unescape(cursor.advance(), "0abfnrtv");
  }
}

// At a `{`: passes the placeholder that it starts, or stays if no `}` matches it. `unmatched` remembers the braces
// already found to be so, which keeps a string of many of them linear.
std::optional<Span> read_placeholder(Cursor& cursor, std::unordered_set<uint32_t>& unmatched) {
  const uint32_t begin = cursor.offset();
  if (unmatched.contains(begin)) return std::nullopt;
  std::vector<uint32_t> open;
  while (!cursor.at_end()) {
    const uint32_t offset = cursor.offset();
    const char next = cursor.advance();
    if (next == '"' || next == '\'') cursor.skip_past_quote(next);
    if (next == '{') open.push_back(offset);
    if (next == '}') open.pop_back();
    if (open.empty()) return Span{begin + 1, offset};
  }
  unmatched.insert(open.begin(), open.end());
  cursor.seek(begin);
  return std::nullopt;
}

}  // namespace

std::string describe(TokenKind kind) {
  switch (kind) {
    case End: return "the end of the program";
    case Name: return "a name";
    case Numeral: return "a number";
    case String: return "a string";
    case Formatted: return "a formatted string";
    default: return concat("'", spelling_of(kKeywords, kind), spelling_of(kPunctuation, kind), "'");
  }
}

std::vector<Token> tokenize(const SourceRef& source) {
  return tokenize(source, {0, static_cast<uint32_t>(source->text().size())});
}

std::vector<Token> tokenize(const SourceRef& source, Span part) { return Lexer(source, part).run(); }

std::string string_contents(const SourceRef& source, const Token& token) {
  Cursor cursor = inside_quotes(source, token);
  std::string text;
  while (!cursor.at_end()) read_character(cursor, text);
  return text;
}

std::vector<FormattedPiece> formatted_pieces(const SourceRef& source, const Token& token) {
  Cursor cursor = inside_quotes(source, token);
  std::vector<FormattedPiece> pieces(1);
  std::unordered_set<uint32_t> unmatched;
  while (!cursor.at_end()) {
    FormattedPiece& piece = pieces.back();
    if (cursor.peek() == '{') piece.placeholder = read_placeholder(cursor, unmatched);
    if (piece.placeholder) {
      pieces.emplace_back();
      continue;
    }
    if (cursor.looking_at("%{") || cursor.looking_at("%}") || cursor.looking_at("%%")) cursor.advance();
    read_character(cursor, piece.text);
  }
  return pieces;
}

}  // namespace quintet::lowscript
