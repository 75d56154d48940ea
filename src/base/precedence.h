// Parses binary operators by precedence climbing, whatever the language's tokens and nodes are.
#pragma once

#include <cstdint>
#include <utility>

#include "base/machine_stack.h"

namespace quintet {

enum class Grouping : uint8_t { Left, Right };

// How tightly an operator binds: a higher level is tighter. Level 0 means that there is no operator.
struct Precedence {
  // The lowest level of the operators that its right operand may hold.
  constexpr int of_right_operand() const { return grouping == Grouping::Left ? level + 1 : level; }

  int level = 0;
  Grouping grouping = Grouping::Left;
};

// Parses operands joined by operators of level `lowest` (at least 1) or above.
//
//   operand()                 parses one operand, with its prefix and postfix operators
//   peek()                    gives the Precedence of the operator that stands next, and takes nothing
//   take()                    takes that operator's tokens, and gives whatever `combine` needs to know of them
//   combine(op, left, right)  makes the node
template <typename Operand, typename Peek, typename Take, typename Combine>
auto climb_precedence(int lowest, const Operand& operand, const Peek& peek, const Take& take, const Combine& combine)
    -> decltype(operand()) {
  check_machine_stack();
  auto left = operand();
  for (Precedence next = peek(); next.level >= lowest; next = peek()) {
    auto taken = take();
    auto right = climb_precedence(next.of_right_operand(), operand, peek, take, combine);
    left = combine(std::move(taken), std::move(left), std::move(right));
  }
  return left;
}

}  // namespace quintet
