// Struct types, modules and their members. A type is a Shape, which has the methods that take `self`; its `details` is
// a Dict of all its functions, with or without. A module is a shape that can't be called.
#pragma once

#include "runtime/record.h"
#include "vm/vm.h"

namespace quintet::cordy {

// The names are interned.
Shape* new_struct_type(Heap& heap, String* name, Values field_names);
Shape* new_module(Heap& heap, String* name);
inline bool is_module(const Shape* type) { return type->construction == Shape::Construction::None; }

void add_function(Heap& heap, Shape* type, String* name, Value function, bool takes_self);

// `object->name`, and the assignment to it.
Value get_member(Vm& vm, Value object, String* name);
void set_member(Vm& vm, Value object, String* name, Value value);

}  // namespace quintet::cordy
