// Calls and returns. A small function is inlined; another is called at a version for the types of its arguments, which
// stay in their registers; and a call whose callee keeps changing goes through the VM.
#include "jit/helpers.h"
#include "jit/translator.h"

namespace quintet::jit {
namespace {

// Divided by the depth. Only the paths that are taken get compiled, so this counts many that never will be. A function
// with a loop is not inlined at all: beside the loop, the call is nothing.
constexpr size_t kMostInlinedInstructions = 80;
constexpr size_t kMostInliningDepth = 4;
constexpr size_t kMostInlinedCalls = 128;

}  // namespace

bool Translator::translate_call() {
  if (!know(b_)) return false;
  const bool drops_receiver = pc_->opcode == Opcode::CallMethod && slots_[b_].value().detail() == 0;
  const uint32_t count = pc_->d - (drops_receiver ? 1 : 0);
  switch (slots_[b_].tag()) {
    case Tag::Native: return !drops_receiver && know_value(b_) && call_native(slots_[b_].value().as_native());
    case Tag::Shape: {
      if (!know_value(b_)) return false;
      auto* shape = slots_[b_].value().as<Shape>();
      if (shape->construction == Shape::Construction::ByConstructor)
        return call_closure(*shape->constructor->code, shape->constructor, count);
      return !drops_receiver && shape->construction == Shape::Construction::FromFields &&
             count == shape->field_count() && make_record(shape);
    }
    case Tag::Closure: {
      const std::optional<Value> callee = slots_[b_].is_constant || can_specialize() ? foresee(b_) : std::nullopt;
      if (!callee) return false;
      Code* code = callee->as<Closure>()->code;
      if (!slots_[b_].is_constant) {
        out_.compare(field(slots_.general(b_), &Closure::code), code);
        retry_if(Condition::kNotEqual);
      }
      return call_closure(*code, nullptr, count);
    }
    default: return false;
  }
}

// The closure is operand b, unless a constructor stands in for that. The arguments are the last `count` of the window.
bool Translator::call_closure(Code& code, Closure* constructor, uint32_t count) {
  const Signature& signature = code.signature;
  const bool takes_arguments = count >= signature.required && signature.extra <= Signature::Extra::Drop &&
                               (count <= signature.parameters || signature.extra == Signature::Extra::Drop);
  NativeFunction* callee =
      takes_arguments && code.frame_bytes <= kMostUncheckedSlots * sizeof(Value) ? NativeFunction::of(code) : nullptr;
  if (callee == nullptr || callee->is_abandoned) return false;
  keep(&code);
  Frame* inlined = frame_to_inline(code, callee->flow);
  if (inlined == nullptr) {
    out_.lea(x86::rax, Slots::address_of(c_));
    out_.cmp(x86::rax, in_vm(&vm_.heap().alarm().threshold));
    in_full_if(Condition::kUnsignedGE);
  }

  const bool is_callee_needed = is_live_after(b_) && b_ != a_;
  const bool has_handlers = !frame_->code.handlers.empty();
  if (constructor != nullptr) {
    define_constant(c_ - 1, constructor);
  } else {
    slots_.copy(c_ - 1, b_, !is_callee_needed && !has_handlers && b_ < c_ - Vm::kFrameHeader);
  }
  if (!is_callee_needed && !has_handlers && b_ < c_ - Vm::kFrameHeader) slots_.forget(b_);
  slots_.define_constant(c_ - 2, link_to(pc_));
  if (count != pc_->d) {
    release(c_);
    for (SlotIndex slot = c_; slot < c_ + count; ++slot) slots_.copy(slot, slot + 1, true);
  }
  for (SlotIndex i = signature.parameters; i < count; ++i) release(c_ + i);
  for (SlotIndex i = count; i < signature.parameters; ++i) slots_.define_constant(c_ + i, Value(signature.missing, 0));

  if (inlined == nullptr) {
    call_directly(*callee);
  } else {
    frame_ = inlined;
    go_to(code.instructions.data(), is_detour_);
  }
  return true;
}

Frame* Translator::frame_to_inline(Code& code, const Flow& flow) {
  for (const std::unique_ptr<Frame>& known : frame_->inlined) {
    if (known->call == pc_ && &known->code == &code) return known.get();
  }
  size_t depth = 0;
  size_t recursions = 0;
  for (const Frame* frame = frame_; frame != nullptr; frame = frame->caller) {
    ++depth;
    if (&frame->code == &code) ++recursions;
  }
  static_assert(2 * kMostUncheckedSlots < Machine::kStackSlack);
  const bool has_room = c_ + code.frame_bytes / sizeof(Value) <= function_.frame.end() + kMostUncheckedSlots;
  if (code.is_top_level || flow.has_loop() || !has_room || depth > kMostInliningDepth || recursions > 1 ||
      function_.inlined_count >= kMostInlinedCalls || code.instructions.size() * depth > kMostInlinedInstructions) {
    return nullptr;
  }
  ++function_.inlined_count;
  return frame_->inlined.emplace_back(new Frame{function_, code, flow, c_, frame_, pc_}).get();
}

void Translator::call_directly(NativeFunction& callee) {
  const Code& code = callee.frame.code;
  const Instruction* start = code.instructions.data();
  for (SlotIndex slot = 0; slot < c_; ++slot) slots_.store(slot);
  std::vector<Context::Known> known;
  for (SlotIndex i = 0; i < code.signature.parameters; ++i) {
    if (slots_[c_ + i].is_known() && callee.flow.is_live(start, i))
      known.push_back({callee.frame.base + i, slots_[c_ + i]});
  }
  move_frame(c_ - function_.frame.base);
  Slots callee_slots(out_, Context(known), callee.frame.end());
  prepare_to_join(callee_slots);
  const Context arguments = callee_slots.context();
  const Version* version = choose_version(callee.frame.versions[start], arguments);
  if (version != nullptr) callee_slots.conform_to(version->context);
  // With the return address, this keeps the machine's stack aligned.
  out_.push(x86::rax);
  version != nullptr ? out_.call_to(version->address)
                     : batch_.call_to({callee.frame, start, arguments, Stub::Kind::Jump});
  out_.pop(x86::rcx);
  move_frame(-int64_t{c_ - function_.frame.base});
  slots_.lose_registers(false);
  await_result(c_ - Vm::kFrameHeader);
}

void Translator::move_frame(int64_t slots) { out_.add(kFrame, slots * static_cast<int64_t>(sizeof(Value))); }

bool Translator::call_native(const Native& native) {
  if (!native.takes(pc_->d)) return false;
  if (native.intrinsic != Intrinsic::None && translate_intrinsic(native)) return true;
  if (has_ended_) return false;
  call_native_in_full(native);
  return true;
}

void Translator::call_native_in_full(const Native& native) {
  slots_.store_all();
  out_.load(x86::rcx, &native);
  call_helper(reinterpret_cast<uintptr_t>(&jit::call_native));
  out_.test(x86::rdx, x86::rdx);
  out_.jump_to(batch_.routines().leave, Condition::kSign);
  await_result(c_);
}

void Translator::call_in_full() {
  if (pc_->opcode == Opcode::CallNative) return call_native_in_full(slots_[b_].value().as_native());
  const asmjit::Label is_done = out_.newLabel();
  const asmjit::Label has_result = out_.newLabel();
  slots_.store_all();
  call_helper(reinterpret_cast<uintptr_t>(&begin_call));
  out_.test(x86::rax, x86::rax);
  out_.jump_to(batch_.routines().leave, Condition::kSign);
  out_.short_().jz(is_done);
  move_frame(c_ - function_.frame.base);
  out_.push(x86::rax);
  out_.call(x86::rax);
  out_.pop(x86::rcx);
  move_frame(-int64_t{c_ - function_.frame.base});
  out_.short_().jmp(has_result);
  out_.bind(is_done);
  out_.mov(x86::rax, payload_at(Slots::address_of(c_ - 1)));
  out_.mov(x86::rdx, word_at(Slots::address_of(c_ - 1), 8));
  out_.bind(has_result);
  slots_.lose_registers(false);
  await_result(c_ - Vm::kFrameHeader);
}

// The call has used the slots from `first_used` on.
void Translator::await_result(SlotIndex first_used) {
  for (SlotIndex slot = first_used; slot < slots_.count(); ++slot) slots_.forget(slot);
  slots_.forget(a_);
  slots_.doubt_shapes();
  if (!is_live_after(a_)) return go_to(pc_ + 1, is_detour_);
  failures_ = 0;
  batch_.jump_to(stub_here(Stub::Kind::Result));
  has_ended_ = true;
}

void Translator::take_result(Value result) {
  if (!can_specialize()) {
    out_.mov(payload_at(Slots::address_of(a_)), x86::rax);
    out_.mov(word_at(Slots::address_of(a_), 8), x86::rdx);
  } else {
    out_.cmp(x86::edx, static_cast<int32_t>(result.word()));
    retry_if(Condition::kNotEqual);
    out_.mov(x86::rcx, x86::rax);
    if (result.tag() <= Tag::Nil) {
      slots_.define_constant(a_, result);
    } else if (result.is(Tag::Float)) {
      out_.movq(slots_.define_float(a_), x86::rcx);
    } else {
      out_.mov(slots_.define(a_, result.word()), x86::rcx);
    }
  }
  slots_.expected(a_) = result;
  go_to(pc_ + 1, is_detour_);
}

void Translator::translate_return() {
  if (frame_->caller == nullptr) {
    slots_.read_payload(x86::rax, b_);
    slots_[b_].is_known() ? out_.mov(x86::edx, slots_[b_].word) : out_.mov(x86::edx, word_at(Slots::address_of(b_)));
    out_.ret();
    has_ended_ = true;
    return;
  }
  const Instruction* call = frame_->call;
  frame_ = frame_->caller;
  slots_.copy(frame_->slot_of(call->a), b_, b_ < Slots::kConstantC);
  go_to(call + 1, true);
}

}  // namespace quintet::jit
