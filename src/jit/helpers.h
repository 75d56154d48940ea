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

// The halves of a Value, as they are returned in rax and rdx.
struct CallResult {
  uint64_t payload;
  int64_t word;
};
// Goes straight to the language's hook, for operands that are not counted. `top` is the end of the frame.
CallResult ask_operator(Vm& vm, Value* frame, const Instruction* pc, Value* top) noexcept;
CallResult call_native(Vm& vm, Value* frame, const Instruction* pc, const Native& native) noexcept;

// Begins any call. Gives the native code to call, with the frame ready; or zero, with the result in the callee's slot.
intptr_t begin_call(Vm& vm, Value* frame, const Instruction* pc) noexcept;

// These neither collect nor look at the frame.

// The value for a key with that tag, or null. Something negative if the instruction has to be done in full.
template <Tag kKey>
intptr_t find_value(const Map* map, uint64_t key, Heap& heap) noexcept;
// The same, but it adds the key if that is missing.
template <Tag kKey>
intptr_t find_or_add_value(Map* map, uint64_t key, Heap& heap) noexcept;
bool are_equal_strings(const String* left, const String* right) noexcept;
void empty_container(Object* container) noexcept;

}  // namespace quintet::jit
