// The comparisons that plain_comparison knows.
#include "jit/helpers.h"
#include "jit/translator.h"
#include "runtime/arithmetic.h"

namespace quintet::jit {
namespace {

constexpr TagSet kOrderedByPayload = kIntegerTags | tag_set(Tag::Char, Tag::Decimal);

// By Comparison. Floats set the flags as unsigned integers do.
constexpr Condition kSigned[] = {Condition::kSignedLT, Condition::kSignedLE, Condition::kSignedGT, Condition::kSignedGE,
                                 Condition::kEqual};
constexpr Condition kUnsigned[] = {Condition::kUnsignedLT, Condition::kUnsignedLE, Condition::kUnsignedGT,
                                   Condition::kUnsignedGE, Condition::kEqual};

// Doubles within kTolerance of each other are fewer than this many doubles apart.
constexpr int32_t kNearInBits = 1 << 14;
static_assert(kTolerance * kExactInFloat < kNearInBits);

}  // namespace

bool Translator::translate_comparison() {
  if (!know(b_) || !know(c_)) return false;
  const Slot left = slots_[b_];
  const Slot right = slots_[c_];
  const auto comparison = static_cast<Comparison>(pc_->d);
  const bool by_identity =
      comparison == Comparison::Equal &&
      (left.is_any(traits_.equal_by_identity | tag_set(Tag::Nil)) ||
       right.is_any(traits_.equal_by_identity | tag_set(Tag::Nil)) || (left.is(Tag::Bool) && right.is(Tag::Bool)));
  if (by_identity && left.word != right.word) {
    release_if_dying(1);
    release_if_dying(2);
    return translate_test(false);
  }
  const bool by_payload = by_identity || (left.word == right.word && left.is_any(kOrderedByPayload)) ||
                          widens_to_int(left.tag(), right.tag());
  const bool as_floats =
      (left.is_any(kIntOrFloatTags) && right.is_any(kIntOrFloatTags)) || (left.is(Tag::F32) && right.is(Tag::F32));
  const bool as_strings =
      (comparison == Comparison::Equal || traits_.orders_text) && left.is(Tag::String) && right.is(Tag::String);
  if ((!by_payload && !as_floats && !as_strings) || left.may_be_counted()) return false;

  const std::optional<Value> x = is_jump(pc_->opcode) ? foresee(b_) : slots_.expected(b_);
  const std::optional<Value> y = is_jump(pc_->opcode) ? foresee(c_) : slots_.expected(c_);
  if (has_ended_) return false;
  const Value outcome = x && y ? plain_comparison(traits_, comparison, *x, *y) : Value();
  if (left.is_constant && right.is_constant && outcome.is(Tag::Bool)) return translate_test(outcome.as_bool());
  const std::optional<bool> expected = outcome.is(Tag::Bool) ? std::optional(outcome.as_bool()) : std::nullopt;
  if (as_strings) return comparison == Comparison::Equal ? compare_strings(expected) : order_strings(expected);
  if (!by_payload) return compare_floats(comparison, expected);
  with_operand(x86::Inst::kIdCmp, slots_.general(b_), c_);
  return translate_test((left.is(Tag::U64) ? kUnsigned : kSigned)[pc_->d], expected);
}

bool Translator::compare_floats(Comparison comparison, std::optional<bool> expected) {
  for (const SlotIndex slot : {b_, c_}) {
    if (!slots_[slot].is(Tag::Int) || slots_.immediate(slot)) continue;
    // Adding one to what is left of a small number gives 0 or 1.
    slots_.read_payload(x86::rcx, slot);
    out_.sar(x86::rcx, std::bit_width(static_cast<uint64_t>(kExactInFloat)) - 2);
    out_.inc(x86::rcx);
    out_.cmp(x86::rcx, 1);
    in_full_if(Condition::kUnsignedGT);
  }
  const x86::Xmm left = as_float(b_, x86::xmm0);
  const x86::Xmm right = as_float(c_, x86::xmm1);
  if (traits_.tolerant_comparison) {
    const asmjit::Label same = out_.newLabel();
    out_.movq(x86::rax, left);
    out_.movq(x86::rcx, right);
    out_.sub(x86::rax, x86::rcx);
    out_.short_().jz(same);
    out_.add(x86::rax, kNearInBits);
    out_.cmp(x86::rax, 2 * kNearInBits);
    in_full_if(Condition::kUnsignedLE);
    out_.bind(same);
  }
  out_.ucomisd(left, right);
  in_full_if(Condition::kP);
  return translate_test(kUnsigned[static_cast<size_t>(comparison)], expected);
}

// Only where they are one string, or their first characters are ASCII and differ.
bool Translator::order_strings(std::optional<bool> expected) {
  const x86::Gp left = slots_.general(b_);
  const x86::Gp right = slots_.general(c_);
  const asmjit::Label decided = out_.newLabel();
  out_.cmp(left, right);
  out_.je(decided);
  for (const auto& [text, first] : {std::pair(left, x86::eax), std::pair(right, x86::ecx)}) {
    out_.cmp(field(text, &Object::size), 0);
    in_full_if(Condition::kEqual);
    out_.mov(first.r64(), field(text, &String::data));
    out_.movsx(first, x86::byte_ptr(first.r64()));
  }
  out_.mov(x86::edx, x86::eax);
  out_.or_(x86::edx, x86::ecx);
  in_full_if(Condition::kSign);
  out_.cmp(x86::eax, x86::ecx);
  in_full_if(Condition::kEqual);
  out_.bind(decided);
  return translate_test(kSigned[pc_->d], expected);
}

// Most pairs are settled by their addresses, their sizes, or by both being interned.
bool Translator::compare_strings(std::optional<bool> expected) {
  const x86::Gp left = slots_.general(b_);
  const x86::Gp right = slots_.general(c_);
  const asmjit::Label decided = out_.newLabel();
  out_.cmp(left, right);
  out_.je(decided);
  out_.movzx(x86::eax, field(left, &Object::flags));
  out_.and_(x86::al, field(right, &Object::flags));
  out_.test(x86::al, Object::kInterned);
  out_.jnz(decided);
  out_.mov(x86::eax, field(left, &Object::size));
  out_.cmp(x86::eax, field(right, &Object::size));
  out_.jne(decided);
  out_.mov(x86::rcx, left);
  out_.mov(x86::rax, right);
  slots_.call_keeping_registers(reinterpret_cast<uintptr_t>(&are_equal_strings));
  out_.cmp(x86::al, 1);
  out_.bind(decided);
  return translate_test(Condition::kEqual, expected);
}

}  // namespace quintet::jit
