// A slash divides after an operand and opens a regex anywhere else, and what a line end means depends on the bracket
// around it. So the lexer keeps track of both, and needs no help from the parser.
#include "languages/lavendeux/lexer.h"

#include <numbers>

#include "base/cursor.h"
#include "base/escapes.h"
#include "base/spelling.h"

namespace quintet::lavendeux {
namespace {

using enum TokenKind;

// clang-format off
constexpr Spelling<TokenKind> kKeywords[] = {
    {"if", If}, {"then", Then}, {"else", Else}, {"for", For}, {"in", In}, {"do", Do}, {"match", Match},
    {"return", Return}, {"skip", Skip}, {"continue", Skip}, {"break", Break},
    {"del", Delete}, {"delete", Delete}, {"unset", Delete},
    {"as", As}, {"is", Is}, {"contains", Contains}, {"matches", Matches},
    {"starts_with", StartsWith}, {"startswith", StartsWith}, {"ends_with", EndsWith}, {"endswith", EndsWith},
};

constexpr Spelling<TokenKind> kPunctuation[] = {
    {"(", LeftParenthesis}, {")", RightParenthesis}, {"[", LeftBracket}, {"]", RightBracket},
    {"{", LeftBrace}, {"}", RightBrace},
    {";", Semicolon}, {",", Comma}, {":", Colon}, {".", Dot}, {"..", DotDot}, {"?", Question}, {"@", At}, {"=>", Arrow},
    {"+", Plus}, {"-", Minus}, {"*", Star}, {"/", Slash}, {"%", Percent}, {"**", StarStar},
    {"&", Ampersand}, {"|", Bar}, {"^", Caret}, {"~", Tilde}, {"!", Bang}, {"<<", ShiftLeft}, {">>", ShiftRight},
    {"&&", AndAnd}, {"||", OrOr}, {"++", PlusPlus}, {"--", MinusMinus},
    {"==", Equal}, {"!=", NotEqual}, {"===", Identical}, {"!==", NotIdentical},
    {"<", Less}, {"<=", LessEqual}, {">", Greater}, {">=", GreaterEqual},
    {"=", Assign}, {"+=", PlusAssign}, {"-=", MinusAssign}, {"*=", StarAssign}, {"/=", SlashAssign},
    {"%=", PercentAssign}, {"**=", StarStarAssign}, {"&=", AmpersandAssign}, {"|=", BarAssign}, {"^=", CaretAssign},
    {"<<=", ShiftLeftAssign}, {">>=", ShiftRightAssign}, {"&&=", AndAndAssign}, {"||=", OrOrAssign},
};
// clang-format on

constexpr Hint kCharacterHints[] = {
    {"#", "a comment starts with //"},
    {"`", "write a string in quotes, and fill it in with format"},
};

std::optional<Literal> constant_named(std::string_view word) {
  if (equals_ignoring_case(word, "true")) return Literal{.exact = {{1}}};
  if (equals_ignoring_case(word, "false") || word == "nil") return Literal{};
  if (word == "pi") return Literal{.type = Type::Float, .real = std::numbers::pi};
  if (word == "tau") return Literal{.type = Type::Float, .real = 2 * std::numbers::pi};
  if (word == "e") return Literal{.type = Type::Float, .real = std::numbers::e};
  return std::nullopt;
}

constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }

class Lexer {
 public:
  Lexer(const SourceRef& source, Arena& arena) : cursor_(source), arena_(arena) {}

  std::vector<Token> run() && {
    for (skip_blanks(); !cursor_.at_end(); skip_blanks()) {
      begin_ = cursor_.offset();
      read_token();
      track_brackets();
      track_operands();
    }
    begin_ = cursor_.offset();
    add(End);
    return std::move(tokens_);
  }

 private:
  struct OpenBracket {
    size_t token = 0;
    size_t open_questions = 0;
  };

  void add(TokenKind kind) { tokens_.push_back({.kind = kind, .span = cursor_.span_from(begin_)}); }

  void add(TokenKind kind, Literal literal) {
    add(kind);
    tokens_.back().literal = arena_.make<Literal>(std::move(literal));
  }

  bool accept_line_end() { return cursor_.accept("\r\n") || cursor_.accept('\n') || cursor_.accept('\r'); }

  void skip_blanks() {
    for (;;) {
      cursor_.take_while([](char c) { return c == ' ' || c == '\t'; });
      if (cursor_.accept("//")) {
        cursor_.take_while([](char c) { return !is_line_end(c); });
      } else if (cursor_.peek() == '\\' && is_line_end(cursor_.peek(1))) {
        cursor_.advance();
        accept_line_end();
      } else if (!cursor_.accept_block_comment("/*", "*/")) {
        return;
      }
    }
  }

