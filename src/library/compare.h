// Compares two values part by part, for equality or for order, to any depth and through cycles. A language supplies a
// judge, which looks at one pair of values and never recurses:
//
//   int judge(Value left, Value right, PairedParts& inside) {
//     if (left.is(Tag::List) && right.is(Tag::List)) return inside.in_step(Parts::elements(...), Parts::elements(...));
//     return three_way(left.as_int(), right.as_int());
//   }
//
// It gives a negative number, zero or a positive number; for equality, anything but zero means "different". The first
// verdict that is not zero is the result.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include "library/parts.h"
#include "vm/vm.h"

namespace quintet {

template <typename T>
constexpr int three_way(const T& left, const T& right) {
  return static_cast<int>(right < left) - static_cast<int>(left < right);
}

// The pairs inside two containers. Both ways to choose them give zero, for the judge to return.
class PairedParts {
 public:
  // First with first, second with second. The side that runs out first is the lesser.
  int in_step(Parts left, Parts right) {
    left_ = left;
    right_ = right;
    heap_ = nullptr;
    return 0;
  }
  // The values of equal keys, in whatever order the maps have them. For equality only, of two Sets, Dicts or Tables of
  // the same size.
  int by_key(Heap& heap, const Map* left, const Map* right) {
    left_ = Parts::entries(left);
    right_ = Parts::entries(right);
    heap_ = &heap;
    return 0;
  }

  bool is_chosen() const { return left_.kind() != Parts::Kind::None; }

  // A side that has nothing more gives Undefined.
  void next(Value& left, Value& right) {
    if (heap_ != nullptr) return next_by_key(left, right);
    left = left_.next();
    right = right_.next();
  }

 private:
  void next_by_key(Value& left, Value& right);

  Parts left_;
  Parts right_;
  Heap* heap_ = nullptr;
};

// The containers whose comparison waits for that of two of their parts. Shallow nesting allocates nothing, and deep
// nesting is charged to the heap.
class PendingComparisons {
 public:
  explicit PendingComparisons(Heap& heap);
  ~PendingComparisons();
  PendingComparisons(const PendingComparisons&) = delete;
  PendingComparisons& operator=(const PendingComparisons&) = delete;

  bool empty() const { return depth_ == 0; }
  void push(const PairedParts& outer);
  PairedParts pop();

  // Whether these two have been entered before. Then they are equal, or are being compared further out, and either way
  // can be passed over. It may forget, but not for ever: cycles end, and shared parts cost no exponential time.
  bool have_met(Value left, Value right) { return --unwatched_ < 0 && remember(left, right); }

 private:
  struct Overflow;
  static constexpr size_t kShallow = 4;

  bool remember(Value left, Value right);
  Overflow& overflow();

  Heap& heap_;
  PairedParts shallow_[kShallow];
  size_t depth_ = 0;
  int unwatched_;
  std::unique_ptr<Overflow> overflow_;
};

namespace comparing {

// The verdict on two parts of which one at least is missing.
inline int by_length(Value left, Value right) {
  return static_cast<int>(right.is(Tag::Undefined)) - static_cast<int>(left.is(Tag::Undefined));
}

// Goes on from two parts that are containers themselves, and whose own parts are `inside`.
template <typename Judge>
[[gnu::noinline]] int compare_deeply(Vm& vm, const PairedParts& outermost, PairedParts inside, Judge& judge) {
  PendingComparisons pending(vm.heap());
  pending.push(outermost);
  for (PairedParts current = inside;; vm.poll()) {
    Value left;
    Value right;
    current.next(left, right);
    if (left.is(Tag::Undefined) || right.is(Tag::Undefined)) {
      if (const int verdict = by_length(left, right); verdict != 0 || pending.empty()) return verdict;
      current = pending.pop();
      continue;
    }
    inside = {};
    if (const int verdict = judge(left, right, inside); verdict != 0) return verdict;
    if (inside.is_chosen() && !pending.have_met(left, right)) {
      pending.push(current);
      current = inside;
    }
  }
}

}  // namespace comparing

// It polls at each part. A judge may call back into the VM only if `left` and `right` are rooted and cannot change.
template <typename Judge>
int compare_nested(Vm& vm, Value left, Value right, Judge judge) {
  PairedParts parts;
  if (const int verdict = judge(left, right, parts); verdict != 0 || !parts.is_chosen()) return verdict;
  // Most containers are flat, and need no stack.
  for (;; vm.poll()) {
    parts.next(left, right);
    if (left.is(Tag::Undefined) || right.is(Tag::Undefined)) return comparing::by_length(left, right);
    PairedParts inside;
    if (const int verdict = judge(left, right, inside); verdict != 0) return verdict;
    if (inside.is_chosen()) return comparing::compare_deeply(vm, parts, inside, judge);
  }
}

}  // namespace quintet
