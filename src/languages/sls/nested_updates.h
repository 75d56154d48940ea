// Finds the reads that begin a nested update, such as the `get` in `dup ::items get x append ::items set`.
//
// After such a read both the whole and a register hold the part, so changing the part would copy it. If nothing reads
// that place of the whole again, the lowering may empty it at once, and the part is then changed in place.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "languages/sls/virtual_stack.h"

namespace quintet::sls {

// The code that runs after a node: the rest of its block, and what follows that block if it is a branch.
struct Following {
  std::span<Node* const> nodes;
  const Following* beyond = nullptr;
};

// A word that reads one part of a value: a Get, an `at`, or a function that only shuffles its inputs around one.
struct Accessor {
  static constexpr size_t kPart = SIZE_MAX;

  // The Get or the `at`.
  const Node* read = nullptr;
  // Positions among the word's operands. The index is only of an `at`.
  size_t whole = 0;
  size_t index = 0;
  // For each result, the operand that it hands back, or kPart.
  std::vector<size_t> results = {};
};

std::optional<Accessor> accessor_of(const Node& node, const Unit& unit);

struct PartRead {
  const Unit& unit;
  // A Get, or an `at`.
  const Node& node;
  Operand whole;
  Operand part;
  // For an `at`.
  ValueNumber index;
  Following following;
};

// How many values from the top of the stack are followed. Only among those may the whole be replaced.
constexpr size_t kWatchedDepth = 32;

enum class Update : uint8_t {
  // Emptying the place is unsafe, or of no use.
  None,
  // The part is changed, and the whole is dropped.
  OfPartAlone,
  // The place gets a new value.
  StoredBack,
};

// `held` is the stack just after the read.
Update find_update(const PartRead& read, const std::vector<Held>& held, const std::vector<Held>& bindings,
                   ValueNumbers& numbers);

}  // namespace quintet::sls
