// Hints for those who bring a word from another language.
#pragma once

#include <string>
#include <string_view>

namespace quintet::lavendeux {

constexpr std::string_view kLoopHelp = "a loop is written 'for i in 0..9 { ... }', with one variable";

// What to write in place of a word such as `while`, `print` or `null`. Empty for any other word.
std::string_view help_for_foreign_word(std::string_view word);
// What was likely meant by a name that is no type.
std::string help_for_type(std::string_view name);

}  // namespace quintet::lavendeux
