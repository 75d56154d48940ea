// What the tools need to know of SLS's tokens. The parser reports the declarations.
#pragma once

#include <string_view>
#include <vector>

#include "library/outline.h"

namespace quintet::sls {

constexpr std::string_view kKeywords[] = {"break", "const", "continue", "enum",   "false", "fn",   "for",   "if",
                                          "impl",  "inher", "match",    "struct", "trait", "true", "union", "while"};

std::vector<ClassifiedToken> classify_tokens(const SourceRef& source);

}  // namespace quintet::sls
