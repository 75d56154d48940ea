// The context while code is being emitted, and with it the register allocator: a value is loaded when it is first
// needed, and the least recently used one makes room. Nothing here changes the processor's flags.
//
// Beside what is known there is what is expected: the values that the slots hold right now, as the program waits for
// the compiler, and whatever follows from them. They choose which guards to emit, and nothing relies on them.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "jit/assembler.h"
#include "jit/context.h"

namespace quintet::jit {

class Slots {
 public:
  // Stand for an instruction's constant operands, so that every operand is a slot. They are never stored.
  static constexpr SlotIndex kConstantB = UINT32_MAX;
  static constexpr SlotIndex kConstantC = UINT32_MAX - 1;

  Slots(Assembler& assembler, const Context& context, size_t most_slots);

  const Slot& operator[](SlotIndex index) { return entry(index).slot; }
  std::optional<Value>& expected(SlotIndex index) { return entry(index).expected; }
  SlotIndex count() const { return entries_.size(); }
  static x86::Mem address_of(SlotIndex index);

  // Reading a slot whose tag is known. It stays in that register at least until the instruction ends.

  x86::Gp general(SlotIndex index);
  x86::Xmm vector(SlotIndex index);
  // The payload, if it is a constant that an instruction can hold.
  std::optional<int32_t> immediate(SlotIndex index);

  // Copy any slot, and leave it where it is. Writing may use rax.
  void read_payload(const x86::Gp& target, SlotIndex index);
  void write_to(const x86::Mem& target, SlotIndex index);

  // Giving a slot a new value. The caller fills the register.

  x86::Gp define(SlotIndex index, uint32_t word);
  x86::Gp define(SlotIndex index, Tag tag) { return define(index, static_cast<uint32_t>(tag)); }
  x86::Xmm define_float(SlotIndex index);
  void define_constant(SlotIndex index, Value value);
  // From a Value in memory, whose word may be Slot::kUnknown. The address must not depend on rax or on a slot's
  // register.
  void define_from(SlotIndex index, const x86::Mem& source, uint32_t word);
  // If the source is not needed afterwards, the target takes over its register.
  void copy(SlotIndex target, SlotIndex source, bool is_last_use);

  // Learning, and forgetting.

  void learn_word(SlotIndex index, uint32_t word);
  void learn_constant(SlotIndex index, uint64_t payload);
  void learn_shape(SlotIndex index, Shape* shape, bool is_exact = true);
  // Any Record may have gained fields.
  void doubt_shapes();
  void drop_constant(SlotIndex index);
  // The slot is dead, or the frame has its new value.
  void forget(SlotIndex index);

  // Writing to the frame, which may use rax.

  void store(SlotIndex index);
  void store_all();
  // After a call, with everything stored. C++ keeps some registers, and a script function none.
  void lose_registers(bool keeps_callee_saved);

  // Calls C++ that leaves the frame alone, with the arguments in rcx, rax and rdx, and keeps every slot's register.
  void call_keeping_registers(uintptr_t function);

  const Context& context();
  // Moves everything to where the other context, which this one must fit into, has it. Then this one is spent.
  void conform_to(const Context& target);

 private:
  struct Entry {
    Slot slot;
    std::optional<Value> expected;
  };
  struct Move {
    MachineRegister to;
    MachineRegister from;
  };

  Entry& entry(SlotIndex index) {
    if (index >= kConstantC) return constants_[index - kConstantC];
    if (index >= entries_.size()) entries_.resize(index + 1);
    return entries_[index];
  }
  MachineRegister take_register(SlotIndex index, bool is_vector);
  void give_back(Slot& slot);
  MachineRegister redefine(SlotIndex index, uint32_t word, bool needs_register);
  void write_payload(const x86::Mem& target, SlotIndex index);
  void load_into(MachineRegister target, SlotIndex index);
  void move_register(MachineRegister to, MachineRegister from);
  void move_in_parallel(std::vector<Move> moves);

  Assembler& out_;
  // It has room for them all, so that a reference to one slot survives the first mention of another.
  std::vector<Entry> entries_;
  // The last one given, which the next is often the same as, and the row in which that is put together.
  Context context_;
  std::vector<Context::Known> known_;
  std::array<Entry, 2> constants_;
  // By register. It is free if it has never been used, or has been given back.
  std::array<SlotIndex, kRegisterCount> owners_{};
  std::array<uint32_t, kRegisterCount> last_uses_{};
  uint32_t clock_ = 0;
};

}  // namespace quintet::jit
