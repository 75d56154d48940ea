// Strict equality is the total order's zero, with a short cut for the commonest values.
#include "languages/lavendeux/comparison.h"

#include <algorithm>
#include <optional>

#include "languages/lavendeux/conversions.h"
#include "languages/lavendeux/narrow.h"
#include "languages/lavendeux/operators.h"
#include "library/compare.h"

namespace quintet::lavendeux {
namespace {

constexpr TagSet kEqualWhenIdentical = kIntegerTags | tag_set(Tag::Bool);

// Here a float counts as the decimal that it converts to, so the order agrees with `==`.
int compare_float_with(double real, Fixed exact) {
  if (const int order = three_way(real, fixed_to_float(exact)); order != 0) return order;
  if (real >= 0x1p127) return 1;
  return compare(float_to_fixed(real), exact);
}

// Of two bools or numbers.
int compare_amounts(Value left, Value right) {
  if (left.is(Tag::Float) && right.is(Tag::Float)) return three_way(left.as_float(), right.as_float());
  if (left.is(Tag::Float)) return compare_float_with(left.as_float(), to_fixed(right));
  if (right.is(Tag::Float)) return -compare_float_with(right.as_float(), to_fixed(left));
  return compare(to_fixed(left), to_fixed(right));
}

int compare_numbers(Value left, Type left_type, Value right, Type right_type) {
  if (const int order = compare_amounts(left, right); order != 0) return order;
  if (left_type != Type::Currency || right_type != Type::Currency) return three_way(left_type, right_type);
  const Currency first = as_currency(left);
  const Currency second = as_currency(right);
  return first.symbol != second.symbol ? three_way(first.symbol, second.symbol)
                                       : three_way(first.precision, second.precision);
}

int compare_ranges(const Range& left, const Range& right) {
  return left.first != right.first ? three_way(left.first, right.first) : three_way(left.last, right.last);
}

int compare_strings(Value left, Value right) { return left.as<String>()->view().compare(right.as<String>()->view()); }

// Of any two values but two arrays or two objects.
int compare_flat(Value left, Value right) {
  if (left.word() == right.word()) {
    if (left.is_any(tag_set(Tag::Int, Tag::Decimal))) return three_way(left.as_int(), right.as_int());
    if (left.is(Tag::Float)) return three_way(left.as_float(), right.as_float());
  }
  if (left.is_identical(right)) return 0;
  const Type left_type = type_of(left);
  const Type right_type = type_of(right);
  if (left_type < Type::String && right_type < Type::String) return compare_numbers(left, left_type, right, right_type);
  if (left_type != right_type) return three_way(left_type, right_type);
  return left_type == Type::String ? compare_strings(left, right)
                                   : compare_ranges(*left.as<Range>(), *right.as<Range>());
}

int judge_order(Heap& heap, Value left, Value right, PairedParts& inside) {
  if (!left.is_counted() || left.tag() != right.tag()) return compare_flat(left, right);
  if (left.is_identical(right)) return 0;
  if (left.is(Tag::Array)) return inside.in_step(Parts::elements(left.as<List>()), Parts::elements(right.as<List>()));
  return inside.in_step(Parts::entries(in_key_order(heap, left.as<Map>())),
                        Parts::entries(in_key_order(heap, right.as<Map>())));
}

bool differ_at_a_glance(Value left, Value right) {
  if (left.word() != right.word()) return !left.is(Tag::Decimal) && !right.is(Tag::Decimal);
  return left.is_counted() && left.as()->size != right.as()->size;
}

// Points and other short rows of integers are compared without the shared walk. Nothing for any other arrays.
std::optional<int> compare_short_rows(const List& left, const List& right) {
  constexpr size_t kLongest = 8;
  if (left.size != right.size || left.size > kLongest) return std::nullopt;
  for (size_t index = 0; index < left.size; ++index) {
    if (!left[index].is(Tag::Int) || !right[index].is(Tag::Int)) return std::nullopt;
    if (const int order = three_way(left[index].as_int(), right[index].as_int()); order != 0) return order;
  }
  return 0;
}

// The order of the two, unless `look` tells a pair of their parts apart first.
template <typename Look>
int compare_values(Vm& vm, Value left, Value right, Look look) {
  vm.poll();
  if (left.is(Tag::Array) && right.is(Tag::Array)) {
    if (const std::optional<int> order = compare_short_rows(*left.as<List>(), *right.as<List>())) return *order;
  }
  return compare_nested(vm, left, right, [&](Value first, Value second, PairedParts& inside) {
    return look(first, second) ? 1 : judge_order(vm.heap(), first, second, inside);
  });
}

// As the range would compare if it were expanded.
int compare_range_with(Vm& vm, const Range& range, const List& array) {
  for (size_t index = 0; index < array.size; ++index) {
    if (static_cast<Int128>(index) == range.count()) return -1;
    const Value number = Value::integer(range.first + static_cast<int64_t>(index));
    if (const int order = compare_totally(vm, number, array[index]); order != 0) return order;
  }
  return range.count() > array.size ? 1 : 0;
}

int compare_as_arrays(Vm& vm, Value left, Value right) {
  const Range* left_range = left.to<Range>();
  const Range* right_range = right.to<Range>();
  if (left_range != nullptr && right_range != nullptr) return compare_ranges(*left_range, *right_range);
  if (left_range != nullptr) return compare_range_with(vm, *left_range, *to_array(vm, right));
  if (right_range != nullptr) return -compare_range_with(vm, *right_range, *to_array(vm, left));
  return compare_totally(vm, to_array(vm, left), to_array(vm, right));
}

}  // namespace

int compare_loosely(Vm& vm, Value left, Value right) {
  if (left.is(Tag::String) && right.is(Tag::String)) return compare_strings(left, right);
  if (const std::optional<int> order = narrow_compare(left, right)) return *order;
  switch (common_type(type_of(left), type_of(right))) {
    case Type::Float: return three_way(to_float(left), to_float(right));
    case Type::Fixed:
    case Type::Currency: return compare(to_fixed(left), to_fixed(right));
    case Type::String: return compare_strings(to_string(vm, left), to_string(vm, right));
    case Type::Array: return compare_as_arrays(vm, left, right);
    case Type::Object: return compare_totally(vm, to_object(vm, left), to_object(vm, right));
    default: return three_way(as_integer(left), as_integer(right));
  }
}

int compare_totally(Vm& vm, Value left, Value right) {
  return compare_values(vm, left, right, [](Value, Value) { return false; });
}

bool strictly_equal(Vm& vm, Value left, Value right) {
  if (left.is_any(kEqualWhenIdentical)) return left.is_identical(right);
  if (left.is(Tag::String)) {
    vm.poll();
    return right.is(Tag::String) && same_text(left.as<String>(), right.as<String>());
  }
  return compare_values(vm, left, right, [](Value first, Value second) { return differ_at_a_glance(first, second); }) ==
         0;
}

bool has_element(Vm& vm, const List& array, Value wanted) {
  if (const String* text = wanted.to<String>(); text != nullptr && text->size == 1) {
    return std::any_of(array.begin(), array.end(), [byte = text->data[0]](Value element) {
      return element.is(Tag::String) && element.as()->size == 1 && element.as<String>()->data[0] == byte;
    });
  }
  const auto any = [&](auto test) { return std::any_of(array.begin(), array.end(), test); };
  if (wanted.is_any(kEqualWhenIdentical)) return any([&](Value element) { return wanted.is_identical(element); });
  return any([&](Value element) { return strictly_equal(vm, wanted, element); });
}

bool key_is_before(Value left, Value right) { return compare_flat(left, right) < 0; }

bool is_same_key(Value left, Value right) { return !differ_at_a_glance(left, right) && compare_flat(left, right) == 0; }

uint32_t hash_of_key(Value key) {
  if (key.is(Tag::Float)) return hash_bits(key.as_float() == 0 ? 0 : key.payload());
  if (!is_decimal(type_of(key))) return hash_bits(key.payload());
  const Fixed amount = without_trailing_zeros(as_fixed(key));
  const uint64_t high =
      hash_bits(static_cast<uint64_t>(amount.coefficient >> 64) + static_cast<uint64_t>(amount.scale));
  return hash_bits(static_cast<uint64_t>(amount.coefficient) ^ high << 32);
}

}  // namespace quintet::lavendeux
