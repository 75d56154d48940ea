// The properties of boxes, instances, yarn balls, cat trees and fruits. Reading and assigning them are hooks of
// Runtime.
#pragma once

#include "runtime/record.h"
#include "vm/vm.h"

namespace quintet::mewlix {

// The record that holds the fields of a box or an instance; null for any other value.
Record* fields_of(Vm& vm, Value value);

// Whether a box or an instance has the field or method.
bool has_property(Vm& vm, Value object, String* name);

// A function that fails when it is called, because `object` has no such property. The arguments of the call are
// evaluated before that.
Value missing_method(Vm& vm, Value object, String* name);

}  // namespace quintet::mewlix
