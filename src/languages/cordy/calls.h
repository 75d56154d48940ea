// The calls that the VM leaves to the language: partial application, the values that are callable without being
// functions to the VM, and every call that is an error.
#pragma once

#include <cstdint>
#include <optional>

#include "vm/vm.h"

namespace quintet::cordy {

Value call_value(Vm& vm, Value callee, Values arguments);

// How many more arguments a value needs before calling it does anything; nothing if it can't be called. A variadic
// library function counts as needing one.
std::optional<int64_t> arguments_required(Value callee);

}  // namespace quintet::cordy
