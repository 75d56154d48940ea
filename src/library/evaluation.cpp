// Compiling can't be interrupted and works outside the heap. Its cost is in proportion to the text, so that is bounded.
#include "library/evaluation.h"

#include "base/error.h"
#include "vm/vm.h"

namespace quintet {
namespace {

// For tokens, a tree and the IR, with the text as dense as it comes.
constexpr size_t kWorkingBytesPerByte = 200;
constexpr size_t kMostKilobytesWhenConfined = 256;

}  // namespace

SourceRef source_to_evaluate(Vm& vm, std::string_view text) {
  vm.heap().check_room(text.size() * kWorkingBytesPerByte);
  if (vm.options().confined && text.size() > kMostKilobytesWhenConfined << 10) {
    fail("in the sandbox or under a time limit, at most ", kMostKilobytesWhenConfined,
         " kB of text can be evaluated at once");
  }
  return std::make_shared<Source>("<eval>", std::string(text));
}

}  // namespace quintet
