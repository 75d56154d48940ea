// What the checker, the prompt and the language server are told about a LowScript program.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "languages/lowscript/syntax.h"
#include "library/outline.h"

namespace quintet::lowscript {

std::span<const std::string_view> keywords();

// The placeholders of a formatted string come as tokens of their own.
std::vector<ClassifiedToken> classify_tokens(const SourceRef& source);

// Adds what the main file of a resolved program declares.
void add_declarations(const Program& program, Outline& outline);

}  // namespace quintet::lowscript
