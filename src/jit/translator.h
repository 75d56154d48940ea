// Translates bytecode from a stub on, along the path that the program is about to take, until it meets code that
// exists or needs a value that can't be foreseen.
//
// Each instruction follows one pattern. First come its guards, which change nothing, so that a failed one can start the
// instruction again; then its effect. A function that gives false has emitted no effect, and the instruction is done
// through the VM's operation instead (unless the function has ended the batch, to wait for real values).
#pragma once

#include <cstdint>
#include <forward_list>
#include <optional>
#include <vector>

#include "jit/batch.h"
#include "jit/slots.h"
#include "runtime/record.h"
#include "vm/vm.h"

namespace quintet::jit {

class Translator {
 public:
  // `values` are those that the slots hold now.
  Translator(Vm& vm, Batch& batch, const Stub& stub, const std::vector<Value>& values);

  // `result` is that of the call, at a stub of that kind.
  void run(Value result);

 private:
  // After this many failed guards an instruction stops specialising.
  static constexpr uint8_t kMostFailures = 6;

  // The stack has Machine::kStackSlack slots to spare. Half is for the frame of a direct call, and half for inlining.
  static constexpr size_t kMostUncheckedSlots = 512;
  static constexpr uint32_t kMostEntriesLikeRecord = 24;

  // A container that is about to be changed, in rcx.
  struct Holder {
    Tag tag;
    std::optional<Value> expected;
  };

  // translator.cpp: the loop, and what every instruction uses.

  void translate();
  bool specialize();
  void do_in_full();
  std::optional<Tag> tag_of_result(Value prototype) const;
  void load_operands();
  bool counts_holders() const { return traits_.counts_holders; }
  bool can_specialize() const { return failures_ < kMostFailures; }
  bool is_live_after(SlotIndex slot) const;
  x86::Mem in_vm(const void* member) const;
  void keep(Value value);
  void define_constant(SlotIndex slot, Value value);
  // With the Vm, the frame and the instruction as its first arguments. Everything must be stored.
  void call_helper(uintptr_t helper);

  Stub stub_here(Stub::Kind kind);
  // If the condition holds, tries the instruction again for other types; or does it in full.
  void retry_if(Condition condition);
  void in_full_if(Condition condition);
  // Ends the batch before the instruction. Always false.
  bool wait_for_values();
  // The value that a slot is expected to have. Without one, it waits.
  std::optional<Value> foresee(SlotIndex slot);
  // Make a slot's tag known, its very value, or its shape.
  bool know(SlotIndex slot);
  bool know_value(SlotIndex slot);
  Shape* know_shape(SlotIndex slot, bool exactly);

  // translate_flow.cpp

  // Goes on at an instruction, through a version if paths may join there.
  void go_to(const Instruction* pc, bool may_join);
  void go_back_to(const Instruction* pc);
  void forget_dead(const Instruction* pc);
  static void prepare_to_join(Slots& slots);
  // Null if a new one should be made.
  static const Version* choose_version(const std::vector<Version>& versions, const Context& context);
  void generalize(const std::vector<Version>& versions);
  void leave_to_interpreter();
  void pause();
  // For a test that holds under the condition, or whose outcome is known.
  void branch(Condition condition, std::optional<bool> expected);
  void branch(bool outcome);
  bool translate_test(Condition condition, std::optional<bool> expected);
  bool translate_test(bool outcome);
  bool translate_truth();
  bool translate_jump_if_tags();
  bool translate_jump_if_shape();
  bool translate_count_up();

  // translate_arithmetic.cpp

  bool translate_operator();
  bool ask_operator();
  bool translate_numbers(Operator operation);
  void integer_arithmetic(Operator operation, Tag tag);
  void fit_integer(Tag tag);
  void extend(const x86::Gp& target, const x86::Gp& source, Tag tag);
  void integer_division(Operator operation, Tag tag);
  void divide_by_constant(Operator operation, uint64_t divisor, bool is_signed);
  bool translate_shift(Operator operation);
  bool translate_negation(Operator operation);
  bool float_arithmetic(Operator operation);
  bool float_remainder();
  x86::Xmm as_float(SlotIndex slot, const x86::Xmm& scratch);
  void to_float(const x86::Xmm& target, const x86::Gp& integer);
  void to_whole(const x86::Gp& target, SlotIndex slot);
  // Emits `instruction target, slot`, with the slot as an immediate if it can be one.
  void with_operand(asmjit::InstId instruction, const x86::Gp& target, SlotIndex slot);

  // translate_comparisons.cpp

