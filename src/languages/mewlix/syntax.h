// Mewlix's syntax tree. Its nodes live in the arena of their File, and its names are views of the source.
//
// What is only another way to write something has no node: `x |> f` and `do f <- x` are calls, `f :> g` is a lambda,
// and `a nand b` is a `not` around an `and`.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/arena.h"
#include "base/source.h"

namespace quintet::mewlix::syntax {

constexpr std::string_view kConstructorName = "wake";

struct Name {
  std::string_view text;
  Span span;
};

// A node's struct is the one of its kind's name, unless a comment gives another.
template <typename NodeKind>
struct Node {
  NodeKind kind;
  Span span;

  template <typename Derived>
  const Derived& as() const {
    return static_cast<const Derived&>(*this);
  }
};

enum class ExpressionKind : uint8_t {
  // These five are plain Expressions.
  Nothing,
  True,
  False,
  Home,
  Outside,
  Number,
  String,
  // Both are Sequences.
  Yarn,
  Shelf,
  Box,
  Variable,
  Property,
  Index,
  Call,
  // A Call.
  New,
  Lambda,
  Unary,
  Binary,
  Conditional,
};

enum class StatementKind : uint8_t {
  // These three are plain Statements.
  Escape,
  Catnap,
  Rethrow,
  // These four are ValueStatements.
  Evaluate,
  Bring,
  Explode,
  Assert,
  Declaration,
  Assignment,
  Clowder,
  LookOutside,
  CatTree,
  Branches,
  While,
  Chase,
  Watch,
  Import,
};

using Expression = Node<ExpressionKind>;
using Statement = Node<StatementKind>;
using Expressions = std::vector<const Expression*>;

struct Block {
  std::vector<const Statement*> statements;
  Span span;
};

struct Function {
  // Without text for a lambda.
  Name name;
  std::vector<Name> parameters;
  Block body;
};

struct Number : Expression {
  double value;
};

struct String : Expression {
  std::string value;
};

inline bool is_literal(const Expression& expression) {
  return expression.kind == ExpressionKind::String || expression.kind == ExpressionKind::Number;
}

struct Sequence : Expression {
  Expressions items;
};

struct Box : Expression {
  std::vector<Name> keys;
  Expressions values;
};

struct Variable : Expression {
  std::string_view name;
};

struct Property : Expression {
  const Expression* object;
  Name name;
};

struct Index : Expression {
  const Expression* object;
  const Expression* key;
};

struct Call : Expression {
  const Expression* callee;
  Expressions arguments;
};

// Any function as a value, also that of a `🐱` statement.
struct Lambda : Expression {
  Function function;
};

enum class UnaryOperator : uint8_t { Plus, Minus, Not, TypeOf, ClawAt, PawAt, KnockOver, Length, Meow };

struct Unary : Expression {
  UnaryOperator operation;
  const Expression* operand;
};

enum class BinaryOperator : uint8_t {
  Add,
  Subtract,
  Multiply,
  Divide,
  FloorDivide,
  Modulo,
  Power,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Equal,
  NotEqual,
  And,
  Or,
  Join,
  In,
  Is,
  Push,
};

struct Binary : Expression {
  BinaryOperator operation;
  const Expression* left;
  const Expression* right;
};

struct Conditional : Expression {
  const Expression* condition;
  const Expression* when_true;
  const Expression* when_false;
};

struct ValueStatement : Statement {
  const Expression* value;
};

// `mew`, or `🐱` with a name.
struct Declaration : Statement {
  Name name;
  bool is_constant;
  const Expression* value;
};

struct Assignment : Statement {
  // A Variable, Property or Index.
  const Expression* target;
  const Expression* value;
};

struct Clowder : Statement {
  Name name;
  // May be null.
  const Expression* parent;
  std::vector<Function> methods;
};

struct LookOutside : Statement {
  Expressions arguments;
};

struct CatTree : Statement {
  Name name;
  std::vector<Name> fruits;
};

struct Branch {
  const Expression* condition;
  Block body;
};

struct Branches : Statement {
  std::vector<Branch> branches;
  Block otherwise;
};

struct While : Statement {
  const Expression* condition;
  Block body;
};

struct Chase : Statement {
  Name variable;
  const Expression* items;
  Block body;
};

struct Watch : Statement {
  Block body;
  Name error;
  Block handler;
};

struct Import : Statement {
  Name yarn_ball;
  // Either the one name that stands for the yarn ball, or the exports that `from` takes.
  std::vector<Name> names;
  bool takes_exports;
};

struct File {
  SourceRef source;
  // From the header, else "main".
  std::string_view yarn_ball;
  Block body;
  // Every import of the file, however deep it stands.
  std::vector<const Import*> imports;
  Arena arena;
};

}  // namespace quintet::mewlix::syntax
