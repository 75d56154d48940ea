#include "library/limits.h"

#include "runtime/string.h"

namespace quintet {

void check_text_size(Vm& vm, size_t bytes) {
  if (bytes >= kMaxStringBytes) fail("out of memory: a string cannot be longer than ", kMaxStringBytes >> 30, " GB");
  vm.heap().check_room(2 * bytes);
}

}  // namespace quintet
