// The tokens of Lavendeux, and the values of its literals.
#pragma once

#include <cstdint>
#include <string>

#include "base/source.h"
#include "languages/lavendeux/decimal.h"
#include "languages/lavendeux/types.h"

namespace quintet::lavendeux {

// clang-format off
enum class TokenKind : uint8_t {
  End, LineEnd, Semicolon, Name,
  // Literals. A constant is `true`, `pi` or the like.
  Number, String, Regex, Constant,
  // Keywords.
  If, Then, Else, For, In, Do, Match, Return, Skip, Break, Delete, As, Is, Contains, Matches, StartsWith, EndsWith,
  // Punctuation.
  LeftParenthesis, RightParenthesis, LeftBracket, RightBracket, LeftBrace, RightBrace,
  Comma, Colon, Dot, DotDot, Question, At, Arrow,
  // Operators.
  Plus, Minus, Star, Slash, Percent, StarStar, Ampersand, Bar, Caret, Tilde, Bang, ShiftLeft, ShiftRight,
  AndAnd, OrOr, PlusPlus, MinusMinus,
  Equal, NotEqual, Identical, NotIdentical, Less, LessEqual, Greater, GreaterEqual,
  Assign, PlusAssign, MinusAssign, StarAssign, SlashAssign, PercentAssign, StarStarAssign,
  AmpersandAssign, BarAssign, CaretAssign, ShiftLeftAssign, ShiftRightAssign, AndAndAssign, OrOrAssign,
};
// clang-format on

std::string describe(TokenKind kind);

constexpr bool is_literal(TokenKind kind) { return kind >= TokenKind::Number && kind <= TokenKind::Constant; }
constexpr bool is_keyword(TokenKind kind) { return kind >= TokenKind::Constant && kind <= TokenKind::EndsWith; }

// The type says which member holds the value.
struct Literal {
  Type type = Type::Bool;
  // A bool, an integer or a fixed number is the amount of this.
  Currency exact = {};
  double real = 0;
  std::string text = {};
};

struct Token {
  TokenKind kind = TokenKind::End;
  // Of a left brace: a colon that belongs to no `?` stands directly inside, so it cannot open a block.
  bool holds_pairs = false;
  Span span;
  const Literal* literal = nullptr;
};

}  // namespace quintet::lavendeux