  bool translate_comparison();
  bool compare_floats(Comparison comparison, std::optional<bool> expected);
  bool order_strings(std::optional<bool> expected);
  bool compare_strings(std::optional<bool> expected);

  // translate_holders.cpp: the counts of copy on write, and the loads and stores that keep them.

  template <typename Emit>
  void if_counted(SlotIndex slot, Emit emit);
  void retain(SlotIndex slot);
  void release(SlotIndex slot);
  void release_rcx();
  void release_if_dying(size_t position);
  // Makes the Value at rdx the result, and then releases operand b if that dies. The first form guards its tag.
  void give_part(std::optional<Value> expected);
  void give_part(uint32_t word, std::optional<Value> expected);
  uint32_t guard_word_at_rdx(std::optional<Value> expected);
  // Puts operand c at rdx.
  void store_c(bool replaces);
  std::optional<Holder> load_holder(SlotIndex slot, TagSet tags);

  // translate_variables.cpp

  bool translate_cell();
  bool translate_get_capture();
  bool translate_place_of();
  void give_place(std::optional<Value> expected);

  // translate_containers.cpp

  bool translate_length();
  bool translate_link(Operator operation);
  bool translate_has_key();
  bool translate_get_index();
  bool index_text();
  bool translate_change_index();
  bool translate_append();
  static std::optional<Value> guess_element(const Sequence& sequence, std::optional<Value> key);
  bool can_index(Tag container, SlotIndex key);
  // From the container in rcx to the element in rdx. Gives the element that is expected.
  std::optional<Value> find_element(Tag tag, std::optional<Value> container, SlotIndex key);
  std::optional<Value> find_entry(Tag tag, const Map* map, SlotIndex key);
  void find_in_map(SlotIndex key, bool adds = false);
  bool may_count_from_end(SlotIndex key);
  x86::Gp count_from_end(const x86::Gp& target, const x86::Gp& index, const x86::Gp& container);
  void find_item(SlotIndex key);
  bool append_at_end(const Holder& holder);
  void load_character(const x86::Gp& text, const x86::Gp& index);
  void give_count(const x86::Gp& count, std::optional<uint32_t> expected);
  void add_slot_at_end();
  void address_item(const x86::Gp& index);

  // translate_walks.cpp

  bool translate_walk();
  bool walk_text();
  bool walk_set();
  bool walk_links();
  void end_walk_if(Condition condition);

  // translate_records.cpp

  bool translate_get_member();
  bool translate_change_field();
  bool add_field(const Shape* shape, String* name, bool is_direct);
  void address_field(const x86::Gp& record, int32_t position);

  // translate_literals.cpp

  bool translate_literal();
  // Leaves the new object in rdx, with its header written.
  void allocate(Tag tag, size_t size, size_t bytes);
  void write_header(const x86::Mem& object, Tag tag, size_t size);
  void allocate_list(Tag tag, size_t size, size_t capacity, size_t header_bytes);
  void fill_from_window(int32_t offset, size_t count, int32_t stride = sizeof(Value));
  void give_new(Tag tag);
  bool make_list();
  bool make_links(size_t count);
  bool make_map();
  bool make_record(Shape* shape);

  // translate_calls.cpp

  bool translate_call();
  void call_in_full();
  bool call_closure(Code& code, Closure* constructor, uint32_t count);
  Frame* frame_to_inline(Code& code, const Flow& flow);
  void call_directly(NativeFunction& callee);
  void move_frame(int64_t slots);
  bool call_native(const Native& native);
  void call_native_in_full(const Native& native);
  void await_result(SlotIndex first_used);
  void take_result(Value result);
  void translate_return();

  // translate_intrinsics.cpp

  bool translate_intrinsic(const Native& native);
  bool intrinsic_of_float(Intrinsic intrinsic);
  void give_float_as_integer(const x86::Xmm& argument, bool is_tolerant);
  bool intrinsic_of_integer(const Native& native);
  bool minimum_or_maximum(bool is_minimum);
  bool pop(bool from_front);
  bool character_code();

  Vm& vm_;
  const Traits& traits_;
  Batch& batch_;
  Assembler& out_;
  Slots slots_;
  Stub::Kind kind_;
  NativeFunction& function_;
  Frame* frame_;
  const Instruction* pc_;
  uint8_t failures_;
  bool is_detour_;
  bool has_ended_ = false;
  // The instruction has chosen what comes next.
  bool has_moved_ = false;
  // The instruction's operands; for a window, its first slot.
  SlotIndex a_ = 0;
  SlotIndex b_ = 0;
  SlotIndex c_ = 0;
  // What the expected Places point to.
  std::forward_list<Value> expected_places_;
};

}  // namespace quintet::jit
