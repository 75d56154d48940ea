// The binary heap. Its layout shows when it is printed, so these follow the language's algorithm step by step.
#pragma once

#include "languages/cordy/values.h"
#include "vm/vm.h"

namespace quintet::cordy {

// The list becomes the heap's own.
MinHeap* make_heap(Vm& vm, List* elements);
void push_to_heap(Vm& vm, MinHeap* min_heap, Value element);
// Of a heap that is not empty.
Value pop_least(Vm& vm, MinHeap* min_heap);

}  // namespace quintet::cordy
