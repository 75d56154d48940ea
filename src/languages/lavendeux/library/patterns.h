// What `contains` and `matches` mean for a string. A pattern of the form /body/flags is a regular expression; any other
// is tried as plain text and then, if it is a valid one, as a regular expression.
#pragma once

#include <string_view>

namespace quintet {
class Vm;
}

namespace quintet::lavendeux {

bool pattern_found(Vm& vm, std::string_view text, std::string_view pattern);
bool pattern_matches(Vm& vm, std::string_view text, std::string_view pattern);

}  // namespace quintet::lavendeux
