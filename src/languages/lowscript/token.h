// The tokens of LowScript. Words that are keywords only in position (`if`, `while`, `in` ...) are names here.
#pragma once

#include <cstdint>
#include <string>

#include "base/source.h"

namespace quintet::lowscript {

// In groups, whose order the outline relies on: words and literals, keywords, operators, punctuation.
enum class TokenKind : uint8_t {
  End,
  Name,
  Numeral,
  String,
  Formatted,

  True,
  False,
  Null,
  Func,
  Class,
  Return,
  Break,
  Continue,

  Plus,
  Minus,
  Star,
  Slash,
  Percent,
  Ampersand,
  Bar,
  Caret,
  Bang,
  AmpersandAmpersand,
  BarBar,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  EqualEqual,
  BangEqual,

  Equal,
  ColonEqual,
  PlusEqual,
  MinusEqual,
  StarEqual,
  SlashEqual,
  PercentEqual,
  PlusPlus,
  MinusMinus,

  LeftParenthesis,
  RightParenthesis,
  LeftBracket,
  RightBracket,
  LeftBrace,
  RightBrace,
  Dot,
  Ellipsis,
  Comma,
  Colon,
  Semicolon,
};

struct Token {
  TokenKind kind = TokenKind::End;
  // A line break lies between the previous token and this one, so a bracket here is no call and no index.
  bool starts_line = false;
  Span span;
};

// "')'" or "a name", for messages.
std::string describe(TokenKind kind);

}  // namespace quintet::lowscript
