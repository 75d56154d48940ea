// Values as text.
#pragma once

#include <string>

#include "runtime/value.h"

namespace quintet {
class Vm;
}

namespace quintet::lowscript {

// As `str` gives it.
void append_text(std::string& text, Value value);
std::string text_of(Value value);
// For messages: the same, but a string stands in quotes, and is cut if it is long.
std::string quoted_text(Value value);

// As the method `format` gives it.
std::string format_set(Vm& vm, Value set, bool with_keys);

}  // namespace quintet::lowscript
