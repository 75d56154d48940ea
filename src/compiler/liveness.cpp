// Builds the flow graph, and spreads each register's uses backwards through it.
#include "compiler/liveness.h"

#include <algorithm>
#include <numeric>

namespace quintet::ir {
namespace {

// A block in which a register is read before it is written, or else is written.
struct Mention {
  uint32_t index;
  uint32_t block;
  bool is_read;
};

// By counting, as there are about as many registers as mentions.
std::vector<Mention> sorted_by_register(const std::vector<Mention>& mentions, size_t register_count) {
  std::vector<uint32_t> starts(register_count + 1);
  for (const Mention& mention : mentions) ++starts[mention.index + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Mention> sorted(mentions.size());
  for (const Mention& mention : mentions) sorted[starts[mention.index]++] = mention;
  return sorted;
}

std::vector<Mention> find_mentions(Function& function, const std::vector<Block>& blocks) {
  std::vector<Mention> mentions;
  RegisterSet seen(function.register_count);
  for (uint32_t block = 0; block < blocks.size(); ++block) {
    if (!blocks[block].is_reachable) continue;
    seen.clear();
    const auto mention = [&](Operand operand, bool is_read) {
      if (!seen.contains(operand.index())) mentions.push_back({operand.index(), block, is_read});
      seen.add(operand.index());
    };
    for (uint32_t position = blocks[block].begin; position < blocks[block].end; ++position) {
      Node& node = function.nodes[position];
      function.for_each_register(node, [&](Operand operand, Role role) {
        if (is_read(role)) mention(operand, true);
      });
      if (node.role(0) == Role::Write) mention(node.operands[0], false);
    }
  }
  return sorted_by_register(mentions, function.register_count);
}

}  // namespace

Liveness::Liveness(Function& function) : function_(function) {
  split_blocks();
  link_blocks();
  find_live_registers();
}

// Targets and handlers are labels here, and become blocks at the end.
void Liveness::split_blocks() {
  std::vector<uint32_t> label_blocks(function_.label_count, kNone);
  std::vector<uint32_t> handlers;
  bool is_open = false;
  for (uint32_t position = 0; position < function_.nodes.size(); ++position) {
    const Node& node = function_.nodes[position];
    if (node.kind == Kind::BeginTry) handlers.push_back(node.label);
    if (node.kind == Kind::EndTry) handlers.pop_back();
    if (!is_open || node.kind >= Kind::Label) {
      Block& block = blocks_.emplace_back();
      block.begin = position;
      block.next = blocks_.size();
      block.handler = handlers.empty() ? kNone : handlers.back();
    }
    Block& block = blocks_.back();
    block.end = position + 1;
    if (node.kind == Kind::Label) label_blocks[node.label] = blocks_.size() - 1;
    if (node.is_jump()) block.target = node.label;
    if (node.is_instruction() && !falls_through(node.opcode)) block.next = kNone;
    is_open = block.target == kNone && block.next != kNone;
  }
  blocks_.back().next = kNone;
  for (Block& block : blocks_) {
    if (block.target != kNone) block.target = label_blocks[block.target];
    if (block.handler != kNone) block.handler = label_blocks[block.handler];
  }
}

void Liveness::link_blocks() {
  std::vector<uint32_t> pending = {0};
  blocks_.front().is_reachable = true;
  const auto link = [&](uint32_t from, uint32_t to, std::vector<uint32_t> Block::*edges) {
    if (to == kNone) return;
    (blocks_[to].*edges).push_back(from);
    if (!std::exchange(blocks_[to].is_reachable, true)) pending.push_back(to);
  };
  while (!pending.empty()) {
    const uint32_t index = pending.back();
    pending.pop_back();
    link(index, blocks_[index].next, &Block::predecessors);
    link(index, blocks_[index].target, &Block::predecessors);
    link(index, blocks_[index].handler, &Block::guarded);
  }
}

void Liveness::find_live_registers() {
  const std::vector<Mention> mentions = find_mentions(function_, blocks_);
  // By block: the last register that was seen to be written there.
  std::vector<uint32_t> written(blocks_.size(), kNone);
  std::vector<uint32_t> pending;
  for (size_t first = 0; first < mentions.size();) {
    const uint32_t index = mentions[first].index;
    const auto make_live = [&](uint32_t block) {
      std::vector<uint32_t>& live = blocks_[block].live_in;
      if (!live.empty() && live.back() == index) return;
      live.push_back(index);
      pending.push_back(block);
    };
    for (; first < mentions.size() && mentions[first].index == index; ++first) {
      if (mentions[first].is_read) {
        make_live(mentions[first].block);
      } else {
        written[mentions[first].block] = index;
      }
    }
    while (!pending.empty()) {
      const Block& block = blocks_[pending.back()];
      pending.pop_back();
      for (const uint32_t predecessor : block.predecessors) {
        if (written[predecessor] != index) make_live(predecessor);
      }
      for (const uint32_t guarded : block.guarded) make_live(guarded);
    }
  }
}

std::vector<Interval> Liveness::intervals() const {
  std::vector<Interval> intervals(function_.register_count);
  for (uint32_t index = 0; index < function_.parameter_count; ++index) intervals[index].include(0);
  for (const Block& block : blocks_) {
    if (!block.is_reachable) continue;
    for (const uint32_t index : block.live_in) intervals[index].include(reading_point(block.begin));
    for_each_live_out(block, [&](uint32_t index) { intervals[index].include(writing_point(block.end - 1)); });
    for (uint32_t position = block.begin; position < block.end; ++position) {
      function_.for_each_register(function_.nodes[position], [&](Operand operand, Role role) {
        if (is_read(role)) intervals[operand.index()].include(reading_point(position));
        if (role == Role::Write || role == Role::Change) intervals[operand.index()].include(writing_point(position));
      });
    }
  }
  return intervals;
}

}  // namespace quintet::ir
