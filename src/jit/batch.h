// The code and the stubs that one visit to the compiler adds to a function. They are put in place together.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "jit/assembler.h"
#include "jit/native_function.h"
#include "jit/routines.h"

namespace quintet::jit {

class Batch {
 public:
  // A batch needs a chunk with this much room, and should end once it is_full.
  static constexpr size_t kRoom = size_t{32} << 10;

  // `reached` is the stub that this code replaces, if any.
  Batch(std::shared_ptr<Chunk> chunk, const Routines& routines, NativeFunction& function, const Stub* reached);

  Assembler& out() { return out_; }
  const Routines& routines() const { return routines_; }
  bool is_full() const { return out_.offset() + stub_bytes_.size() > kRoom / 4; }

  // Emits a jump, a conditional jump or a call that leads to a new stub.
  void jump_to(Stub stub);
  void jump_to(Stub stub, Condition condition);
  void call_to(Stub stub);
  // A stub that nothing leads to yet.
  Address add(Stub stub);
  // Ends the code with a jump to code that exists.
  void end_at(Address target);

  // Gives the address at which the reached stub's path goes on, or zero if the code can't be written.
  Address commit();

 private:
  std::shared_ptr<Chunk> chunk_;
  const Routines& routines_;
  NativeFunction& function_;
  const Stub* reached_;
  bool overwrites_jump_;
  Assembler out_;
  Address destination_;
  // Stubs are added at the front.
  std::vector<uint8_t> stub_bytes_;
  Stub* newest_ = nullptr;
};

}  // namespace quintet::jit
