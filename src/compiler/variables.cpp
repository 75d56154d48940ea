// Gives each variable its storage. One that no other function uses is a register. A captured one that never changes is
// copied into its closures; any other lives in a cell. The cell of a global is made now, and is a constant of the code.
#include "compiler/ir.h"

namespace quintet::ir {
namespace {

// Globals tend to live for the whole program, and liveness costs their number times its length.
constexpr size_t kMostGlobalRegisters = 250;

class Resolver {
 public:
  Resolver(Unit& unit, uint32_t index) : unit_(unit), index_(index), function_(unit.functions[index]) {}

  void run() {
    std::vector<Node> input = std::exchange(function_.nodes, {});
    function_.nodes.reserve(input.size());
    for (Node& node : input) {
      near_ = &node;
      if (node.kind >= Kind::Declare) {
        resolve(node);
        continue;
      }
      if (node.is(Opcode::NewClosure)) pass_captures(node);
      for (Operand& operand : node.operands) {
        if (operand == open_place_ && !operand.is_none()) operand = open_register_;
      }
      function_.nodes.push_back(node);
    }
  }

 private:
  void add(Opcode opcode, Operand a, Operand b = {}, Operand c = {}) {
    function_.nodes.push_back(instruction_near(*near_, opcode, a, b, c));
  }

  // The operand that holds a variable, or its cell.
  Operand home_of(uint32_t variable) {
    const VariableInfo& info = unit_.variables[variable];
    if (info.is_global || info.function == index_) return info.home;
    const Operand capture = function_.new_register();
    add(Opcode::GetCapture, capture);
    function_.nodes.back().number = function_.capture_positions.at(variable);
    return capture;
  }

  void pass_captures(Node& closure) {
    closure.first_argument = function_.arguments.size();
    for (const uint32_t variable : unit_.functions[closure.number].captures) {
      function_.arguments.push_back(home_of(variable));
      ++closure.argument_count;
    }
  }

  void resolve(const Node& node) {
    const VariableInfo& info = unit_.variables[node.number];
    const bool in_cell = info.is_global ? info.home.is_constant() : info.needs_cell();
    if (node.kind == Kind::Close) return close_place(node, info, in_cell);
    const Operand home = home_of(node.number);
    in_cell ? resolve_in_cell(node, home) : resolve_in_register(node, home);
  }

  // The collector doesn't follow a Place, so what it points into must be live until here. The code keeps the cell of a
  // global, and the closure that of an outer variable; but the function's own may have outlived its last closure.
  void close_place(const Node& node, const VariableInfo& info, bool in_cell) {
    if (in_cell ? info.is_global || info.function != index_ : node.operands[0].is_none()) return;
    add(Opcode::Touch, info.home);
    function_.nodes.back().keeps_holder = in_cell;
  }

  void resolve_in_cell(const Node& node, Operand cell) {
    const auto [result, value, name] = node.operands;
    switch (node.kind) {
      case Kind::Declare: return add(Opcode::NewCell, cell, {}, value);
      case Kind::Read: return add(Opcode::GetCell, result, cell, name);
      case Kind::Take: return add(Opcode::TakeCell, result, cell);
      case Kind::Write: return add(Opcode::SetCell, {}, cell, value);
      default: return add(Opcode::PlaceOfCell, result, cell);
    }
  }

  void resolve_in_register(const Node& node, Operand home) {
    const auto [result, value, name] = node.operands;
    switch (node.kind) {
      case Kind::Read:
        if (!name.is_none()) add(Opcode::CheckDefined, {}, home, name);
        return add(Opcode::Move, result, home);
      case Kind::Take: add(Opcode::Move, result, home); return add(Opcode::Move, home, unit_.constant(Value()));
      case Kind::Open:
        open_place_ = result;
        open_register_ = home;
        return;
      default: return add(Opcode::Move, home, value);
    }
  }

  Unit& unit_;
  uint32_t index_;
  Function& function_;
  const Node* near_ = nullptr;
  // The place of a variable in a register is that register itself. Places never overlap, so one alias is enough.
  Operand open_place_;
  Operand open_register_;
};

}  // namespace

void place_globals(Unit& unit) {
  size_t registers = 0;
  for (VariableInfo& info : unit.variables) {
    if (!info.is_global || !info.home.is_none()) continue;
    if (!info.is_captured && ++registers <= kMostGlobalRegisters) {
      info.home = unit.functions.front().new_register();
      continue;
    }
    Cell* cell = new_cell(unit.heap);
    if (!info.is_reassigned) cell->size = kConstantCell;
    info.home = unit.constant(cell);
  }
}

void resolve_variables(Unit& unit, uint32_t function_index) { Resolver(unit, function_index).run(); }

}  // namespace quintet::ir
