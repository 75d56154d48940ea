#include "languages/lowscript/comparison.h"

#include <cmath>

#include "base/spelling.h"
#include "languages/lowscript/operators.h"
#include "languages/lowscript/sets.h"
#include "languages/lowscript/values.h"
#include "library/compare.h"

namespace quintet::lowscript {
namespace {

constexpr Spelling<Comparison> kComparisons[] = {
    {"<", Comparison::Less},
    {"<=", Comparison::LessOrEqual},
    {">", Comparison::Greater},
    {">=", Comparison::GreaterOrEqual},
};

bool is_nan(Value number) { return number.is(Tag::Float) && std::isnan(number.as_float()); }

int compare_integer_with_float(int64_t integer, double real) {
  const auto rounded = static_cast<double>(integer);
  if (rounded != real) return three_way(rounded, real);
  return three_way(__int128_t{integer}, static_cast<__int128_t>(real));
}

bool plain_values_equal(Value left, Value right) {
  if (left.is_any(kNumberTags)) return right.is_any(kNumberTags) && numbers_tie(left, right);
  if (left.is(Tag::String) && right.is(Tag::String)) return same_text(left.as<String>(), right.as<String>());
  return left.is_identical(right);
}

Parts list_parts(Value list) {
  return list.is(Tag::Array) ? Parts::elements(list.as<List>()) : Parts::values(in_key_order(list));
}

}  // namespace

int compare_exactly(Value left, Value right) {
  if (left.is(Tag::Int) && right.is(Tag::Int)) return three_way(left.as_int(), right.as_int());
  if (left.is(Tag::Int)) return compare_integer_with_float(left.as_int(), right.as_float());
  if (right.is(Tag::Int)) return -compare_integer_with_float(right.as_int(), left.as_float());
  return three_way(left.as_float(), right.as_float());
}

bool numbers_tie(Value left, Value right) {
  if (left.is(Tag::Int) && right.is(Tag::Int)) return left.as_int() == right.as_int();
  if (is_nan(left) || is_nan(right)) return false;
  return compare_exactly(left, right) == 0 || floats_tie(to_double(left), to_double(right));
}

bool compare_order(Comparison comparison, Value left, Value right) {
  if (!left.is_any(kNumberTags) || !right.is_any(kNumberTags)) {
    fail_not_numbers(spelling_of(kComparisons, comparison), left, right);
  }
  if (is_nan(left) || is_nan(right)) return false;
  if (numbers_tie(left, right))
    return comparison == Comparison::LessOrEqual || comparison == Comparison::GreaterOrEqual;
  return (compare_exactly(left, right) < 0) ==
         (comparison == Comparison::Less || comparison == Comparison::LessOrEqual);
}

bool are_equal(Vm& vm, Value left, Value right) {
  if (!left.is_any(kSetTags)) return plain_values_equal(left, right);
  const auto judge = [&heap = vm.heap()](Value one, Value other, PairedParts& inside) {
    if (!one.is_any(kSetTags) || !other.is_any(kSetTags)) return plain_values_equal(one, other) ? 0 : 1;
    if (one.as()->size != other.as()->size) return 1;
    if (one.is(Tag::Table) && other.is(Tag::Table)) return inside.by_key(heap, one.as<Map>(), other.as<Map>());
    return is_list(heap, one) && is_list(heap, other) ? inside.in_step(list_parts(one), list_parts(other)) : 1;
  };
  return compare_nested(vm, left, right, judge) == 0;
}

}  // namespace quintet::lowscript
