// The variables that are not plain registers: captures, cells and places.
#include "jit/translator.h"

namespace quintet::jit {

bool Translator::translate_get_capture() {
  const SlotIndex closure = frame_->closure_slot();
  if (slots_[closure].is_constant) {
    define_constant(a_, slots_[closure].value().as<Closure>()->captures()[pc_->b]);
    retain(a_);
    return true;
  }
  const std::optional<Value> expected = foresee(closure);
  if (!expected) return false;
  slots_.read_payload(x86::rdx, closure);
  out_.add(x86::rdx, sizeof(Closure) + pc_->b * sizeof(Value));
  give_part(expected->as<Closure>()->captures()[pc_->b]);
  return true;
}

bool Translator::translate_cell() {
  const Opcode opcode = pc_->opcode;
  const bool reads = opcode == Opcode::GetCell || opcode == Opcode::TakeCell;
  const std::optional<Value> expected_cell = reads ? foresee(b_) : slots_.expected(b_);
  if (has_ended_) return false;
  Cell* cell = expected_cell ? expected_cell->to<Cell>() : nullptr;
  const std::optional<Value> expected = cell != nullptr ? std::optional(cell->value) : std::nullopt;
  if (opcode == Opcode::GetCell && slots_[b_].is_constant && cell->size == kConstantCell &&
      !cell->value.is(Tag::Undefined)) {
    define_constant(a_, cell->value);
    retain(a_);
    return true;
  }
  if (slots_[b_].is_constant) {
    out_.load(x86::rdx, &cell->value);
  } else {
    slots_.read_payload(x86::rdx, b_);
    out_.add(x86::rdx, offset_of(&Cell::value));
  }
  if (opcode == Opcode::SetCell) {
    store_c(true);
  } else if (opcode == Opcode::PlaceOfCell) {
    give_place(expected);
  } else if (opcode == Opcode::TakeCell) {
    slots_.define_from(a_, x86::ptr(x86::rdx), guard_word_at_rdx(expected));
    slots_.expected(a_) = expected;
    out_.store(payload_at(x86::ptr(x86::rdx)), uint64_t{0});
    out_.store(word_at(x86::ptr(x86::rdx)), Value().word());
  } else {
    const uint32_t word = guard_word_at_rdx(expected);
    const bool is_checked = slots_[c_].is(Tag::String);
    if (is_checked && word == Value().word()) return false;
    if (is_checked && word == Slot::kUnknown) {
      out_.cmp(word_at(x86::ptr(x86::rdx), 1), Tag::Undefined);
      in_full_if(Condition::kEqual);
    }
    give_part(word, expected);
  }
  return true;
}

// The frame has the value until the Touch that follows, and may then have another.
bool Translator::translate_place_of() {
  if (slots_[b_].is(Tag::Place)) {
    slots_.copy(a_, b_, false);
    return true;
  }
  const std::optional<Value> expected = slots_.expected(b_);
  slots_.store(b_);
  slots_.forget(b_);
  out_.lea(x86::rdx, Slots::address_of(b_));
  give_place(expected);
  return true;
}

// The result is the place at rdx.
void Translator::give_place(std::optional<Value> expected) {
  out_.mov(slots_.define(a_, Tag::Place), x86::rdx);
  if (expected) slots_.expected(a_) = Value::place(&expected_places_.emplace_front(*expected));
}

}  // namespace quintet::jit
