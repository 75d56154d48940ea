// The printed form of values, for `print`, `to_str` and `format`, and their description in errors.
#pragma once

#include <string>

#include "languages/sls/semantics.h"

namespace quintet::sls {

enum class Quoting : uint8_t { Bare, AsInContainers };

// May call a type's own `to_str`, so the value must be rooted.
void append_printed(Runtime& runtime, std::string& out, Value value, Quoting quoting = Quoting::Bare);

// "the i64 5", "the String "a"", "an ArrayOf". It runs nothing of the program's.
std::string describe_value(Runtime& runtime, Value value);

}  // namespace quintet::sls
