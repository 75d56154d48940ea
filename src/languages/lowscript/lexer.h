// Cuts LowScript source into tokens, and reads the contents of its literals.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/source.h"
#include "languages/lowscript/token.h"

namespace quintet::lowscript {

// The last token is End.
std::vector<Token> tokenize(const SourceRef& source);
std::vector<Token> tokenize(const SourceRef& source, Span part);

// The text that a String token stands for.
std::string string_contents(const SourceRef& source, const Token& token);

// Some text of a formatted string, and the code between the braces that follow it. The last piece has no braces.
struct FormattedPiece {
  std::string text;
  std::optional<Span> placeholder;
};

std::vector<FormattedPiece> formatted_pieces(const SourceRef& source, const Token& token);

}  // namespace quintet::lowscript
