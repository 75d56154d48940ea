// Stable sorting in Cordy's own order. Nothing here calls back into the VM.
#pragma once

#include "vm/vm.h"

namespace quintet::cordy {

void sort_ascending(Vm& vm, Values values);

// There is one key for each value. Only the values are moved.
void sort_by_keys(Vm& vm, Values keys, Values values);

}  // namespace quintet::cordy
