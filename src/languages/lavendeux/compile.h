// From source text to code that the VM can call.
#pragma once

#include <cstdint>

#include "base/source.h"
#include "vm/vm.h"

namespace quintet::lavendeux {

enum class Purpose : uint8_t {
  // A whole program, which prints the value of each statement.
  Program,
  // The same, but later texts see its variables and functions.
  Entry,
  // Likewise, and it prints nothing.
  Library,
  // It has a scope of its own, and gives the values of its statements.
  Eval,
  // Likewise, and the values are dropped.
  Include,
};

constexpr bool has_own_scope(Purpose purpose) { return purpose == Purpose::Eval || purpose == Purpose::Include; }

// Call the result at once, or root it.
Closure* compile(Vm& vm, const SourceRef& source, Purpose purpose);

}  // namespace quintet::lavendeux
