// There are three ways, and equal values take the same one: a small vector that says where something is on a grid has
// an exact hash (runtime/point_keys.h), rows are folded by a plain loop, and the rest takes the library's walk.
#include "languages/cordy/hashing.h"

#include <bit>

#include "languages/cordy/complex.h"
#include "languages/cordy/rational.h"
#include "languages/cordy/rows.h"
#include "library/nested_hash.h"
#include "runtime/point_keys.h"

namespace quintet::cordy {
namespace {

[[gnu::always_inline]] inline bool is_leaf(Value value) {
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
  return is_rational(leaf) ? rational::hash(leaf) : leaf.payload();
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
[[gnu::always_inline]] inline bool fold_shallow(Vm& vm, uint64_t& bits, const Value& value) {
  if (!value.is_object()) {
    bits = fold(bits, value.payload());
    return true;
  }
  if (const auto* string = value.to<String>()) {
    bits = fold(bits, hash_of(string));
    return true;
  }
  if constexpr (kLevels > 0) {
    if (is_row_within<kLevels>(value)) {
      vm.poll();
      bits = fold(bits, value.as()->size);
      for (const Value& part : *value.as<Sequence>()) {
        if (!fold_shallow<kLevels - 1>(vm, bits, part)) return false;
      }
      return true;
    }
  }
  if (!is_leaf(value)) return false;
  bits = fold(bits, bits_of_leaf(value));
  return true;
}

// No int is so low. A std::optional in its place would be passed through memory, and stall the processor.
constexpr int64_t kNoInt = INT64_MIN;

[[gnu::noinline]] int64_t int_of_rational(Value number) { return rational::to_int(number).value_or(kNoInt); }

// The int that a value equals.
[[gnu::always_inline]] inline int64_t int_of(const Value& value) {
  if (value.is(Tag::Int)) return value.as_int();
  return is_rational(value) ? int_of_rational(value) : kNoInt;
}

// A map hashes a point itself, but not the equal vector that has a rational for an int. Zero for any other vector.
[[gnu::noinline]] uint32_t hash_as_point(const Tuple& vector) {
  Value ints[kMostCoordinates];
  for (size_t i = 0; i < vector.size; ++i) ints[i] = Value::integer(int_of(vector[i]));
  return hash_of_point({ints, vector.size});
}

// The `code_of` functions give a number of so many bits that tells which value it was, or else one whose top bits are
// set.
constexpr uint64_t kNoCode = UINT64_MAX;

template <int kBits>
uint64_t code_of_int(int64_t number) {
  const uint64_t biased = static_cast<uint64_t>(number) + (uint64_t{1} << (kBits - 1));
  return biased >> kBits == 0 ? biased : kNoCode;
}

// Of a complex number or a vector of two ints, with a bit for which it is.
template <int kBits>
[[gnu::always_inline]] inline uint64_t code_of_planar(const Value& value) {
  constexpr int kEach = kBits / 2;
  const auto both = [](int64_t x, int64_t y) { return (code_of_int<kEach>(x) << kEach | code_of_int<kEach>(y)) << 1; };
  if (const auto* vector = value.to<Tuple>(); vector != nullptr && vector->size == 2) {
    return both(int_of((*vector)[0]), int_of((*vector)[1]));
  }
  const auto* complex = value.to<Complex>();
  return complex != nullptr ? both(complex->number.signed_real(), complex->number.signed_imaginary()) | 1 : kNoCode;
}

// A position with a heading, or with a small count on either side, is the usual state of a search. Zero for any other
// pair.
uint32_t hash_as_pose(const Value& first, const Value& second) {
  constexpr int kPositionBits = 21;
  constexpr int kOtherBits = 8;
  const bool is_position_last = int_of(first) != kNoInt;
  const uint64_t position = code_of_planar<kPositionBits>(is_position_last ? second : first);
  if (position >> kPositionBits != 0) return 0;
  // The low bits tell a heading (1) from a count before (10) or after (00) the position.
  const int64_t count = int_of(is_position_last ? first : second);
  const uint64_t other = count == kNoInt ? code_of_planar<kOtherBits - 1>(second) << 1 | 1
                                         : code_of_int<kOtherBits - 2>(count) << 2 | (is_position_last ? 2 : 0);
  return other >> kOtherBits == 0 ? exact_hash(static_cast<uint32_t>(position << kOtherBits | other) << 2) : 0;
}

uint32_t hash_exactly(const Tuple& vector) {
  if (vector.size > kMostCoordinates) return 0;
  if (const uint32_t pose = vector.size == 2 ? hash_as_pose(vector[0], vector[1]) : 0) return pose;
  for (const Value& element : vector) {
    if (is_rational(element)) return hash_as_point(vector);
  }
  return 0;
}

[[gnu::noinline]] uint32_t hash_container(Vm& vm, Value value) {
  if (const uint32_t exact = value.is(Tag::Tuple) ? hash_exactly(*value.as<Tuple>()) : 0) return exact;
  uint64_t bits = 0;
  return (fold_shallow<kShallowLevels>(vm, bits, value) ? hash_bits(bits) : hash_by_walking(value)) & ~kPointHashBit;
}

}  // namespace

uint32_t hash_value(Vm& vm, Value value) {
  return is_leaf(value) ? hash_bits(bits_of_leaf(value)) : hash_container(vm, value);
}

}  // namespace quintet::cordy
