// Where the syntax that regex.h describes differs from PCRE2's.
#pragma once

#include <string>
#include <string_view>

namespace quintet {

// Spells two things in PCRE2's way: \u{...}, which it lacks, and the named classes, which it would widen to Unicode.
std::string in_pcre2_syntax(std::string_view pattern);

}  // namespace quintet
