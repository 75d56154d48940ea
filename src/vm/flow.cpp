// Liveness by iterating backwards to a fixed point, with a row of bits for each instruction.
#include "vm/flow.h"

#include <algorithm>
#include <numeric>

namespace quintet {
namespace {

constexpr size_t kMostRegisters = 4096;
constexpr size_t kMostWords = size_t{1} << 21;

size_t words_for(const Code& code) { return code.frame_bytes / sizeof(Value) / 64 + 1; }

}  // namespace

bool Flow::is_small_enough(const Code& code) {
  return code.frame_bytes <= kMostRegisters * sizeof(Value) && code.instructions.size() * words_for(code) <= kMostWords;
}

Flow::Flow(const Code& code) : code_(code), words_(words_for(code)), live_(code.instructions.size() * words_) {
  find_edges();
  std::vector<const Instruction*> handlers(code.instructions.size());
  // Outer regions come later, so inner ones overwrite them.
  for (auto handler = code.handlers.rbegin(); handler != code.handlers.rend(); ++handler) {
    std::fill(handlers.begin() + handler->begin, handlers.begin() + handler->end,
              code.instructions.data() + handler->target);
  }
  std::vector<uint64_t> live(words_);
  for (bool changed = true; changed;) {
    changed = false;
    for (size_t index = code.instructions.size(); index-- > 0;) {
      changed |= update_liveness(code.instructions[index], handlers[index], live);
    }
  }
}

void Flow::find_edges() {
  ways_in_.resize(code_.instructions.size() + 1);
  loop_depths_.resize(code_.instructions.size() + 1);
  ways_in_[0] = 1;
  for (const Instruction& instruction : code_.instructions) {
    const size_t index = code_.index_of(&instruction);
    if (falls_through(instruction.opcode)) ++ways_in_[index + 1];
    if (!is_jump(instruction.opcode)) continue;
    const size_t target = code_.index_of(instruction.target());
    ++ways_in_[target];
    if (target > index) continue;
    has_loop_ = true;
    ++loop_depths_[target];
    --loop_depths_[index + 1];
  }
  std::partial_sum(loop_depths_.begin(), loop_depths_.end(), loop_depths_.begin());
}

bool Flow::update_liveness(const Instruction& instruction, const Instruction* handler, std::vector<uint64_t>& live) {
  const auto include = [&](const Instruction* successor) {
    for (size_t word = 0; word < words_; ++word) live[word] |= live_[code_.index_of(successor) * words_ + word];
  };
  const auto set = [&](size_t offset, bool is_live) {
    const size_t index = offset / sizeof(Value);
    live[index / 64] = (live[index / 64] & ~(uint64_t{1} << (index % 64))) | uint64_t{is_live} << (index % 64);
  };
  std::fill(live.begin(), live.end(), 0);
  if (falls_through(instruction.opcode)) include(&instruction + 1);
  if (is_jump(instruction.opcode)) include(instruction.target());
  const Role* roles = info_of(instruction.opcode).roles;
  if (roles[0] == Role::Write) set(instruction.a, false);
  if (handler != nullptr) include(handler);
  for (size_t position = 0; position < 3; ++position) {
    const bool is_constant = (instruction.flags & Instruction::constant_flag(position)) != 0;
    if (is_read(roles[position]) && !is_constant) set(instruction.operand(position), true);
  }
  for (size_t i = 0; roles[2] == Role::Window && i < instruction.d; ++i) set(instruction.c + i * sizeof(Value), true);

  uint64_t* row = &live_[code_.index_of(&instruction) * words_];
  if (std::equal(live.begin(), live.end(), row)) return false;
  std::copy(live.begin(), live.end(), row);
  return true;
}

}  // namespace quintet
