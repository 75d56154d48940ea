// How the VM reaches native code. That uses the interpreter's own frames, so either can take over from the other at any
// instruction.
#pragma once

#include "runtime/code.h"

namespace quintet {

class NativeCompiler {
 public:
  virtual ~NativeCompiler() = default;

  // Native code that takes over a function at its start, or at a loop. Null if there is none to be had. That for the
  // start also becomes the code's `native_entry`.
  virtual const void* entry(Code& code, const Instruction* pc) = 0;

  // Runs a frame from such an entry. True if it returned, with its result in the slot of its closure. False if the
  // interpreter must go on from the VM's activation, which may lie in a deeper frame; an error, too, is thrown as from
  // there.
  virtual bool run(Value* frame, const void* entry) = 0;
};

}  // namespace quintet
