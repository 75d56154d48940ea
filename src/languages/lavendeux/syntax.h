// The syntax tree of Lavendeux. Everything but a definition is an expression, and all expressions have one shape, so
// that a pass which cares for a few kinds can walk over the rest.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/arena.h"
#include "base/source.h"
#include "languages/lavendeux/token.h"
#include "languages/lavendeux/types.h"

namespace quintet::lavendeux {

// The run-time operators go by these names too.
// clang-format off
enum class Infix : uint8_t {
  None,
  Add, Subtract, Multiply, Divide, Remainder, Power,
  BitAnd, BitOr, BitXor, ShiftLeft, ShiftRight,
  Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual, Identical, NotIdentical,
  And, Or,
  Contains, Matches, StartsWith, EndsWith,
  Is, As, Range,
};
// clang-format on

// Beside each kind stand its children. Those in brackets may be absent.
enum class NodeKind : uint8_t {
  Literal,
  Variable,
  // The bare name after `as` or `is`.
  TypeName,
  Array,       // elements...
  Object,      // key, value, key, value...
  Negate,      // operand
  Not,         // operand
  Complement,  // operand
  Binary,      // left, right
  Index,       // collection, [index]
  // Also `x.f()`, and `x @d`, whose name is "@d".
  Call,  // arguments...
  // A target is a variable, an index of a target, or an array of those. `++t` is `t += 1`.
  Assign,  // target, value
  // `t++` and `t--`: an assignment that gives the old value.
  Step,    // target, one
  Delete,  // target
  DeleteDecorator,
  Block,  // expressions...
  // Also `? :`.
  If,  // condition, then, else
  // The default is a body with no pattern before it.
  Match,  // subject, pattern, body, pattern, body..., [default]
  // The name is the loop's variable, if it has one.
  For,  // subject, body, [filter]
  Skip,
  Break,   // [value]
  Return,  // value
};

struct Node {
  NodeKind kind = NodeKind::Literal;
  Span span;
  std::vector<const Node*> children = {};
  // Of a Binary, a Step or a compound Assign.
  Infix infix = Infix::None;
  std::string_view name = {};
  const Literal* literal = nullptr;

  const Node& operator[](size_t index) const { return *children[index]; }
  size_t size() const { return children.size(); }
  bool is_string_literal() const { return kind == NodeKind::Literal && literal->type == Type::String; }
};

// What is left of `node` without its indices.
inline const Node& root_of(const Node& node) {
  const Node* root = &node;
  while (root->kind == NodeKind::Index) root = root->children[0];
  return *root;
}

// Whether it is written as a variable, with or without indices.
inline bool is_place(const Node& node) { return root_of(node).kind == NodeKind::Variable; }

inline bool is_sum(const Node& node) { return node.kind == NodeKind::Binary && node.infix == Infix::Add; }

// Calls `visit` for the roots and the nodes below them, without recursion. It gives how many of the node's children,
// counted from the first, are to be visited.
template <typename Visit>
void walk(std::vector<const Node*> pending, Visit visit) {
  while (!pending.empty()) {
    const Node& node = *pending.back();
    pending.pop_back();
    for (size_t count = visit(node); count > 0; --count) pending.push_back(&node[count - 1]);
  }
}

// The targets of an assignment or a `del`: the elements of an array, or else the node itself.
inline std::vector<const Node*> targets_in(const Node& target) {
  return target.kind == NodeKind::Array ? target.children : std::vector{&target};
}

// The text of a call's first argument, if that is a string literal.
inline const std::string* literal_name_in(const Node& call) {
  return call.size() > 0 && call[0].is_string_literal() ? &call[0].literal->text : nullptr;
}

struct TypedName {
  std::string name;
  Type type = Type::Any;
  Span span;
};

struct Definition {
  // A decorator's begins with "@".
  std::string name;
  Span name_span;
  std::vector<TypedName> parameters = {};
  Type result = Type::Any;
  const Node* body = nullptr;
};

// Exactly one of the two is set.
struct Statement {
  const Node* expression = nullptr;
  const Definition* definition = nullptr;
};

// Its names point into the source and the arena.
struct SyntaxTree {
  SourceRef source;
  Arena arena = {};
  std::vector<Statement> statements = {};
};

}  // namespace quintet::lavendeux
