// Counts of holders, and the loads and stores that keep them right. For a value whose tag is known not to be counted,
// which is most, all of this comes to nothing.
#include "jit/helpers.h"
#include "jit/translator.h"

namespace quintet::jit {
namespace {

// Sets the carry unless the count has reached its ceiling, so that adding or subtracting the carry leaves it there.
void test_count(Assembler& out, const x86::Gp& object) { out.cmp(field(object, &Object::holders), -1); }

static_assert(kManyHolders == UINT16_MAX);

}  // namespace

// Runs `emit` with the object in rcx, if the slot is counted.
template <typename Emit>
void Translator::if_counted(SlotIndex slot, Emit emit) {
  if (!counts_holders() || !slots_[slot].may_be_counted()) return;
  const asmjit::Label done = out_.newLabel();
  if (!slots_[slot].is_known()) {
    out_.cmp(word_at(Slots::address_of(slot), 1), kFirstCountedTag);
    out_.jb(done);
  }
  slots_.read_payload(x86::rcx, slot);
  emit();
  out_.bind(done);
}

void Translator::retain(SlotIndex slot) {
  if_counted(slot, [&] {
    test_count(out_, x86::rcx);
    out_.adc(field(x86::rcx, &Object::holders), 0);
  });
}

void Translator::release(SlotIndex slot) {
  if_counted(slot, [&] { release_rcx(); });
}

void Translator::release_rcx() {
  const asmjit::Label is_held = out_.newLabel();
  test_count(out_, x86::rcx);
  out_.sbb(field(x86::rcx, &Object::holders), 0);
  out_.jnz(is_held);
  slots_.call_keeping_registers(reinterpret_cast<uintptr_t>(&empty_container));
  out_.bind(is_held);
}

void Translator::release_if_dying(size_t position) {
  if ((pc_->flags & Instruction::dies_flag(position)) != 0) release(position == 1 ? b_ : c_);
}

// Gives Slot::kUnknown, and emits nothing, if it is not worth a guard.
uint32_t Translator::guard_word_at_rdx(std::optional<Value> expected) {
  if (!expected || !can_specialize()) return Slot::kUnknown;
  out_.cmp(word_at(x86::ptr(x86::rdx)), static_cast<int32_t>(expected->word()));
  retry_if(Condition::kNotEqual);
  return expected->word();
}

void Translator::give_part(std::optional<Value> expected) {
  const uint32_t word = guard_word_at_rdx(expected);
  give_part(word, expected);
}

void Translator::give_part(uint32_t word, std::optional<Value> expected) {
  // The result may take the slot of the whole, which must be released only once the part is retained.
  const bool releases_whole = pc_->has(Instruction::kDiesB) && slots_[b_].may_be_counted();
  if (releases_whole) {
    slots_.read_payload(x86::rcx, b_);
    out_.movq(x86::xmm0, x86::rcx);
  }
  slots_.define_from(a_, x86::ptr(x86::rdx), word);
  slots_.expected(a_) = expected;
  retain(a_);
  if (!releases_whole) return;
  out_.movq(x86::rcx, x86::xmm0);
  release_rcx();
}

void Translator::store_c(bool replaces) {
  if (!pc_->has(Instruction::kDiesC)) retain(c_);
  const x86::Mem target = x86::ptr(x86::rdx);
  if (!replaces || !counts_holders()) return slots_.write_to(target, c_);
  const asmjit::Label done = out_.newLabel();
  out_.mov(x86::rcx, payload_at(target));
  out_.cmp(word_at(target, 1), kFirstCountedTag);
  slots_.write_to(target, c_);
  out_.jb(done);
  release_rcx();
  out_.bind(done);
}

// Guards that the slot, or the place that it points to, holds a container with one of the tags, which may be changed.
std::optional<Translator::Holder> Translator::load_holder(SlotIndex slot, TagSet tags) {
  if (!know(slot)) return std::nullopt;
  Holder holder = {slots_[slot].tag(), slots_.expected(slot)};
  if (holder.tag == Tag::Place) {
    const std::optional<Value> place = can_specialize() ? foresee(slot) : std::nullopt;
    if (!place) return std::nullopt;
    holder = {place->as_place()->tag(), *place->as_place()};
    const x86::Mem container = x86::ptr(slots_.general(slot));
    out_.cmp(word_at(container, 1), holder.tag);
    retry_if(Condition::kNotEqual);
    out_.mov(x86::rcx, payload_at(container));
  } else if (has_tag(tags, holder.tag)) {
    out_.mov(x86::rcx, slots_.general(slot));
  }
  if (!has_tag(tags, holder.tag)) return std::nullopt;
  if (holder.tag >= kFirstCountedTag) {
    out_.cmp(field(x86::rcx, &Object::holders), 1);
    in_full_if(Condition::kUnsignedGT);
  }
  if (holder.expected && !holder.expected->is(holder.tag)) holder.expected.reset();
  return holder;
}

}  // namespace quintet::jit
