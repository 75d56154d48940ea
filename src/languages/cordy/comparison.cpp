// Each of the three is first tried by a plain loop that sees two levels of lists, vectors and instances, which is all
// that most keys and priorities have. Anything else takes the library's general walk.
#include "languages/cordy/comparison.h"

#include "base/machine_stack.h"
#include "languages/cordy/complex.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/rational.h"
#include "library/nested_hash.h"
#include "runtime/point_keys.h"

namespace quintet::cordy {
namespace {

constexpr int kDifferent = 1;
// What a loop gives when the values need the walk.
constexpr int kUnknown = INT32_MIN;

// These keep their parts in a row.
constexpr TagSet kRows = tag_set(Tag::Tuple, Tag::List, Tag::Record);

constexpr int kShallowLevels = 2;

// An inner row may be shared any number of times, which only the walk notices. So a loop takes none that is long.
template <int kLevels>
bool is_row_within(const Value& value) {
  constexpr uint32_t kLongestInnerRow = 256;
  return value.is_any(kRows) && (kLevels == kShallowLevels || value.as()->size <= kLongestInnerRow);
}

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
    case Tag::Dict: return inside.by_key(heap, left.as<Map>(), right.as<Map>());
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
[[gnu::always_inline]] inline int shallow_difference(const Value& left, const Value& right) {
  if (left.is_identical(right)) return 0;
  if (left.tag() != right.tag()) return left.is(Tag::Foreign) || right.is(Tag::Foreign) ? kUnknown : kDifferent;
  if (!left.is_object()) return kDifferent;
  if constexpr (kLevels > 0) {
    if (is_row_within<kLevels>(left)) {
      const Sequence& a = *left.as<Sequence>();
      const Sequence& b = *right.as<Sequence>();
      if (a.size != b.size) return kDifferent;
      if (left.is(Tag::Record) && left.as<Record>()->shape != right.as<Record>()->shape) return kDifferent;
      for (size_t i = 0; i < a.size; ++i) {
        if (const int verdict = shallow_difference<kLevels - 1>(a[i], b[i]); verdict != 0) return verdict;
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

// -1, 0, 1 or kUnknown.
template <int kLevels>
[[gnu::always_inline]] inline int shallow_order(const Value& left, const Value& right) {
  if (left.tag() != right.tag()) return kUnknown;
  if (!left.is_object()) return left.is(Tag::Native) ? 0 : three_way(left.as_int(), right.as_int());
  if constexpr (kLevels > 0) {
    if (is_row_within<kLevels>(left)) {
      const Sequence& a = *left.as<Sequence>();
      const Sequence& b = *right.as<Sequence>();
      for (size_t i = 0; i < a.size && i < b.size; ++i) {
        if (const int verdict = shallow_order<kLevels - 1>(a[i], b[i]); verdict != 0) return verdict;
      }
      return three_way(a.size, b.size);
    }
  }
  if (left.is(Tag::String)) return order_of_strings(left, right);
  return are_complex(left, right) ? order_of_complex(left.as<Complex>()->number, right.as<Complex>()->number)
                                  : kUnknown;
}

// Hashing.

bool is_leaf(Value value) {
  return !value.is_any(kRows | Map::kTags) && value.to<MinHeap>() == nullptr && value.to<Enumerate>() == nullptr;
}

uint64_t fold(uint64_t so_far, uint64_t part) { return (std::rotl(so_far, 23) + part) * 0x9e3779b97f4a7c15; }

// What a leaf's hash is made from. Of an int it is the int, and so it is of the rational that equals it.
uint64_t bits_of_leaf(Value leaf) {
  if (const auto* string = leaf.to<String>()) return hash_of(string);
  if (const auto* complex = leaf.to<Complex>()) return fold(fold(1, complex->number.real), complex->number.imaginary);
  if (const auto* range = leaf.to<Range>()) return fold(fold(fold(2, range->start), range->stop), range->step);
  if (const auto* accessor = leaf.to<Accessor>()) return hash_of(accessor->name);
  if (const auto* slice = leaf.to<Slice>()) return fold(slice->bounds.start.payload(), slice->bounds.stop.payload());
  if (!is_rational(leaf)) return leaf.payload();
  const std::optional<int64_t> whole = rational::to_int(leaf);
  return whole ? static_cast<uint64_t>(*whole) : rational::hash(leaf);
}

uint32_t hash_one(Value value, Parts& inside) {
  unwrap_enumerates(value);
  if (const auto* heap = value.to<MinHeap>()) value = heap->items;
  if (is_leaf(value)) return hash_bits(bits_of_leaf(value));
  inside = value.is_any(kRows) ? Parts::elements(value.as<Sequence>()) : Parts::entries(value.as<Map>());
  return value.as()->size;
}

[[gnu::noinline]] uint32_t hash_by_walking(Value value) {
  return hash_nested(value, [](Value part, Parts& inside) { return hash_one(part, inside); });
}

// False if the value needs the walk. Equal values agree on that, so the two ways need not give the same hash.
template <int kLevels>
[[gnu::always_inline]] inline bool fold_shallow(uint64_t& bits, const Value& value) {
  if (!value.is_object()) {
    bits = fold(bits, value.payload());
    return true;
  }
  if constexpr (kLevels > 0) {
    if (is_row_within<kLevels>(value)) {
      bits = fold(bits, value.as()->size);
      for (const Value& part : *value.as<Sequence>()) {
        if (!fold_shallow<kLevels - 1>(bits, part)) return false;
      }
      return true;
    }
  }
  if (!is_leaf(value)) return false;
  bits = fold(bits, bits_of_leaf(value));
  return true;
}

// A map hashes a point itself, but not the equal vector that has a rational for an int. Zero for any other vector.
uint32_t hash_as_point(const Tuple& vector) {
  if (vector.size > kMostCoordinates) return 0;
  Value ints[kMostCoordinates];
  for (size_t i = 0; i < vector.size; ++i) {
    const std::optional<int64_t> whole = is_rational(vector[i]) ? rational::to_int(vector[i]) : std::nullopt;
    ints[i] = whole ? Value::integer(*whole) : vector[i];
  }
  return hash_of_point({ints, vector.size});
}

bool has_rational(const Tuple& vector) {
  for (const Value& element : vector) {
    if (is_rational(element)) return true;
  }
  return false;
}

}  // namespace

bool equal_contents(Vm& vm, Value left, Value right) {
  const int verdict = shallow_difference<kShallowLevels>(left, right);
  return verdict == kUnknown ? equal_by_walking(vm, left, right) : verdict == 0;
}

int order_of_any(Vm& vm, Value left, Value right) {
  const int verdict = shallow_order<kShallowLevels>(left, right);
  return verdict == kUnknown ? order_by_walking(vm, left, right) : verdict;
}

uint32_t hash_value(Value value) {
  if (is_leaf(value)) return hash_bits(bits_of_leaf(value));
  if (const auto* vector = value.to<Tuple>(); vector != nullptr && has_rational(*vector)) {
    if (const uint32_t point = hash_as_point(*vector)) return point;
  }
  uint64_t bits = 0;
  return (fold_shallow<kShallowLevels>(bits, value) ? hash_bits(bits) : hash_by_walking(value)) & ~kPointHashBit;
}

}  // namespace quintet::cordy
