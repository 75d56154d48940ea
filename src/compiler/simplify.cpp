// Cleans up after a plain lowering. Reading a variable copies it, an assignment copies the result, and a condition is
// first a Bool; after this pass, `if i < n { i = i + 1 }` is two instructions.
#include <algorithm>

#include "compiler/ir.h"
#include "compiler/liveness.h"
#include "runtime/arithmetic.h"

namespace quintet::ir {
namespace {

// Enough for any chain of jumps that nesting makes in practice, and an end to one that goes round in a circle.
constexpr int kMostJumpsFollowed = 16;

void remove(Node& node) { node = {.kind = Kind::Nothing}; }

bool is_pure(const Node& node) {
  return node.is(Opcode::Move) || node.is(Opcode::GetCapture) || node.is(Opcode::NewCell) ||
         node.is(Opcode::NewClosure) || node.is(Opcode::NewList) || node.is(Opcode::NewMap) ||
         node.is(Opcode::NewRecord) || (node.is(Opcode::GetCell) && node.operands[2].is_none());
}

class Simplifier {
 public:
  Simplifier(Unit& unit, Function& function) : unit_(unit), function_(function), nodes_(function.nodes) {}

  void run() {
    shorten_jumps();
    write_results_directly();
    const Liveness liveness(unit_.heap, function_);
    remove_dead_code(liveness);
    propagate_copies(liveness);
    initialize(liveness.blocks().front().live_in);
    specialize();
    shorten_jumps();
    write_results_directly();
    load_constant_holders();
    compact();
  }

 private:
  struct Counts {
    uint32_t reads = 0;
    uint32_t writes = 0;
    bool is_temporary() const { return reads == 1 && writes == 1; }
  };

  std::vector<Counts> count_mentions() {
    std::vector<Counts> counts(function_.register_count);
    for (uint32_t index = 0; index < function_.parameter_count; ++index) counts[index].writes = 1;
    for (Node& node : nodes_) {
      function_.for_each_register(node, [&](Operand operand, Role role) {
        if (is_read(role)) ++counts[operand.index()].reads;
        if (role == Role::Write || role == Role::Change) ++counts[operand.index()].writes;
      });
    }
    return counts;
  }

  // Drops removed nodes, labels that nothing leads to, and what follows a jump up to the next label.
  void compact() {
    std::vector<bool> is_used(function_.label_count);
    is_used[nodes_.front().label] = true;
    for (const Node& node : nodes_) {
      if (node.is_jump() || node.kind == Kind::BeginTry) is_used[node.label] = true;
    }
    bool is_reached = true;
    std::erase_if(nodes_, [&](const Node& node) {
      if (node.kind == Kind::Label && is_used[node.label]) is_reached = true;
      if (!node.is_instruction())
        return node.kind == Kind::Nothing || (node.kind == Kind::Label && !is_used[node.label]);
      return !std::exchange(is_reached, is_reached && falls_through(node.opcode));
    });
  }

  void shorten_jumps() {
    compact();
    // By label: the first node at or after it that is not a label.
    std::vector<uint32_t> destinations(function_.label_count);
    for (uint32_t position = nodes_.size(), next = position - 1; position-- > 0;) {
      if (nodes_[position].kind != Kind::Label) next = position;
      if (nodes_[position].kind == Kind::Label) destinations[nodes_[position].label] = next;
    }
    const auto leads_just_after = [&](const Node& jump, size_t position) {
      return position + 1 < nodes_.size() && nodes_[position + 1].kind == Kind::Label &&
             destinations[nodes_[position + 1].label] == destinations[jump.label];
    };
    for (size_t position = 0; position < nodes_.size(); ++position) {
      Node& node = nodes_[position];
      if (!node.is_jump() || node.is(Opcode::CountUp)) continue;
      if (!node.is(Opcode::Jump) && nodes_[position + 1].is(Opcode::Jump) && leads_just_after(node, position + 1)) {
        node.flags ^= Instruction::kWhenTrue;
        node.label = nodes_[position + 1].label;
        remove(nodes_[position + 1]);
      }
      for (int step = 0; step < kMostJumpsFollowed && nodes_[destinations[node.label]].is(Opcode::Jump); ++step) {
        node.label = nodes_[destinations[node.label]].label;
      }
      if (!node.is(Opcode::Jump)) continue;
      if (nodes_[destinations[node.label]].is(Opcode::Return)) {
        node = nodes_[destinations[node.label]];
      } else if (leads_just_after(node, position)) {
        remove(node);
      }
    }
    compact();
  }

