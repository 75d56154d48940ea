// The types that a library function's body declares for its parameters, beyond those of library/table.h. An argument of
// any other type is converted, as it would be for a typed parameter of a user's function.
#pragma once

#include "languages/lavendeux/conversions.h"
#include "library/table.h"

namespace quintet::lavendeux {

using ArrayArgument = Tagged<List, Tag::Array>;
using ObjectArgument = Tagged<Map, Tag::Table>;

// For a type or group that no single tag stands for.
template <Type kType>
struct Converted {
  Value value;
};

using Integer = Converted<Type::Int>;
using Number = Converted<Type::Numeric>;

// The argument as an array, for a function that needs at least one element.
inline const List* to_filled_array(Vm& vm, const Native& function, Value argument) {
  const List* array = to_array(vm, argument);
  if (array->size == 0) fail(function.name, " needs at least one element, but the array is empty");
  return array;
}

}  // namespace quintet::lavendeux

template <quintet::lavendeux::Type kType>
struct quintet::Parameter<quintet::lavendeux::Converted<kType>> {
  static lavendeux::Converted<kType> unpack(const NativeCall& call, size_t index) {
    const Value argument = call.arguments[index];
    if (lavendeux::belongs_to(lavendeux::type_of(argument), kType)) return {argument};
    return {lavendeux::convert_argument(call.vm, call.function, index, argument, kType)};
  }
};
