// Cordy's syntax tree. The parser builds it, the resolver ties each name to what it means, and the lowering reads it.
//
// All expressions share one node type, whose children are its `operands` in the order of evaluation, so a pass names
// only the kinds that it cares about.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/arena.h"
#include "base/locating.h"
#include "base/machine_stack.h"
#include "base/source.h"

namespace quintet {
struct Native;
}

namespace quintet::cordy::syntax {

// clang-format off
enum class Operator : uint8_t {
  None,
  Multiply, Divide, Modulo, Power, Is, IsNot, In, NotIn,
  Add, Subtract,
  ShiftLeft, ShiftRight,
  BitAnd, BitOr, BitXor,
  Apply,
  Less, LessEqual, Greater, GreaterEqual, Equal, NotEqual,
  And, Or,
  Max, Min,
  Negate, Invert, Not,
};
// clang-format on

constexpr bool is_comparison(Operator op) { return op >= Operator::Less && op <= Operator::NotEqual; }
// It gives a bool.
constexpr bool is_test(Operator op) { return is_comparison(op) || (op >= Operator::Is && op <= Operator::NotIn); }

// As it is written: "+", "not in".
std::string_view spelling(Operator op);

enum class Kind : uint8_t {
  Nil,
  Bool,       // `number` is 0 or 1
  Integer,    // `number`
  Imaginary,  // `number`
  String,     // `text`
  Exit,
  Name,     // `text`; the resolver sets `variable`, or makes it a Library or a Member of self
  Library,  // `library`
  List,     // items
  Vector,   // items
  Set,      // items
  Dict,     // Entry and Spread items
  Entry,    // key, value
  Spread,   // iterable
  Function,
  Conditional,   // condition, value, [condition, value...], otherwise
  Unary,         // `op` operand
  Binary,        // left `op` right
  Chain,         // Binary comparisons; from the second on, the left is null and means the previous right
  Logical,       // left `and`/`or` right
  Apply,         // argument . function
  Call,          // callee, items
  Index,         // container, index
  Slice,         // container, start, stop, step; an omitted part is a Nil
  SliceLiteral,  // start, stop, step
  Member,        // object->`text`
  Accessor,      // (->`text`)
  BareOperator,  // (`op`)
  LeftSection,   // (operand `op`)
  RightSection,  // (`op` operand)
  Assign,        // target `op`= value, where `op` may be None
  Pattern,       // terms: a Name, Discard, Rest or Pattern, and in an assignment also an Index or Member
  Discard,       // _
  Rest,          // *Name or *Discard
};

struct Function;
struct Statement;
struct Type;
struct Variable;

struct Expression {
  Kind kind = Kind::Nil;
  Span span;
  std::vector<Expression*> operands = {};
  Operator op = Operator::None;
  // Of a Name: it may be reached before the variable's declaration has run.
  bool maybe_early = false;
  // Of a Name, Member or Accessor: where the name itself stands.
  Span name_span = {};
  // How many pairs of parentheses enclose it, a vector's own included. Each is a level if it turns out to be a pattern.
  uint32_t parentheses = 0;
  int64_t number = 0;
  std::string_view text = {};
  Function* function = nullptr;
  Variable* variable = nullptr;
  const Native* library = nullptr;

  const Expression& operator[](size_t index) const { return *operands[index]; }
};

struct Block : std::vector<Statement*> {
  // With its braces, if it has them.
  Span span = {};
};

struct Parameter {
  // A Name, Discard or Pattern.
  Expression* target = nullptr;
  // Null if the parameter is required.
  Expression* default_value = nullptr;
};

struct Function {
  // "_" if it has none.
  std::string_view name;
  // From `fn` to the end of the parameters; and those alone, with their parentheses.
  Span span;
  Span parameter_list = {};
  std::vector<Parameter> parameters = {};
  uint32_t required = 0;
  bool takes_self = false;
  // Of a native module: it has no body.
  bool native = false;
  // The last parameter collects the remaining arguments.
  bool variadic = false;
  // An arrow body, and an expression that ends a block body, are Return statements.
  Block body = {};
};

struct Method {
  // A Name. The resolver gives it a variable that only the type's own methods see.
  Expression* name = nullptr;
  // A Function.
  Expression* definition = nullptr;
};

// A struct or a module.
struct Type {
  enum class Form : uint8_t { Struct, Module, NativeModule };

  Form form = Form::Struct;
  // Names.
  std::vector<Expression*> fields = {};
  std::vector<Method> methods = {};
};

enum class StatementKind : uint8_t {
  Expression,  // value
  Let,         // target = value
  Function,    // target = value: a Function, within a Call for each decorator
  Type,        // target = type
  If,          // arms, otherwise
  While,       // value, body, otherwise; `loop` has no value
  Do,          // body, value (may be null), otherwise
  For,         // target in value, body, otherwise
  Break,
  Continue,
  Return,  // value
  Assert,  // value, message (may be null)
};

struct Arm {
  Expression* condition = nullptr;
  Block body;
};

struct Statement {
  StatementKind kind = StatementKind::Expression;
  Span span;
  Expression* target = nullptr;
  Expression* value = nullptr;
  Expression* message = nullptr;
  Type* type = nullptr;
  std::vector<Arm> arms = {};
  Block body = {};
  Block otherwise = {};
};

// What the resolver learns of one declared name.
struct Variable {
  std::string_view name;
  Span span;
  // Its place in Program::variables.
  uint32_t number = 0;
  bool global = false;
  // Something may assign to it after its declaration.
  bool reassigned = false;
  // Some use of it may change its value in place, or store that somewhere: it is not only an operand or indexed.
  bool kept = false;
  // What its declaration gives it, where that is one expression or a type.
  const Expression* value = nullptr;
  const Type* type = nullptr;
};

struct Program {
  SourceRef source;
  Arena arena = {};
  Block statements = {};
  // The resolver fills in the rest.
  std::vector<Variable*> variables = {};
  // Reading `a[i]` may change something, since the program may give a dict a default.
  bool uses_defaults = false;
};

// Calls `visit(statement)` for each statement of the top level. A tree that the parser managed may still be too deep
// for a later pass, and that error gets its place here.
template <typename Visit>
void for_each_statement(const Program& program, const Visit& visit) {
  for (Statement* statement : program.statements) {
    locate_errors(program.source, statement->span, [&] { visit(*statement); });
  }
}

// Calls `visit(leaf)` for each Name, Index and Member that a target stores into, from left to right.
template <typename Node, typename Visit>
void for_each_leaf(Node& target, const Visit& visit) {
  check_machine_stack();
  if (target.kind == Kind::Pattern || target.kind == Kind::Rest) {
    for (Expression* term : target.operands) for_each_leaf<Node>(*term, visit);
  } else if (target.kind != Kind::Discard) {
    visit(target);
  }
}

}  // namespace quintet::cordy::syntax
