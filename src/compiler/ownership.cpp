// Keeps the counts of holders for copy on write. The rule is that a register holds one count on its value from the
// instruction that writes it to its last use. So a last use hands the count on or drops it, any other use that keeps
// the value takes a new one, and a register that dies on an edge of the flow graph is released on that edge.
#include <algorithm>

#include "compiler/ir.h"
#include "compiler/liveness.h"

namespace quintet::ir {
namespace {

bool gives_place(const Node& node) {
  return node.is(Opcode::PlaceOf) || node.is(Opcode::PlaceOfCell) || node.is(Opcode::PlaceOfIndex) ||
         node.is(Opcode::PlaceOfField);
}

bool may_give_counted(const Node& node) {
  switch (node.opcode) {
    case Opcode::Move:
    case Opcode::Compare:
    case Opcode::Not:
    case Opcode::NewCell:
    case Opcode::NewClosure:
    case Opcode::Join: return false;
    default: return !gives_place(node);
  }
}

// Whether the operands that it peeks at can be counted, other than in a program that is about to fail.
bool peeks_at_data(const Node& node) {
  return node.is(Opcode::JumpIfTags) || node.is(Opcode::JumpIfShape) || node.is(Opcode::CheckDefined) ||
         node.is(Opcode::Walk) || node.is(Opcode::GetMethod);
}

// By register: whether it can ever hold a counted value.
std::vector<bool> find_counted(Function& function) {
  std::vector<bool> is_counted(function.register_count);
  std::vector<bool> is_place(function.register_count);
  std::vector<std::pair<uint32_t, uint32_t>> moves;
  std::vector<uint32_t> pending;
  const auto count = [&](uint32_t index) {
    if (is_counted[index] || is_place[index]) return;
    is_counted[index] = true;
    pending.push_back(index);
  };
  for (uint32_t index = 0; index < function.parameter_count; ++index) count(index);
  for (Node& node : function.nodes) {
    const auto [a, b, c] = node.operands;
    if (gives_place(node)) is_place[a.index()] = true;
    if (node.is(Opcode::Move) && b.is_register()) moves.emplace_back(b.index(), a.index());
    const bool changes_container = !node.is(Opcode::CountUp) && !node.is(Opcode::Walk);
    function.for_each_register(node, [&](Operand operand, Role role) {
      if (role == Role::Write ? may_give_counted(node) : role == Role::Change && changes_container)
        count(operand.index());
    });
  }
  std::sort(moves.begin(), moves.end());
  while (!pending.empty()) {
    const uint32_t source = pending.back();
    pending.pop_back();
    auto move = std::lower_bound(moves.begin(), moves.end(), std::pair(source, 0U));
    for (; move != moves.end() && move->first == source; ++move) count(move->second);
  }
  return is_counted;
}

class HolderCounter {
 public:
  HolderCounter(Heap& heap, Function& function)
      : function_(function),
        liveness_(heap, function),
        is_counted_(find_counted(function)),
        live_(function.register_count),
        bodies_(liveness_.blocks().size()),
        released_at_start_(liveness_.blocks().size()) {}

  void run() {
    const std::vector<Block>& blocks = liveness_.blocks();
    std::vector<uint32_t> parameters(function_.parameter_count);
    for (uint32_t index = 0; index < parameters.size(); ++index) parameters[index] = index;
    released_at_start_.front() = dead_in(parameters, blocks.front());
    for (size_t index = 0; index < blocks.size(); ++index) rewrite(blocks[index], bodies_[index]);

    function_.nodes.clear();
    for (size_t index = 0; index < blocks.size(); ++index) {
      // A block with releases at its start is jumped to, and so begins with a label.
      function_.nodes.push_back(bodies_[index].front());
      add_releases(function_.nodes, released_at_start_[index]);
      function_.nodes.insert(function_.nodes.end(), bodies_[index].begin() + 1, bodies_[index].end());
    }
  }

 private:
  bool is_counted(Operand operand) const { return operand.is_register() && is_counted_[operand.index()]; }

  static void add_releases(std::vector<Node>& nodes, const std::vector<uint32_t>& registers) {
    for (const uint32_t index : registers) {
      nodes.push_back(instruction_near(nodes.back(), Opcode::Release, {}, Operand::of_register(index)));
    }
  }

  static std::vector<uint32_t> dead_in(std::vector<uint32_t> registers, const Block& block) {
    std::erase_if(registers, [&](uint32_t index) {
      return std::binary_search(block.live_in.begin(), block.live_in.end(), index);
    });
    return registers;
  }

