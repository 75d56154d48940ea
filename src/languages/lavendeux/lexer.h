// Turns Lavendeux source into tokens.
#pragma once

#include <vector>

#include "base/arena.h"
#include "base/cursor.h"
#include "base/source.h"
#include "languages/lavendeux/token.h"

namespace quintet::lavendeux {

// The last token is `End`. The tokens' literals are made in `arena`.
std::vector<Token> tokenize(const SourceRef& source, Arena& arena);

// lex_numbers.cpp: the literals of integers, floats, fixed numbers and currency.
bool at_number(const Cursor& cursor);
Literal read_number(Cursor& cursor);

}  // namespace quintet::lavendeux
