// Advice for the habits that people bring to Cordy from other languages. It is looked for only once an error is sure.
#pragma once

#include <string_view>

#include "base/token_stream.h"
#include "languages/cordy/token.h"

namespace quintet::cordy {

// For a syntax error at the stream's position. Both give nothing when they know of no such habit.
std::string_view help_for_syntax(TokenStream<Token> tokens);
// For a name that is declared nowhere.
std::string_view help_for_name(const Source& source, Span name);

}  // namespace quintet::cordy