  // Turns `t = x + y; ...; v = t` into `v = x + y; ...`, where nothing between has to do with v.
  void write_results_directly() {
    const std::vector<Counts> counts = count_mentions();
    std::vector<uint32_t> last_mention(function_.register_count, 0);
    uint32_t block_start = 0;
    for (uint32_t position = 0; position < nodes_.size(); ++position) {
      Node& node = nodes_[position];
      if (node.kind >= Kind::Label || node.is_jump() || node.is(Opcode::Return)) block_start = position;
      if (node.is(Opcode::Move) && node.operands[1].is_register() && counts[node.operands[1].index()].is_temporary()) {
        const Operand target = node.operands[0];
        const uint32_t origin = last_mention[node.operands[1].index()];
        // A handler could see the variable, if an instruction between failed.
        const bool is_unseen = function_.has_try ? origin + 1 == position : last_mention[target.index()] <= origin;
        if (origin > block_start && is_unseen && !nodes_[origin].is(Opcode::Walk)) {
          nodes_[origin].operands[0] = target;
          last_mention[target.index()] = origin;
          remove(node);
        }
      }
      function_.for_each_register(node, [&](Operand operand, Role) { last_mention[operand.index()] = position; });
    }
  }

  void remove_dead_code(const Liveness& liveness) {
    RegisterSet live(function_.register_count);
    RegisterSet live_in_handler(function_.register_count);
    for (const Block& block : liveness.blocks()) {
      live.clear();
      live_in_handler.clear();
      liveness.for_each_live_out(block, [&](uint32_t index) { live.add(index); });
      if (block.handler != kNone) {
        for (const uint32_t index : liveness.blocks()[block.handler].live_in) live_in_handler.add(index);
      }
      for (uint32_t position = block.end; position-- > block.begin;) {
        Node& node = nodes_[position];
        if (node.is_instruction() && !block.is_reachable) remove(node);
        if (node.role(0) == Role::Write) {
          const uint32_t result = node.operands[0].index();
          if (is_pure(node) && !live.contains(result)) remove(node);
          if (!live_in_handler.contains(result)) live.remove(result);
        }
        function_.for_each_register(node, [&](Operand operand, Role role) {
          if (is_read(role)) live.add(operand.index());
        });
      }
    }
  }

  // Uses the source of a copy in place of it, if the copy is assigned nowhere else and the source is not assigned while
  // the copy is live.
  void propagate_copies(const Liveness& liveness) {
    std::vector<Interval> intervals = liveness.intervals();
    const std::vector<Counts> counts = count_mentions();
    // The register in the high half, and the point in the low.
    std::vector<uint64_t> writes;
    const auto write_at = [](Operand operand, uint32_t point) { return uint64_t{operand.index()} << 32 | point; };
    for (uint32_t position = 0; position < nodes_.size(); ++position) {
      function_.for_each_register(nodes_[position], [&](Operand operand, Role role) {
        if (role == Role::Write) writes.push_back(write_at(operand, writing_point(position)));
        if (role == Role::Change) writes.push_back(write_at(operand, reading_point(position)));
      });
    }
    std::sort(writes.begin(), writes.end());

    std::vector<Operand> replacements(function_.register_count);
    const auto resolve = [&](Operand operand) {
      while (operand.is_register() && !replacements[operand.index()].is_none()) operand = replacements[operand.index()];
      return operand;
    };
    for (Node& node : nodes_) {
      if (!node.is(Opcode::Move) || counts[node.operands[0].index()].writes != 1) continue;
      const Interval interval = intervals[node.operands[0].index()];
      const Operand source = resolve(node.operands[1]);
      // Live from the start, it may be read before the copy is made.
      if (interval.begin == 0 || source == node.operands[0]) continue;
      if (source.is_register()) {
        const auto write = std::lower_bound(writes.begin(), writes.end(), write_at(source, interval.begin));
        if (write != writes.end() && *write <= write_at(source, interval.end)) continue;
        intervals[source.index()].include(interval.begin);
        intervals[source.index()].include(interval.end);
      }
      replacements[node.operands[0].index()] = source;
      remove(node);
    }
    for (Node& node : nodes_)
      function_.for_each_register(node, [&](Operand& operand, Role) { operand = resolve(operand); });
  }

