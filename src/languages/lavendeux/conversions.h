// The implicit conversions, which serve operands, typed parameters and library arguments; and the casts of `as`.
// A value that is already of the type comes back itself, so copy an array or object before changing it.
#pragma once

#include <cstddef>
#include <cstdint>

#include "languages/lavendeux/values.h"
#include "vm/vm.h"

namespace quintet::lavendeux {

Value convert(Vm& vm, Value value, Type type);
// Likewise, with an error that names the function. `index` counts from 0.
Value convert_argument(Vm& vm, const Native& function, size_t index, Value value, Type type);
Value cast(Vm& vm, Value value, Type type);

int64_t to_i64(Value value);
double to_float(Value value);
Fixed to_fixed(Value value);
Currency to_currency(Value value);
String* to_string(Vm& vm, Value value);
List* to_array(Vm& vm, Value value);
Map* to_object(Vm& vm, Value value);

// Calls `test` with each element that `value` has as an array, until it gives false. A range is not expanded.
template <typename Test>
bool all_elements(Vm& vm, Value value, Test test) {
  if (const Range* range = value.to<Range>()) {
    for (Int128 number = range->first; number <= range->last; ++number) {
      vm.poll();
      if (!test(Value::integer(static_cast<int64_t>(number)))) return false;
    }
    return true;
  }
  for (const Value& element : *to_array(vm, value)) {
    vm.poll();
    if (!test(element)) return false;
  }
  return true;
}

}  // namespace quintet::lavendeux
