// Equality and order. They agree with each other, and work at any depth and through cycles.
#pragma once

#include "library/compare.h"
#include "runtime/heap.h"
#include "runtime/list.h"

namespace quintet::cordy {

bool equal_contents(Vm& vm, Value left, Value right);
int order_of_any(Vm& vm, Value left, Value right);
int order_of_vectors(Vm& vm, const Tuple& left, const Tuple& right);

inline bool equal(Vm& vm, Value left, Value right) {
  if (left.is_identical(right)) return true;
  return (left.is_object() || right.is_object()) && equal_contents(vm, left, right);
}

// Negative, zero or positive. Values that have no order between them give zero too.
inline int order(Vm& vm, Value left, Value right) {
  if (left.is(Tag::Int) && right.is(Tag::Int)) return three_way(left.as_int(), right.as_int());
  // A vector that starts with its priority is what heaps and sorts mostly hold.
  if (left.is(Tag::Tuple) && right.is(Tag::Tuple) && left.as()->size != 0 && right.as()->size != 0) {
    const Value& first = left.as<Tuple>()->items[0];
    const Value& other = right.as<Tuple>()->items[0];
    if (first.is(Tag::Int) && other.is(Tag::Int) && first.as_int() != other.as_int()) {
      return first.as_int() < other.as_int() ? -1 : 1;
    }
    return order_of_vectors(vm, *left.as<Tuple>(), *right.as<Tuple>());
  }
  return order_of_any(vm, left, right);
}

}  // namespace quintet::cordy
