// The operator `%` on a string.
#pragma once

#include <string_view>

#include "runtime/string.h"
#include "vm/vm.h"

namespace quintet::cordy {

// A list or vector supplies its elements; anything else is one argument.
String* format(Vm& vm, std::string_view text, Value arguments);

}  // namespace quintet::cordy
