// The lexer. It checks strings but leaves them as they are written; the parser asks for their contents.
#include "languages/mewlix/lexer.h"

#include <utility>

#include "base/cursor.h"
#include "base/escapes.h"
#include "base/locating.h"
#include "base/machine_stack.h"
#include "base/unicode.h"

namespace quintet::mewlix {
namespace {

using enum TokenKind;

constexpr Spelling<TokenKind> kKeywords[] = {
    {"and", And},         {"as", As},           {"bring", Bring},   {"catnap", Catnap},   {"clowder", Clowder},
    {"do", Do},           {"else", Else},       {"escape", Escape}, {"explode", Explode}, {"false", False},
    {"from", From},       {"home", Home},       {"if", If},         {"in", In},           {"is", Is},
    {"meow", Meow},       {"mew", Mew},         {"nand", Nand},     {"new", New},         {"nor", Nor},
    {"not", Not},         {"nothing", Nothing}, {"or", Or},         {"outside", Outside}, {"push", Push},
    {"rethrow", Rethrow}, {"takes", Takes},     {"true", True},     {"watch", Watch},     {"yarnball", Yarnball},
};

// The language was made to compile to JavaScript, and keeps that language's words.
constexpr std::string_view kReservedWords[] = {
    "mewlix",  "globalThis", "valueOf",  "toString",   "break",  "case",       "catch",     "class",
    "const",   "continue",   "debugger", "default",    "delete", "export",     "extends",   "finally",
    "for",     "function",   "import",   "instanceof", "null",   "return",     "super",     "switch",
    "this",    "throw",      "try",      "typeof",     "var",    "void",       "while",     "with",
    "let",     "static",     "yield",    "await",      "enum",   "implements", "interface", "package",
    "private", "protected",  "public",   "arguments",  "async",  "eval",
};

constexpr Spelling<TokenKind> kSymbols[] = {
    {"🐱", Function},
    {"😺", Function},
    {"🐈", Lambda},
    {"📦", Box},
    {"+", Plus},
    {"-", Minus},
    {"*", Star},
    {"/", Slash},
    {"//", SlashSlash},
    {"%", Percent},
    {"^", Caret},
    {"..", DotDot},
    {"...?", Length},
    {"==", EqualEqual},
    {"!=", BangEqual},
    {"<", Less},
    {"<=", LessEqual},
    {">", Greater},
    {">=", GreaterEqual},
    {"=", Equal},
    {"|>", Pipe},
    {":>", Compose},
    {"->", Arrow},
    {".", Dot},
    {",", Comma},
    {":", Colon},
    {"!", Bang},
    {"(", LeftParenthesis},
    {")", RightParenthesis},
    {"[", LeftBracket},
    {"]", RightBracket},
    {"\n", StatementEnd},
    {";", StatementEnd},
};

// Their letters may be of either case.
constexpr Spelling<TokenKind> kFaces[] = {{"=^.x.^=", Function}, {"=^oxo^=", Lambda}, {"=^-x-^=", Box}};
constexpr std::string_view kCommentStart = "~( ^.x.^)>";
constexpr std::string_view kCommentEnd = "<(^.x.^ )~";

constexpr Hint kCharacterHints[] = {
    {"&", "write 'and'"},
    {"|", "write 'or'"},
    {"?", "write 'value if condition else other'"},
    {"#", "a comment starts with '--'"},
    {"`", "put values into text with a yarn string: :3\"one and [value]\""},
    {"{ }", "a block ends with '~meow', and a box is written 📦 [key: value]"},
    {"~", "a block ends with '~meow'"},
    {"\\", "a backslash joins two lines only if it is the last character of the first"},
};

constexpr bool is_quote(char c) { return c == '"' || c == '\''; }
constexpr bool is_wide(char c) { return static_cast<unsigned char>(c) >= 0x80; }

bool is_triple_quoted(std::string_view literal) {
  return literal.size() >= 3 && literal[1] == literal[0] && literal[2] == literal[0];
}

class Lexer {
 public:
  explicit Lexer(const SourceRef& source) : cursor_(source) {}

  // Adds the next token, or all those of a yarn string, and gives the kind of the last.
  TokenKind scan() {
    skip_blanks();
    const uint32_t begin = cursor_.offset();
    if (cursor_.at_end()) return End;
    if (cursor_.looking_at(":3") && is_quote(cursor_.peek(2))) return scan_yarn_string();
    return add(scan_simple_token(), begin);
  }

  Location location() const { return {cursor_.source(), cursor_.span_from(cursor_.offset())}; }

  std::vector<Token> finish() {
    add(End, cursor_.offset());
    return std::move(tokens_);
  }

 private:
  TokenKind add(TokenKind kind, uint32_t begin) {
    tokens_.push_back({kind, cursor_.span_from(begin)});
    return kind;
  }

  void skip_blanks() {
    for (;;) {
      const uint32_t begin = cursor_.offset();
      const char c = cursor_.peek();
      if (is_wide(c) ? unicode::is_space(cursor_.peek_code_point()) : is_space(c) && c != '\n') {
        cursor_.advance_code_point();
      } else if (cursor_.looking_at("--")) {
        cursor_.skip_to_line_end();
      } else if (c == '~' && cursor_.accept_ignoring_case(kCommentStart)) {
        skip_block_comment(cursor_.span_from(begin));
      } else if (!cursor_.accept("\\\n")) {
        return;
      }
    }
  }

