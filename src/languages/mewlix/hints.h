// What to tell someone who writes another language's word or symbol.
#pragma once

#include <string>
#include <string_view>

namespace quintet::mewlix {

// How Mewlix says it, for ScriptError::help; empty if `text` is no known habit.
std::string habit_help(std::string_view text);

}  // namespace quintet::mewlix
