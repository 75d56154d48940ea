#include "languages/sls/comparison.h"

#include "languages/sls/arithmetic.h"
#include "languages/sls/operators.h"
#include "library/compare.h"

namespace quintet::sls {
namespace {

bool are_numbers(Value left, Value right) { return left.is_any(kNumberTags) && right.is_any(kNumberTags); }

// A type's own `==` or `!=`, which serves only for two values of that type.
const Function* own_equality(Runtime& runtime, Word word, Value left, Value right) {
  const Method& method = runtime.definitions().method(word);
  if (!method.is_overloaded() || !is_instance(left) || !is_instance(right)) return nullptr;
  const OuterType& type = runtime.type_of(left);
  return &type == &runtime.type_of(right) ? method.own_implementation(type) : nullptr;
}

bool are_same_blocks(Value left, Value right) {
  return left.to<Block>() != nullptr && primitive_kind(left) == primitive_kind(right) &&
         left.as<Block>()->spelling() == right.as<Block>()->spelling();
}

// Compares two values but for their parts, which it leaves in `inside`.
bool are_equal_outside(Runtime& runtime, Value left, Value right, PairedParts& inside) {
  if (left.is(Tag::Int) && right.is(Tag::Int)) return left.as_int() == right.as_int();
  if (are_numbers(left, right)) return std::is_eq(compare_numbers(number_of(left), number_of(right)));
  if (left.tag() != right.tag()) return false;
  if (left.is(Tag::String)) return same_text(left.as<String>(), right.as<String>());
  if (!left.is_any(List::kTags | Record::kTags)) return left.is_identical(right) || are_same_blocks(left, right);
  if (const Function* own = own_equality(runtime, Word::Equal, left, right)) {
    return runtime.call_function(*own, left, right).as_bool();
  }
  if (is_instance(left) && left.as<Record>()->shape != right.as<Record>()->shape) return false;
  if (left.as()->size != right.as()->size) return false;
  if (left.as()->size != 0) inside.in_step(Parts::elements(left.as<List>()), Parts::elements(right.as<List>()));
  return true;
}

}  // namespace

bool are_equal(Runtime& runtime, Value left, Value right) {
  return 0 == compare_nested(runtime.vm(), left, right, [&runtime](Value one, Value other, PairedParts& inside) {
           return are_equal_outside(runtime, one, other, inside) ? 0 : 1;
         });
}

bool are_unequal(Runtime& runtime, Value left, Value right) {
  const Function* own = own_equality(runtime, Word::NotEqual, left, right);
  return own != nullptr ? runtime.call_function(*own, left, right).as_bool() : !are_equal(runtime, left, right);
}

std::partial_ordering order_of(Runtime& runtime, Word word, Values operands) {
  const Value left = operands[0];
  const Value right = operands[1];
  if (are_numbers(left, right)) return compare_numbers(number_of(left), number_of(right));
  if (&runtime.type_of(left) != &runtime.type_of(right)) {
    fail_operands(runtime, builtin_method(word).name, "two values of one type", operands);
  }
  if (left.is(Tag::String)) return left.as<String>()->view() <=> right.as<String>()->view();
  if (left.is(Tag::Char)) return left.as_char() <=> right.as_char();
  return runtime.variant_of(left).number <=> runtime.variant_of(right).number;
}

}  // namespace quintet::sls
