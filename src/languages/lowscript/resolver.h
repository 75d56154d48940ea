// Works out, when compiling, what each name can mean.
//
// The language defines a name by a search at run time among the variables that exist at that moment. But a scope's
// statements run in the order of the text, so at most places a variable is known to exist or known not to. The doubt
// that remains (a function uses a name that an enclosing scope declares later, or that some `:=` declares) becomes a
// short list of candidates, which the compiled code tries in turn.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "languages/lowscript/syntax.h"

namespace quintet::lowscript {

// A point in the order in which one function's text is resolved.
using Moment = uint32_t;
constexpr Moment kNever = UINT32_MAX;

// One variable of one scope.
struct Binding {
  // A view of the source, at a declaration if it has one.
  std::string_view name;
  Scope* scope = nullptr;
  // Its place in Program::bindings.
  uint32_t index = 0;

  // Some use must ask whether it exists.
  bool tested = false;
  // A function inside the one that declares it may use it.
  bool captured = false;
  // It needs a home from the start of its scope, and not only from its first assignment.
  bool hoisted = false;
  // Its declarations all carry `types`, which may be null. If they differ, the types in force are kept at run time.
  bool types_vary = false;
  const Types* types = nullptr;
  // The value of the first declaration in its own scope, which runs at most once. If a loop repeats that, the loop.
  const Node* first_value = nullptr;
  // How many assignments may reach it, that one included.
  uint32_t assignments = 0;

  // The resolver's notes.
  bool has_declaration = false;
  Moment exists_from = kNever;
  // From here on the name exists: as this variable, or as one further out.
  Moment covered_from = kNever;
};

enum class ScopeKind : uint8_t {
  Global,
  Block,
  // The parameters and outermost variables of a function or method; of a class, only `self` and the header.
  Function,
  // What a class body declares. It lies inside the Function scope of the class, and around those of its methods.
  Instance,
};

struct Scope {
  ScopeKind kind;
  Scope* parent = nullptr;
  // Its text, unless it is the global one.
  Span span = {};
  // The function of a Function scope; the class of an Instance scope.
  const FunctionNode* owner = nullptr;
  // For a Function scope: the earliest moment of the enclosing function at which it can run.
  Moment callable_from = 0;
  std::vector<Binding*> bindings = {};
  std::unordered_map<std::string_view, Binding*> by_name = {};
};

struct ClassLayout {
  // The attributes that the body gives every instance before anything can see that they are missing. An instance is
  // made with room for them.
  std::vector<std::string_view> early_attributes;
  // Each method, and whether some code calls it without `self.`.
  std::unordered_map<std::string_view, bool> methods;

  // The resolver's notes: when the body first lets `self` out of its sight, and the attributes named before that.
  Moment escape = kNever;
  std::unordered_set<std::string_view> mentioned;
};

// Whether other programs, run before or after, share the globals: the entries of a prompt do.
enum class TopLevel : bool { Closed, Open };

// Fills in the members of the tree that are marked "resolved".
void resolve(Program& program, TopLevel top_level);

}  // namespace quintet::lowscript
