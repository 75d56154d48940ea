// The equality and order of values. Shelves are compared item by item, from the top.
#pragma once

#include "runtime/list.h"
#include "vm/vm.h"

namespace quintet::mewlix {

bool are_equal(Vm& vm, Value left, Value right);
bool has_item(Vm& vm, const Link* shelf, Value wanted);
// Negative, zero or positive. A NaN is the greater, on either side. Values without an order are a type mismatch.
int order_of(Vm& vm, Value left, Value right);

}  // namespace quintet::mewlix
