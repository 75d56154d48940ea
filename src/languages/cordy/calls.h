// The calls that the VM leaves to the language: partial application, the values that are callable without being
// functions to the VM, and every call that is an error.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "vm/vm.h"

namespace quintet::cordy {

Value call_value(Vm& vm, Value callee, Values arguments);

// How many more arguments a value needs before calling it does anything; nothing if it can't be called. A variadic
// library function counts as needing one.
std::optional<int64_t> arguments_required(Value callee);

// For an error about a value that is a function only because a call lacked arguments. Empty for any other value.
std::string partial_call_help(Value value);

}  // namespace quintet::cordy
