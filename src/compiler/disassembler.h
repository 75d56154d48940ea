// A readable listing of bytecode.
#pragma once

#include <string>

namespace quintet {

struct Closure;

// Lists a function and those nested in it.
std::string disassemble(const Closure& function, bool with_lines = true);

}  // namespace quintet