  // Those registers may be read before they are written, and a frame starts with whatever the stack last held.
  void initialize(const std::vector<uint32_t>& live_at_entry) {
    std::vector<Node> moves;
    for (const uint32_t index : live_at_entry) {
      if (index < function_.parameter_count) continue;
      moves.push_back(instruction_near(nodes_.front(), Opcode::Move, Operand::of_register(index), unit_.constant({})));
    }
    nodes_.insert(nodes_.begin() + 1, moves.begin(), moves.end());
  }

  // Chooses better instructions, now that constants stand where they are used.
  void specialize() {
    compact();
    const std::vector<Counts> counts = count_mentions();
    for (size_t position = nodes_.size(); position-- > 1;) {
      Node& node = nodes_[position];
      Node& before = nodes_[position - 1];
      const Operand b = node.operands[1];
      if (b.is_constant()) {
        specialize_for(node, unit_.constants[b.index()]);
      } else if (node.is(Opcode::JumpIf) && before.operands[0] == b && counts[b.index()].is_temporary()) {
        fuse(before, node);
      }
    }
  }

  void specialize_for(Node& node, Value b) const {
    const auto decide = [&](bool outcome) {
      if (outcome != ((node.flags & Instruction::kWhenTrue) != 0)) return remove(node);
      node.opcode = Opcode::Jump;
      node.operands = {};
    };
    if (node.is(Opcode::JumpIfTags)) decide(b.is_any(node.number));
    if (node.is(Opcode::JumpIf) && plain_truth(unit_.traits, b).is(Tag::Bool))
      decide(plain_truth(unit_.traits, b).as_bool());
    if (node.is(Opcode::CheckDefined) && !b.is(Tag::Undefined)) remove(node);
    if (node.is(Opcode::Call) && b.is(Tag::Native) && b.as_native().takes(node.argument_count)) {
      node.opcode = Opcode::CallNative;
    }
  }

  // The test becomes the branch, in its own place.
  static void fuse(Node& test, Node& branch) {
    if (test.is(Opcode::Not)) {
      test.opcode = Opcode::JumpIf;
      test.flags = branch.flags ^ Instruction::kWhenTrue;
    } else if (test.is(Opcode::Compare)) {
      test.opcode = static_cast<Opcode>(static_cast<uint32_t>(Opcode::JumpIfLess) + test.d);
      test.flags = branch.flags;
    } else {
      return;
    }
    test.operands[0] = {};
    test.label = branch.label;
    remove(branch);
  }

  // Operand a can't be a constant.
  void load_constant_holders() {
    for (Node& node : std::exchange(nodes_, {})) {
      if (node.operands[0].is_constant()) {
        nodes_.push_back(instruction_near(node, Opcode::Move, function_.new_register(), node.operands[0]));
        node.operands[0] = nodes_.back().operands[0];
      }
      nodes_.push_back(node);
    }
  }

  Unit& unit_;
  Function& function_;
  std::vector<Node>& nodes_;
};

}  // namespace

void simplify(Unit& unit, Function& function) { Simplifier(unit, function).run(); }

}  // namespace quintet::ir
