// The IR: for each function, a row of nodes. Most are bytecode instructions over virtual registers; the others mark
// labels and regions, or stand for uses of variables whose storage is not yet known.
#pragma once

#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "compiler/builder.h"
#include "runtime/code.h"

namespace quintet::ir {

inline constexpr uint32_t kNone = UINT32_MAX;

enum class Kind : uint8_t {
  Instruction,
  Nothing,  // a node that a pass has removed
  Label,
  BeginTry,  // `label` is the handler
  EndTry,
  // These name a variable in `number`, and are gone after resolve_variables. Each gives a or takes b.
  Declare,
  Read,  // c may be a name, to check it
  Take,
  Write,
  Open,   // a stands for the variable's place
  Close,  // ends the use of that place; a is none if the change was made to the variable directly
};

struct Node {
  bool is_instruction() const { return kind == Kind::Instruction; }
  bool is(Opcode wanted) const { return is_instruction() && opcode == wanted; }
  bool is_jump() const { return is_instruction() && quintet::is_jump(opcode); }
  Role role(size_t position) const {
    if (!is_instruction()) return Role::None;
    return position == 0 && keeps_holder ? Role::Peek : info_of(opcode).roles[position];
  }

  Kind kind = Kind::Instruction;
  Opcode opcode = Opcode::Move;
  // Instruction::Flags, but for those that mark constants.
  uint8_t flags = 0;
  // The container in a is shared by reference, so changing it leaves the register as it is.
  bool keeps_holder = false;
  // A Site is given by the constant with its name.
  std::array<Operand, 3> operands{};
  uint32_t d = 0;
  uint32_t label = kNone;
  // The operand with the role Number. Of NewClosure, the function.
  uint32_t number = 0;
  // The operands of the window lie in Function::arguments. Allocation replaces `first_argument` by its first register.
  uint32_t first_argument = 0;
  uint32_t argument_count = 0;
  Span span{};
  uint32_t source = 0;
};

struct Function {
  Operand new_register() { return Operand::of_register(register_count++); }
  uint32_t new_label() { return label_count++; }

  // Calls `visit(operand, role)` for each register that a node names. Those in a window are consumed.
  template <typename Visit>
  void for_each_register(Node& node, Visit visit) {
    for (size_t position = 0; position < node.operands.size(); ++position) {
      if (node.operands[position].is_register()) visit(node.operands[position], node.role(position));
    }
    for (Operand& argument : arguments_of(node)) {
      if (argument.is_register()) visit(argument, Role::Consume);
    }
  }
  std::span<Operand> arguments_of(const Node& node) {
    return {arguments.data() + node.first_argument, node.argument_count};
  }

  Code* code = nullptr;
  uint32_t parent = kNone;
  std::vector<Node> nodes;
  std::vector<Operand> arguments;
  // The parameters are the first registers.
  uint32_t parameter_count = 0;
  uint32_t register_count = 0;
  uint32_t label_count = 0;
  bool has_try = false;
  // The variables of outer functions that it or a function in it uses, and the position of each in that list.
  std::vector<uint32_t> captures;
  std::unordered_map<uint32_t, uint32_t> capture_positions;
};

struct VariableInfo {
  // Closures can't take a copy of it.
  bool needs_cell() const { return is_captured && (is_reassigned || is_captured_early); }

  uint32_t function = 0;
  bool is_global = false;
  bool is_initialized = false;
  bool is_reassigned = false;
  bool is_captured = false;
  // Before it was initialized.
  bool is_captured_early = false;
  // A global's cell, as a constant; or the register of the variable or of its cell.
  Operand home;
};

// Everything that one Builder has been told.
struct Unit {
  struct ValueHash {
    size_t operator()(Value value) const;
  };
  struct SameValue {
    bool operator()(Value left, Value right) const { return left.is_identical(right); }
  };

  Operand constant(Value value);
  Function& function() { return functions[current]; }
  // Adds a node to the current function, at the current position in the source.
  Node& add(Node node);
  // Adds an instruction that gives a value, and returns its register.
  Operand produce(Opcode opcode, Operand b = {}, Operand c = {}, uint32_t d = 0);
  Operand produce_from_window(Opcode opcode, Operand b, Operands arguments, Operand first = {});

  Heap& heap;
  Traits traits;
  std::vector<SourceRef> sources{};
  Span span{};
  uint32_t current = kNone;
  std::vector<Function> functions{};
  std::vector<VariableInfo> variables{};
  std::unordered_map<const Cell*, Variable> given_cells{};
  std::vector<Value> constants{};
  std::unordered_map<Value, uint32_t, ValueHash, SameValue> constant_positions{};
};

// An instruction without an effect on the source position: it takes that of `near`.
inline Node instruction_near(const Node& near, Opcode opcode, Operand a, Operand b = {}, Operand c = {}) {
  return {.opcode = opcode, .operands = {a, b, c}, .span = near.span, .source = near.source};
}

// The passes, in their order.

// Decides where each global lives.
void place_globals(Unit& unit);
// Turns the uses of variables into moves, captures and cells.
void resolve_variables(Unit& unit, uint32_t function_index);
// Removes what is unreachable or unused, and most copies; shortens jumps and fuses them with their tests.
void simplify(Unit& unit, Function& function);
// Retains and releases, so that each live register holds one count on its value.
void count_holders(Unit& unit, Function& function);
// Gives each virtual register a slot of the frame, fills the windows, and returns the number of slots.
uint32_t allocate_registers(Unit& unit, Function& function);
void emit(const Unit& unit, const Function& function, uint32_t frame_size);

}  // namespace quintet::ir
