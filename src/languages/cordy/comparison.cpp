// Each is first tried by a plain loop over rows. Anything else takes the library's general walk.
#include "languages/cordy/comparison.h"

#include "base/machine_stack.h"
#include "languages/cordy/complex.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/rational.h"
#include "languages/cordy/rows.h"

namespace quintet::cordy {
namespace {

constexpr int kDifferent = 1;
// What a loop gives when the values need the walk.
constexpr int kUnknown = INT32_MIN;

int differs_unless(bool same) { return same ? 0 : kDifferent; }

bool are_complex(Value left, Value right) { return left.to<Complex>() != nullptr && right.to<Complex>() != nullptr; }

int in_step(PairedParts& inside, const Sequence* left, const Sequence* right) {
  return inside.in_step(Parts::elements(left), Parts::elements(right));
}

int order_of_ranges(const Range& left, const Range& right) {
  if (left.start != right.start) return three_way(left.start, right.start);
  return left.stop != right.stop ? three_way(left.stop, right.stop) : three_way(left.step, right.step);
}

// Equality.

bool is_int_or_rational(Value value) { return value.is(Tag::Int) || is_rational(value); }

bool same_bounds(const SliceBounds& left, const SliceBounds& right) {
  return left.start.is_identical(right.start) && left.stop.is_identical(right.stop) &&
         left.step.is_identical(right.step);
}

int judge_foreign_equality(Value left, Value right, PairedParts& inside) {
  if (is_int_or_rational(left) && is_int_or_rational(right)) return differs_unless(rational::equal(left, right));
  if (left.tag() != right.tag() || kind_of(left) != kind_of(right)) return kDifferent;
  switch (kind_of(left)) {
    case ForeignKind::Complex: return differs_unless(left.as<Complex>()->number == right.as<Complex>()->number);
    case ForeignKind::MinHeap: return in_step(inside, left.as<MinHeap>()->items, right.as<MinHeap>()->items);
    case ForeignKind::Range: return order_of_ranges(*left.as<Range>(), *right.as<Range>());
    case ForeignKind::Accessor: return differs_unless(same_text(left.as<Accessor>()->name, right.as<Accessor>()->name));
    case ForeignKind::Slice: return differs_unless(same_bounds(left.as<Slice>()->bounds, right.as<Slice>()->bounds));
    default: return kDifferent;
  }
}

// Whether each key of a small map can equal none of the other's but the one in the same place. Then no key needs
// looking up, which would recurse if it holds a map itself.
bool are_lined_up(const Map& left, const Map& right) {
  if (left.size > Map::kMaxSmall || left.used != left.size || right.used != left.size) return false;
  for (size_t place = 0; place < left.size; ++place) {
    if (left.entries[place].hash != right.entries[place].hash) return false;
    for (size_t earlier = 0; earlier < place; ++earlier) {
      if (left.entries[earlier].hash == left.entries[place].hash) return false;
    }
  }
  return true;
}

int judge_equality(Heap& heap, Value left, Value right, PairedParts& inside) {
  if (unwrap_enumerates(left) != unwrap_enumerates(right)) return kDifferent;
  if (left.is_identical(right)) return 0;
  if (left.is(Tag::Foreign) || right.is(Tag::Foreign)) return judge_foreign_equality(left, right, inside);
  if (left.tag() != right.tag() || !left.is_object() || left.as()->size != right.as()->size) return kDifferent;
  switch (left.tag()) {
    case Tag::String: return differs_unless(same_text(left.as<String>(), right.as<String>()));
    case Tag::Record:
      if (left.as<Record>()->shape != right.as<Record>()->shape) return kDifferent;
      [[fallthrough]];
    case Tag::Tuple:
    case Tag::List: return in_step(inside, left.as<Sequence>(), right.as<Sequence>());
    case Tag::Set:
    case Tag::Dict:
      if (are_lined_up(*left.as<Map>(), *right.as<Map>())) {
        return inside.in_step(Parts::entries(left.as<Map>()), Parts::entries(right.as<Map>()));
      }
      return inside.by_key(heap, left.as<Map>(), right.as<Map>());
    default: return kDifferent;
  }
}

[[gnu::noinline]] bool equal_by_walking(Vm& vm, Value left, Value right) {
  // The walk looks up the keys of a set or dict, which comes here again if they are containers.
  check_machine_stack();
  const auto judge = [&heap = vm.heap()](Value a, Value b, PairedParts& inside) {
    return a.is_identical(b) ? 0 : judge_equality(heap, a, b, inside);
  };
  return compare_nested(vm, left, right, judge) == 0;
}

// Zero, kDifferent or kUnknown.
template <int kLevels>
[[gnu::always_inline]] inline int shallow_difference(Vm& vm, const Value& left, const Value& right) {
  if (left.is_identical(right)) return 0;
  if (left.tag() != right.tag()) return left.is(Tag::Foreign) || right.is(Tag::Foreign) ? kUnknown : kDifferent;
  if (!left.is_object()) return kDifferent;
  if constexpr (kLevels < kShallowLevels) vm.poll();
  if constexpr (kLevels > 0) {
    if (is_row_within<kLevels>(left)) {
      const Sequence& a = *left.as<Sequence>();
      const Sequence& b = *right.as<Sequence>();
      if (a.size != b.size) return kDifferent;
      if (left.is(Tag::Record) && left.as<Record>()->shape != right.as<Record>()->shape) return kDifferent;
      for (size_t i = 0; i < a.size; ++i) {
        if (const int verdict = shallow_difference<kLevels - 1>(vm, a[i], b[i]); verdict != 0) return verdict;
      }
      return 0;
    }
  }
  if (left.is(Tag::String)) return differs_unless(same_text(left.as<String>(), right.as<String>()));
  return are_complex(left, right) ? differs_unless(left.as<Complex>()->number == right.as<Complex>()->number)
                                  : kUnknown;
}

// Order.

bool is_small_number(Value value) { return is_integer(value) || value.is(Tag::Nil); }
bool is_number(Value value) { return is_small_number(value) || is_rational(value) || value.to<Complex>() != nullptr; }

int order_of_complex(Gaussian left, Gaussian right) {
  return left.imaginary != right.imaginary ? three_way(left.signed_imaginary(), right.signed_imaginary())
                                           : three_way(left.signed_real(), right.signed_real());
}

// The payload of nil is zero, as its number is.
int order_of_numbers(Value left, Value right) {
  if (const auto* complex = left.to<Complex>()) return complex->number.signed_imaginary() > 0 ? 1 : -1;
  if (const auto* complex = right.to<Complex>()) return complex->number.signed_imaginary() > 0 ? -1 : 1;
  if (is_rational(left) || is_rational(right)) return rational::compare(left, right);
  static_assert(Tag::Nil < Tag::Bool && Tag::Bool < Tag::Int);
  return left.as_int() != right.as_int() ? three_way(left.as_int(), right.as_int())
                                         : three_way(left.tag(), right.tag());
}

// The bytes of UTF-8 are in the order of their code points.
int order_of_strings(Value left, Value right) {
  return three_way(left.as<String>()->view().compare(right.as<String>()->view()), 0);
}

int judge_order(Value left, Value right, PairedParts& inside) {
  if (left.is(Tag::Int) && right.is(Tag::Int)) return three_way(left.as_int(), right.as_int());
  if (left.is_identical(right)) return 0;
  if (are_complex(left, right)) return order_of_complex(left.as<Complex>()->number, right.as<Complex>()->number);
  if (is_number(left) && is_number(right)) return order_of_numbers(left, right);
  if (left.tag() != right.tag()) return 0;
  switch (left.tag()) {
    case Tag::String: return order_of_strings(left, right);
    case Tag::Tuple:
    case Tag::List:
    case Tag::Record: return in_step(inside, left.as<Sequence>(), right.as<Sequence>());
    case Tag::Set:
    case Tag::Dict: return inside.in_step(Parts::keys(left.as<Map>()), Parts::keys(right.as<Map>()));
    default: break;
  }
  const auto* left_range = left.to<Range>();
  const auto* right_range = right.to<Range>();
  return left_range != nullptr && right_range != nullptr ? order_of_ranges(*left_range, *right_range) : 0;
}

[[gnu::noinline]] int order_by_walking(Vm& vm, Value left, Value right) {
  return compare_nested(vm, left, right,
                        [](Value a, Value b, PairedParts& inside) { return judge_order(a, b, inside); });
}

// Of short vectors that hold only ints and such vectors, as far as they must be read; or else kUnknown. It calls
// nothing, and so keeps to registers.
template <int kLevels>
[[gnu::always_inline]] inline int order_of_ints(const Tuple& left, const Tuple& right) {
  constexpr uint32_t kLongest = 8;
  if (left.size != right.size || left.size > kLongest) return kUnknown;
  for (size_t i = 0; i < left.size; ++i) {
    if (left[i].is(Tag::Int) && right[i].is(Tag::Int)) {
      if (left[i].as_int() != right[i].as_int()) return three_way(left[i].as_int(), right[i].as_int());
    } else if constexpr (kLevels > 1) {
      if (!left[i].is(Tag::Tuple) || !right[i].is(Tag::Tuple)) return kUnknown;
      if (const int verdict = order_of_ints<kLevels - 1>(*left[i].as<Tuple>(), *right[i].as<Tuple>())) return verdict;
    } else {
      return kUnknown;
    }
  }
  return 0;
}

// -1, 0, 1 or kUnknown.
template <int kLevels>
[[gnu::always_inline]] inline int shallow_order(Vm& vm, const Value& left, const Value& right) {
  if (left.tag() != right.tag()) return kUnknown;
  if (!left.is_object()) return left.is(Tag::Native) ? 0 : three_way(left.as_int(), right.as_int());
  if constexpr (kLevels < kShallowLevels) vm.poll();
  if constexpr (kLevels > 0) {
    if (is_row_within<kLevels>(left)) {
      const Sequence& a = *left.as<Sequence>();
      const Sequence& b = *right.as<Sequence>();
      for (size_t i = 0; i < a.size && i < b.size; ++i) {
        if (const int verdict = shallow_order<kLevels - 1>(vm, a[i], b[i]); verdict != 0) return verdict;
      }
      return three_way(a.size, b.size);
    }
  }
  if (left.is(Tag::String)) return order_of_strings(left, right);
  return are_complex(left, right) ? order_of_complex(left.as<Complex>()->number, right.as<Complex>()->number)
                                  : kUnknown;
}

}  // namespace

bool equal_contents(Vm& vm, Value left, Value right) {
  const int verdict = shallow_difference<kShallowLevels>(vm, left, right);
  return verdict == kUnknown ? equal_by_walking(vm, left, right) : verdict == 0;
}

int order_of_vectors(Vm& vm, const Tuple& left, const Tuple& right) {
  const int verdict = order_of_ints<kShallowLevels>(left, right);
  return verdict == kUnknown ? order_of_any(vm, &left, &right) : verdict;
}

[[gnu::noinline]] int order_of_any(Vm& vm, Value left, Value right) {
  const int verdict = shallow_order<kShallowLevels>(vm, left, right);
  return verdict == kUnknown ? order_by_walking(vm, left, right) : verdict;
}

}  // namespace quintet::cordy
