// The keys of sets, and their order. A Table is sorted only when something asks for that order.
#pragma once

#include "runtime/map.h"

namespace quintet {
class Vm;
}

namespace quintet::lowscript {

// The one form of a key, in which a whole Float is an Int; Undefined for a value that can't be a key.
Value key_or_undefined(Value value);
// The same, but that is an error.
Value to_key(Value value);

// The Table, with its entries in key order and without gaps.
Map* in_key_order(Vm& vm, Value table);
// Likewise, but gaps may stay where closing them would cost more than stepping over them.
Map* in_key_order_with_gaps(Vm& vm, Value table);
// Of a Table that is not empty.
Entry* last_in_key_order(Vm& vm, Map* table);

}  // namespace quintet::lowscript
