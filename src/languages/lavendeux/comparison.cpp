// Strict equality is the total order's zero, with a short cut for the commonest values.
#include "languages/lavendeux/comparison.h"

#include "languages/lavendeux/conversions.h"
#include "languages/lavendeux/narrow.h"
#include "languages/lavendeux/operators.h"
#include "library/compare.h"

namespace quintet::lavendeux {
namespace {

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

int judge_order(Value left, Value right, PairedParts& inside) {
  if (left.word() == right.word()) {
    if (left.is_any(tag_set(Tag::Int, Tag::Decimal))) return three_way(left.as_int(), right.as_int());
    if (left.is(Tag::Float)) return three_way(left.as_float(), right.as_float());
  }
  if (left.is_identical(right)) return 0;
  const Type left_type = type_of(left);
  const Type right_type = type_of(right);
  if (left_type < Type::String && right_type < Type::String) return compare_numbers(left, left_type, right, right_type);
  if (left_type != right_type) return three_way(left_type, right_type);
  switch (left_type) {
    case Type::String: return compare_strings(left, right);
    case Type::Range: return compare_ranges(*left.as<Range>(), *right.as<Range>());
    case Type::Array: return inside.in_step(Parts::elements(left.as<List>()), Parts::elements(right.as<List>()));
    default:
      return inside.in_step(Parts::entries(in_key_order(left.as<Map>())),
                            Parts::entries(in_key_order(right.as<Map>())));
  }
}

int judge_equality(Value left, Value right, PairedParts& inside) {
  if (left.word() != right.word() && !left.is(Tag::Decimal) && !right.is(Tag::Decimal)) return 1;
  if (left.is_counted() && right.is_counted() && left.as()->size != right.as()->size) return 1;
  return judge_order(left, right, inside);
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

int compare_totally(Vm& vm, Value left, Value right) { return compare_nested(vm, left, right, judge_order); }

bool strictly_equal(Vm& vm, Value left, Value right) {
  if (left.is_any(kIntegerTags | tag_set(Tag::Bool))) return left.is_identical(right);
  if (left.is(Tag::String)) return right.is(Tag::String) && same_text(left.as<String>(), right.as<String>());
  return compare_nested(vm, left, right, judge_equality) == 0;
}

bool key_is_before(Value left, Value right) {
  PairedParts no_parts;
  return judge_order(left, right, no_parts) < 0;
}

bool is_same_key(Value left, Value right) {
  PairedParts no_parts;
  return judge_equality(left, right, no_parts) == 0;
}

uint32_t hash_of_key(Value key) {
  if (key.is(Tag::Float)) return hash_bits(key.as_float() == 0 ? 0 : key.payload());
  if (!is_decimal(type_of(key))) return hash_bits(key.payload());
  const Fixed amount = without_trailing_zeros(as_fixed(key));
  const uint64_t high =
      hash_bits(static_cast<uint64_t>(amount.coefficient >> 64) + static_cast<uint64_t>(amount.scale));
  return hash_bits(static_cast<uint64_t>(amount.coefficient) ^ high << 32);
}

}  // namespace quintet::lavendeux
