// Mewlix's values to and from JSON.
#pragma once

#include <string>
#include <string_view>

#include "vm/vm.h"

namespace quintet::mewlix {

std::string to_json(Vm& vm, Value value);
Value from_json(Vm& vm, std::string_view text);

}  // namespace quintet::mewlix
