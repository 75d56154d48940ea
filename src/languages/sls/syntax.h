// The syntax tree. The parser resolves names and recognises literal operands; the check then notes on each node what
// the lowering needs to know of it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/arena.h"
#include "languages/sls/definitions.h"
#include "languages/sls/token.h"

namespace quintet::sls {

enum class NodeKind : uint8_t {
  Literal,
  // A run-time block, which is only its span.
  Block,
  // The payload value that a pattern named, number `count`.
  Binding,
  Constant,
  // `::name const`.
  Define,
  // A word that is not defined yet, and is looked up when reached.
  Late,

  // `dup`, `over`, and `pick` with a literal `count`.
  Copy,
  // `swap`, `rot`, and `roll` with a literal `count` and `turns`.
  Rotate,
  Drop,

  // These replace their `operands` by `results` new values, and do nothing else to the stack.
  Call,
  Construct,
  Method,
  Library,
  // With a literal name.
  Get,
  Set,
  // `append`, `put`, `reverse`, `sum`, `implements`, and `get` and `set` with a computed name.
  Builtin,

  // `depth`, and `pick` and `roll` with computed counts.
  Inspect,
  Eval,
  Array,
  Match,
  // Without `blocks`, these three take run-time blocks from the stack.
  If,
  Assert,
  Loop,
  Break,
  Continue,
};

struct Node;
using Items = std::vector<Node*>;

struct Arm {
  enum class Pattern : uint8_t { Anything, Literal, Variant };

  Pattern pattern = Pattern::Anything;
  Span span = {};
  // The literal; of a variant, `text` is its name as written.
  Literal literal = {};
  // Whether it names the payload instead of pushing it.
  bool has_names = false;
  // For each payload value its binding, or kSkipped.
  static constexpr size_t kSkipped = SIZE_MAX;
  std::vector<size_t> bindings = {};
  Items body = {};

  // From the check. Null if only the run can tell which type is meant.
  const Variant* variant = nullptr;
};

// What an `if`, a `match` or a loop does to the stack that it finds once its own operands are taken.
struct Flow {
  static constexpr int64_t kWholeStack = INT64_MAX / 4;

  // How many values from the top it may move or consume.
  int64_t reach = 0;
  // The change of height.
  int64_t growth = 0;
  // Some way through it leaves all values on the operand stack, so the others must as well.
  bool spills = false;
  // A `map`, `filter` or fold whose block must be watched for changing the height.
  bool verifies_height = false;
};

// Where an array literal keeps its values until the `]`.
enum class Gathering : uint8_t {
  // Their number is known.
  InRegisters,
  // A loop pushes them and nothing looks at them again.
  InArray,
  OnOperandStack,
};

struct Node {
  // Only of a built-in word.
  Word word() const { return symbol.word.value_or(Word::Dup); }

  NodeKind kind = NodeKind::Literal;
  Span span = {};
  Symbol symbol = {};
  // The literal; also the one that stands directly before a Get, a Set, a Method or an `implements`.
  Literal literal = {};
  int64_t count = 0;
  int64_t turns = 0;
  // A Method that directly follows an unannotated number.
  bool follows_bare_number = false;
  // The literal operands, or the contents of an Array.
  std::vector<Items> blocks = {};
  std::vector<Arm> arms = {};
  // The type that an Array declares for its elements, if any.
  const Type* element_type = nullptr;

  // From the check.
  std::vector<Slot> operands = {};
  size_t results = 0;
  // What a Get or an `at` gives.
  const Type* part_type = nullptr;
  // The implementation that a Method runs on its receiver's static type.
  const Function* implementation = nullptr;
  Flow flow = {};
  Gathering gathering = Gathering::InRegisters;
  // Of a long Array that is gathered in registers: for each item, how many elements nothing from there on looks at.
  std::vector<size_t> settled = {};
};

struct Body {
  Items items = {};
  size_t binding_count = 0;

  // From the check.
  bool uses_operand_stack = false;
  // Of a function: the values that it ends with, one for each output.
  std::vector<Slot> results = {};
};

struct FunctionDefinition {
  const Function* function = nullptr;
  // Of its name.
  Span span = {};
  Body body = {};
};

enum class Origin : uint8_t {
  // Checked, and starts on an empty stack.
  File,
  // Checked, starts on the stack that earlier entries left, and leaves its own.
  Prompt,
  // A run-time block or a string: not checked, and works on the stack of whoever runs it.
  Evaluated,
};

// One text, parsed.
struct Unit {
  // Whether impls may be added after this text is compiled.
  bool may_gain_impls() const { return mentions_eval || origin != Origin::File; }

  // Null for a function of another unit.
  const FunctionDefinition* find(const Function& function) const {
    const size_t position = functions.empty() ? 0 : function.index - functions[0].function->index;
    return position < functions.size() ? &functions[position] : nullptr;
  }

  SourceRef source;
  Origin origin = Origin::File;
  // Whether the token `eval` is anywhere in it.
  bool mentions_eval = false;
  // Whether any token in it can lead to a number other than an i64 or an f64.
  bool mentions_narrow_numbers = false;
  Body top_level = {};
  std::vector<FunctionDefinition> functions = {};
  Arena arena;
};

}  // namespace quintet::sls
