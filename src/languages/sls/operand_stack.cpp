// The operand stack's slower operations.
#include "languages/sls/operand_stack.h"

#include <algorithm>

#include "base/error.h"
#include "runtime/list.h"

namespace quintet::sls {

void OperandStack::roll(size_t count, size_t turns) {
  if (count == 0) return;
  Value* const end = consumable().end();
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
  tracer.count_bytes(values_.capacity() * sizeof(Value) + outer_limits_.capacity() * sizeof(Limits));
}

void OperandStack::grow(Heap& heap) {
  constexpr size_t kFirstCapacity = 64;
  constexpr size_t kMostValues = size_t{1} << 25;
  if (values_.size() >= kMostValues) fail("stack overflow: the stack holds ", values_.size(), " values");
  const size_t added = std::max(values_.size(), kFirstCapacity);
  heap.charge(added * sizeof(Value));
  values_.reserve(values_.size() + added);
}

}  // namespace quintet::sls
