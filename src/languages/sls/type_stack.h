// The stack of static types that the check keeps. It is a persistent list, so a branch remembers it in constant time
// and a merge looks only at the part that differs.
#pragma once

#include <cstdint>
#include <string>

#include "base/arena.h"
#include "languages/sls/types.h"

namespace quintet::sls {

struct TypeStack {
  struct Entry {
    Slot slot;
    const Entry* beneath = nullptr;
  };
  static constexpr int64_t kBottomless = INT64_MIN / 2;

  bool is_open() const { return floor == kBottomless; }

  // Where the list ends before the stack does, the remaining values are `?`.
  const Entry* top = nullptr;
  int64_t height = 0;
  // The heights down to which values may be consumed, and copied. They differ in an array literal.
  int64_t floor = 0;
  int64_t bottom = 0;
  // Tell apart the points where it was last opened, and where all its values last went to the operand stack. Heights
  // can be compared only within one opening.
  uint32_t opening = 0;
  uint32_t spilling = 0;
};

// What is known of a value that is one or the other. Null as the type if they conflict.
Slot merge_slots(TypeTable& types, Slot left, Slot right);

// Merges two lists of types from the top. It gives `left` itself if that already covers `right`. Types that conflict
// become `?`, and set `conflict`.
const TypeStack::Entry* merge_entries(TypeTable& types, Arena& arena, const TypeStack::Entry* left,
                                      const TypeStack::Entry* right, bool& conflict);

// The values that may be consumed, as in "(i64 String)". Of a tall stack only the top is shown.
std::string describe(const TypeStack& stack);

}  // namespace quintet::sls
