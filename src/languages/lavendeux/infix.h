// The infix operators, as the parser and the run-time operators both know them.
#pragma once

#include <cstdint>

namespace quintet::lavendeux {

// clang-format off
enum class Infix : uint8_t {
  None,
  Add, Subtract, Multiply, Divide, Remainder, Power,
  BitAnd, BitOr, BitXor, ShiftLeft, ShiftRight,
  Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual, Identical, NotIdentical,
  And, Or,
  Contains, Matches, StartsWith, EndsWith,
  Is, As, Range,
};
// clang-format on

}  // namespace quintet::lavendeux