  void rewrite(const Block& block, std::vector<Node>& body) {
    // What is held after the block's last instruction. Only a branch can leave more than its successor needs.
    std::vector<uint32_t> held;
    live_.clear();
    liveness_.for_each_live_out(block, [&](uint32_t index) {
      if (is_counted_[index] && !live_.contains(index)) held.push_back(index);
      live_.add(index);
    });
    // The body is built backwards.
    for (uint32_t position = block.end; position-- > block.begin;) {
      Node node = function_.nodes[position];
      std::vector<Node> copies;
      const std::vector<uint32_t> dead = settle(node, copies);
      for (const uint32_t index : dead) {
        if (node.is_jump()) held.push_back(index);
        if (!node.is_jump()) body.push_back(instruction_near(node, Opcode::Release, {}, Operand::of_register(index)));
      }
      body.push_back(node);
      body.insert(body.end(), copies.begin(), copies.end());
    }
    std::reverse(body.begin(), body.end());
    if (block.is_reachable && block.target != kNone && block.next != kNone) release_on_edges(block, held, body);
  }

  // Steps `live_` back over a node, and marks the operands that die in it. Gives the registers to release after it, and
  // adds to `copies` what must come before it.
  std::vector<uint32_t> settle(Node& node, std::vector<Node>& copies) {
    std::vector<uint32_t> dead;
    // Whether this is the last use of a counted register.
    const auto dies = [&](Operand operand) {
      if (!is_counted(operand) || live_.contains(operand.index())) return false;
      live_.add(operand.index());
      return true;
    };
    const Operand result = node.role(0) == Role::Write ? node.operands[0] : Operand();
    if (dies(result)) dead.push_back(result.index());
    if (!result.is_none()) live_.remove(result.index());

    for (size_t position = 0; position < node.operands.size(); ++position) {
      const Role role = node.role(position);
      Operand& operand = node.operands[position];
      if ((role != Role::Change && role != Role::Peek) || !dies(operand)) continue;
      if (role == Role::Peek && !peeks_at_data(node)) continue;
      if (operand == result) {
        // The result takes its register, so the count moves to another until it can be dropped.
        copies.push_back(instruction_near(node, Opcode::Move, function_.new_register(), operand));
        operand = copies.back().operands[0];
      }
      dead.push_back(operand.index());
    }
    for (size_t position = 1; position < node.operands.size(); ++position) {
      const Operand operand = node.operands[position];
      const Role role = node.role(position);
      if (role == Role::Borrow && dies(operand)) node.flags |= Instruction::dies_flag(position);
      if (role == Role::Consume && is_counted(operand) && !dies(operand)) node.opcode = Opcode::Copy;
    }
    for (Operand& argument : function_.arguments_of(node)) {
      if (!is_counted(argument) || dies(argument)) continue;
      copies.push_back(instruction_near(node, Opcode::Copy, function_.new_register(), argument));
      argument = copies.back().operands[0];
    }
    return dead;
  }

  void release_on_edges(const Block& block, const std::vector<uint32_t>& held, std::vector<Node>& body) {
    const Block& target = liveness_.blocks()[block.target];
    const std::vector<uint32_t> when_taken = dead_in(held, target);
    if (target.predecessors.size() == 1) {
      released_at_start_[block.target] = when_taken;
    } else if (!when_taken.empty()) {
      split_taken_edge(when_taken, body);
    }
    add_releases(body, dead_in(held, liveness_.blocks()[block.next]));
  }

  // The releases get a stretch of their own, on the way from the branch that ends `body` to its target.
  void split_taken_edge(const std::vector<uint32_t>& registers, std::vector<Node>& body) {
    const Node branch = body.back();
    const auto add = [&](Kind kind, uint32_t label) {
      body.push_back(instruction_near(branch, Opcode::Jump, {}));
      body.back().kind = kind;
      body.back().label = label;
    };
    const uint32_t not_taken = function_.new_label();
    if (branch.is(Opcode::CountUp)) {
      const uint32_t taken = body.back().label = function_.new_label();
      add(Kind::Instruction, not_taken);
      add(Kind::Label, taken);
    } else {
      body.back().flags ^= Instruction::kWhenTrue;
      body.back().label = not_taken;
    }
    add_releases(body, registers);
    add(Kind::Instruction, branch.label);
    add(Kind::Label, not_taken);
  }

  Function& function_;
  Liveness liveness_;
  std::vector<bool> is_counted_;
  RegisterSet live_;
  // By block.
  std::vector<std::vector<Node>> bodies_;
  std::vector<std::vector<uint32_t>> released_at_start_;
};

}  // namespace

void count_holders(Unit& unit, Function& function) { HolderCounter(unit.heap, function).run(); }

}  // namespace quintet::ir
