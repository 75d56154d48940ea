// The text of Cordy's values.
#pragma once

#include <string>

#include "runtime/string.h"
#include "vm/vm.h"

namespace quintet::cordy {

// Appends to a text that a script can make as long as it likes, and fails before that takes too much memory.
void append_checked(Vm& vm, std::string& out, std::string_view text);

// None of these calls back into the VM.
void append_str(Vm& vm, std::string& out, Value value);
void append_repr(Vm& vm, std::string& out, Value value);
String* to_str(Vm& vm, Value value);

// The repr, cut short enough for a message.
std::string brief_repr(Vm& vm, Value value);

}  // namespace quintet::cordy
