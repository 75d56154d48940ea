// The hash of a key. Equal values have the same.
#pragma once

#include <cstdint>

#include "vm/vm.h"

namespace quintet::cordy {

uint32_t hash_value(Vm& vm, Value value);

}  // namespace quintet::cordy
