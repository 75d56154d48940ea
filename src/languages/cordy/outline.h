// What the checker, the prompt and the language server learn of a Cordy program.
#pragma once

#include <vector>

#include "languages/cordy/syntax.h"
#include "library/outline.h"

namespace quintet::cordy {

std::vector<ClassifiedToken> classify_tokens(const SourceRef& source);

// The program need only be parsed.
void add_declarations(const syntax::Program& program, Outline& outline);
// It must be resolved. These are the calls that cannot succeed.
void add_warnings(const syntax::Program& program, Outline& outline);

}  // namespace quintet::cordy
