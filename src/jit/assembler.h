// asmjit's assembler, with this compiler's conventions.
//
//   rbx   the outermost frame of the running function      r15   the Vm
//   rax, rcx, rdx, xmm0, xmm1   scratch within one instruction; a call's result is in rax, with its tag in rdx
//
// The other registers hold slots. A call between script functions keeps none of them. The machine's stack is aligned
// for a call into C++ everywhere.
#pragma once

#include <asmjit/x86.h>

#include <cstddef>
#include <cstdint>
#include <span>

#include "jit/code_space.h"

namespace quintet::jit {

namespace x86 = asmjit::x86;
using Condition = x86::CondCode;

inline constexpr x86::Gpq kFrame = x86::rbx;
inline constexpr x86::Gpq kVm = x86::r15;

constexpr bool fits_int32(int64_t number) { return number == static_cast<int32_t>(number); }

// The offset of a member, for classes on which offsetof is not allowed.
template <typename Class, typename Member>
int32_t offset_of(Member Class::*member) {
  return static_cast<int32_t>(std::bit_cast<ptrdiff_t>(member));
}

// A member of the object that a register points to.
template <typename Class, typename Member>
x86::Mem field(const x86::Gp& object, Member Class::*member) {
  return x86::ptr(object, offset_of(member), sizeof(Member));  // NOLINT(bugprone-sizeof-expression)
}

// The halves of the Value at an address.
inline x86::Mem payload_at(x86::Mem value) {
  value.setSize(8);
  return value;
}
inline x86::Mem word_at(x86::Mem value, uint32_t bytes = 4) {
  value.setSize(bytes);
  return value.cloneAdjusted(8);
}

class Assembler : public x86::Assembler {
 public:
  static constexpr size_t kJumpBytes = 5;

  // For code that will be copied to `start`.
  explicit Assembler(Address start);
  ~Assembler() noexcept override;
  Assembler(const Assembler&) = delete;
  Assembler& operator=(const Assembler&) = delete;

  Address start() const { return start_; }
  Address here() const { return start_ + offset(); }
  std::span<const uint8_t> bytes() const { return {bufferData(), offset()}; }

  // Each ends with its 32-bit distance, which can be patched.
  void jump_to(Address target);
  void jump_to(Address target, Condition condition);
  void call_to(Address target);

  template <typename Function>
  void call_cpp(Function* function) {
    load(x86::rax, reinterpret_cast<uintptr_t>(function));
    call(x86::rax);
  }

  // Neither changes the flags. Storing may use rax.
  void load(const x86::Gp& target, uint64_t bits);
  void load(const x86::Gp& target, const void* address) { load(target, reinterpret_cast<uintptr_t>(address)); }
  void store(const x86::Mem& target, uint64_t bits);
  void store(const x86::Mem& target, const void* address) { store(target, reinterpret_cast<uintptr_t>(address)); }
  // May use rax.
  void compare(const x86::Mem& left, const void* address);

 private:
  class Thrower : public asmjit::ErrorHandler {
    void handleError(asmjit::Error error, const char* message, asmjit::BaseEmitter* origin) override;
  };

  void distance_to(Address target);

  Address start_;
  Thrower thrower_;
  asmjit::CodeHolder holder_;
};

}  // namespace quintet::jit
