// The syntax tree. The parser builds it; the resolver then fills in the members marked "resolved", which tell the
// lowering what each name can mean.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "base/arena.h"
#include "base/source.h"
#include "languages/lowscript/numbers.h"
#include "languages/lowscript/token.h"

namespace quintet::lowscript {

struct Binding;
struct ClassLayout;
struct Scope;

enum class NodeKind : uint8_t {
  Keyword,
  Number,
  String,
  Formatted,
  Name,
  Group,
  Set,
  Function,
  Class,
  Unary,
  Binary,
  Call,
  Index,
  Member,
  Assign,
  Store,
  If,
  Loop,
  Foreach,
  Repeat,
  Return,
  Break,
  Continue,
};

// An expression or a statement.
struct Node {
  NodeKind kind;
  Span span;

  template <typename Derived>
  Derived& as() {
    return static_cast<Derived&>(*this);
  }
  template <typename Derived>
  const Derived& as() const {
    return static_cast<const Derived&>(*this);
  }
};

struct Identifier {
  std::string_view text;
  Span span;
};

// An annotation such as `<string|number>`.
struct Types {
  SourceRef source;
  std::vector<Identifier> names;
  // The names sorted, without repeats and joined by bars: equal for two annotations that offer the same choice.
  std::string choice;
};

struct Block {
  // With its braces.
  Span span;
  std::vector<Node*> statements;
  Scope* scope = nullptr;  // Resolved. Null for a block that runs in the scope of its statement.
};

// A variable as seen from one place in the program.
struct Candidate {
  Binding* variable = nullptr;
  // For an instance variable, the `self` that has it.
  Binding* receiver = nullptr;
};

// Resolved: the variables that a name may mean, innermost first. It means the first that exists when it is reached.
struct Reference {
  std::vector<Candidate> candidates;
  // The last candidate surely exists, so there is no need to ask.
  bool certain = false;
};

// `true`, `false` or `null`.
struct KeywordNode : Node {
  TokenKind keyword;
};

struct NumberNode : Node {
  Number value;
};

struct StringNode : Node {
  std::string text;
};

struct FormattedNode : Node {
  std::vector<Node*> parts;
};

struct NameNode : Node {
  std::string_view name;
  Reference reference = {};
  // Resolved, for when no candidate exists and no built-in has the name: the `self` that has such a method, if any.
  Binding* receiver = nullptr;
  Scope* scope = nullptr;
};

// Parentheses are kept, because `(a)` is not a place.
struct GroupNode : Node {
  Node* inner;
};

struct SetEntry {
  Node* key;  // May be null.
  Node* value;
};

struct SetNode : Node {
  std::vector<SetEntry> entries;
};

struct Parameter {
  Identifier name;
  const Types* types = nullptr;
  Binding* binding = nullptr;  // Resolved.
};

// Resolved: what a function's own text, without the functions nested in it, may touch beyond its locals.
struct Footprint {
  std::vector<const Binding*> variables;
  // Of any object. An instance variable is one too.
  std::vector<std::string_view> members;
  std::vector<const Node*> callees;
  bool assigns_elements = false;
};

struct FunctionNode : Node {
  static constexpr int64_t kNoLimit = -1;

  // Empty for an anonymous function.
  std::string_view name = {};
  std::vector<Parameter> parameters = {};
  // The last parameter collects the remaining arguments, up to the limit.
  bool variadic = false;
  int64_t limit = kNoLimit;
  const Types* result = nullptr;
  Block body = {};
  Binding* self = nullptr;  // Resolved, in a method or a class.
  Footprint footprint = {};
};

// A class is the function that fills in an instance. Its methods have been taken out of the body.
struct ClassNode : FunctionNode {
  std::vector<FunctionNode*> methods = {};
  // Resolved.
  ClassLayout* layout = nullptr;
  Scope* instance_scope = nullptr;
  // It stands directly at the top level, so a run makes one class of it.
  bool runs_once = false;
};

struct UnaryNode : Node {
  TokenKind operation;
  Node* operand;
};

struct BinaryNode : Node {
  TokenKind operation;
  Node* left;
  Node* right;
};

struct CallNode : Node {
  Node* callee;
  std::vector<Node*> arguments;
};

struct IndexNode : Node {
  Node* object;
  Node* key;
};

struct MemberNode : Node {
  Node* object;
  Identifier member;
};

// How far an assignment looks for an existing variable before it declares one.
enum class Reach : uint8_t {
  Everywhere,  // x = v
  Function,    // for(x = v, ...)
  Scope,       // x <types> = v, func x(), class x()
  Global,      // x := v
};

// An assignment that may declare its variable.
struct AssignNode : Node {
  Identifier name;
  Reach reach;
  const Types* types;
  Node* value;
  // Resolved: the first of `existing` that exists is assigned; or else `declared`, unless one surely does.
  Reference existing = {};
  Candidate declared = {};
  // Resolved: evaluating the value declares no variable of this function.
  bool value_declares_nothing = false;
};

// `place = value` on an element or attribute; `place += value` and the like on those or on a name.
struct StoreNode : Node {
  Node* place;
  // Equal, or the arithmetic operator.
  TokenKind operation;
  Node* value;
};

struct Branch {
  Node* condition;  // Null for `else`.
  Block block;
};

struct IfNode : Node {
  std::vector<Branch> branches = {};
  // Some condition assigns or makes a function, and so can tell that it shares one scope with the blocks.
  bool conditions_use_scope = false;
  Scope* scope = nullptr;  // Resolved, if they do.
};

// `while` has only the condition; `for` has all three.
struct LoopNode : Node {
  Node* start = nullptr;
  Node* condition = nullptr;
  Node* step = nullptr;
  // The assignments within the condition and the step, whose variables one pass may leave to the next.
  std::vector<AssignNode*> repeated_assignments = {};
  Block body = {};
  Scope* header = nullptr;  // Resolved.
};

struct ForeachNode : Node {
  // The value, or the key and the value.
  std::vector<Parameter> variables = {};
  Node* set = nullptr;
  Block body = {};
};

struct RepeatNode : Node {
  Node* count = nullptr;
  Block body = {};
};

struct ReturnNode : Node {
  Node* value;  // May be null.
};

// A run of top-level statements from one file.
struct Section {
  SourceRef source;
  std::vector<Node*> statements;
};

// A main file with all that it imports.
struct Program {
  Arena arena;
  std::vector<Section> sections;
  // What must be known of the whole text before any name in it is resolved.
  std::vector<const AssignNode*> global_assignments;
  std::vector<const Types*> annotations;
  std::vector<const ClassNode*> classes;
  // Resolved.
  Scope* globals = nullptr;
  // The names of all the attributes and methods that the program gives to any instance.
  std::unordered_set<std::string_view> members;
  std::vector<const Binding*> bindings;
};

// Whether `x = v` could be written with this on the left.
inline bool is_place(const Node& node) {
  const Node* root = &node;
  while (root->kind == NodeKind::Index) root = root->as<IndexNode>().object;
  return root->kind == NodeKind::Name || root->kind == NodeKind::Member;
}

}  // namespace quintet::lowscript
