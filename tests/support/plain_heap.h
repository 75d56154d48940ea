// A heap without a language: it has no roots of its own, and only plain keys.
#pragma once

#include "runtime/heap.h"

namespace quintet {

class PlainRules final : public HeapRules {
 public:
  uint32_t hash_key(Value /*key*/) override { return 0; }
  bool same_key(Value /*left*/, Value /*right*/) override { return false; }
};

// Under stress, so that whatever is freed is overwritten.
struct PlainHeap {
  explicit PlainHeap(TextUnit unit = TextUnit::CodePoint) : heap(rules, unit, true) {}

  PlainRules rules;
  Heap heap;
};

}  // namespace quintet
