// The stack that exists at run time. Checked code keeps its values in registers, and puts them here only where their
// number is not known, or where a run-time block or a computed `pick` or `roll` must see them.
#pragma once

#include <cstddef>
#include <vector>

#include "library/limits.h"
#include "runtime/heap.h"

namespace quintet::sls {

class OperandStack {
 public:
  // How many values the running function can see.
  size_t depth() const { return values_.size() - limits_.bottom; }
  // Those that it can take off.
  Values consumable() { return {values_.data() + limits_.floor, values_.size() - limits_.floor}; }

  void push(Heap& heap, Value value) {
    if (values_.size() == values_.capacity()) grow(heap);
    values_.push_back(retain(value));
  }
  // These three need the values to be there. The one popped comes out disowned: return it or store it.
  Value pop() {
    const Value top = values_.back();
    values_.pop_back();
    return disown(top);
  }
  Value pick(size_t depth_from_top) const { return values_[values_.size() - 1 - depth_from_top]; }
  void roll(size_t count, size_t turns);

  // Gives the function that is starting a stack of its own, and takes it away again.
  void enter_function(Heap& heap) { narrow(heap, {values_.size(), values_.size()}); }
  // The same for an array literal, which may still look beneath.
  void enter_array(Heap& heap) { narrow(heap, {limits_.bottom, values_.size()}); }
  // Pops what the array literal has pushed.
  Value take_array(Heap& heap);
  // The values stay, and now belong to the stack outside.
  void leave();

  // After an error: leaves all that was entered since `nesting` was asked, and replaces the consumable values.
  size_t nesting() const { return outer_limits_.size(); }
  void go_back(Heap& heap, size_t nesting, Values values);
  void trace(Tracer& tracer) const;

 private:
  // The heights down to which values may be copied, and consumed.
  struct Limits {
    size_t bottom = 0;
    size_t floor = 0;
  };

  void narrow(Heap& heap, Limits limits) {
    push_charged(heap, outer_limits_, limits_);
    limits_ = limits;
  }
  void grow(Heap& heap);

  std::vector<Value> values_;
  Limits limits_;
  std::vector<Limits> outer_limits_;
};

}  // namespace quintet::sls
