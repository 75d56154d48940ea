// Arithmetic on unboxed numbers. A result is computed in a scratch register, so that a guard on it finds the operands
// unchanged.
#include <bit>

#include "jit/helpers.h"
#include "jit/translator.h"
#include "runtime/arithmetic.h"

namespace quintet::jit {
namespace {

namespace Inst = x86::Inst;

}  // namespace

bool Translator::translate_operator() {
  const auto operation = static_cast<Operator>(pc_->d);
  if (operation == Operator::Length) return translate_length();
  if (operation == Operator::HasKey) return translate_has_key();
  if (operation == Operator::Prepend || operation >= Operator::Top) return translate_link(operation);
  if (!know(b_) || !know(c_)) return false;
  if (slots_[b_].is_constant && slots_[c_].is_constant) {
    const Value folded = plain_operation(traits_, operation, slots_[b_].value(), slots_[c_].value());
    if (folded.is(Tag::Undefined)) return false;
    slots_.define_constant(a_, folded);
    return true;
  }
  const std::optional<Value> left = slots_.expected(b_);
  const std::optional<Value> right = slots_.expected(c_);
  if (!translate_numbers(operation)) return ask_operator();
  if (left && right) slots_.expected(a_) = plain_operation(traits_, operation, *left, *right);
  return true;
}

// For operands that the VM's own operation would only pass on.
bool Translator::ask_operator() {
  if (slots_[b_].may_be_counted() || slots_[c_].may_be_counted()) return false;
  const auto is_plain = [](const Slot& slot) { return slot.is_any(kIntegerTags | kIntOrFloatTags); };
  if (is_plain(slots_[b_]) && is_plain(slots_[c_])) return false;
  slots_.store_all();
  out_.lea(x86::rcx, Slots::address_of(frame_->end()));
  call_helper(reinterpret_cast<uintptr_t>(&jit::ask_operator));
  out_.test(x86::rdx, x86::rdx);
  out_.jump_to(batch_.routines().leave, Condition::kSign);
  await_result(frame_->end());
  return true;
}

bool Translator::translate_numbers(Operator operation) {
  Slot left = slots_[b_];
  Slot right = slots_[c_];
  if (operation == Operator::Negate || operation == Operator::Complement) return translate_negation(operation);
  if (operation == Operator::ShiftLeft || operation == Operator::ShiftRight) return translate_shift(operation);
  if (widens_to_int(left.tag(), right.tag())) left.word = right.word = static_cast<uint32_t>(Tag::Int);
  const bool is_division = operation == Operator::Divide || operation == Operator::Remainder;
  const bool gives_float = operation == Operator::Divide && traits_.division == Traits::Division::Float;
  if (left.is(Tag::F32) && right.is(Tag::F32)) {
    return operation <= Operator::Divide && !traits_.finite_floats && float_arithmetic(operation);
  }
  if (left.word != right.word || left.is(Tag::Float) || gives_float) {
    return left.is_any(kIntOrFloatTags) && right.is_any(kIntOrFloatTags) && float_arithmetic(operation);
  }
  if (operation >= Operator::And) {
    if (!left.is_any(traits_.bitwise)) return false;
    slots_.read_payload(x86::rcx, b_);
    with_operand(operation == Operator::And  ? Inst::kIdAnd
                 : operation == Operator::Or ? Inst::kIdOr
                                             : Inst::kIdXor,
                 x86::rcx, c_);
  } else if (left.is_any(kIntegerTags)) {
    is_division ? integer_division(operation, left.tag()) : integer_arithmetic(operation, left.tag());
  } else if (left.is(Tag::Decimal) && operation <= Operator::Subtract) {
    integer_arithmetic(operation, Tag::Decimal);
  } else {
    return false;
  }
  out_.mov(slots_.define(a_, left.word), x86::rcx);
  return true;
}

void Translator::with_operand(asmjit::InstId instruction, const x86::Gp& target, SlotIndex slot) {
  if (const std::optional<int32_t> immediate = slots_.immediate(slot)) {
    out_.emit(instruction, target, *immediate);
  } else {
    out_.emit(instruction, target, slots_.general(slot));
  }
}

// Leaves the result in rcx.
void Translator::integer_arithmetic(Operator operation, Tag tag) {
  const bool is_checked = traits_.overflow == Traits::Overflow::Ask || tag == Tag::Decimal;
  const bool swaps = operation != Operator::Subtract && slots_[b_].is_constant;
  const SlotIndex right = swaps ? b_ : c_;
  const x86::Gp left = slots_.general(swaps ? c_ : b_);
  if (operation == Operator::Multiply && tag == Tag::U64 && is_checked) {
    const x86::Gp factor = slots_.general(right);
    out_.mov(x86::rax, left);
    out_.mul(x86::rdx, x86::rax, factor);
    out_.mov(x86::rcx, x86::rax);
  } else if (const std::optional<int32_t> factor = slots_.immediate(right); factor && operation == Operator::Multiply) {
    out_.imul(x86::rcx, left, *factor);
  } else {
    out_.mov(x86::rcx, left);
    with_operand(operation == Operator::Add        ? Inst::kIdAdd
                 : operation == Operator::Subtract ? Inst::kIdSub
                                                   : Inst::kIdImul,
                 x86::rcx, right);
  }
  if (is_checked && width_of(tag) == 64) in_full_if(tag == Tag::U64 ? Condition::kC : Condition::kO);
  fit_integer(tag);
}

// Wraps rcx to the width of its type, or checks that it fits.
void Translator::fit_integer(Tag tag) {
  if (tag == Tag::Int && traits_.overflow == Traits::Overflow::Wrap63) {
    out_.add(x86::rcx, x86::rcx);
    out_.sar(x86::rcx, 1);
  }
  if (width_of(tag) == 64) return;
  if (traits_.overflow != Traits::Overflow::Ask) return extend(x86::rcx, x86::rcx, tag);
  extend(x86::rax, x86::rcx, tag);
  out_.cmp(x86::rax, x86::rcx);
  in_full_if(Condition::kNotEqual);
}

void Translator::extend(const x86::Gp& target, const x86::Gp& source, Tag tag) {
  const bool is_signed = is_signed_integer(tag);
  switch (width_of(tag)) {
    case 8: is_signed ? out_.movsx(target, source.r8()) : out_.movzx(target.r32(), source.r8()); break;
    case 16: is_signed ? out_.movsx(target, source.r16()) : out_.movzx(target.r32(), source.r16()); break;
    case 32: is_signed ? out_.movsxd(target, source.r32()) : out_.mov(target.r32(), source.r32()); break;
    default: out_.mov(target, source);
  }
}

// By a positive divisor, which leaves no overflow to think of. Leaves the result in rcx.
void Translator::integer_division(Operator operation, Tag tag) {
  const x86::Gp dividend = slots_.general(b_);
  const bool floors = traits_.division != Traits::Division::Truncate;
  if (const auto divisor = static_cast<int64_t>(slots_[c_].constant); slots_[c_].is_constant && divisor > 0) {
    const bool is_any_sign_fine = std::has_single_bit(static_cast<uint64_t>(divisor)) && (floors || tag == Tag::U64);
    const std::optional<Value> expected = slots_.expected(b_);
    if (is_any_sign_fine || (failures_ == 0 && (!expected || expected->as_int() >= 0))) {
      if (!is_any_sign_fine) {
        out_.test(dividend, dividend);
        retry_if(Condition::kSign);
      }
      out_.mov(x86::rcx, dividend);
      return divide_by_constant(operation, divisor, tag != Tag::U64);
    }
  }
  const x86::Gp divisor = slots_.general(c_);
  out_.test(divisor, divisor);
  in_full_if(tag == Tag::U64 ? Condition::kZero : Condition::kSignedLE);
  out_.mov(x86::rax, dividend);
  if (tag == Tag::U64) {
    out_.xor_(x86::edx, x86::edx);
    out_.div(x86::rdx, x86::rax, divisor);
  } else {
    out_.cqo(x86::rdx, x86::rax);
    out_.idiv(x86::rdx, x86::rax, divisor);
  }
  out_.mov(x86::rcx, operation == Operator::Divide ? x86::rax : x86::rdx);
  if (!floors || tag == Tag::U64) return;
  // A negative remainder means that the quotient was rounded up.
  out_.sar(x86::rdx, 63);
  if (operation == Operator::Remainder) out_.and_(x86::rdx, divisor);
  out_.add(x86::rcx, x86::rdx);
}

// In rcx, which must not be negative unless the divisor is a power of two.
void Translator::divide_by_constant(Operator operation, uint64_t divisor, bool is_signed) {
  const int bits = std::bit_width(divisor - 1);
  if (std::has_single_bit(divisor)) {
    if (operation == Operator::Divide) {
      is_signed ? out_.sar(x86::rcx, bits) : out_.shr(x86::rcx, bits);
    } else {
      out_.load(x86::rax, divisor - 1);
      out_.and_(x86::rcx, x86::rax);
    }
    return;
  }
  // Multiplying by the reciprocal, rounded up, is exact for 63-bit dividends (Granlund and Montgomery).
  out_.load(x86::rax, static_cast<uint64_t>((__uint128_t{1} << (63 + bits)) / divisor + 1));
  out_.mul(x86::rdx, x86::rax, x86::rcx);
  out_.shr(x86::rdx, bits - 1);
  if (operation == Operator::Divide) {
    out_.mov(x86::rcx, x86::rdx);
    return;
  }
  out_.load(x86::rax, divisor);
  out_.imul(x86::rdx, x86::rax);
  out_.sub(x86::rcx, x86::rdx);
}

bool Translator::translate_shift(Operator operation) {
  const Tag tag = slots_[b_].tag();
  if (!slots_[b_].is_any(traits_.bitwise & kIntegerTags) || !slots_[c_].is(Tag::Int)) return false;
  const asmjit::InstId shift = operation == Operator::ShiftLeft ? Inst::kIdShl
                               : is_signed_integer(tag)         ? Inst::kIdSar
                                                                : Inst::kIdShr;
  out_.mov(x86::rdx, slots_.general(b_));
  if (slots_[c_].is_constant && slots_[c_].constant < static_cast<uint64_t>(width_of(tag))) {
    out_.emit(shift, x86::rdx, slots_[c_].constant);
  } else {
    slots_.read_payload(x86::rcx, c_);
    out_.cmp(x86::rcx, width_of(tag));
    in_full_if(Condition::kUnsignedGE);
    out_.emit(shift, x86::rdx, x86::cl);
  }
  // The bits that leave are lost, even where overflow is an error.
  extend(x86::rcx, x86::rdx, tag);
  if (tag == Tag::Int && operation == Operator::ShiftLeft) fit_integer(tag);
  out_.mov(slots_.define(a_, tag), x86::rcx);
  return true;
}

bool Translator::translate_negation(Operator operation) {
  if (slots_[b_].is(Tag::Float) && operation == Operator::Negate) {
    slots_.read_payload(x86::rcx, b_);
    out_.btc(x86::rcx, 63);
    out_.movq(slots_.define_float(a_), x86::rcx);
    return true;
  }
  if (!slots_[b_].is(Tag::Int) || (operation == Operator::Complement && !has_tag(traits_.bitwise, Tag::Int)))
    return false;
  slots_.read_payload(x86::rcx, b_);
  if (operation == Operator::Complement) {
    out_.not_(x86::rcx);
  } else {
    out_.neg(x86::rcx);
    if (traits_.overflow == Traits::Overflow::Ask) in_full_if(Condition::kO);
    fit_integer(Tag::Int);
  }
  out_.mov(slots_.define(a_, Tag::Int), x86::rcx);
  return true;
}

// Of a Float, an F32 or an Int.
x86::Xmm Translator::as_float(SlotIndex slot, const x86::Xmm& scratch) {
  if (slots_[slot].is(Tag::Float)) return slots_.vector(slot);
  if (slots_[slot].is(Tag::F32)) {
    out_.movq(scratch, slots_.general(slot));
  } else if (slots_[slot].is_constant) {
    out_.load(x86::rax, Value::floating(static_cast<double>(slots_[slot].value().as_int())).payload());
    out_.movq(scratch, x86::rax);
  } else {
    to_float(scratch, slots_.general(slot));
  }
  return scratch;
}

void Translator::to_float(const x86::Xmm& target, const x86::Gp& integer) {
  // The conversion keeps the upper half of its target, and would wait for it.
  out_.xorps(target, target);
  out_.cvtsi2sd(target, integer);
}

bool Translator::float_arithmetic(Operator operation) {
  if (operation == Operator::Remainder) return float_remainder();
  if (operation > Operator::Divide) return false;
  const x86::Xmm right = as_float(c_, x86::xmm1);
  if (operation == Operator::Divide && (!slots_[c_].is_constant || slots_[c_].constant << 1 == 0)) {
    out_.xorps(x86::xmm0, x86::xmm0);
    out_.ucomisd(right, x86::xmm0);
    in_full_if(Condition::kEqual);
  }
  const x86::Xmm left = as_float(b_, x86::xmm0);
  if (left != x86::xmm0) out_.movaps(x86::xmm0, left);
  constexpr asmjit::InstId kInstructions[] = {Inst::kIdAddsd, Inst::kIdSubsd, Inst::kIdMulsd, Inst::kIdDivsd};
  out_.emit(kInstructions[static_cast<size_t>(operation)], x86::xmm0, right);
  if (traits_.finite_floats) {
    // Only a finite number less itself is a number.
    out_.movaps(x86::xmm1, x86::xmm0);
    out_.subsd(x86::xmm1, x86::xmm1);
    out_.ucomisd(x86::xmm1, x86::xmm1);
    in_full_if(Condition::kP);
  }
  if (slots_[b_].is(Tag::F32)) {
    out_.cvtsd2ss(x86::xmm0, x86::xmm0);
    out_.cvtss2sd(x86::xmm0, x86::xmm0);
    out_.movq(slots_.define(a_, Tag::F32), x86::xmm0);
  } else {
    out_.movaps(slots_.define_float(a_), x86::xmm0);
  }
  return true;
}

// Of a Float or an Int. One too large for 64 bits, or NaN, gives the least integer, which is for the caller to refuse.
void Translator::to_whole(const x86::Gp& target, SlotIndex slot) {
  const x86::Xmm number = as_float(slot, x86::xmm1);
  out_.cvttsd2si(target, number);
  to_float(x86::xmm0, target);
  out_.ucomisd(x86::xmm0, number);
  in_full_if(Condition::kNotEqual);
}

// Of whole numbers, as integers. That is exact, as `fmod` is.
bool Translator::float_remainder() {
  const Value constant = slots_[c_].value();
  const double divisor = constant.is(Tag::Int) ? static_cast<double>(constant.as_int()) : constant.as_float();
  const bool is_constant = slots_[c_].is_constant;
  if (is_constant && !(divisor >= 1 && divisor * 2 <= kExactInFloat &&
                       divisor == static_cast<double>(static_cast<int64_t>(divisor)))) {
    return false;
  }
  if (traits_.division == Traits::Division::Truncate) {
    // The result would keep the sign of a negative zero.
    slots_.read_payload(x86::rcx, b_);
    out_.test(x86::rcx, x86::rcx);
    in_full_if(Condition::kSign);
  }
  to_whole(x86::rcx, b_);
  out_.test(x86::rcx, x86::rcx);
  in_full_if(Condition::kSign);
  if (is_constant) {
    divide_by_constant(Operator::Remainder, static_cast<uint64_t>(divisor), false);
  } else {
    to_whole(x86::rdx, c_);
    out_.lea(x86::rax, x86::ptr(x86::rdx, -1));
    out_.shr(x86::rax, std::bit_width(static_cast<uint64_t>(kExactInFloat / 2)) - 1);
    in_full_if(Condition::kNotZero);
    out_.mov(x86::rax, x86::rcx);
    out_.mov(x86::rcx, x86::rdx);
    out_.xor_(x86::edx, x86::edx);
    out_.div(x86::rdx, x86::rax, x86::rcx);
    out_.mov(x86::rcx, x86::rdx);
  }
  to_float(slots_.define_float(a_), x86::rcx);
  return true;
}

}  // namespace quintet::jit
