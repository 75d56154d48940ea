// Indices, slices, and the unpacking of patterns.
#pragma once

#include <cstdint>

#include "languages/cordy/values.h"
#include "vm/vm.h"

namespace quintet::cordy {

// `container[key]`. For a missing key it may call a dict's default.
Value get_element(Vm& vm, Value container, Value key);
void set_element(Vm& vm, Value container, Value key, Value element);

// Fails unless each part is an integer or nil.
SliceBounds slice_bounds(Value start, Value stop, Value step);
Value take_slice(Vm& vm, Value source, const SliceBounds& bounds);

// The value as a list, vector or string of `count` elements, or of at least so many if the pattern has a rest.
Value unpack(Vm& vm, Value value, uint64_t count, bool has_rest);

}  // namespace quintet::cordy
