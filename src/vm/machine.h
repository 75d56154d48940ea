// The VM from the inside, for the interpreter and for native code. A frame is a row of registers on the VM's stack:
//
//   ... caller's registers | link | closure | parameters, other registers, windows ...
//                                           ^ frame
//
// The link is the caller's call instruction, which tells where the caller's frame is and where the result goes. The
// collector scans the stack from its bottom to the activation's top, dead registers included. That is safe because it
// clears whatever lies above, so that no slot ever keeps a pointer to something freed.
#pragma once

#include <cstddef>
#include <cstdint>

#include "runtime/code.h"
#include "vm/vm.h"

namespace quintet {

inline Value& slot_at(Value* frame, int32_t offset) {
  return *reinterpret_cast<Value*>(reinterpret_cast<char*>(frame) + offset);
}

// A register or a constant.
inline Value& operand_b(Value* frame, const Instruction* pc) {
  return slot_at(pc->has(Instruction::kConstantB) ? &pc->relative<Value>(0) : frame, pc->b);
}
inline Value& operand_c(Value* frame, const Instruction* pc) {
  return slot_at(pc->has(Instruction::kConstantC) ? &pc->relative<Value>(0) : frame, pc->c);
}

inline Closure* closure_of(Value* frame) { return frame[-1].as<Closure>(); }
inline const Instruction* link_of(Value* frame) { return std::bit_cast<const Instruction*>(frame[-2].payload()); }
inline Value link_to(const Instruction* call) { return {Tag::Undefined, reinterpret_cast<uintptr_t>(call)}; }
inline Value* caller_of(Value* frame) { return &slot_at(frame, -link_of(frame)->c); }

// What a function that C++ called is linked to: a call that leaves its result in the closure's slot, and then Exit.
inline constexpr Instruction kCallFromOutside[] = {{Opcode::Call, 0, 0, -static_cast<int32_t>(sizeof(Value)), 0, 0},
                                                   {Opcode::Exit, 0, 0, 0, 0, 0}};

// The whole of an instruction, for any operands. A conditional jump gives the outcome of its test.
using Operation = bool (*)(Vm& vm, Value* frame, const Instruction* pc);
// By opcode. Null for calls, and for what is always done in line. Those of GetCell and CheckDefined only fail.
extern const Operation kOperations[];

struct Machine {
  // This many slots can be written beyond a frame that starts below the alarm's threshold.
  static constexpr size_t kStackSlack = 1088;

  static Activation& activation(Vm& vm) { return vm.activation_; }
  static int32_t& fuel(Vm& vm) { return vm.fuel_; }

  // Sets the instruction that errors point at, and that the interpreter goes on from.
  static void stand_at(Vm& vm, Value* frame, const Instruction* pc) {
    vm.activation_.frame = frame;
    vm.activation_.pc = pc;
  }
  // Running code does this before anything that may fail, collect or call back. It is a safepoint.
  static void leave_script(Vm& vm, Value* frame, const Instruction* pc, Value* top) {
    stand_at(vm, frame, pc);
    vm.activation_.top = top;
    vm.safepoint();
  }
  static void leave_script(Vm& vm, Value* frame, const Instruction* pc) {
    leave_script(vm, frame, pc, &slot_at(frame, static_cast<int32_t>(closure_of(frame)->code->frame_bytes)));
  }

  static bool is_below_threshold(Vm& vm, const Value* end) {
    return reinterpret_cast<uintptr_t>(end) < vm.heap_.alarm().threshold.load(std::memory_order_relaxed);
  }
  // Makes the stack reach `end`, or fails with a stack overflow. It is a safepoint.
  static void reserve_stack(Vm& vm, Value* end) {
    if (is_below_threshold(vm, end)) return;
    vm.safepoint();
    raise_stack_limit(vm, end);
  }

  // Does a call instruction whose callee is that function, which takes its arguments. The result has a count.
  static Value call_native(Vm& vm, Value* frame, const Instruction* pc, const Native& native) {
    Value* window = &slot_at(frame, pc->c);
    const uint32_t count = pc->d;
    leave_script(vm, frame, pc, window + count);
    const Value result = retain(native.function(vm, window, count, native));
    release_all({window, count});
    return result;
  }
  // Begins the call of a Call or CallMethod instruction. See resolve_call.
  static Code* begin_call(Vm& vm, Value* frame, const Instruction* pc);
  // Takes a call, whose callee is just below its window, as far as a script function that is ready to be entered, and
  // gives its code. Any other call it completes: the result is then in the callee's slot, and it gives null.
  static Code* resolve_call(Vm& vm, Value* window, uint32_t count);
  // Runs a function that is ready, as a call from C++, and leaves its result in the closure's slot. `entry` is its
  // native code, or null.
  static void run(Vm& vm, Value* frame, const void* entry);

  // Counts a call of a function, and gives its native code once it is hot.
  static const void* count_call(Vm& vm, Code& code) {
    const bool has_turned_hot = code.native_entry == nullptr && --code.warmth < 0;
    return has_turned_hot ? native_entry(vm, code, code.instructions.data()) : code.native_entry;
  }
  // Native code for a function that has proved hot at that instruction, or null.
  static const void* native_entry(Vm& vm, Code& code, const Instruction* pc);

  // Calls `visit(frame, pc)` for the frames of one activation, innermost first, for as long as it gives true.
  template <typename Visit>
  static bool for_each_frame(const Activation& activation, Visit visit) {
    Value* frame = activation.frame;
    for (const Instruction* pc = activation.pc; pc != nullptr && pc != kCallFromOutside;) {
      if (!visit(frame, pc)) return false;
      pc = link_of(frame);
      frame = caller_of(frame);
    }
    return true;
  }

 private:
  friend class Vm;

  static void raise_stack_limit(Vm& vm, Value* end);
  static void move_stack_limit(Vm& vm, Value* end);
  static void refuel(Vm& vm);
  static void clear_stack(Vm& vm);
  static void trim_stack(Vm& vm);
  // Runs until the frame that C++ called has returned.
  static void interpret(Vm& vm, Value* frame, const Instruction* pc);
  // Leaves frames up to a handler, and gives its Catch; or all of the activation's, and gives null.
  static const Instruction* unwind(Vm& vm, ScriptError& error, bool can_be_caught);
};

}  // namespace quintet
