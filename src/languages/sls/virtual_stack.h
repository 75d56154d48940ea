// The stack while compiling. Its top values are operands of the IR, so shuffling them emits nothing; whatever lies
// beneath those is on the operand stack, and is fetched when a word needs it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "compiler/builder.h"
#include "languages/sls/syntax.h"
#include "languages/sls/value_numbers.h"

namespace quintet::sls {

struct Held {
  Operand operand;
  ValueNumber number = 0;
};

// A point that several ways lead to. Each moves the values that may differ into the same registers, their homes.
struct Join {
  Label label;
  // How many values at the bottom no way touches.
  size_t untouched = 0;
  std::vector<Operand> homes;
  bool reached = false;
};

class VirtualStack {
 public:
  // The part of the stack that a construct may change, to start each of its branches from.
  struct Snapshot {
    size_t untouched = 0;
    std::vector<Held> top;
  };

  // While it lasts, the registers given to it are needed although they are not on the stack, so none is reused.
  class Pins {
   public:
    explicit Pins(VirtualStack& stack) : pinned_(stack.pinned_), earlier_(pinned_.size()) {}
    ~Pins() { pinned_.resize(earlier_); }
    Pins(const Pins&) = delete;
    Pins& operator=(const Pins&) = delete;

    Operand add(Operand operand) { return pinned_.emplace_back(operand); }

   private:
    std::vector<Operand>& pinned_;
    size_t earlier_;
  };

  VirtualStack(Builder& builder, ValueNumbers& numbers) : builder_(builder), numbers_(numbers), stretches_(1) {}

  // The values above the innermost `[` that are not on the operand stack.
  std::vector<Held>& held() { return stretches_.back().held; }

  void push(Held value) { held().push_back(value); }
  void push(Operand operand) { push({operand, numbers_.fresh()}); }
  Held pop();
  // The deepest comes first.
  std::vector<Held> pop(size_t count);
  Held peek(size_t depth);
  void rotate(size_t count, size_t turns);
  // What `depth` gives.
  Operand depth(bool uses_operand_stack);
  // Moves all values out of registers.
  void spill();
  // Whether the operand is a register that nothing needs but the held values from `position` up.
  bool is_free(Operand operand, size_t position) const;
  // A register that may be changed, with a container that has been popped. `beside` is what will be stored in it.
  Operand to_change(Operand container, Operand beside = {});

  void begin_array(Gathering gathering);
  // In a long literal, moves the first `count` elements to the array if they take many registers. Thousands of
  // registers that live across thousands of branches would make compiling quadratic.
  void gather_settled(size_t count);
  bool holds_whole_array() const { return stretches_.back().gathering == Gathering::InRegisters; }
  // If all its elements are held, take them off first; it then gives no operand.
  Operand end_array();

  Snapshot snapshot(const Flow& flow);
  void restore(const Snapshot& snapshot);
  // For where a construct that starts here has changed the height by `growth`.
  Join new_join(const Flow& flow, int64_t growth);
  // Emits the moves that lead to the join, but no jump. The stack stays as it is, for the other ways.
  void arrive(Join& join);
  // Goes on with the stack that the join has.
  void resume(const Join& join);

 private:
  // The stack of the function, or of one array literal in it.
  struct Stretch {
    Gathering gathering = Gathering::OnOperandStack;
    std::vector<Held> held = {};
    // InArray: the values spilled so far.
    Operand array = {};
    // OnOperandStack: how many values of the stretches outside were copied there, for it to see.
    size_t copies = 0;
    // What `gather_settled` has looked at: how many elements, and how many of those are still held, in registers or
    // not.
    size_t settled = 0;
    size_t settled_held = 0;
    size_t settled_registers = 0;
  };

  void store_bottom(size_t count);
  size_t untouched_by(const Flow& flow);
  size_t innermost_on_operand_stack() const;
  void push_on_operand_stack(const Held* values, size_t count);
  void fetch(size_t count);
  void move_all(const std::vector<Operand>& targets, std::vector<Operand> sources);

  Builder& builder_;
  ValueNumbers& numbers_;
  std::vector<Stretch> stretches_;
  std::vector<Operand> pinned_;
};

}  // namespace quintet::sls
