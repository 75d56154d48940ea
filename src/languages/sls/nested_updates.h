// Finds the reads that begin a nested update, such as the `get` in `dup ::items get x append ::items set`.
//
// After such a read both the whole and a register hold the part, so changing the part would copy it. If nothing reads
// that place of the whole again, the lowering may empty it at once, and the part is then changed in place.
#pragma once

#include <span>
#include <vector>

#include "languages/sls/virtual_stack.h"

namespace quintet::sls {

struct PartRead {
  const Unit& unit;
  // A Get, or an `at`.
  const Node& node;
  Operand whole;
  // For an `at`.
  ValueNumber index;
  // The nodes after it in its block.
  std::span<Node* const> following;
};

// The Get or the `at` that a node amounts to, which may be all the body of a function that it calls; or null.
const Node* part_read_by(const Node& node, const Unit& unit);

// How many values from the top of the stack are followed. Only among those may the whole be replaced.
constexpr size_t kWatchedDepth = 32;

// `held` is the stack with the part on top. True if emptying the place is both safe and of use.
bool begins_update(const PartRead& read, const std::vector<Held>& held, const std::vector<Held>& bindings,
                   ValueNumbers& numbers);

}  // namespace quintet::sls
