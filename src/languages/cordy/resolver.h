// Ties each name of a syntax tree to what it means, and finds the compile errors that are not of syntax. It runs before
// the lowering so that the lowering knows, at every use, whether a variable ever changes.
#pragma once

#include <string_view>
#include <vector>

#include "base/scopes.h"
#include "languages/cordy/syntax.h"

namespace quintet::cordy::syntax {

// The fields and methods of the types compiled so far.
struct MemberNames : ScopedNames {
  bool contains(std::string_view name) const { return find(name) != kNone; }
};

// What a program can name without declaring it.
struct Surroundings {
  // `resolve` adds the program's own.
  MemberNames& members;
  // Globals that exist already: those of earlier entries at a prompt, and the functions of an embedding program.
  std::vector<std::string_view> globals = {};
  // More code will follow, which may assign any global or give a dict a default.
  bool open_ended = false;
};

void resolve(Program& program, const Surroundings& surroundings);

}  // namespace quintet::cordy::syntax
