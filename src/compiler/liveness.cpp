// Builds the flow graph, and spreads each register's uses backwards through it.
#include "compiler/liveness.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <queue>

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

Liveness::Liveness(Heap& heap, Function& function) : function_(function) {
  split_blocks();
  link_blocks();
  find_live_registers(heap);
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

// Follows 64 registers at a time, as the bits of a word.
void Liveness::find_live_registers(Heap& heap) {
  struct Bits {
    uint64_t written = 0;
    uint64_t live = 0;
    bool is_pending = false;
  };
  const std::vector<Mention> mentions = find_mentions(function_, blocks_);
  std::vector<Bits> bits(blocks_.size());
  std::vector<uint32_t> reached;
  size_t live_bytes = 0;
  // The last block first: bits that travel back the same way then travel together.
  std::priority_queue<uint32_t> pending;
  const auto make_live = [&](uint32_t block, uint64_t registers) {
    if ((registers & ~bits[block].live) == 0) return;
    if (bits[block].live == 0) reached.push_back(block);
    bits[block].live |= registers;
    if (!std::exchange(bits[block].is_pending, true)) pending.push(block);
  };
  for (auto first = mentions.begin(), last = first; first != mentions.end(); first = last) {
    const uint32_t base = first->index / 64 * 64;
    for (; last != mentions.end() && last->index < base + 64; ++last) {
      const uint64_t bit = uint64_t{1} << (last->index - base);
      last->is_read ? make_live(last->block, bit) : void(bits[last->block].written |= bit);
    }
    while (!pending.empty()) {
      const uint32_t block = pending.top();
      pending.pop();
      bits[block].is_pending = false;
      for (const uint32_t before : blocks_[block].predecessors)
        make_live(before, bits[block].live & ~bits[before].written);
      for (const uint32_t guarded : blocks_[block].guarded) make_live(guarded, bits[block].live);
    }
    for (const uint32_t block : std::exchange(reached, {})) {
      // A vector has up to as much again to spare.
      live_bytes += 2 * sizeof(uint32_t) * std::popcount(bits[block].live);
      for (uint64_t& live = bits[block].live; live != 0; live &= live - 1) {
        blocks_[block].live_in.push_back(base + std::countr_zero(live));
      }
    }
    for (; first != last; ++first) bits[first->block].written = 0;
    heap.check_room(live_bytes);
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
