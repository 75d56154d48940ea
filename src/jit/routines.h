// The fixed pieces of machine code: the ways into native code and out of it, and the way from a stub to the compiler.
#pragma once

#include <array>
#include <cstdint>
#include <memory>

#include "jit/code_space.h"
#include "jit/context.h"
#include "runtime/value.h"

namespace quintet {
class Vm;
}

namespace quintet::jit {

struct Stub;

// The machine's registers when a stub was reached, by MachineRegister.
using SavedRegisters = std::array<uint64_t, kRegisterCount>;

struct Routines {
  // Gives the address to go on from, with the registers as they were.
  using StubHandler = Address (*)(void* compiler, Stub& stub, const SavedRegisters& registers) noexcept;

  // False if there is no executable memory to be had. They hold their own address, and so must not move afterwards.
  bool generate(CodeSpace& space, StubHandler handler, void* compiler);

  // See NativeCompiler::run.
  bool (*enter)(Vm* vm, Value* frame, const void* entry) = nullptr;
  // Drops every native frame since the last `enter`, which then gives false. The VM's stack has all that they knew.
  Address leave = 0;
  // A stub is a call of this, followed by the address of its Stub.
  Address reach_stub = 0;

 private:
  // The machine's stack pointer in the innermost `enter`.
  uintptr_t entered_at_ = 0;
  std::shared_ptr<Chunk> chunk_;
};

}  // namespace quintet::jit
