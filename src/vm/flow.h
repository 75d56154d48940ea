// What native code and unwinding need to know of a function's bytecode as a whole: which registers are live where,
// where paths join, and what lies in a loop.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "runtime/code.h"

namespace quintet {

class Flow {
 public:
  // The tables take room in proportion to the instructions times the registers.
  static bool is_small_enough(const Code& code);

  explicit Flow(const Code& code);

  // Before the instruction. What a handler needs counts as live throughout its region.
  bool is_live(const Instruction* pc, size_t index) const {
    return ((live_[code_.index_of(pc) * words_ + index / 64] >> (index % 64)) & 1) != 0;
  }
  bool is_join(const Instruction* pc) const { return ways_in_[code_.index_of(pc)] > 1; }
  bool has_loop() const { return has_loop_; }
  bool is_in_loop(const Instruction* pc) const { return loop_depths_[code_.index_of(pc)] > 0; }

 private:
  void find_edges();
  // False if nothing changed.
  bool update_liveness(const Instruction& instruction, const Instruction* handler, std::vector<uint64_t>& live);

  const Code& code_;
  size_t words_;
  std::vector<uint64_t> live_;
  std::vector<uint32_t> ways_in_;
  std::vector<int32_t> loop_depths_;
  bool has_loop_ = false;
};

}  // namespace quintet
