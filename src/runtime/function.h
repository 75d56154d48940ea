// The things that can be called, and the cells in which functions share variables.
#pragma once

#include <cstdint>
#include <string_view>

#include "runtime/heap.h"

namespace quintet {

class Vm;
struct Code;

// A variable that outlives its frame: a captured one, or a global.
struct Cell : Object {
  static constexpr TagSet kTags = tag_set(Tag::Cell);

  // Assign it with `store`.
  Value value;
};

inline Cell* new_cell(Heap& heap, Value value = {}) {
  auto* cell = heap.allocate<Cell>(Tag::Cell, 0);
  cell->value = retain(value);
  return cell;
}

// How a script function takes its arguments. A call that doesn't fit goes to Semantics::call.
struct Signature {
  enum class Extra : uint8_t {
    Refuse,
    Drop,
    // They become one more parameter, after the others.
    CollectInTuple,
    CollectInArray,
  };

  // Not counting the one that collects.
  uint32_t parameters = 0;
  uint32_t required = 0;
  // What a parameter without an argument holds: Nil, or Undefined for the function to test.
  Tag missing = Tag::Nil;
  Extra extra = Extra::Refuse;
};

// A script function. `size` captures follow it: a variable's value if that never changes, or else its Cell.
struct Closure : Object {
  static constexpr TagSet kTags = tag_set(Tag::Closure);

  Value* captures() { return reinterpret_cast<Value*>(this + 1); }

  // As they were given to Builder::begin_function.
  std::string_view name() const;
  const Signature& signature() const;
  Value details() const;

  Code* code;
};

// A function with its first `size` arguments: a partial application, a bound method, a native with state.
struct Partial : Object {
  static constexpr TagSet kTags = tag_set(Tag::Partial);

  Values arguments() { return {reinterpret_cast<Value*>(this + 1), size}; }

  Value function;
};

Partial* new_partial(Heap& heap, Value function, Values arguments);

// What a library function is known to give for certain arguments, so that native code can do it in line. For any
// others the function is called.
enum class Intrinsic : uint8_t {
  None,
  // Of a Float that is not negative, or of such an Int (which is then converted), giving a Float.
  SquareRoot,
  // Of a Float, giving a Float.
  Floor,
  // Of a Float, giving an Int: rounded down, or towards zero. An Int gives itself.
  FloorToInt,
  TruncateToInt,
  // The same as FloorToInt, but for a Float that lies just under a whole number.
  FloorToIntTolerantly,
  // Of an Int, a sized integer, a Char or a Bool: its low bits, as the integer Tag in Native::details.
  WrapInteger,
  // Of an Int or a Float.
  ToFloat,
  // Of an Int or a Float, giving the same type.
  Absolute,
  // Of two Ints, or of two Floats that differ.
  Minimum,
  Maximum,
  // Take the last or the first element from a List, or from an Array in a place, that has one.
  PopBack,
  PopFront,
  // The code of a string of one ASCII character, in the language's kind of number.
  CharacterCode,
};

// A function written in C++: one row of a library's table. See library/table.h.
struct Native {
  static constexpr uint16_t kVariadic = 0xFFFF;

  // It `takes` that count. The arguments are on the VM's stack, and so are rooted.
  using Function = Value (*)(Vm& vm, Value* arguments, uint32_t count, const Native& self);

  constexpr bool takes(size_t count) const { return count >= required && (count <= most || most == kVariadic); }

  const char* name = "";
  // As the documentation shows them.
  const char* parameters = "";
  const char* result = "";
  const char* summary = "";
  // A program that uses the function, and what it prints, which the tests check. No output means that it isn't run.
  const char* example = "";
  const char* output = "";
  Intrinsic intrinsic = Intrinsic::None;
  // For the language's own use.
  uint32_t details = 0;

  Function function = nullptr;
  uint16_t required = 0;
  uint16_t most = 0;
};

}  // namespace quintet
