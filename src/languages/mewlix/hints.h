// What to tell someone who writes another language's word or operator.
#pragma once

#include <string>
#include <string_view>

namespace quintet::mewlix {

// How Mewlix says it, for ScriptError::help; empty if `text` is no known habit.
std::string help_for_foreign_word(std::string_view text);

}  // namespace quintet::mewlix
