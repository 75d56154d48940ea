// Every call but the plainest: other callees than closures, other arguments than a function's own parameters, and
// calls from C++.
#include <algorithm>
#include <stdexcept>

#include "base/machine_stack.h"
#include "runtime/record.h"
#include "vm/machine.h"
#include "vm/native_compiler.h"

namespace quintet {
namespace {

// How often C++ may call back into a script, one call inside another. An error takes some microseconds to pass each.
constexpr size_t kMostNestedRuns = 250'000;

// Makes the arguments into the function's parameters; false if they don't fit.
bool adapt_arguments(Vm& vm, const Code& code, Value* window, uint32_t count) {
  const Signature& signature = code.signature;
  if (count < signature.required || (count > signature.parameters && signature.extra == Signature::Extra::Refuse)) {
    return false;
  }
  Machine::reserve_stack(vm, &slot_at(window, static_cast<int32_t>(code.frame_bytes)));
  for (; count < signature.parameters; ++count) window[count] = Value(signature.missing, 0);
  const Values extra(window + signature.parameters, count - signature.parameters);
  Value collected;
  if (signature.extra == Signature::Extra::CollectInTuple) collected = new_tuple(vm.heap(), extra);
  if (signature.extra == Signature::Extra::CollectInArray) collected = new_list(vm.heap(), Tag::Array, extra);
  release_all(extra);
  if (collected.is_object()) window[signature.parameters] = retain(collected);
  return true;
}

uint32_t open_partial(Vm& vm, Value* window, uint32_t count) {
  auto* partial = window[-1].as<Partial>();
  const Values bound = partial->arguments();
  Machine::reserve_stack(vm, window + count + bound.size());
  for (size_t i = count; i-- > 0;) window[i + bound.size()] = window[i];
  std::transform(bound.begin(), bound.end(), window, retain);
  window[-1] = partial->function;
  Machine::activation(vm).top = window + count + bound.size();
  return count + bound.size();
}

Value call_without_frame(Vm& vm, Value callee, Value* window, uint32_t count) {
  if (callee.is(Tag::Native)) {
    const Native& native = callee.as_native();
    if (native.takes(count)) return native.function(vm, window, count, native);
  } else if (auto* shape = callee.to<Shape>()) {
    if (shape->construction == Shape::Construction::FromFields && count == shape->field_count()) {
      return new_record(vm.heap(), shape, {window, count});
    }
  }
  return vm.semantics().call(vm, callee, {window, count});
}

// Begins an activation inside the current one, and ends it. It copies by members, because they have only just been
// stored, and a wider load would have to wait for them.
class ActivationScope {
 public:
  explicit ActivationScope(Activation& current)
      : current_(current), outer_{current.frame, current.pc, nullptr, current.outer} {
    current.outer = &outer_;
    ++current.depth;
  }
  ~ActivationScope() {
    current_.frame = outer_.frame;
    current_.pc = outer_.pc;
    current_.outer = outer_.outer;
    --current_.depth;
  }
  ActivationScope(const ActivationScope&) = delete;
  ActivationScope& operator=(const ActivationScope&) = delete;

 private:
  Activation& current_;
  Activation outer_;
};

class TopScope {
 public:
  explicit TopScope(Value*& top) : top_(top), saved_(top) {}
  ~TopScope() { top_ = saved_; }
  TopScope(const TopScope&) = delete;
  TopScope& operator=(const TopScope&) = delete;

 private:
  Value*& top_;
  Value* saved_;
};

}  // namespace

Code* Machine::begin_call(Vm& vm, Value* frame, const Instruction* pc) {
  Value* window = &slot_at(frame, pc->c);
  Value callee = operand_b(frame, pc);
  uint32_t count = pc->d;
  if (pc->opcode == Opcode::CallMethod) {
    if (callee.is_any(tag_set(Tag::Closure, Tag::Native, Tag::Partial)) && callee.detail() != 0) {
      callee = Value(callee.tag(), callee.payload());
    } else {
      release(window[0]);
      std::copy_n(window + 1, --count, window);
    }
  }
  window[-1] = callee;
  leave_script(vm, frame, pc, window + count);
  return resolve_call(vm, window, count);
}

Code* Machine::resolve_call(Vm& vm, Value* window, uint32_t count) {
  Value& callee = window[-1];
  for (;;) {
    if (callee.is(Tag::Partial)) {
      count = open_partial(vm, window, count);
    } else if (callee.is(Tag::Shape) && callee.as<Shape>()->construction == Shape::Construction::ByConstructor) {
      callee = callee.as<Shape>()->constructor;
    } else {
      break;
    }
  }
  if (const auto* closure = callee.to<Closure>();
      closure != nullptr && adapt_arguments(vm, *closure->code, window, count)) {
    return closure->code;
  }
  const Value result = retain(call_without_frame(vm, callee, window, count));
  if (vm.traits_.counts_holders) release_all({window, count});
  callee = result;
  return nullptr;
}

void Machine::run(Vm& vm, Value* frame, const void* entry) {
  // A call in native code takes 16 bytes of the machine's stack for at least 32 of the VM's, and checks only that one.
  const auto* machine_top = static_cast<const char*>(__builtin_frame_address(0));
  if (machine_top - (vm.stack_limit_ - frame) * sizeof(Value) / 2 < machine_stack_limit) {
    check_machine_stack();
    clear_stack(vm);
    raise_stack_limit(vm, frame + closure_of(frame)->code->frame_bytes / sizeof(Value));
  }
  const ActivationScope scope(vm.activation_);
  if (vm.activation_.depth > kMostNestedRuns) fail_stack_overflow();

  frame[-2] = link_to(kCallFromOutside);
  stand_at(vm, frame, closure_of(frame)->code->instructions.data());

  while (true) {
    try {
      if (entry != nullptr && vm.native_compiler_->run(frame, std::exchange(entry, nullptr))) return;
      return interpret(vm, vm.activation_.frame, vm.activation_.pc);
    } catch (ScriptError& error) {
      if (unwind(vm, error, true) == nullptr) throw;
    } catch (LimitExceeded& limit) {
      unwind(vm, limit.error, false);
      throw;
    } catch (const std::bad_alloc&) {
      ScriptError error("out of memory");
      if (unwind(vm, error, true) == nullptr) throw std::move(error);
    } catch (const std::length_error&) {
      ScriptError error("out of memory: the result would be too large");
      if (unwind(vm, error, true) == nullptr) throw std::move(error);
    }
  }
}

Value Vm::invoke(Value callee, Value* window, uint32_t count) {
  const TopScope scope(activation_.top);
  window[-1] = callee;
  activation_.top = window + count;
  const auto* closure = callee.to<Closure>();
  if (closure != nullptr && closure->code->exact_arguments == count) {
    Machine::reserve_stack(*this, &slot_at(window, static_cast<int32_t>(closure->code->frame_bytes)));
  } else {
    check_machine_stack();
    Machine::reserve_stack(*this, window + count);
    const Code* code = Machine::resolve_call(*this, window, count);
    if (code == nullptr) return disown(window[-1]);
    activation_.top = &slot_at(window, static_cast<int32_t>(code->frame_bytes));
  }
  Machine::run(*this, window, Machine::count_call(*this, *closure_of(window)->code));
  return disown(window[-1]);
}

Value Vm::apply(Value callee, Values arguments) {
  Value* window = activation_.top + kFrameHeader;
  // Not a safepoint yet: the arguments may have no other root.
  Machine::raise_stack_limit(*this, window + arguments.size());
  std::transform(arguments.begin(), arguments.end(), window, retain);
  return invoke(callee, window, arguments.size());
}

}  // namespace quintet
