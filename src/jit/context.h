// What the translator knows at one point of the code: for each slot of the frame, facts about its value, and where
// that value is. A value whose tag is known may live in a machine register, or nowhere if it is a constant, and is
// written to the frame only when something is about to look there.
//
// The frames of inlined calls are simply further slots, laid out as the interpreter would have them. Their links and
// closures are constants like any other, so once everything is stored the stack is as if nothing had been inlined.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "runtime/value.h"

namespace quintet {
struct Shape;
}

namespace quintet::jit {

// Counts from the link of the outermost frame.
using SlotIndex = uint32_t;

// By their numbers in the processor; those of the vector registers have kFirstVector added.
using MachineRegister = int8_t;
inline constexpr MachineRegister kNoRegister = -1;
inline constexpr MachineRegister kFirstVector = 16;
inline constexpr MachineRegister kRegisterCount = 32;

// By default nothing is known, and the value is in the frame.
struct Slot {
  static constexpr uint32_t kUnknown = UINT32_MAX;

  bool is_known() const { return word != kUnknown; }
  // Undefined, like any tag that it doesn't have, for a slot that is not known.
  Tag tag() const { return is_known() ? static_cast<Tag>(word) : Tag::Undefined; }
  bool is(Tag wanted) const { return is_known() && tag() == wanted; }
  bool is_any(TagSet wanted) const { return is_known() && has_tag(wanted, tag()); }
  bool may_be_counted() const { return !is_known() || tag() >= kFirstCountedTag; }
  Value value() const { return Value::from_bits(constant, word); }

  // Whether all that is known of `other` holds of this too.
  bool implies(const Slot& other) const;
  bool operator==(const Slot&) const = default;

  // The tag with its detail.
  uint32_t word = kUnknown;
  // A Float goes in a vector register, and any other payload in a general one.
  MachineRegister home = kNoRegister;
  bool is_constant = false;
  bool is_stored = true;
  // The frame may have the right tag but an older payload, never the other way round.
  bool is_tag_stored = true;
  // Unless it is exact, the record may have gained fields since; those of the shape are still where they were.
  bool is_shape_exact = false;
  Shape* shape = nullptr;
  uint64_t constant = 0;
};

// The slots whose tags are known, in ascending order. It never changes, so copies share one row.
class Context {
 public:
  struct Known {
    SlotIndex index;
    Slot slot;
    bool operator==(const Known&) const = default;
  };

  Context() = default;
  explicit Context(std::span<const Known> slots);

  const Known* begin() const { return slots_.get(); }
  const Known* end() const { return slots_.get() + size_; }
  const Slot& at(SlotIndex index) const;

  // How well code for `version` would do for this context.
  struct Fit {
    bool is_possible = true;
    // Slots of which it knows less, and those that it would have to store or take out of a register.
    int lost_facts = 0;
    int lost_registers = 0;
  };
  Fit fit_into(const Context& version) const;

 private:
  std::shared_ptr<Known[]> slots_;
  size_t size_ = 0;
};

}  // namespace quintet::jit
