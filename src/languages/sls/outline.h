// What the tools need to know of SLS's tokens. The parser reports the declarations.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "library/outline.h"

namespace quintet::sls {

std::span<const std::string_view> keywords();
std::vector<ClassifiedToken> classify_tokens(const SourceRef& source);

}  // namespace quintet::sls
