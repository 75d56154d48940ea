// Generates the routines, once for each VM.
#include "jit/routines.h"

#include "jit/assembler.h"

namespace quintet::jit {
namespace {

constexpr x86::Gpq kCalleeSaved[] = {x86::rbx, x86::rbp, x86::r12, x86::r13, x86::r14, x86::r15};
constexpr size_t kRoutineBytes = 2048;

// Returns the address of `leave`.
Address emit_enter(Assembler& out, const uintptr_t* entered_at) {
  for (const x86::Gpq& saved : kCalleeSaved) out.push(saved);
  out.load(x86::rcx, entered_at);
  out.push(x86::qword_ptr(x86::rcx));
  out.mov(x86::ptr(x86::rcx), x86::rsp);
  out.mov(kVm, x86::rdi);
  out.mov(kFrame, x86::rsi);
  out.push(x86::rax);
  out.call(x86::rdx);
  out.pop(x86::rcx);
  const x86::Mem result = x86::ptr(kFrame, -static_cast<int32_t>(sizeof(Value)));
  out.mov(payload_at(result), x86::rax);
  out.mov(word_at(result, 8), x86::rdx);
  out.mov(x86::eax, 1);
  out.load(x86::rcx, entered_at);

  const asmjit::Label restore = out.newLabel();
  out.bind(restore);
  out.pop(x86::qword_ptr(x86::rcx));
  for (size_t i = std::size(kCalleeSaved); i-- > 0;) out.pop(kCalleeSaved[i]);
  out.ret();

  const Address leave = out.here();
  out.load(x86::rcx, entered_at);
  out.mov(x86::rsp, x86::ptr(x86::rcx));
  out.xor_(x86::eax, x86::eax);
  out.jmp(restore);
  return leave;
}

void emit_reach_stub(Assembler& out, Routines::StubHandler handler, void* compiler) {
  // With the return address, this keeps the stack aligned.
  constexpr int32_t kBytes = sizeof(SavedRegisters) + 8;
  const auto for_each_register = [&](auto transfer) {
    for (MachineRegister id = 0; id < kRegisterCount; ++id) {
      if (id != static_cast<MachineRegister>(x86::rsp.id())) transfer(id, x86::qword_ptr(x86::rsp, id * 8));
    }
  };
  out.sub(x86::rsp, kBytes);
  for_each_register([&](MachineRegister id, const x86::Mem& spot) {
    id < kFirstVector ? out.mov(spot, x86::gpq(id)) : out.movsd(spot, x86::xmm(id - kFirstVector));
  });
  const x86::Mem return_address = x86::qword_ptr(x86::rsp, kBytes);
  out.load(x86::rdi, compiler);
  out.mov(x86::rsi, return_address);
  out.mov(x86::rsi, x86::ptr(x86::rsi));
  out.mov(x86::rdx, x86::rsp);
  out.call_cpp(handler);
  out.mov(return_address, x86::rax);
  for_each_register([&](MachineRegister id, const x86::Mem& spot) {
    id < kFirstVector ? out.mov(x86::gpq(id), spot) : out.movsd(x86::xmm(id - kFirstVector), spot);
  });
  out.add(x86::rsp, kBytes);
  out.ret();
}

}  // namespace

bool Routines::generate(CodeSpace& space, StubHandler handler, void* compiler) {
  chunk_ = space.chunk_with_room(kRoutineBytes);
  if (chunk_ == nullptr) return false;
  Assembler out(chunk_->code_end);
  enter = reinterpret_cast<decltype(enter)>(out.here());
  leave = emit_enter(out, &entered_at_);
  reach_stub = out.here();
  emit_reach_stub(out, handler, compiler);
  chunk_->code_end = out.here();
  space.describe(out.start(), out.bytes().size(), "entering native code");
  const CodeSpace::Write write = {out.start(), out.bytes()};
  return space.write({&write, 1});
}

}  // namespace quintet::jit
