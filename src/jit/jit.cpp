// The compiler as the VM sees it, and what happens when running code reaches a stub.
#include "jit/jit.h"

#include "jit/batch.h"
#include "jit/helpers.h"
#include "jit/translator.h"

namespace quintet::jit {
namespace {

// The registers and frame of native code that stands at a stub.
class Halted {
 public:
  Halted(const Stub& stub, const SavedRegisters& registers) : stub_(stub), registers_(registers) {}

  // By SlotIndex.
  Value* slots() const { return reinterpret_cast<Value*>(registers_[kFrame.id()]) - Vm::kFrameHeader; }
  Value result() const { return Value::from_bits(registers_[x86::rax.id()], registers_[x86::rdx.id()]); }

  // Of every slot. That of a dead one is stale, but is still a value.
  std::vector<Value> values() const {
    std::vector<Value> values(slots(), slots() + stub_.frame.end());
    store_known(values.data());
    return values;
  }

  // Makes the frames what the interpreter would have had.
  void hand_over(Vm& vm) const {
    store_known(slots());
    const bool has_returned = stub_.kind == Stub::Kind::Result;
    if (has_returned) slots()[stub_.frame.slot_of(stub_.pc->a)] = result();
    Machine::stand_at(vm, slots() + stub_.frame.base, has_returned ? stub_.pc + 1 : stub_.pc);
  }

 private:
  // Writes the values that are constants or in registers into a row of slots.
  void store_known(Value* row) const {
    for (const auto& [index, slot] : stub_.context) {
      if (slot.is_constant) row[index] = slot.value();
      if (slot.home != kNoRegister) row[index] = Value::from_bits(registers_[slot.home], slot.word);
    }
  }

  const Stub& stub_;
  const SavedRegisters& registers_;
};

class Compiler final : public NativeCompiler {
 public:
  explicit Compiler(Vm& vm) : vm_(vm), parked_(parked_exception(vm)) {}

  bool start() {
    const auto handler = [](void* compiler, Stub& stub, const SavedRegisters& registers) noexcept {
      return static_cast<Compiler*>(compiler)->reach(stub, registers);
    };
    return routines_.generate(space_, handler, this);
  }

  // It is a stub at first, so that the code is compiled with the frame's values in sight.
  const void* entry(Code& code, const Instruction* pc) override {
    NativeFunction* function = NativeFunction::of(code);
    if (function == nullptr || function->is_abandoned || !space_.is_usable()) return nullptr;
    if (!function->entries.contains(pc)) {
      std::shared_ptr<Chunk> chunk = space_.chunk_with_room(Batch::kRoom);
      if (chunk == nullptr) return nullptr;
      Batch batch(std::move(chunk), routines_, *function, nullptr);
      const Address stub = batch.add({function->frame, pc, {}, Stub::Kind::Jump});
      if (batch.commit() == 0) return nullptr;
      set_entry(*function, pc, stub);
    }
    return reinterpret_cast<const void*>(function->entries.at(pc));
  }

  bool run(Value* frame, const void* entry) override {
    if (!space_.is_usable()) {
      // Only the entry of a call is remembered outside.
      Code& code = *closure_of(frame)->code;
      code.native_entry = nullptr;
      Machine::stand_at(vm_, frame, code.instructions.data());
      return false;
    }
    if (routines_.enter(&vm_, frame, entry)) return true;
    if (parked_ != nullptr) std::rethrow_exception(std::exchange(parked_, nullptr));
    return false;
  }

 private:
  static void set_entry(NativeFunction& function, const Instruction* pc, Address address) {
    function.entries[pc] = address;
    Code& code = function.frame.code;
    if (pc == code.instructions.data()) code.native_entry = reinterpret_cast<const void*>(address);
  }

  Address reach(Stub& stub, const SavedRegisters& registers) noexcept {
    const Halted halted(stub, registers);
    NativeFunction& function = stub.frame.owner;
    try {
      if (const Address address = function.is_abandoned ? 0 : compile(stub, halted)) {
        if (stub.jump_end == 0) set_entry(function, stub.pc, address);
        stub.context = {};
        return address;
      }
    } catch (...) {
      parked_ = std::current_exception();
    }
    // Its versions may name code that was never written.
    function.is_abandoned = true;
    function.frame.code.native_entry = nullptr;
    halted.hand_over(vm_);
    return routines_.leave;
  }

  Address compile(const Stub& stub, const Halted& halted) {
    std::shared_ptr<Chunk> chunk = space_.chunk_with_room(Batch::kRoom);
    if (chunk == nullptr) return 0;
    Batch batch(std::move(chunk), routines_, stub.frame.owner, &stub);
    Translator(vm_, batch, stub, halted.values()).run(halted.result());
    return batch.commit();
  }

  Vm& vm_;
  std::exception_ptr& parked_;
  CodeSpace space_;
  Routines routines_;
};

}  // namespace
}  // namespace quintet::jit

std::unique_ptr<quintet::NativeCompiler> quintet::make_native_compiler(Vm& vm) {
  auto compiler = std::make_unique<jit::Compiler>(vm);
  return compiler->start() ? std::move(compiler) : nullptr;
}
