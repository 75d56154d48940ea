// The C++ stack that scripts are compiled and run on. It is ours, not the thread's, so its size is known and is the
// same for every embedder: deep recursion through library callbacks works, and ends as an error, never as a signal.
#pragma once

#include <cstddef>

namespace quintet {

class MachineStack {
 public:
  // Reserves address space; only the pages that are used take memory.
  MachineStack();
  ~MachineStack();
  MachineStack(const MachineStack&) = delete;
  MachineStack& operator=(const MachineStack&) = delete;

  // Calls `work()` on this stack, or directly when already on it. What it throws is thrown again here.
  template <typename Work>
  void run(Work work) {
    switch_to([](void* context) { (*static_cast<Work*>(context))(); }, &work);
  }

 private:
  void switch_to(void (*function)(void*), void* context);

  char* memory_ = nullptr;
  size_t size_ = 0;
};

// The address below which the running thread's MachineStack counts as used up; null while it is on none. A megabyte
// lies beyond it, for the calls that don't check.
extern constinit thread_local const char* machine_stack_limit;

[[noreturn]] void fail_stack_overflow();

// Every C++ recursion whose depth a script decides calls this on each level.
inline void check_machine_stack() {
  if (static_cast<const char*>(__builtin_frame_address(0)) < machine_stack_limit) fail_stack_overflow();
}

}  // namespace quintet
