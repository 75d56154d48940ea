// Cuts Mewlix source into tokens. Blanks and comments leave none.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/source.h"
#include "languages/mewlix/token.h"

namespace quintet::mewlix {

std::vector<Token> tokenize(const SourceRef& source);
// Stops after the first statement's line, so that a file's header can be read whatever follows it.
std::vector<Token> tokenize_first_statement(const SourceRef& source);

// The kind that a word has where it doesn't follow a dot.
TokenKind word_kind(std::string_view word);

// What the text of a String token stands for, and that of a YarnText token.
std::string string_contents(std::string_view literal);
std::string yarn_text_contents(std::string_view text);

}  // namespace quintet::mewlix
