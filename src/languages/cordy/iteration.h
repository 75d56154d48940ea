// Walks over anything iterable. They go by position, so a collection may change under them.
#pragma once

#include <cstddef>
#include <cstdint>

#include "languages/cordy/values.h"
#include "vm/vm.h"

namespace quintet::cordy {

// The number of elements. Like everything here, it fails for a value that is not iterable.
uint64_t count_elements(Heap& heap, Value iterable);

// A walk during which nothing collects.
class Cursor {
 public:
  Cursor(Heap& heap, Value iterable);

  // Undefined after the last element.
  Value next(Vm& vm) {
    if (sequence_ == nullptr) return next_of_other(vm);
    return position_ < sequence_->size ? sequence_->items[position_++] : Value();
  }

  // What must stay alive for the walk to go on: of a heap, it is a snapshot.
  Value source() const { return source_; }

 private:
  Value next_of_other(Vm& vm);

  Value source_;
  // The source, if its elements are given as they lie.
  const Sequence* sequence_ = nullptr;
  size_t position_ = 0;
  // How many enumerates lie around the source, and the index that they give next.
  size_t layers_ = 0;
  int64_t index_ = 0;
};

// A walk that may collect, and call back into the VM: its source and its current element are rooted.
//
//   for (RootedCursor element(vm, iterable); element.advance();) vm.call(function, *element);
class RootedCursor {
 public:
  RootedCursor(Vm& vm, Value iterable)
      : vm_(vm), cursor_(vm.heap(), iterable), source_(vm.heap(), cursor_.source()), element_(vm.heap()) {}

  bool advance() {
    vm_.safepoint();
    element_.set(cursor_.next(vm_));
    return !element_.get().is(Tag::Undefined);
  }
  Value operator*() const { return element_.get(); }

 private:
  Vm& vm_;
  Cursor cursor_;
  Rooted source_;
  Rooted element_;
};

// `visit` must not call back into the VM.
template <typename Visit>
void for_each_element(Vm& vm, Value iterable, Visit visit) {
  Cursor cursor(vm.heap(), iterable);
  for (Value element; !(element = cursor.next(vm)).is(Tag::Undefined); vm.poll()) visit(element);
}

void append_elements(Vm& vm, List* list, Value iterable);
// Always a new one.
List* to_list(Vm& vm, Value iterable);
// The elements in a row, for reading: the value itself if it is a list or a vector.
Sequence* as_sequence(Vm& vm, Value iterable);

// Any element of an iterable in constant time. Of a set, dict or heap it takes a snapshot.
class RandomAccess {
 public:
  RandomAccess(Vm& vm, Value iterable);

  uint64_t size() const { return count_elements(heap_, source_.get()); }
  // The index is below the size.
  Value at(uint64_t index) const;

 private:
  Heap& heap_;
  Rooted source_;
  size_t layers_ = 0;
};

// One step of a `for` loop: see Semantics::next.
Value next_in_loop(Vm& vm, Value iterable, Value& position);

}  // namespace quintet::cordy
