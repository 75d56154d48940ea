// Going onto the stack is an ordinary call with another stack pointer. An exception is carried across by hand, so no
// unwinder has to follow the switch.
#include "base/machine_stack.h"

#include <sys/mman.h>

#include <exception>
#include <new>

#include "base/error.h"

#if defined(__SANITIZE_ADDRESS__)
#define QUINTET_ADDRESS_SANITIZER
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define QUINTET_ADDRESS_SANITIZER
#endif
#endif

#ifdef QUINTET_ADDRESS_SANITIZER
#include <sanitizer/common_interface_defs.h>
#endif

#if defined(__x86_64__)
extern "C" void quintet_call_on_stack(void* argument, void (*function)(void*), char* top);
asm(R"(
  .pushsection .text
  .globl quintet_call_on_stack
  .hidden quintet_call_on_stack
  .type quintet_call_on_stack, @function
quintet_call_on_stack:
  .cfi_startproc
  pushq %rbp
  .cfi_def_cfa_offset 16
  .cfi_offset %rbp, -16
  movq %rsp, %rbp
  .cfi_def_cfa_register %rbp
  movq %rdx, %rsp
  callq *%rsi
  leave
  .cfi_def_cfa %rsp, 8
  ret
  .cfi_endproc
  .size quintet_call_on_stack, . - quintet_call_on_stack
  .popsection
)");
#else
#include <ucontext.h>
#endif

namespace quintet {

constinit thread_local const char* machine_stack_limit = nullptr;

namespace {

constexpr size_t kMegabyte = size_t{1} << 20;
constexpr size_t kGuardSize = size_t{64} << 10;
constexpr size_t kSmallestSize = 8 * kMegabyte;
#ifdef QUINTET_ADDRESS_SANITIZER
// The sanitizer refuses to clean up more than 64 MB of stack after a throw.
constexpr size_t kWantedSize = 60 * kMegabyte;
#else
constexpr size_t kWantedSize = 256 * kMegabyte;
#endif

struct Call {
  void (*function)(void*);
  void* context;
  std::exception_ptr thrown;
};

void enter(void* argument) noexcept {
  Call& call = *static_cast<Call*>(argument);
#ifdef QUINTET_ADDRESS_SANITIZER
  const void* outer_bottom = nullptr;
  size_t outer_size = 0;
  __sanitizer_finish_switch_fiber(nullptr, &outer_bottom, &outer_size);
#endif
  try {
    call.function(call.context);
  } catch (...) {
    call.thrown = std::current_exception();
  }
#ifdef QUINTET_ADDRESS_SANITIZER
  __sanitizer_start_switch_fiber(nullptr, outer_bottom, outer_size);
#endif
}

#if defined(__x86_64__)
void call_on_stack(Call& call, char* bottom, size_t size) { quintet_call_on_stack(&call, enter, bottom + size); }
#else
void call_on_stack(Call& call, char* bottom, size_t size) {
  ucontext_t outer;
  ucontext_t inner;
  getcontext(&inner);
  inner.uc_stack.ss_sp = bottom;
  inner.uc_stack.ss_size = size;
  inner.uc_link = &outer;
  // glibc passes whole registers, so a pointer arrives intact.
  makecontext(&inner, reinterpret_cast<void (*)()>(enter), 1, &call);
  swapcontext(&outer, &inner);
}
#endif

}  // namespace

MachineStack::MachineStack() {
  // Under a limit on address space, a smaller stack is better than none.
  for (size_ = kWantedSize; size_ >= kSmallestSize; size_ /= 2) {
    void* memory =
        mmap(nullptr, size_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (memory == MAP_FAILED) continue;
    memory_ = static_cast<char*>(memory);
    mprotect(memory_, kGuardSize, PROT_NONE);
    // Clearing a huge page would take longer than a short script does.
    madvise(memory_, size_, MADV_NOHUGEPAGE);
    return;
  }
  throw std::bad_alloc();
}

MachineStack::~MachineStack() { munmap(memory_, size_); }

void MachineStack::switch_to(void (*function)(void*), void* context) {
  // Another engine's stack serves as well as this one, which may be in use further out.
  if (machine_stack_limit != nullptr) return function(context);
  Call call{function, context, nullptr};
  machine_stack_limit = memory_ + kGuardSize + kMegabyte;
#ifdef QUINTET_ADDRESS_SANITIZER
  void* outer_fake_stack = nullptr;
  __sanitizer_start_switch_fiber(&outer_fake_stack, memory_, size_);
#endif
  call_on_stack(call, memory_, size_);
#ifdef QUINTET_ADDRESS_SANITIZER
  __sanitizer_finish_switch_fiber(outer_fake_stack, nullptr, nullptr);
#endif
  machine_stack_limit = nullptr;
  if (call.thrown) std::rethrow_exception(call.thrown);
}

void fail_stack_overflow() { fail("stack overflow: the nesting or recursion is too deep"); }

}  // namespace quintet
