// What is kept of a function between the times that parts of it are compiled.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "jit/code_space.h"
#include "jit/context.h"
#include "runtime/code.h"
#include "vm/flow.h"

namespace quintet::jit {

struct NativeFunction;

// Code that starts at some instruction, and the context that it expects.
struct Version {
  Context context;
  Address address;
};

// A function's own frame, or that of a call which is inlined in it.
struct Frame {
  SlotIndex slot_of(int32_t offset) const { return base + offset / static_cast<SlotIndex>(sizeof(Value)); }
  SlotIndex end() const { return slot_of(static_cast<int32_t>(code.frame_bytes)); }
  SlotIndex closure_slot() const { return base - 1; }

  // The function that the native code belongs to.
  NativeFunction& owner;
  Code& code;
  const Flow& flow;
  // That of its first register.
  SlotIndex base;
  // Null for the function's own.
  Frame* caller = nullptr;
  const Instruction* call = nullptr;
  std::unordered_map<const Instruction*, std::vector<Version>> versions{};
  std::vector<std::unique_ptr<Frame>> inlined{};
};

// A path that has not been taken yet.
struct Stub {
  enum class Kind : uint8_t {
    // Goes to the instruction.
    Jump,
    // The same, as the way back round a loop.
    Loop,
    // Goes to it after a safepoint.
    Pause,
    // Does the instruction for the values that are then found.
    Retry,
    // Does it through the VM's operation.
    InFull,
    // The instruction is a call that has just returned, with its result in rax and rdx.
    Result,
  };

  Frame& frame;
  const Instruction* pc;
  Context context;
  Kind kind;
  // How many guards of this instruction have failed on the way here.
  uint8_t failures = 0;
  // Off the first path through the instruction, so what follows it may have been compiled already.
  bool is_detour = false;
  // The end of the jump or call that leads here; zero for an entry from the VM.
  Address jump_end = 0;
  // That jump has no condition, and can be overwritten if it is still the last code.
  bool is_plain_jump = false;
};

struct NativeFunction final : NativeCode {
  // Makes one if the code has none yet. Null if the code is too large.
  static NativeFunction* of(Code& code);

  explicit NativeFunction(Code& code);
  void trace(Tracer& tracer) const override;

  Flow flow;
  Frame frame;
  size_t inlined_count = 0;
  // Compiling has failed, for want of memory; whatever is still missing is left to the interpreter.
  bool is_abandoned = false;
  // Where the interpreter can enter.
  std::unordered_map<const Instruction*, Address> entries;
  // Those that its code leads to, which for a call lie in another function's frame.
  std::deque<Stub> stubs;
  // The objects whose addresses stand in the code or its contexts.
  std::unordered_set<const Object*> kept;
  std::vector<std::shared_ptr<Chunk>> chunks;
};

}  // namespace quintet::jit
