// The virtual machine of one language: its heap, its stack, and the way to call a function from C++.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "base/error.h"
#include "runtime/function.h"
#include "runtime/heap.h"
#include "runtime/semantics.h"

namespace quintet {

class Host;
class NativeCompiler;
struct Instruction;
class Vm;

struct VmOptions {
  bool stress_collector = false;
  // Called when the first function is hot. Without it, or if it gives null, the interpreter runs alone.
  std::unique_ptr<NativeCompiler> (*make_native_compiler)(Vm& vm) = nullptr;
  // Compile every function to native code at its first call, not once it is hot.
  bool compile_eagerly = false;
  // A time limit or the sandbox is in force, so libraries must keep to ways that can be interrupted.
  bool confined = false;
  // In bytes; zero for none.
  size_t memory_limit = 0;
};

// Where the innermost script function stands. Running code brings it up to date before it calls C++.
struct Activation {
  Value* frame = nullptr;
  const Instruction* pc = nullptr;
  // The first free slot of the stack.
  Value* top = nullptr;
  // That of the script which called the C++ that called this one.
  const Activation* outer = nullptr;
  size_t depth = 0;
};

// Use it only on a MachineStack.
class Vm {
 public:
  // Nothing of `semantics` but its traits is used before the first call.
  Vm(Semantics& semantics, Host& host, const VmOptions& options);
  ~Vm();
  Vm(const Vm&) = delete;
  Vm& operator=(const Vm&) = delete;

  Heap& heap() { return heap_; }
  Host& host() const { return host_; }
  const VmOptions& options() const { return options_; }
  const Traits& traits() const { return traits_; }
  // Pass the language's own subclass to reach its state.
  template <typename T = Semantics>
  T& semantics() const {
    return static_cast<T&>(semantics_);
  }

  // Calls anything that a script can. It may collect: the callee and arguments are safe, but any other object that the
  // caller still needs must be rooted, and any container may have changed. After a ScriptError the VM is as before.
  template <typename... Arguments>
  Value call(Value callee, Arguments... arguments) {
    Value* window = activation_.top + kFrameHeader;
    [[maybe_unused]] Value* slot = window;
    ((*slot++ = retain(arguments)), ...);
    return invoke(callee, window, sizeof...(arguments));
  }
  Value apply(Value callee, Values arguments);

  bool is_true(Value value) { return value.is(Tag::Bool) ? value.as_bool() : is_true_slowly(value); }

  // Throws LimitExceeded if the script has been told to stop. A long loop that allocates nothing calls it.
  void poll() { heap_.alarm().poll(); }
  // The same, but it may also collect. For a loop that makes much garbage and has rooted what it keeps.
  void safepoint() {
    if (heap_.alarm().is_ringing()) attend();
  }
  // Any thread or signal handler may ask the script to stop. `reason` becomes the error's message, and must last. The
  // request stands until it is withdrawn with null.
  void interrupt(const char* reason);

  // The active script functions, innermost first, and no more than `most`.
  std::vector<CallRecord> calls(size_t most) const;

  // The one T of this VM, made on first use: a cache or a generator that a library keeps. The collector doesn't see it.
  template <typename T>
  T& state() {
    static constexpr char kKey = 0;
    for (const State& known : states_) {
      if (known.key == &kKey) return *static_cast<T*>(known.object.get());
    }
    states_.push_back({&kKey, {new T(), [](void* object) { delete static_cast<T*>(object); }}});
    return *static_cast<T*>(states_.back().object.get());
  }

  // Below each frame's registers lie its link to the caller and its closure.
  static constexpr ptrdiff_t kFrameHeader = 2;

 private:
  friend struct Machine;

  struct State {
    const void* key;
    std::unique_ptr<void, void (*)(void*)> object;
  };

  Value invoke(Value callee, Value* window, uint32_t count);
  bool is_true_slowly(Value value);
  void attend();

  Activation activation_;
  // Counts loop passes down to the next look at the alarm, and at what is hot.
  int32_t fuel_ = 0;
  Traits traits_;
  // The stack is reserved whole and never moves. No slot from `stack_limit_` on has been written.
  Value* stack_ = nullptr;
  Value* stack_limit_ = nullptr;
  Value* stack_end_ = nullptr;
  // How much of the machine's stack was free when this was made.
  uintptr_t machine_stack_room_;
  bool has_asked_for_native_compiler_ = false;
  Semantics& semantics_;
  Host& host_;
  VmOptions options_;
  // Before the heap, whose code objects give their native code back as they die.
  std::unique_ptr<NativeCompiler> native_compiler_;
  Heap heap_;
  std::vector<State> states_;
};

}  // namespace quintet
