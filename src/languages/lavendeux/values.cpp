// What values of every type have in common: truth, size, and being a key.
#include "languages/lavendeux/values.h"

#include <cmath>

#include "base/error.h"
#include "languages/lavendeux/comparison.h"
#include "languages/lavendeux/printing.h"

namespace quintet::lavendeux {
namespace {

Value normalized(Value key) { return key.is(Tag::U64) && key.as_int() >= 0 ? Value::integer(key.as_int()) : key; }

}  // namespace

TagSet tags_of(Type type) {
  switch (type) {
    case Type::Fixed:
    case Type::Currency:
    case Type::Range: return 0;
    case Type::String: return tag_set(Tag::String);
    case Type::Array: return tag_set(Tag::Array);
    case Type::Object: return tag_set(Tag::Table);
    case Type::Int: return kIntegerTags;
    case Type::Numeric: return kIntegerTags | tag_set(Tag::Float, Tag::Decimal);
    case Type::Collection: return tag_set(Tag::String, Tag::Array, Tag::Table);
    case Type::Any: return ~TagSet{0};
    default: return tag_set(kScalarTags[static_cast<size_t>(type)]);
  }
}

bool is_truthy(Value value) {
  if (value.is(Tag::Float)) return value.as_float() != 0;
  if (!value.is_object()) return value.payload() != 0;
  return value.is(Tag::Foreign) || value.as()->size != 0;
}

void fail_integer_overflow(Int128 number, Type type) {
  std::string digits;
  append_fixed(digits, {number});
  fail("overflow: ", digits, " does not fit the type ", type_name(type));
}

Value make_float(double number) {
  if (std::isnan(number)) fail("the result is not a real number");
  if (std::isinf(number)) fail("overflow: the result is too large for a float");
  return Value::floating(number);
}

int64_t size_of(const Heap& heap, Value value) {
  if (value.is(Tag::String)) return static_cast<int64_t>(length_of(heap, value.as<String>()));
  if (value.is_counted()) return value.as()->size;
  const Range* range = value.to<Range>();
  return range != nullptr ? make_integer(range->count(), Type::I64).as_int() : 1;
}

Value as_key(Value value) {
  if (is_compound(type_of(value))) fail(a_value_of(value), " cannot be the key of an object");
  return normalized(value);
}

Entry* find_key(Heap& heap, const Map* object, Value key) {
  return is_compound(type_of(key)) ? nullptr : find(heap, object, normalized(key));
}

Map* in_key_order(Heap& heap, Map* object) {
  sort_entries(heap, object, key_is_before);
  return object;
}

List* keys_of(Heap& heap, Map* object) {
  List* keys = new_array(heap, object->size);
  for (const Entry& entry : *in_key_order(heap, object)) push_back(heap, keys, entry.key());
  return keys;
}

}  // namespace quintet::lavendeux
