// Cordy's values. Most are the runtime's own: a vector is a Tuple, a struct type or module a Shape, an instance a
// Record. The kinds that only Cordy has are declared here, and its two kinds of number in complex.h and rational.h.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "runtime/heap.h"
#include "runtime/list.h"
#include "runtime/map.h"

namespace quintet::cordy {

// The kinds from Memoized on are functions. No script sees a LoopCursor.
enum class ForeignKind : uint8_t {
  Complex,
  Rational,
  MinHeap,
  Range,
  Enumerate,
  LoopCursor,
  Memoized,
  Accessor,
  Slice
};

inline ForeignKind kind_of(Value foreign) { return static_cast<ForeignKind>(foreign.as()->size); }

struct MinHeap final : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::MinHeap;

  explicit MinHeap(List* elements) : items(elements) {}
  void trace(Tracer& tracer) const override { tracer.mark(items); }

  List* items;
};

struct Range final : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::Range;

  // The step is not zero.
  Range(int64_t from, int64_t to, int64_t by);

  Value at(uint64_t index) const { return Value::integer(start + static_cast<int64_t>(index) * step); }
  bool contains(int64_t number) const;

  // All empty ranges keep these values, so that they are equal.
  int64_t start = 0;
  int64_t stop = 0;
  int64_t step = 1;
  uint64_t length = 0;
};

struct Enumerate final : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::Enumerate;

  explicit Enumerate(Value iterable) : source(iterable) {}
  void trace(Tracer& tracer) const override { tracer.mark(source); }

  // It need not be iterable until it is used.
  Value source;
};

// Takes any enumerates off a value, and gives their number.
inline size_t unwrap_enumerates(Value& value) {
  size_t layers = 0;
  for (; const auto* enumerate = value.to<Enumerate>(); ++layers) value = enumerate->source;
  return layers;
}

struct Memoized final : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::Memoized;

  Memoized(Heap& heap, Value wrapped);
  void trace(Tracer& tracer) const override;

  Value function;
  // A call with one argument is cached under that argument, and any other under a Tuple.
  Map* by_argument;
  Map* by_tuple;
};

// The function `(->name)`.
struct Accessor final : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::Accessor;

  explicit Accessor(String* member) : name(member) {}
  void trace(Tracer& tracer) const override { tracer.mark(name); }

  String* name;
};

// Each part is an Int or Nil.
struct SliceBounds {
  Value start;
  Value stop;
  Value step;
};

// The function `[start:stop:step]`.
struct Slice final : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::Slice;

  explicit Slice(const SliceBounds& parts) : bounds(parts) {}

  SliceBounds bounds;
};

// Up to Function these are named by library functions, which `typeof` gives; `is` also knows Iterable and Any.
enum class ValueType : uint8_t {
  Bool,
  Int,
  Complex,
  Rational,
  Str,
  List,
  Set,
  Dict,
  Heap,
  Vector,
  Range,
  Enumerate,
  Function,
  Iterable,
  Any,
  Nil,
  Instance,
};

ValueType type_of(Value value);
inline bool is_function(Value value) { return type_of(value) == ValueType::Function; }
// As `is` sees it: a bool is also an int, and both are complex and rational.
bool has_type(Value value, ValueType type);

// For messages: "list", or the name of an instance's struct.
std::string_view type_name(Value value);
// Likewise, as part of a sentence: "a list", "an int", "nil".
std::string a_type(Value value);

bool is_truthy(Value value);

inline Tuple* new_pair(Heap& heap, Value first, Value second) {
  Tuple* pair = allocate_tuple(heap, 2);
  pair->items[0] = first;
  pair->items[1] = second;
  return pair;
}

// A List or Tuple of that size. The caller writes every element before the next safepoint.
Sequence* allocate_sequence(Heap& heap, Tag tag, size_t size);

}  // namespace quintet::cordy
