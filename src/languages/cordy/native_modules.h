// Calls the C functions of a native module, in the shared library that `--link` names for it.
#pragma once

#include <string_view>

#include "vm/vm.h"

namespace quintet::cordy {

Value call_native_function(Vm& vm, std::string_view module, std::string_view function, Values arguments);

}  // namespace quintet::cordy
