// The texts that `help`, `document_function` and `generate_documentation` give.
#pragma once

#include <string>
#include <string_view>

#include "languages/lavendeux/state.h"

namespace quintet::lavendeux {

// About a function or a category, or about all functions if `topic` is empty. An error for an unknown topic.
std::string help_on(Vm& vm, std::string_view topic);
// The box that describes a user's function.
std::string help_box(Vm& vm, const FunctionFacts& facts);
// The whole library, in Markdown.
std::string generate_documentation();

}  // namespace quintet::lavendeux
