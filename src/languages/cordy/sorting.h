// Stable sorting in Cordy's own order. Nothing here calls back into the VM.
#pragma once

#include <string_view>

#include "runtime/list.h"
#include "vm/vm.h"

namespace quintet::cordy {

void sort_ascending(Vm& vm, Values values);

// The characters of an ASCII string, in order.
List* sorted_ascii(Heap& heap, std::string_view text);

// There is one key for each value. Only the values are moved.
void sort_by_keys(Vm& vm, Values keys, Values values);

}  // namespace quintet::cordy