  void skip_block_comment(Span opener) {
    while (!cursor_.accept_ignoring_case(kCommentEnd)) {
      if (cursor_.at_end()) cursor_.fail_unclosed(opener, "comment");
      cursor_.advance();
    }
  }

  TokenKind scan_simple_token() {
    if (at_name_character()) {
      if (!tokens_.empty() && tokens_.back().kind == Dot) {
        take_word();
        return Name;
      }
      return is_digit(cursor_.peek()) ? scan_number() : word_kind(take_word());
    }
    if (is_quote(cursor_.peek())) return scan_string();
    if (cursor_.looking_at("=^")) {
      for (const auto& face : kFaces) {
        if (cursor_.accept_ignoring_case(face.text)) return face.kind;
      }
    }
    if (const auto* symbol = cursor_.accept_longest(kSymbols)) return symbol->kind;
    const uint32_t begin = cursor_.offset();
    if (cursor_.accept('~') && take_word() == "meow") return Close;
    cursor_.seek(begin);
    cursor_.fail_unexpected_character(kCharacterHints);
  }

  bool at_name_character() const {
    if (!is_wide(cursor_.peek())) return is_name_part(cursor_.peek());
    const char32_t code_point = cursor_.peek_code_point();
    return unicode::is_letter(code_point) || unicode::is_number(code_point);
  }

  std::string_view take_word() {
    const uint32_t begin = cursor_.offset();
    while (at_name_character()) cursor_.advance_code_point();
    return cursor_.text_from(begin);
  }

  TokenKind scan_number() {
    cursor_.take_while(is_digit);
    cursor_.accept_fraction();
    cursor_.accept_exponent();
    // A keyword may follow with no blank, as in `1if`.
    const uint32_t end = cursor_.offset();
    const std::string_view tail = take_word();
    if (!tail.empty() && kind_of(kKeywords, tail, Name) == Name) return DigitName;
    cursor_.seek(end);
    return Number;
  }

  TokenKind scan_string() {
    const uint32_t begin = cursor_.offset();
    const std::string_view quotes = cursor_.rest().substr(0, is_triple_quoted(cursor_.rest()) ? 3 : 1);
    cursor_.accept(quotes);
    const Span opener = cursor_.span_from(begin);
    while (!cursor_.accept(quotes)) {
      if (cursor_.at_end() || (quotes.size() == 1 && cursor_.peek() == '\n')) cursor_.fail_unclosed(opener, "string");
      if (cursor_.accept(quotes[0])) {
        cursor_.fail_from(cursor_.offset() - 1, "inside this string, write its own quote as \\", quotes[0]);
      }
      pass_string_character();
    }
    return String;
  }

  void pass_string_character() {
    if (cursor_.advance() == '\\') cursor_.advance();
  }

  TokenKind scan_yarn_string() {
    check_machine_stack();
    const uint32_t begin = cursor_.offset();
    const char quote = cursor_.peek(2);
    cursor_.seek(begin + 3);
    add(YarnStart, begin);
    const Span opener = cursor_.span_from(begin);
    for (;;) {
      const uint32_t piece = cursor_.offset();
      while (cursor_.peek() != quote && cursor_.peek() != '[') {
        if (cursor_.at_end() || cursor_.peek() == '\n') cursor_.fail_unclosed(opener, "yarn string");
        pass_string_character();
      }
      if (cursor_.offset() > piece) add(YarnText, piece);
      if (cursor_.accept(quote)) return add(YarnEnd, cursor_.offset() - 1);
      scan_yarn_slot();
    }
  }

  void scan_yarn_slot() {
    const Span opener{cursor_.offset(), cursor_.offset() + 1};
    size_t depth = 0;
    do {
      const TokenKind kind = scan();
      if (kind == End) cursor_.fail_unclosed(opener, "'[' of a yarn string");
      if (kind == LeftBracket) ++depth;
      if (kind == RightBracket) --depth;
    } while (depth > 0);
  }

  Cursor cursor_;
  std::vector<Token> tokens_;
};

}  // namespace

std::vector<Token> tokenize(const SourceRef& source) {
  Lexer lexer(source);
  locate_errors([&] { return lexer.location(); },
                [&] {
                  while (lexer.scan() != End) {
                  }
                });
  return lexer.finish();
}

std::vector<Token> tokenize_first_statement(const SourceRef& source) {
  Lexer lexer(source);
  TokenKind kind = lexer.scan();
  while (kind == StatementEnd) kind = lexer.scan();
  while (kind != StatementEnd && kind != End) kind = lexer.scan();
  return lexer.finish();
}

TokenKind word_kind(std::string_view word) {
  if (word.starts_with("____")) return Reserved;
  for (const std::string_view reserved : kReservedWords) {
    if (word == reserved) return Reserved;
  }
  return kind_of(kKeywords, word, Name);
}

std::string string_contents(std::string_view literal) {
  const size_t quotes = is_triple_quoted(literal) ? 3 : 1;
  std::string_view text = literal.substr(quotes, literal.size() - 2 * quotes);
  if (text.starts_with('\n')) text.remove_prefix(1);
  return yarn_text_contents(text);
}

std::string yarn_text_contents(std::string_view text) { return without_escapes(text, "bfnrtv"); }

std::string describe(TokenKind kind) {
  switch (kind) {
    case Name: return "a name";
    case Close: return "'~meow'";
    case StatementEnd: return "the end of the line";
    default: return concat("'", is_word(kind) ? spelling_of(kKeywords, kind) : spelling_of(kSymbols, kind), "'");
  }
}

}  // namespace quintet::mewlix
