// Compares contexts.
#include "jit/context.h"

#include <algorithm>

namespace quintet::jit {

bool Slot::implies(const Slot& other) const {
  if (!other.is_known()) return true;
  if (word != other.word || (other.is_constant && (!is_constant || constant != other.constant))) return false;
  return other.shape == nullptr || (shape == other.shape && (is_shape_exact || !other.is_shape_exact));
}

Context::Context(std::span<const Known> slots) : slots_(std::make_shared<Known[]>(slots.size())), size_(slots.size()) {
  std::copy(slots.begin(), slots.end(), slots_.get());
}

const Slot& Context::at(SlotIndex index) const {
  static constexpr Slot kUnknownSlot;
  const auto found = std::partition_point(begin(), end(), [&](const Known& known) { return known.index < index; });
  return found != end() && found->index == index ? found->slot : kUnknownSlot;
}

Context::Fit Context::fit_into(const Context& version) const {
  Fit fit;
  fit.is_possible = std::all_of(version.begin(), version.end(),
                                [&](const Known& known) { return at(known.index).implies(known.slot); });
  if (!fit.is_possible) return fit;
  for (const auto& [index, ours] : *this) {
    const Slot& theirs = version.at(index);
    if (!theirs.implies(ours)) ++fit.lost_facts;
    const bool leaves_register = !ours.is_constant && ours.home != kNoRegister && theirs.home == kNoRegister;
    if (leaves_register || (theirs.is_stored && !ours.is_stored)) ++fit.lost_registers;
  }
  return fit;
}

}  // namespace quintet::jit
