// Hints for those who come from Python, JavaScript or Lua. Each function gives the help for an error, or nothing.
#pragma once

#include <string>
#include <string_view>

#include "base/token_stream.h"
#include "languages/lowscript/token.h"

namespace quintet::lowscript {

inline constexpr std::string_view kNotYetDeclared = "a name exists only once the statement that declares it has run";

// For a syntax error at the stream's position, which it moves.
std::string help_for_syntax(TokenStream<Token>& tokens);

// For a name, a member of a set or string, or a type that LowScript doesn't have.
std::string_view help_for_name(std::string_view name);
std::string_view help_for_member(std::string_view name);
std::string_view help_for_type(std::string_view name);

}  // namespace quintet::lowscript
