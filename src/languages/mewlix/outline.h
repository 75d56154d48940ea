// What the checker, the prompt and the language server are told about a Mewlix file.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "languages/mewlix/syntax.h"
#include "library/outline.h"

namespace quintet::mewlix {

std::span<const std::string_view> keywords();
std::vector<ClassifiedToken> classify_tokens(const SourceRef& source);
void add_declarations(const syntax::File& file, Outline& outline);

}  // namespace quintet::mewlix
