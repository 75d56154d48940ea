// The printed form of values, which is also how they become strings.
#pragma once

#include <string>
#include <string_view>

#include "runtime/value.h"

namespace quintet {
class Vm;
}

namespace quintet::lavendeux {

void append_text(Vm& vm, std::string& out, Value value);
std::string text_of(Vm& vm, Value value);
// A string as it stands inside an array, without the quotes.
void append_escaped_string(Vm& vm, std::string& out, std::string_view text);
// For a message: as it prints inside an array, and cut if it is long.
std::string brief_text_of(Vm& vm, Value value);
// For a message: "an i64", "a string".
std::string a_value_of(Value value);

}  // namespace quintet::lavendeux
