// The tokens of SLS.
#pragma once

#include <cstdint>
#include <string>

#include "base/source.h"
#include "languages/sls/numbers.h"

namespace quintet::sls {

enum class TokenKind : uint8_t {
  // A number, char, string, bool or `::identifier`.
  Literal,
  // A name, `Type::Variant`, or an operator's symbol.
  Word,
  LeftBrace,
  RightBrace,
  LeftBracket,
  RightBracket,
  LeftParenthesis,
  RightParenthesis,
  Colon,
  Comma,
  Dashes,
  ThreeDashes,
  Arrow,
  End,
};

struct Literal {
  // An unannotated number, which may take the type of the operand beneath it.
  bool is_bare_number() const { return is_number(kind) && !annotated; }

  Kind kind = Kind::I64;
  bool annotated = false;
  // Also the code point of a char, and 0 or 1 for a bool.
  Number number;
  // The characters of a string, or the name of an identifier without its `::` and `<...>`.
  std::string text = {};
};

struct Token {
  bool is_literal(Kind of) const { return kind == TokenKind::Literal && literal.kind == of; }

  TokenKind kind = TokenKind::End;
  Span span = {};
  // For an opening bracket, how many tokens ahead the closing one stands.
  uint32_t extent = 0;
  Literal literal = {};
};

// Of an identifier, without its `::` and `<...>`.
inline Span bare_name_of(const Token& identifier) {
  const uint32_t begin = identifier.span.begin + 2;
  return {begin, begin + static_cast<uint32_t>(identifier.literal.text.size())};
}

std::string describe(TokenKind kind);

}  // namespace quintet::sls
