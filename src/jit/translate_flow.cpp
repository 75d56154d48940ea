// Branches, and the choice of a version where paths join.
#include <algorithm>

#include "jit/helpers.h"
#include "jit/translator.h"
#include "runtime/arithmetic.h"

namespace quintet::jit {
namespace {

// How many versions an instruction may have before registers stop being a reason for another, before facts do, and
// before the next one knows nothing at all. A loop needs two: its first pass tests the types and loads the registers.
constexpr size_t kVersionsForRegisters = 4;
constexpr size_t kVersionsForFacts = 8;
constexpr size_t kMostVersions = 12;

// Constants that are worth a version of their own: they decide branches and calls.
constexpr TagSet kLastingConstants =
    tag_set(Tag::Undefined, Tag::Nil, Tag::Bool, Tag::Native, Tag::Closure, Tag::Shape, Tag::Cell);

}  // namespace

void Translator::go_to(const Instruction* pc, bool may_join) {
  pc_ = pc;
  kind_ = Stub::Kind::Retry;
  failures_ = 0;
  is_detour_ = false;
  has_moved_ = true;
  forget_dead(pc);
  // What a program does once is not worth compiling.
  if (frame_->code.is_top_level && !frame_->flow.is_in_loop(pc) && !vm_.options().compile_eagerly)
    return leave_to_interpreter();
  if (!may_join && !frame_->flow.is_join(pc)) return;

  prepare_to_join(slots_);
  std::vector<Version>& versions = frame_->versions[pc];
  if (const Version* version = choose_version(versions, slots_.context())) {
    slots_.conform_to(version->context);
    batch_.end_at(version->address);
    has_ended_ = true;
    return;
  }
  if (versions.size() >= kVersionsForFacts) generalize(versions);
  versions.push_back({slots_.context(), out_.here()});
}

// Every way round a loop looks at the alarm.
void Translator::go_back_to(const Instruction* pc) {
  pc_ = pc;
  forget_dead(pc);
  prepare_to_join(slots_);
  const Version* version = choose_version(frame_->versions[pc], slots_.context());
  if (version != nullptr) slots_.conform_to(version->context);
  out_.cmp(kFrame, in_vm(&vm_.heap().alarm().threshold));
  if (version == nullptr) {
    batch_.jump_to(stub_here(Stub::Kind::Pause), Condition::kUnsignedGE);
    return go_to(pc, true);
  }
  out_.jump_to(version->address, Condition::kUnsignedLT);
  batch_.jump_to({*frame_, pc, version->context, Stub::Kind::Pause});
  has_ended_ = true;
}

void Translator::pause() {
  slots_.store_all();
  call_helper(reinterpret_cast<uintptr_t>(&jit::pause));
  out_.test(x86::eax, x86::eax);
  out_.jump_to(batch_.routines().leave, Condition::kSign);
  go_to(pc_, true);
}

void Translator::leave_to_interpreter() {
  slots_.store_all();
  call_helper(reinterpret_cast<uintptr_t>(&Machine::stand_at));
  out_.jump_to(batch_.routines().leave);
  has_ended_ = true;
}

void Translator::forget_dead(const Instruction* pc) {
  slots_.forget(Slots::kConstantB);
  slots_.forget(Slots::kConstantC);
  for (SlotIndex slot = frame_->base; slot < slots_.count(); ++slot) {
    if (slot >= frame_->end() || !frame_->flow.is_live(pc, slot - frame_->base)) slots_.forget(slot);
  }
}

void Translator::prepare_to_join(Slots& slots) {
  for (SlotIndex slot = 0; slot < slots.count(); ++slot) {
    if (!slots[slot].is_any(kLastingConstants)) slots.drop_constant(slot);
  }
}

const Version* Translator::choose_version(const std::vector<Version>& versions, const Context& context) {
  const Version* best = nullptr;
  std::pair least_lost(INT32_MAX, INT32_MAX);
  for (const Version& version : versions) {
    const Context::Fit fit = context.fit_into(version.context);
    if (!fit.is_possible || std::pair(fit.lost_facts, fit.lost_registers) > least_lost) continue;
    best = &version;
    least_lost = {fit.lost_facts, fit.lost_registers};
  }
  if (least_lost.first > 0 && versions.size() < kVersionsForFacts) return nullptr;
  return least_lost.second > 0 && versions.size() < kVersionsForRegisters ? nullptr : best;
}

// Gives up the facts on which the versions disagree, so that the next one serves more paths.
void Translator::generalize(const std::vector<Version>& versions) {
  for (SlotIndex slot = 0; slot < slots_.count(); ++slot) {
    for (const Version& version : versions) {
      const Slot& theirs = version.context.at(slot);
      const Slot ours = slots_[slot];
      if (theirs.word != ours.word || versions.size() >= kMostVersions) {
        const std::optional<Value> expected = slots_.expected(slot);
        slots_.store(slot);
        slots_.forget(slot);
        slots_.expected(slot) = expected;
        break;
      }
      if (!theirs.is_constant || theirs.constant != ours.constant) slots_.drop_constant(slot);
      slots_.learn_shape(slot, theirs.shape == ours.shape ? ours.shape : nullptr,
                         theirs.is_shape_exact && ours.is_shape_exact);
    }
  }
}

void Translator::branch(bool outcome) {
  if (outcome != pc_->has(Instruction::kWhenTrue)) return go_to(pc_ + 1, is_detour_);
  pc_->target() > pc_ ? go_to(pc_->target(), is_detour_) : go_back_to(pc_->target());
}

// The way that is expected follows straight on.
void Translator::branch(Condition condition, std::optional<bool> expected) {
  const auto stub_for = [&](bool outcome) -> Stub {
    const Instruction* pc = outcome == pc_->has(Instruction::kWhenTrue) ? pc_->target() : pc_ + 1;
    return {*frame_, pc, slots_.context(), pc > pc_ ? Stub::Kind::Jump : Stub::Kind::Loop};
  };
  const bool likely = expected.value_or(!pc_->has(Instruction::kWhenTrue));
  batch_.jump_to(stub_for(!likely), likely ? x86::negateCond(condition) : condition);
  if (expected) return branch(likely);
  batch_.jump_to(stub_for(likely));
  has_ended_ = true;
}

// For an instruction that either branches on its test, or gives it as a Bool.
bool Translator::translate_test(Condition condition, std::optional<bool> expected) {
  if (is_jump(pc_->opcode)) {
    branch(condition, expected);
    return true;
  }
  const bool negates = pc_->opcode == Opcode::Not;
  out_.set(negates ? x86::negateCond(condition) : condition, x86::cl);
  out_.movzx(slots_.define(a_, Tag::Bool).r32(), x86::cl);
  if (expected) slots_.expected(a_) = Value::boolean(*expected != negates);
  return true;
}

bool Translator::translate_test(bool outcome) {
  if (is_jump(pc_->opcode)) {
    branch(outcome);
  } else {
    slots_.define_constant(a_, Value::boolean(outcome != (pc_->opcode == Opcode::Not)));
  }
  return true;
}

bool Translator::translate_truth() {
  if (!know(b_) || (pc_->has(Instruction::kDiesB) && slots_[b_].may_be_counted())) return false;
  const Slot slot = slots_[b_];
  const bool by_payload = slot.is_any(traits_.true_unless_zero | tag_set(Tag::Bool));
  if (!by_payload && !slot.is_any(traits_.true_unless_empty)) {
    return slot.is_any(traits_.always_true | traits_.always_false) && translate_test(slot.is_any(traits_.always_true));
  }
  if (by_payload && slot.is_constant) return translate_test(slot.constant != 0);
  const std::optional<Value> expected = foresee(b_);
  if (!expected) return false;
  const x86::Gp value = slots_.general(b_);
  by_payload ? out_.test(value, value) : out_.cmp(field(value, &Object::size), 0);
  return translate_test(Condition::kNotZero, plain_truth(traits_, *expected).as_bool());
}

bool Translator::translate_jump_if_tags() {
  if (know(b_)) return translate_test(slots_[b_].is_any(pc_->c));
  if (has_ended_) return false;
  out_.movzx(x86::eax, word_at(Slots::address_of(b_), 1));
  out_.mov(x86::ecx, pc_->c);
  out_.bt(x86::ecx, x86::eax);
  return translate_test(Condition::kC, std::nullopt);
}

bool Translator::translate_jump_if_shape() {
  auto* wanted = slots_[c_].value().as<Shape>();
  if (const Shape* shape = know_shape(b_, true)) return translate_test(shape == wanted);
  if (has_ended_) return false;
  if (slots_[b_].is_known() && !slots_[b_].is_any(Record::kTags)) return translate_test(false);
  const asmjit::Label decided = out_.newLabel();
  slots_.read_payload(x86::rcx, b_);
  if (!slots_[b_].is_known()) {
    out_.cmp(word_at(Slots::address_of(b_), 1), wanted->instance_tag);
    out_.short_().jne(decided);
  }
  out_.compare(field(x86::rcx, &Record::shape), wanted);
  out_.bind(decided);
  return translate_test(Condition::kEqual, std::nullopt);
}

// The language promises two Ints. Only a dead path, as one after a call that always fails, can have anything else.
bool Translator::translate_count_up() {
  for (const SlotIndex slot : {b_, c_}) {
    if (!slots_[slot].is_known()) slots_.learn_word(slot, static_cast<uint32_t>(Tag::Int));
    if (slots_[slot].is(Tag::Int)) continue;
    leave_to_interpreter();
    return true;
  }
  const std::optional<Value> expected = slots_.expected(b_);
  const x86::Gp counter = slots_.general(b_);
  with_operand(x86::Inst::kIdCmp, counter, c_);
  batch_.jump_to({*frame_, pc_ + 1, slots_.context(), Stub::Kind::Jump}, Condition::kSignedGE);
  out_.inc(slots_.define(b_, Tag::Int));
  if (expected) slots_.expected(b_) = Value(Tag::Int, expected->payload() + 1);
  branch(true);
  return true;
}

}  // namespace quintet::jit
