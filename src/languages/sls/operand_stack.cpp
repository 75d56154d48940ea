// The operand stack's slower operations.
#include "languages/sls/operand_stack.h"

#include <algorithm>

#include "base/error.h"
#include "languages/sls/types.h"
#include "runtime/list.h"

namespace quintet::sls {

Value OperandStack::pick(size_t depth_from_top) const {
  if (depth_from_top >= depth()) {
    fail("stack underflow: this needs ", counted(depth_from_top + 1, "value"), ", but the stack holds ", depth());
  }
  return values_[values_.size() - 1 - depth_from_top];
}

void OperandStack::roll(size_t count, size_t turns) {
  const Values values = consumable();
  if (count > values.size()) {
    fail("stack underflow: 'roll' needs ", counted(count, "value"), ", but the stack holds ", values.size());
  }
  if (count == 0) return;
  Value* const end = values.end();
  std::rotate(end - count, end - count + turns % count, end);
}

Value OperandStack::take_array(Heap& heap) {
  const Values elements = consumable();
  List* array = new_list(heap, Tag::Array, elements);
  for (const Value element : elements) disown(element);
  values_.resize(limits_.floor);
  return array;
}

void OperandStack::leave() {
  limits_ = outer_limits_.back();
  outer_limits_.pop_back();
}

void OperandStack::go_back(Heap& heap, size_t nesting, Values values) {
  while (outer_limits_.size() > nesting) leave();
  while (!consumable().empty()) pop();
  for (const Value value : values) push(heap, value);
}

void OperandStack::trace(Tracer& tracer) const {
  for (const Value value : values_) tracer.mark(value);
  tracer.count_bytes(values_.capacity() * sizeof(Value));
}

void OperandStack::grow(Heap& heap) {
  constexpr size_t kFirstCapacity = 64;
  constexpr size_t kMostValues = size_t{1} << 27;
  if (values_.size() >= kMostValues) fail("stack overflow: the stack holds ", values_.size(), " values");
  const size_t added = std::max(values_.size(), kFirstCapacity);
  heap.charge(added * sizeof(Value));
  values_.reserve(values_.size() + added);
}

void OperandStack::fail_underflow() const {
  if (depth() == 0) fail("stack underflow: this needs more values than the stack holds");
  fail("stack underflow: an array literal cannot consume the values beneath its '['");
}

}  // namespace quintet::sls
