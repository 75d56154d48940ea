// Library functions that are done in line, for the arguments that their Intrinsic describes.
#include <cmath>

#include "jit/translator.h"
#include "runtime/arithmetic.h"

namespace quintet::jit {
namespace {

// For roundsd: towards minus infinity, and raising no exception.
constexpr int kRoundDown = 0b1001;

}  // namespace

bool Translator::translate_intrinsic(const Native& native) {
  const Intrinsic intrinsic = native.intrinsic;
  if (intrinsic == Intrinsic::Minimum || intrinsic == Intrinsic::Maximum) {
    return pc_->d == 2 && minimum_or_maximum(intrinsic == Intrinsic::Minimum);
  }
  if (pc_->d != 1 || !know(c_)) return false;
  if (intrinsic == Intrinsic::PopBack || intrinsic == Intrinsic::PopFront) return pop(intrinsic == Intrinsic::PopFront);
  if (intrinsic == Intrinsic::CharacterCode) return character_code();
  if (slots_[c_].is(Tag::Float) || (slots_[c_].is(Tag::Int) && intrinsic == Intrinsic::SquareRoot))
    return intrinsic_of_float(intrinsic);
  return intrinsic_of_integer(native);
}

bool Translator::intrinsic_of_float(Intrinsic intrinsic) {
  const bool floors = intrinsic >= Intrinsic::Floor && intrinsic <= Intrinsic::FloorToIntTolerantly &&
                      intrinsic != Intrinsic::TruncateToInt;
  if (intrinsic == Intrinsic::WrapInteger || (floors && !__builtin_cpu_supports("sse4.1"))) return false;
  const x86::Xmm argument = as_float(c_, x86::xmm1);
  out_.movaps(x86::xmm0, argument);
  if (floors) out_.roundsd(x86::xmm0, x86::xmm0, kRoundDown);
  if (intrinsic == Intrinsic::SquareRoot) {
    out_.sqrtsd(x86::xmm0, x86::xmm0);
    out_.ucomisd(x86::xmm0, x86::xmm0);
    in_full_if(Condition::kP);
  } else if (intrinsic == Intrinsic::Absolute) {
    out_.psllq(x86::xmm0, 1);
    out_.psrlq(x86::xmm0, 1);
  } else if (intrinsic != Intrinsic::Floor && intrinsic != Intrinsic::ToFloat) {
    give_float_as_integer(argument, intrinsic == Intrinsic::FloorToIntTolerantly);
    return true;
  }
  out_.movaps(slots_.define_float(a_), x86::xmm0);
  return true;
}

// Truncates xmm0, which for the tolerant form is `argument` rounded down.
void Translator::give_float_as_integer(const x86::Xmm& argument, bool is_tolerant) {
  out_.cvttsd2si(x86::rcx, x86::xmm0);
  // A number that doesn't fit gives the least integer, and that is the only one from which 1 can't be taken.
  out_.cmp(x86::rcx, 1);
  in_full_if(Condition::kO);
  if (is_tolerant) {
    // Widened by the tolerance either way, it must round down to the same; unless it is whole already.
    const asmjit::Label is_whole = out_.newLabel();
    out_.ucomisd(x86::xmm0, argument);
    out_.je(is_whole);
    for (const double factor : {1 + 2 * kTolerance, 1 - 2 * kTolerance}) {
      out_.load(x86::rax, Value::floating(factor).payload());
      out_.movq(x86::xmm1, x86::rax);
      out_.mulsd(x86::xmm1, argument);
      out_.roundsd(x86::xmm1, x86::xmm1, kRoundDown);
      out_.ucomisd(x86::xmm1, x86::xmm0);
      in_full_if(Condition::kUnsignedGT);
    }
    out_.bind(is_whole);
  }
  out_.mov(slots_.define(a_, Tag::Int), x86::rcx);
}

bool Translator::intrinsic_of_integer(const Native& native) {
  if (native.intrinsic == Intrinsic::WrapInteger) {
    if (!slots_[c_].is_any(kIntegerTags | tag_set(Tag::Char, Tag::Bool))) return false;
    const auto tag = static_cast<Tag>(native.details);
    extend(x86::rcx, slots_.general(c_), tag);
    out_.mov(slots_.define(a_, tag), x86::rcx);
    return true;
  }
  if (!slots_[c_].is(Tag::Int) || native.intrinsic == Intrinsic::Floor) return false;
  if (native.intrinsic == Intrinsic::ToFloat) {
    slots_.read_payload(x86::rcx, c_);
    to_float(slots_.define_float(a_), x86::rcx);
  } else if (native.intrinsic == Intrinsic::Absolute) {
    const x86::Gp argument = slots_.general(c_);
    out_.mov(x86::rcx, argument);
    out_.neg(x86::rcx);
    in_full_if(Condition::kO);
    out_.cmovs(x86::rcx, argument);
    fit_integer(Tag::Int);
    out_.mov(slots_.define(a_, Tag::Int), x86::rcx);
  } else {
    slots_.copy(a_, c_, true);
  }
  return true;
}

bool Translator::minimum_or_maximum(bool is_minimum) {
  const SlotIndex second = c_ + 1;
  if (!know(c_) || !know(second) || slots_[c_].word != slots_[second].word) return false;
  if (slots_[c_].is(Tag::Int)) {
    const x86::Gp other = slots_.general(second);
    slots_.read_payload(x86::rcx, c_);
    out_.cmp(x86::rcx, other);
    out_.cmov(is_minimum ? Condition::kSignedGT : Condition::kSignedLT, x86::rcx, other);
    out_.mov(slots_.define(a_, Tag::Int), x86::rcx);
    return true;
  }
  if (!slots_[c_].is(Tag::Float)) return false;
  const x86::Xmm other = slots_.vector(second);
  out_.movaps(x86::xmm0, slots_.vector(c_));
  // A NaN, too, sets the flag for equal.
  out_.ucomisd(x86::xmm0, other);
  in_full_if(Condition::kEqual);
  is_minimum ? out_.minsd(x86::xmm0, other) : out_.maxsd(x86::xmm0, other);
  out_.movaps(slots_.define_float(a_), x86::xmm0);
  return true;
}

// The element's count passes from the list to the result.
bool Translator::pop(bool from_front) {
  if (!slots_[c_].is_any(tag_set(Tag::List, Tag::Place)) || !foresee(c_)) return false;
  const std::optional<Holder> holder = load_holder(c_, List::kTags);
  if (!holder) return false;
  const List* list = holder->expected->as<List>();
  const std::optional<Value> expected =
      list->size != 0 ? std::optional((*list)[from_front ? 0 : list->size - 1]) : std::nullopt;
  out_.mov(x86::edx, field(x86::rcx, &Object::size));
  out_.sub(x86::edx, 1);
  in_full_if(Condition::kC);
  from_front ? address_field(x86::rcx, 0) : address_item(x86::rdx);
  const uint32_t word = guard_word_at_rdx(expected);
  out_.dec(field(x86::rcx, &Object::size));
  if (from_front) {
    out_.dec(field(x86::rcx, &List::capacity));
    out_.inc(field(x86::rcx, &List::head));
    out_.add(field(x86::rcx, &Sequence::items), sizeof(Value));
  }
  slots_.define_from(a_, x86::ptr(x86::rdx), word);
  slots_.expected(a_) = expected;
  return true;
}

bool Translator::character_code() {
  if (!slots_[c_].is(Tag::String)) return false;
  const x86::Gp text = slots_.general(c_);
  out_.cmp(field(text, &Object::size), 1);
  in_full_if(Condition::kNotEqual);
  out_.mov(x86::rdx, field(text, &String::data));
  out_.movsx(x86::rdx, x86::byte_ptr(x86::rdx));
  out_.test(x86::rdx, x86::rdx);
  in_full_if(Condition::kSign);
  give_count(x86::rdx, std::nullopt);
  return true;
}

}  // namespace quintet::jit
