// What the checker, the prompt and the language server are told about a Lavendeux text.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "languages/lavendeux/syntax.h"
#include "library/outline.h"

namespace quintet::lavendeux {

std::span<const std::string_view> keywords();
std::vector<ClassifiedToken> classify_tokens(const SourceRef& source);
void add_declarations(const SyntaxTree& tree, Outline& outline);

}  // namespace quintet::lavendeux
