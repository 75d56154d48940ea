// Closures and partial applications.
#include "runtime/function.h"

#include "runtime/code.h"

namespace quintet {

std::string_view Closure::name() const { return code->name; }
const Signature& Closure::signature() const { return code->signature; }
Value Closure::details() const { return code->details; }

Partial* new_partial(Heap& heap, Value function, Values arguments) {
  auto* partial =
      heap.allocate<Partial>(Tag::Partial, arguments.size(), sizeof(Partial) + arguments.size() * sizeof(Value));
  partial->function = function;
  for (size_t i = 0; i < arguments.size(); ++i) partial->arguments()[i] = retain(arguments[i]);
  return partial;
}

}  // namespace quintet
