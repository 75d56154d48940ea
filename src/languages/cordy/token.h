// Cordy's tokens.
#pragma once

#include <cstdint>
#include <string>

#include "base/source.h"

namespace quintet::cordy {

// clang-format off
enum class TokenKind : uint8_t {
  Name, Integer, Imaginary, String,

  And, Assert, Break, Continue, Do, Elif, Else, Exit, False, Fn, For, If, In, Is, Let, Loop, Module, Native, Nil, Not,
  Or, Return, Self, Struct, Then, True, While,

  Plus, Minus, Star, Slash, Percent, StarStar, LessLess, GreaterGreater, Ampersand, Bar, Caret, Dot, Bang,
  EqualEqual, BangEqual, Less, LessEqual, Greater, GreaterEqual,
  Equal, PlusEqual, MinusEqual, StarEqual, SlashEqual, PercentEqual, StarStarEqual, LessLessEqual, GreaterGreaterEqual,
  AmpersandEqual, BarEqual, CaretEqual, DotEqual,
  LeftParenthesis, RightParenthesis, LeftBracket, RightBracket, LeftBrace, RightBrace,
  Ellipsis, Arrow, Comma, Colon, Semicolon, Underscore, At, Question,

  End,
};
// clang-format on

struct Token {
  TokenKind kind = TokenKind::End;
  // A line break, maybe inside a comment, lies between the previous token and this one.
  bool starts_line = false;
  Span span;
  // Of an Integer or an Imaginary, as written: not yet wrapped to 63 bits.
  int64_t number = 0;
};

constexpr bool is_keyword(TokenKind kind) { return kind >= TokenKind::And && kind <= TokenKind::While; }
constexpr bool is_closing_bracket(TokenKind kind) {
  return kind == TokenKind::RightParenthesis || kind == TokenKind::RightBracket || kind == TokenKind::RightBrace;
}

// "')'" or "a name", for messages.
std::string describe(TokenKind kind);

}  // namespace quintet::cordy