  void read_token() {
    const char first = cursor_.peek();
    if (accept_line_end()) return add(LineEnd);
    if (is_name_start(first)) return read_word();
    if (first == '\'' || first == '"') return read_string();
    if (at_number(cursor_)) return add(Number, read_number(cursor_));
    if (first == '/' && !slash_divides()) return read_regex();
    const Spelling<TokenKind>* punctuation = cursor_.accept_longest(kPunctuation);
    if (punctuation == nullptr) cursor_.fail_unexpected_character(kCharacterHints);
    add(punctuation->kind);
  }

  void read_word() {
    const std::string_view word = cursor_.take_while(is_name_part);
    if (std::optional<Literal> constant = constant_named(word)) return add(Constant, std::move(*constant));
    add(kind_of(kKeywords, word, Name));
  }

  void read_string() {
    if (!cursor_.skip_past_quote(cursor_.advance())) cursor_.fail_unclosed({begin_, begin_ + 1}, "string");
    const std::string_view inside = cursor_.source()->text({begin_ + 1, cursor_.offset() - 1});
    add(String, {.type = Type::String, .text = without_escapes(inside, "nrt")});
  }

  void read_regex() {
    if (!cursor_.skip_past_quote(cursor_.advance())) {
      throw_error("expected an expression, found a '/' that opens a regex and is never closed",
                  {cursor_.source(), {begin_, begin_ + 1}});
    }
    cursor_.take_while(is_letter);
    add(Regex, {.type = Type::String, .text = std::string(cursor_.text_from(begin_))});
  }

  // Whether an operand stands before, and no statement has ended since.
  bool continues_operand() const {
    if (!after_operand_ || !at_line_start_) return after_operand_;
    if (brackets_.empty()) return false;
    const Token& bracket = tokens_[brackets_.back().token];
    return bracket.kind != LeftBrace || bracket.holds_pairs;
  }

  bool slash_divides() const {
    const char next = cursor_.peek(cursor_.peek(1) == '=' ? 2 : 1);
    return continues_operand() || (after_operand_ && (next == ' ' || next == '\t'));
  }

  void track_brackets() {
    const TokenKind kind = tokens_.back().kind;
    if (kind == LeftParenthesis || kind == LeftBracket || kind == LeftBrace) brackets_.push_back({tokens_.size() - 1});
    if (brackets_.empty()) return;
    OpenBracket& bracket = brackets_.back();
    if (kind == RightParenthesis || kind == RightBracket || kind == RightBrace) {
      brackets_.pop_back();
    } else if (kind == Question) {
      ++bracket.open_questions;
    } else if (kind == Colon && bracket.open_questions > 0) {
      --bracket.open_questions;
    } else if (kind == Colon) {
      tokens_[bracket.token].holds_pairs = true;
    }
  }

  void track_operands() {
    const TokenKind kind = tokens_.back().kind;
    if (kind != LineEnd) after_operand_ = ends_operand(kind);
    at_line_start_ = kind == LineEnd;
  }

  bool ends_operand(TokenKind kind) const {
    switch (kind) {
      case Name: {
        const std::string_view word = cursor_.text_from(begin_);
        return !((word == "and" || word == "or") && continues_operand());
      }
      case PlusPlus:
      case MinusMinus: return after_operand_ && !at_line_start_;
      case RightParenthesis:
      case RightBracket:
      case RightBrace:
      case Skip: return true;
      default: return is_literal(kind);
    }
  }

  Cursor cursor_;
  Arena& arena_;
  std::vector<Token> tokens_;
  std::vector<OpenBracket> brackets_;
  uint32_t begin_ = 0;
  bool after_operand_ = false;
  bool at_line_start_ = true;
};

}  // namespace

std::string describe(TokenKind kind) {
  switch (kind) {
    case End: return "the end of the program";
    case LineEnd: return "the end of the line";
    case Name: return "a name";
    case Number: return "a number";
    case String: return "a string";
    case Regex: return "a regex";
    case Constant: return "a constant";
    default: return concat("'", is_keyword(kind) ? spelling_of(kKeywords, kind) : spelling_of(kPunctuation, kind), "'");
  }
}

std::vector<Token> tokenize(const SourceRef& source, Arena& arena) { return Lexer(source, arena).run(); }

}  // namespace quintet::lavendeux
