// The VM's stack, and what happens when its alarm rings.
#include "vm/vm.h"

#include <sys/mman.h>

#include <algorithm>

#include "base/machine_stack.h"
#include "runtime/arithmetic.h"
#include "vm/machine.h"
#include "vm/native_compiler.h"

namespace quintet {
namespace {

constexpr size_t kMegabyte = size_t{1} << 20;
constexpr size_t kWantedStackBytes = 256 * kMegabyte;
constexpr size_t kLeastStackBytes = 8 * kMegabyte;
// The limit moves in steps of this many slots.
constexpr size_t kStackStep = 2048;

// A function is hot after so many calls, or when the fuel runs out in one of its loops.
constexpr int32_t kCallsUntilHot = 40;
constexpr int32_t kLoopPassesInFuel = 100;

uintptr_t machine_stack_room() {
  return reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) - reinterpret_cast<uintptr_t>(machine_stack_limit);
}

}  // namespace

Vm::Vm(Semantics& semantics, Host& host, const VmOptions& options)
    : traits_(semantics.traits()),
      machine_stack_room_(machine_stack_room()),
      semantics_(semantics),
      host_(host),
      options_(options),
      heap_(semantics, traits_.text_unit, options.stress_collector) {
  heap_.set_limit(options.memory_limit);
  Machine::refuel(*this);
  // Under a limit on address space, a smaller stack is better than none.
  for (size_t bytes = kWantedStackBytes; stack_ == nullptr; bytes /= 2) {
    if (bytes < kLeastStackBytes) throw std::bad_alloc();
    void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory == MAP_FAILED) continue;
    stack_ = static_cast<Value*>(memory);
    stack_end_ = stack_ + bytes / sizeof(Value);
    // Huge pages make deep recursion much faster, but a short script would only pay for clearing one.
    madvise(static_cast<char*>(memory) + kMegabyte, bytes - kMegabyte, MADV_HUGEPAGE);
  }
  activation_.top = stack_;
  stack_limit_ = stack_ + Machine::kStackSlack + kStackStep;
}

Vm::~Vm() { munmap(stack_, (stack_end_ - stack_) * sizeof(Value)); }

bool Vm::is_true_slowly(Value value) {
  const Value truth = plain_truth(traits_, value);
  return truth.is(Tag::Bool) ? truth.as_bool() : semantics_.is_true(*this, value);
}

void Vm::interrupt(const char* reason) {
  heap_.alarm().stop_reason.store(reason);
  heap_.alarm().ring();
}

void Vm::attend() {
  if (heap_.wants_collection()) {
    Machine::clear_stack(*this);
    heap_.collect({stack_, static_cast<size_t>(activation_.top - stack_)});
  }
  // In this order, a request from another thread is either seen now or rings again.
  heap_.alarm().threshold.store(reinterpret_cast<uintptr_t>(stack_limit_ - Machine::kStackSlack));
  poll();
}

void Machine::raise_stack_limit(Vm& vm, Value* end) {
  if (end + kStackSlack < vm.stack_limit_) return;
  check_machine_stack();
  const size_t wanted = end - vm.activation_.top + kStackSlack + kStackStep;
  if (wanted > static_cast<size_t>(vm.stack_end_ - vm.activation_.top)) fail_stack_overflow();
  move_stack_limit(vm, end);
}

void Machine::move_stack_limit(Vm& vm, Value* end) {
  const size_t machine_bytes = vm.machine_stack_room_ - std::min(vm.machine_stack_room_, machine_stack_room());
  vm.heap_.set_stack_bytes((end - vm.stack_) * sizeof(Value) + machine_bytes);
  vm.stack_limit_ = end + kStackSlack + kStackStep;
  vm.heap_.alarm().ring();
}

void Machine::clear_stack(Vm& vm) {
  std::fill(vm.activation_.top, vm.stack_limit_, Value());
  if (vm.stack_limit_ > vm.activation_.top + kStackSlack + 4 * kStackStep) trim_stack(vm);
}

// After a deep recursion has returned, brings the limit back down to what the active frames need.
void Machine::trim_stack(Vm& vm) {
  Value* needed = vm.activation_.top;
  for (const Activation* activation = &vm.activation_; activation != nullptr; activation = activation->outer) {
    for_each_frame(*activation, [&](Value* frame, const Instruction*) {
      needed = std::max(needed, frame + closure_of(frame)->code->frame_bytes / sizeof(Value));
      return true;
    });
  }
  Value* const old_limit = vm.stack_limit_;
  if (needed + kStackSlack + kStackStep >= old_limit) return;
  move_stack_limit(vm, needed);
  if (vm.options_.memory_limit == 0) return;
  // What no longer counts against the limit must no longer take memory.
  constexpr size_t kSlotsInMegabyte = kMegabyte / sizeof(Value);
  Value* const unused = vm.stack_ + ((vm.stack_limit_ - vm.stack_) / kSlotsInMegabyte + 1) * kSlotsInMegabyte;
  if (unused < old_limit) madvise(unused, (old_limit - unused) * sizeof(Value), MADV_DONTNEED);
}

void Machine::refuel(Vm& vm) { vm.fuel_ = vm.options_.compile_eagerly ? 0 : kLoopPassesInFuel; }

const void* Machine::native_entry(Vm& vm, Code& code, const Instruction* pc) {
  // `warmth` starts at zero, so the first visit only starts the count.
  if (!vm.options_.compile_eagerly && !std::exchange(code.has_run, true)) {
    code.warmth = kCallsUntilHot;
    return nullptr;
  }
  if (!std::exchange(vm.has_asked_for_native_compiler_, true) && vm.options_.make_native_compiler != nullptr) {
    vm.native_compiler_ = vm.options_.make_native_compiler(vm);
  }
  const void* entry = vm.native_compiler_ != nullptr ? vm.native_compiler_->entry(code, pc) : nullptr;
  if (entry == nullptr) code.warmth = INT32_MAX;
  return entry;
}

}  // namespace quintet
