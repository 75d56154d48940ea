// Cordy's lexical rules. Line breaks make no tokens: each token only notes whether it is the first of its line.
#include "languages/cordy/lexer.h"

#include <array>

#include "base/cursor.h"
#include "base/escapes.h"
#include "base/numbers.h"

namespace quintet::cordy {
namespace {

using enum TokenKind;

constexpr Spelling<TokenKind> kKeywords[] = {
    {"and", And},       {"assert", Assert}, {"break", Break}, {"continue", Continue},
    {"do", Do},         {"elif", Elif},     {"else", Else},   {"exit", Exit},
    {"false", False},   {"fn", Fn},         {"for", For},     {"if", If},
    {"in", In},         {"is", Is},         {"let", Let},     {"loop", Loop},
    {"module", Module}, {"native", Native}, {"nil", Nil},     {"not", Not},
    {"or", Or},         {"return", Return}, {"self", Self},   {"struct", Struct},
    {"then", Then},     {"true", True},     {"while", While},
};

constexpr auto kKeywordTexts = [] {
  std::array<std::string_view, std::size(kKeywords)> texts;
  for (size_t i = 0; i < texts.size(); ++i) texts[i] = kKeywords[i].text;
  return texts;
}();

// clang-format off
constexpr Spelling<TokenKind> kPunctuation[] = {
    {"+", Plus}, {"-", Minus}, {"*", Star}, {"/", Slash}, {"%", Percent}, {"**", StarStar},
    {"<<", LessLess}, {">>", GreaterGreater}, {"&", Ampersand}, {"|", Bar}, {"^", Caret}, {".", Dot}, {"!", Bang},
    {"==", EqualEqual}, {"!=", BangEqual}, {"<", Less}, {"<=", LessEqual}, {">", Greater}, {">=", GreaterEqual},
    {"=", Equal}, {"+=", PlusEqual}, {"-=", MinusEqual}, {"*=", StarEqual}, {"/=", SlashEqual}, {"%=", PercentEqual},
    {"**=", StarStarEqual}, {"<<=", LessLessEqual}, {">>=", GreaterGreaterEqual},
    {"&=", AmpersandEqual}, {"|=", BarEqual}, {"^=", CaretEqual}, {".=", DotEqual},
    {"(", LeftParenthesis}, {")", RightParenthesis}, {"[", LeftBracket}, {"]", RightBracket},
    {"{", LeftBrace}, {"}", RightBrace},
    {"...", Ellipsis}, {"->", Arrow}, {",", Comma}, {":", Colon}, {";", Semicolon},
    {"_", Underscore}, {"@", At}, {"?", Question},
};
// clang-format on

constexpr Hint kCharacterHints[] = {{"#", "a comment starts with //"}, {"`", "a string stands in quotes: ' or \""}};

class Lexer {
 public:
  explicit Lexer(const SourceRef& source) : cursor_(source) {}

  Token next() {
    Token token;
    const uint32_t gap = cursor_.offset();
    skip_blanks_and_comments();
    token.starts_line = gap == 0 || cursor_.text_from(gap).find('\n') != std::string_view::npos;
    const uint32_t begin = cursor_.offset();
    token.kind = scan(token);
    token.span = cursor_.span_from(begin);
    return token;
  }

 private:
  void skip_blanks_and_comments() {
    for (;;) {
      cursor_.skip_blanks();
      if (cursor_.accept("//")) {
        cursor_.skip_to_line_end();
      } else if (!cursor_.accept_block_comment("/*", "*/")) {
        return;
      }
    }
  }

  TokenKind scan(Token& token) {
    if (cursor_.at_end()) return End;
    const char first = cursor_.peek();
    if (is_letter(first)) return kind_of(kKeywords, cursor_.take_while(is_name_part), Name);
    if (is_digit(first)) return scan_number(token);
    if (first == '\'' || first == '"') return scan_string();
    if (const auto* punctuation = cursor_.accept_longest(kPunctuation)) return punctuation->kind;
    cursor_.fail_unexpected_character(kCharacterHints);
  }

  TokenKind scan_number(Token& token) {
    const uint32_t begin = cursor_.offset();
    const int base = scan_base();
    const std::string digits =
        without_underscores(cursor_.take_while([base](char c) { return c == '_' || is_digit_in(c, base); }));
    if (digits.empty()) {
      cursor_.fail_from(begin, "expected a ", base == 2 ? "binary" : "hexadecimal", " digit after this prefix");
    }
    const std::optional<int64_t> number = parse_integer(digits, base);
    if (!number) {
      throw_error("this number is too large for an int", {cursor_.source(), cursor_.span_from(begin)},
                  "a rational may have any size: write rational('digits')");
    }
    token.number = *number;
    const bool imaginary = cursor_.accept('i') || cursor_.accept('j');
    return imaginary && *number != 0 ? Imaginary : Integer;
  }

  int scan_base() {
    if (cursor_.accept("0x")) return 16;
    if (cursor_.accept("0b")) return 2;
    const char second = cursor_.peek(1);
    if (cursor_.peek() == '0' && is_name_part(second) && second != 'i' && second != 'j') {
      const uint32_t begin = cursor_.offset();
      cursor_.take_while(is_name_part);
      cursor_.fail_from(begin, "a number cannot start with 0, but for the prefixes 0x and 0b");
    }
    return 10;
  }

  TokenKind scan_string() {
    const uint32_t begin = cursor_.offset();
    if (!cursor_.skip_past_quote(cursor_.advance())) {
      cursor_.fail_unclosed({begin, begin + 1}, "string", help_for_unclosed_string(begin));
    }
    if (!first_long_string_ && cursor_.text_from(begin).find('\n') != std::string_view::npos)
      first_long_string_ = begin;
    return String;
  }

  // Strings may span lines, so the quote that is left over is often not the one at fault.
  std::string help_for_unclosed_string(uint32_t begin) const {
    const Source& source = *cursor_.source();
    if (first_long_string_) {
      return concat("or the closing quote is missing on line ", source.position(*first_long_string_).line,
                    ", where a string runs on into the next line");
    }
    const bool follows_letter = begin > 0 && is_letter(source.text()[begin - 1]);
    return follows_letter ? "if it ends one instead, a quote inside that needs a backslash: 'it\\'s'" : "";
  }

  Cursor cursor_;
  // Where the first string that spans lines begins.
  std::optional<uint32_t> first_long_string_;
};

}  // namespace

std::string describe(TokenKind kind) {
  switch (kind) {
    case Name: return "a name";
    case Integer:
    case Imaginary: return "a number";
    case String: return "a string";
    case End: return "the end of the program";
    default: return concat("'", is_keyword(kind) ? spelling_of(kKeywords, kind) : spelling_of(kPunctuation, kind), "'");
  }
}

std::vector<Token> tokenize(const SourceRef& source) {
  Lexer lexer(source);
  std::vector<Token> tokens;
  do {
    tokens.push_back(lexer.next());
  } while (tokens.back().kind != End);
  return tokens;
}

std::span<const std::string_view> keywords() { return kKeywordTexts; }

std::string string_contents(std::string_view literal) {
  // Before any other character a backslash is itself.
  constexpr std::string_view kEscaped = "nrt\\'\"";
  std::string value;
  for (size_t i = 1; i + 1 < literal.size(); ++i) {
    if (literal[i] == '\\' && kEscaped.find(literal[i + 1]) != std::string_view::npos) {
      value += unescape(literal[++i], "nrt");
    } else if (literal[i] != '\r') {
      value += literal[i];
    }
  }
  return value;
}

}  // namespace quintet::cordy
