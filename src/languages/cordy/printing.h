// The text of Cordy's values.
#pragma once

#include <string>

#include "runtime/string.h"
#include "vm/vm.h"

namespace quintet::cordy {

// None of these calls back into the VM.
void append_str(Vm& vm, std::string& out, Value value);
void append_repr(Vm& vm, std::string& out, Value value);
String* to_str(Vm& vm, Value value);

// The repr, cut short enough for a message.
std::string brief_repr(Vm& vm, Value value);

}  // namespace quintet::cordy
