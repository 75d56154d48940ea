// The C++ functions that native code calls. None lets an exception out: it is parked, and the result says so.
#pragma once

#include <cstdint>
#include <exception>

#include "jit/code_space.h"
#include "runtime/map.h"
#include "vm/machine.h"

namespace quintet::jit {

// On its way past the frames of native code.
std::exception_ptr& parked_exception(Vm& vm);

// Each of these needs the whole frame stored, and gives something negative if it has parked an exception.

// Does an instruction through its Operation.
int32_t do_in_full(Vm& vm, Value* frame, const Instruction* pc, Operation operation) noexcept;
int32_t pause(Vm& vm, Value* frame, const Instruction* pc) noexcept;
// Sets the activation from which the interpreter will go on.
int32_t prepare_to_leave(Vm& vm, Value* frame, const Instruction* pc) noexcept;

// The halves of a Value, as they are returned in rax and rdx.
struct CallResult {
  uint64_t payload;
  int64_t word;
};
CallResult call_native(Vm& vm, Value* frame, const Instruction* pc, const Native& native) noexcept;

// Begins any call. Gives the native code to call, with the frame ready; or zero, with the result in the callee's slot.
intptr_t begin_call(Vm& vm, Value* frame, const Instruction* pc) noexcept;

// These neither collect nor look at the frame.

// The value for a key; null if it has none, or if that can't be told here.
Value* find_integer(const Map* map, int64_t key, Heap& heap) noexcept;
Value* find_string(const Map* map, const String* key, Heap& heap) noexcept;
bool have_same_bytes(const String* left, const String* right) noexcept;
void empty_container(Object* container) noexcept;

}  // namespace quintet::jit
