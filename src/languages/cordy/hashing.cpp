// There are three ways, and equal values take the same one: a small vector that says where something is on a grid has
// an exact hash (runtime/point_keys.h), rows are folded by a plain loop, and the rest takes the library's walk.
#include "languages/cordy/hashing.h"

#include <bit>
#include <optional>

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

// Gives the int that a value equals, if there is one.
[[gnu::always_inline]] inline std::optional<int64_t> as_coordinate(const Value& value) {
  if (value.is(Tag::Int)) return value.as_int();
  return is_rational(value) ? rational::to_int(value) : std::nullopt;
}

// A map hashes a point itself, but not the equal vector that has a rational for an int. Zero for any other vector.
uint32_t hash_as_point(const Tuple& vector) {
  Value ints[kMostCoordinates];
  for (size_t i = 0; i < vector.size; ++i) {
    const std::optional<int64_t> coordinate = as_coordinate(vector[i]);
    if (!coordinate) return 0;
    ints[i] = Value::integer(*coordinate);
  }
  return hash_of_point({ints, vector.size});
}

// The `code_of` functions give a number of so many bits that tells which value it was, or else one with all the higher
// bits set.
constexpr uint64_t kNoCode = UINT64_MAX;

template <int kBits>
uint64_t code_of_int(std::optional<int64_t> number) {
  if (!number) return kNoCode;
  const uint64_t biased = static_cast<uint64_t>(*number) + (uint64_t{1} << (kBits - 1));
  return biased >> kBits == 0 ? biased : kNoCode;
}

// Of a complex number or a vector of two ints, with a bit for which it is.
template <int kBits>
[[gnu::always_inline]] inline uint64_t code_of_planar(const Value& value) {
  constexpr int kEach = kBits / 2;
  if (const auto* vector = value.to<Tuple>(); vector != nullptr && vector->size == 2) {
    return (code_of_int<kEach>(as_coordinate((*vector)[0])) << kEach | code_of_int<kEach>(as_coordinate((*vector)[1])))
           << 1;
  }
  const auto* complex = value.to<Complex>();
  if (complex == nullptr) return kNoCode;
  const Gaussian& number = complex->number;
  return (code_of_int<kEach>(number.signed_real()) << kEach | code_of_int<kEach>(number.signed_imaginary())) << 1 | 1;
}

// A position with a heading, or with a small count on either side, is the usual state of a search. Zero for any other
// pair.
uint32_t hash_as_pose(const Value& first, const Value& second) {
  constexpr int kPositionBits = 21;
  constexpr int kHeadingBits = 7;
  const std::optional<int64_t> count_before = as_coordinate(first);
  const std::optional<int64_t> count = count_before ? count_before : as_coordinate(second);
  const uint64_t heading = count ? (code_of_int<kHeadingBits - 1>(count) << 1 | (count_before ? 1 : 0)) << 1
                                 : code_of_planar<kHeadingBits>(second) << 1 | 1;
  const uint64_t code = code_of_planar<kPositionBits>(count_before ? second : first) << (kHeadingBits + 1) | heading;
  return code >> (kPositionBits + kHeadingBits + 1) == 0 ? exact_hash(static_cast<uint32_t>(code) << 2) : 0;
}

uint32_t hash_exactly(const Tuple& vector) {
  if (vector.size == 2) {
    if (const uint32_t pose = hash_as_pose(vector[0], vector[1])) return pose;
  }
  return vector.size <= kMostCoordinates ? hash_as_point(vector) : 0;
}

}  // namespace

uint32_t hash_value(Vm& vm, Value value) {
  if (is_leaf(value)) return hash_bits(bits_of_leaf(value));
  if (const uint32_t exact = value.is(Tag::Tuple) ? hash_exactly(*value.as<Tuple>()) : 0) return exact;
  uint64_t bits = 0;
  return (fold_shallow<kShallowLevels>(vm, bits, value) ? hash_bits(bits) : hash_by_walking(value)) & ~kPointHashBit;
}

}  // namespace quintet::cordy
