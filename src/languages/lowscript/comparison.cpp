#include "languages/lowscript/comparison.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/spelling.h"
#include "languages/lowscript/operators.h"
#include "languages/lowscript/sets.h"
#include "languages/lowscript/values.h"
#include "library/compare.h"
#include "library/limits.h"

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

Parts list_parts(Vm& vm, Value list) {
  return list.is(Tag::Array) ? Parts::elements(list.as<List>()) : Parts::values(in_key_order(vm, list));
}

// Lists of Ints, such as points, are the commonest sets to compare. Nothing if the answer takes more than Ints.
std::optional<bool> integer_lists_equal(const List& left, const List& right) {
  if (left.size != right.size) return false;
  if (left.size > kStepsBetweenPolls) return std::nullopt;
  for (size_t i = 0; i < left.size; ++i) {
    if (!left[i].is(Tag::Int) || !right[i].is(Tag::Int)) return std::nullopt;
    if (left[i].as_int() != right[i].as_int()) return false;
  }
  return true;
}

// In whatever order the set has them.
template <typename Matches>
bool any_value(Value set, Matches matches) {
  if (set.is(Tag::Array)) return std::ranges::any_of(*set.as<List>(), matches);
  for (const Entry& entry : *set.as<Map>()) {
    if (matches(entry.value)) return true;
  }
  return false;
}

// Most strings differ in their size or their last byte, and are told apart without a call.
bool has_string(Vm& vm, Value set, const String* sought) {
  return any_value(set, [&vm, sought, size = sought->size](Value value) {
    if (!value.is(Tag::String) || value.as()->size != size) return false;
    if (size != 0 && value.as<String>()->data[size - 1] != sought->data[size - 1]) return false;
    vm.poll();
    return same_text(value.as<String>(), sought);
  });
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
  if (left.is(Tag::Array) && right.is(Tag::Array)) {
    if (const std::optional<bool> equal = integer_lists_equal(*left.as<List>(), *right.as<List>())) return *equal;
  }
  const auto judge = [&vm, &heap = vm.heap()](Value one, Value other, PairedParts& inside) {
    if (!one.is_any(kSetTags) || !other.is_any(kSetTags)) return plain_values_equal(one, other) ? 0 : 1;
    if (one.as()->size != other.as()->size) return 1;
    if (one.is(Tag::Table) && other.is(Tag::Table)) return inside.by_key(heap, one.as<Map>(), other.as<Map>());
    return is_list(heap, one) && is_list(heap, other) ? inside.in_step(list_parts(vm, one), list_parts(vm, other)) : 1;
  };
  return compare_nested(vm, left, right, judge) == 0;
}

bool has_equal_value(Vm& vm, Value set, Value sought) {
  if (sought.is(Tag::String)) return has_string(vm, set, sought.as<String>());
  if (sought.is(Tag::Int)) {
    return any_value(set, [sought](Value value) {
      return value.is(Tag::Int) ? value.as_int() == sought.as_int()
                                : value.is(Tag::Float) && numbers_tie(value, sought);
    });
  }
  // Comparing sets may sort them, and `sought` may hold this very one.
  if (set.is(Tag::Table) && sought.is_any(kSetTags)) in_key_order(vm, set);
  return any_value(set, [&](Value value) {
    vm.poll();
    return are_equal(vm, value, sought);
  });
}

}  // namespace quintet::lowscript
