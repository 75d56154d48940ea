// The slow paths of unpacking a library function's arguments.
#include "library/table.h"

namespace quintet {

Value NativeCall::convert(Vm& vm, const Native& function, Value* arguments, size_t index, TagSet wanted) {
  // The converted value takes the argument's slot, where it is rooted.
  store(arguments[index], vm.semantics().convert_argument(vm, function, index, arguments[index], wanted));
  return arguments[index];
}

void NativeCall::refuse(const Native& function, size_t index) {
  fail("argument ", index + 1, " of ", function.name, " has the wrong type");
}

}  // namespace quintet
