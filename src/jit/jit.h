// Compiles bytecode to x86-64 by lazy basic block versioning. A block is compiled when it is first reached, for the
// types that are known there, so a type is tested once and then stays known, and numbers stay unboxed in machine
// registers. Every path that has not been taken yet is a stub, which calls the compiler again. Nothing is ever thrown
// away: a guard that fails leads to another version, and in the end to the VM's own operation.
//
// To read it, begin with context.h and translator.h.
#pragma once

#include <memory>

#include "vm/native_compiler.h"

namespace quintet {

// For VmOptions. Gives null if the system refuses executable memory. With QUINTET_PERF_MAP set in the environment, it
// tells `perf` which function each piece of code belongs to.
std::unique_ptr<NativeCompiler> make_native_compiler(Vm& vm);

}  // namespace quintet
