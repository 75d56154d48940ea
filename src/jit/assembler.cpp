// Jumps to absolute addresses, and constants of any size.
#include "jit/assembler.h"

#include <new>

#include "base/error.h"

namespace quintet::jit {

void Assembler::Thrower::handleError(asmjit::Error error, const char* message, asmjit::BaseEmitter* /*origin*/) {
  if (error == asmjit::kErrorOutOfMemory) throw std::bad_alloc();
  fail("internal error in native code, which --no-jit avoids: ", message);
}

Assembler::Assembler(Address start) : start_(start) {
  holder_.init(asmjit::Environment::host());
  holder_.setErrorHandler(&thrower_);
  holder_.attach(this);
}

Assembler::~Assembler() noexcept { holder_.detach(this); }

void Assembler::distance_to(Address target) { dd(static_cast<uint32_t>(target - (here() + sizeof(uint32_t)))); }

void Assembler::jump_to(Address target) {
  db(0xE9);
  distance_to(target);
}

void Assembler::jump_to(Address target, Condition condition) {
  db(0x0F);
  db(0x80 | static_cast<uint8_t>(condition));
  distance_to(target);
}

void Assembler::call_to(Address target) {
  db(0xE8);
  distance_to(target);
}

void Assembler::load(const x86::Gp& target, uint64_t bits) {
  if (bits <= UINT32_MAX) {
    mov(target.r32(), bits);
  } else {
    mov(target, bits);
  }
}

void Assembler::store(const x86::Mem& target, uint64_t bits) {
  if (fits_int32(static_cast<int64_t>(bits))) {
    mov(payload_at(target), static_cast<int64_t>(bits));
  } else {
    load(x86::rax, bits);
    mov(payload_at(target), x86::rax);
  }
}

void Assembler::compare(const x86::Mem& left, const void* address) {
  const auto bits = reinterpret_cast<intptr_t>(address);
  if (fits_int32(bits)) {
    cmp(left, bits);
  } else {
    load(x86::rax, address);
    cmp(left, x86::rax);
  }
}

}  // namespace quintet::jit
