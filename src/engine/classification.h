// The tokens of a text that its lexer may refuse.
#pragma once

#include <string>
#include <vector>

#include "library/outline.h"

namespace quintet {

class Language;

// The tokens and comments of any text. What the lexer refuses is left out, up to the end of its line.
std::vector<ClassifiedToken> classify_leniently(const Language& language, std::string text);

}  // namespace quintet
