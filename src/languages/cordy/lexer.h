// Cuts Cordy's source text into tokens.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/source.h"
#include "languages/cordy/token.h"

namespace quintet::cordy {

// The last token is End. Between two tokens lie only blanks and comments.
std::vector<Token> tokenize(const SourceRef& source);

std::span<const std::string_view> keywords();

// What a String token stands for, given its text with the quotes.
std::string string_contents(std::string_view literal);

}  // namespace quintet::cordy
