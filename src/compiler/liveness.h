// The basic blocks of a function, and which registers are live at their edges. Registers are followed back from their
// uses, so the work is the sum of the live ranges, and not the number of registers times that of blocks.
#pragma once

#include <cstdint>
#include <vector>

#include "compiler/ir.h"

namespace quintet::ir {

struct Block {
  // Its nodes.
  uint32_t begin = 0;
  uint32_t end = 0;
  // The blocks that it falls into, jumps to, and raises errors to; each may be kNone.
  uint32_t next = kNone;
  uint32_t target = kNone;
  uint32_t handler = kNone;
  // The reachable blocks that fall or jump into it, and those whose handler it is.
  std::vector<uint32_t> predecessors;
  std::vector<uint32_t> guarded;
  bool is_reachable = false;
  // In ascending order. What is live at a block's handler counts as live throughout the block.
  std::vector<uint32_t> live_in;
};

// A node reads its operands at one point, and writes its result at the next.
constexpr uint32_t reading_point(size_t node) { return node * 2; }
constexpr uint32_t writing_point(size_t node) { return node * 2 + 1; }

// The least stretch of points, with both ends, that holds every one at which a register is live.
struct Interval {
  bool is_empty() const { return begin > end; }
  void include(uint32_t point) {
    begin = point < begin ? point : begin;
    end = point > end ? point : end;
  }

  uint32_t begin = kNone;
  uint32_t end = 0;
};

// A set of registers that can be emptied in constant time.
class RegisterSet {
 public:
  explicit RegisterSet(size_t register_count) : stamps_(register_count) {}

  bool contains(uint32_t index) const { return stamps_[index] == stamp_; }
  void add(uint32_t index) { stamps_[index] = stamp_; }
  void remove(uint32_t index) { stamps_[index] = 0; }
  void clear() { ++stamp_; }

 private:
  std::vector<uint32_t> stamps_;
  uint32_t stamp_ = 1;
};

class Liveness {
 public:
  // That sum can be far more than the function's length, so it is held to the heap's limits.
  Liveness(Heap& heap, Function& function);

  const std::vector<Block>& blocks() const { return blocks_; }

  // A register may be visited more than once.
  template <typename Visit>
  void for_each_live_out(const Block& block, Visit visit) const {
    for (const uint32_t successor : {block.next, block.target, block.handler}) {
      if (successor == kNone) continue;
      for (const uint32_t index : blocks_[successor].live_in) visit(index);
    }
  }

  // By register, for the nodes as they are now.
  std::vector<Interval> intervals() const;

 private:
  void split_blocks();
  void link_blocks();
  void find_live_registers(Heap& heap);

  Function& function_;
  std::vector<Block> blocks_;
};

}  // namespace quintet::ir
