// Ties a function's native code to its Code object.
#include "jit/native_function.h"

#include "vm/vm.h"

namespace quintet::jit {

NativeFunction* NativeFunction::of(Code& code) {
  if (code.native == nullptr && Flow::is_small_enough(code)) code.native = std::make_unique<NativeFunction>(code);
  return static_cast<NativeFunction*>(code.native.get());
}

NativeFunction::NativeFunction(Code& code) : flow(code), frame{*this, code, flow, Vm::kFrameHeader} {}

void NativeFunction::trace(Tracer& tracer) const {
  // A rough figure, which makes a loop of `eval`s collect in good time.
  constexpr size_t kBytesForStub = 400;
  tracer.count_bytes(stubs.size() * kBytesForStub);
  for (const Object* object : kept) tracer.mark(object);
}

}  // namespace quintet::jit
