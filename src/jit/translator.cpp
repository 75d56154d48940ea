// The translator's loop, its guards, and the way that any instruction can take: a call of the VM's operation.
#include "jit/translator.h"

#include "jit/helpers.h"

namespace quintet::jit {

Translator::Translator(Vm& vm, Batch& batch, const Stub& stub, const std::vector<Value>& values)
    : vm_(vm),
      traits_(vm.traits()),
      batch_(batch),
      out_(batch.out()),
      slots_(out_, stub.context, stub.frame.owner.frame.end() + kMostUncheckedSlots),
      kind_(stub.kind),
      function_(stub.frame.owner),
      frame_(&stub.frame),
      pc_(stub.pc),
      failures_(stub.failures),
      is_detour_(stub.is_detour) {
  for (SlotIndex index = 0; index < values.size(); ++index) slots_.expected(index) = values[index];
  // The context of a call comes from another function.
  for (const auto& [index, slot] : stub.context) {
    if (slot.is_constant) keep(slot.value());
    if (slot.shape != nullptr) keep(slot.shape);
  }
}

void Translator::run(Value result) {
  load_operands();
  switch (kind_) {
    case Stub::Kind::Jump: go_to(pc_, true); break;
    case Stub::Kind::Loop: go_back_to(pc_); break;
    case Stub::Kind::Pause: pause(); break;
    case Stub::Kind::Retry: break;
    case Stub::Kind::InFull: do_in_full(); break;
    case Stub::Kind::Result: take_result(result); break;
  }
  while (!has_ended_) translate();
}

void Translator::translate() {
  has_moved_ = false;
  load_operands();
  if (batch_.is_full()) {
    wait_for_values();
  } else if (specialize()) {
    if (!has_moved_ && !has_ended_) go_to(pc_ + 1, is_detour_);
  } else if (!has_ended_) {
    do_in_full();
  }
}

void Translator::load_operands() {
  const auto slot_of = [&](size_t position, SlotIndex constant_slot) {
    if ((pc_->flags & Instruction::constant_flag(position)) == 0) return frame_->slot_of(pc_->operand(position));
    // The code holds its own constants, and the function holds the code.
    slots_.define_constant(constant_slot, pc_->relative<Value>(pc_->operand(position)));
    return constant_slot;
  };
  a_ = frame_->slot_of(pc_->a);
  b_ = slot_of(1, Slots::kConstantB);
  c_ = slot_of(2, Slots::kConstantC);
}

bool Translator::specialize() {
  const Opcode opcode = pc_->opcode;
  if (opcode >= Opcode::Operate && opcode <= Opcode::Length) return translate_operator();
  if (opcode >= Opcode::JumpIfLess && opcode <= Opcode::JumpIfEqual) return translate_comparison();
  switch (opcode) {
    case Opcode::Move:
    case Opcode::Copy:
      slots_.copy(a_, b_, !is_live_after(b_));
      if (opcode == Opcode::Copy) retain(a_);
      return true;
    case Opcode::Release: release(b_); return true;
    case Opcode::Touch:
    case Opcode::Catch: return true;
    case Opcode::CheckDefined:
      if (slots_[b_].is_known()) return !slots_[b_].is(Tag::Undefined);
      out_.cmp(word_at(Slots::address_of(b_), 1), Tag::Undefined);
      in_full_if(Condition::kEqual);
      return true;
    case Opcode::GetCapture: return translate_get_capture();
    case Opcode::GetCell:
    case Opcode::TakeCell:
    case Opcode::SetCell:
    case Opcode::PlaceOfCell: return translate_cell();
    case Opcode::Compare: return translate_comparison();
    case Opcode::Not:
    case Opcode::JumpIf: return translate_truth();
    case Opcode::Jump: branch(pc_->has(Instruction::kWhenTrue)); return true;
    case Opcode::JumpIfTags: return translate_jump_if_tags();
    case Opcode::JumpIfShape: return translate_jump_if_shape();
    case Opcode::CountUp: return translate_count_up();
    case Opcode::Walk: return translate_walk();
    case Opcode::Call:
    case Opcode::CallMethod:
    case Opcode::CallNative: return translate_call();
    case Opcode::Return: translate_return(); return true;
    case Opcode::NewCell:
    case Opcode::NewClosure:
    case Opcode::NewList:
    case Opcode::NewMap:
    case Opcode::NewRecord: return translate_literal();
    case Opcode::GetIndex: return translate_get_index();
    case Opcode::SetIndex:
    case Opcode::PlaceOfIndex: return translate_change_index();
    case Opcode::Append: return translate_append();
    case Opcode::GetField:
    case Opcode::GetMethod: return translate_get_member();
    case Opcode::SetField:
    case Opcode::PlaceOfField: return translate_change_field();
    case Opcode::PlaceOf: return translate_place_of();
    default: return false;
  }
}

void Translator::do_in_full() {
  const Opcode opcode = pc_->opcode;
  if (opcode >= Opcode::Call && opcode <= Opcode::CallNative) return call_in_full();
  const Role* roles = info_of(opcode).roles;
  const Slot holder = roles[0] == Role::Change ? slots_[a_] : Slot();
  const bool has_prototype = roles[2] == Role::Window && roles[1] == Role::Peek && slots_[b_].is_constant;
  const Value prototype = has_prototype ? slots_[b_].value() : Value();

  slots_.store_all();
  out_.load(x86::rcx, reinterpret_cast<uintptr_t>(kOperations[static_cast<size_t>(opcode)]));
  call_helper(reinterpret_cast<uintptr_t>(&jit::do_in_full));
  out_.test(x86::eax, x86::eax);
  out_.jump_to(batch_.routines().leave, Condition::kSign);
  const bool is_literal = opcode == Opcode::NewCell || (opcode >= Opcode::NewClosure && opcode <= Opcode::NewRecord);
  if (!is_literal) slots_.doubt_shapes();
  if (is_jump(opcode)) return branch(Condition::kNotZero, std::nullopt);

  // Forget what it may have changed, and keep what is sure: then a path that came this way only to refill a run or grow
  // a list rejoins the usual one.
  const SlotIndex operands[] = {a_, b_, c_};
  for (size_t position = 0; position < std::size(operands); ++position) {
    const bool stays = position == 0 && !counts_holders();
    if (roles[position] == Role::Write || (roles[position] == Role::Change && !stays))
      slots_.forget(operands[position]);
  }
  const bool keeps_tag = holder.is(Tag::Place) || (opcode == Opcode::Append && holder.is_any(List::kTags));
  if (keeps_tag) slots_.learn_word(a_, holder.word);
  if (const std::optional<Tag> tag = tag_of_result(prototype)) slots_.learn_word(a_, static_cast<uint32_t>(*tag));
  if (auto* shape = prototype.to<Shape>(); shape != nullptr && !shape->unique) slots_.learn_shape(a_, shape);
  go_to(pc_ + 1, is_detour_);
}

// That of the instruction's result, if it is the same for any operands. `prototype` is operand b of a literal.
std::optional<Tag> Translator::tag_of_result(Value prototype) const {
  switch (pc_->opcode) {
    case Opcode::Compare:
    case Opcode::Not: return Tag::Bool;
    case Opcode::Join: return Tag::String;
    case Opcode::NewCell: return Tag::Cell;
    case Opcode::NewClosure: return Tag::Closure;
    case Opcode::NewList: return ListLayout::unpack(pc_->b).tag;
    case Opcode::NewMap: return prototype.tag();
    case Opcode::NewRecord:
      return prototype.is(Tag::Shape) ? std::optional(prototype.as<Shape>()->instance_tag) : std::nullopt;
    case Opcode::PlaceOfIndex:
    case Opcode::PlaceOfField: return Tag::Place;
    default: return std::nullopt;
  }
}

void Translator::call_helper(uintptr_t helper) {
  out_.mov(x86::rdi, kVm);
  out_.lea(x86::rsi, Slots::address_of(frame_->base));
  out_.load(x86::rdx, pc_);
  out_.load(x86::rax, helper);
  out_.call(x86::rax);
  slots_.lose_registers(true);
}

bool Translator::is_live_after(SlotIndex slot) const {
  return slot >= frame_->end() || frame_->flow.is_live(pc_ + 1, slot - frame_->base);
}

x86::Mem Translator::in_vm(const void* member) const {
  return x86::qword_ptr(kVm,
                        static_cast<int32_t>(static_cast<const char*>(member) - reinterpret_cast<const char*>(&vm_)));
}

void Translator::keep(Value value) {
  if (value.is_object()) function_.kept.insert(value.as());
}

void Translator::define_constant(SlotIndex slot, Value value) {
  keep(value);
  slots_.define_constant(slot, value);
}

Stub Translator::stub_here(Stub::Kind kind) { return {*frame_, pc_, slots_.context(), kind, failures_, is_detour_}; }

void Translator::retry_if(Condition condition) {
  Stub stub = stub_here(kind_ == Stub::Kind::Result ? Stub::Kind::Result : Stub::Kind::Retry);
  ++stub.failures;
  stub.is_detour = true;
  batch_.jump_to(std::move(stub), condition);
}

void Translator::in_full_if(Condition condition) {
  Stub stub = stub_here(Stub::Kind::InFull);
  stub.is_detour = true;
  batch_.jump_to(std::move(stub), condition);
}

bool Translator::wait_for_values() {
  batch_.jump_to(stub_here(Stub::Kind::Retry));
  has_ended_ = true;
  return false;
}

std::optional<Value> Translator::foresee(SlotIndex slot) {
  if (has_ended_) return std::nullopt;
  const std::optional<Value> expected = slots_.expected(slot);
  if (expected && (!slots_[slot].is_known() || slots_[slot].word == expected->word())) return expected;
  wait_for_values();
  return std::nullopt;
}

bool Translator::know(SlotIndex slot) {
  if (slots_[slot].is_known()) return true;
  const std::optional<Value> expected = can_specialize() ? foresee(slot) : std::nullopt;
  if (!expected) return false;
  out_.cmp(word_at(Slots::address_of(slot)), static_cast<int32_t>(expected->word()));
  retry_if(Condition::kNotEqual);
  slots_.learn_word(slot, expected->word());
  return true;
}

bool Translator::know_value(SlotIndex slot) {
  if (!know(slot)) return false;
  if (slots_[slot].is_constant) return true;
  const std::optional<Value> expected = can_specialize() ? foresee(slot) : std::nullopt;
  if (!expected) return false;
  const x86::Gp value = slots_.general(slot);
  out_.load(x86::rax, expected->payload());
  out_.cmp(value, x86::rax);
  retry_if(Condition::kNotEqual);
  keep(*expected);
  slots_.learn_constant(slot, expected->payload());
  return true;
}

Shape* Translator::know_shape(SlotIndex slot, bool exactly) {
  if (!know(slot) || !slots_[slot].is_any(Record::kTags)) return nullptr;
  if (slots_[slot].shape != nullptr && (slots_[slot].is_shape_exact || !exactly)) return slots_[slot].shape;
  const std::optional<Value> expected = can_specialize() ? foresee(slot) : std::nullopt;
  if (!expected || expected->as<Record>()->shape->unique) return nullptr;
  Shape* shape = expected->as<Record>()->shape;
  out_.compare(field(slots_.general(slot), &Record::shape), shape);
  retry_if(Condition::kNotEqual);
  keep(shape);
  slots_.learn_shape(slot, shape);
  return shape;
}

}  // namespace quintet::jit
