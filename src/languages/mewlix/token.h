// Mewlix's tokens. The halves of a two-word keyword are ordinary names here: only the parser knows where a pair can
// stand.
#pragma once

#include <cstdint>
#include <string>

#include "base/source.h"

namespace quintet::mewlix {

enum class TokenKind : uint8_t {
  // Words. After a dot every word is a Name, even a reserved one.
  Name,
  // A word that starts with a digit and is no number, such as `2nd`. It can only be a key.
  DigitName,
  // A word that is kept from programs though the language has no use for it.
  Reserved,
  And,
  As,
  Bring,
  Catnap,
  Clowder,
  Do,
  Else,
  Escape,
  Explode,
  False,
  From,
  Home,
  If,
  In,
  Is,
  Meow,
  Mew,
  Nand,
  New,
  Nor,
  Not,
  Nothing,
  Or,
  Outside,
  Push,
  Rethrow,
  Takes,
  True,
  Watch,
  Yarnball,

  Number,
  String,
  // A yarn string is a YarnStart, then YarnTexts and bracketed expressions, then a YarnEnd.
  YarnStart,
  YarnText,
  YarnEnd,

  Function,
  Lambda,
  Box,
  Close,

  Plus,
  Minus,
  Star,
  Slash,
  SlashSlash,
  Percent,
  Caret,
  DotDot,
  Length,
  EqualEqual,
  BangEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Equal,
  Pipe,
  Compose,
  Arrow,
  Dot,
  Comma,
  Colon,
  Bang,
  LeftParenthesis,
  RightParenthesis,
  LeftBracket,
  RightBracket,

  // A line end or a semicolon.
  StatementEnd,
  End,
};

constexpr bool is_word(TokenKind kind) { return kind <= TokenKind::Yarnball; }

struct Token {
  TokenKind kind = TokenKind::End;
  Span span;
};

// How a message names a kind of token.
std::string describe(TokenKind kind);

}  // namespace quintet::mewlix
