// The backslash escapes of one letter, of which each language knows its own few.
#pragma once

#include <string>
#include <string_view>

namespace quintet {

// What a backslash and `letter` stand for: C's control character if the letter is among `controls`, which are some of
// "0abfnrtv", and otherwise the letter itself.
char unescape(char letter, std::string_view controls);
// Does that throughout a text, which must not end in the middle of an escape.
std::string without_escapes(std::string_view text, std::string_view controls);

}  // namespace quintet
