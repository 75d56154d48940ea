#include "languages/cordy/plain.h"

#include "languages/cordy/integers.h"
#include "languages/cordy/iteration.h"
#include "library/plain.h"

namespace quintet::cordy {
namespace {

Value from_scalar(Heap& heap, Value scalar) {
  if (scalar.is(Tag::Float)) {
    constexpr auto kBound = -static_cast<double>(kLeastInt);
    const double number = scalar.as_float();
    if (!(number >= -kBound && number < kBound) || __builtin_trunc(number) != number) {
      fail("Cordy has no floats, and this one is not a whole number that fits an int");
    }
    return Value::integer(static_cast<int64_t>(number));
  }
  if (scalar.is(Tag::Int) && !fits_int(scalar.as_int())) {
    fail("the number ", scalar.as_int(), " is out of range for Cordy, whose ints have 63 bits");
  }
  return with_valid_text(heap, scalar);
}

}  // namespace

Plain to_plain(Vm& vm, Value value) {
  if (value.is_any(tag_set(Tag::Nil, Tag::Bool, Tag::Int, Tag::String))) return {.scalar = value};
  if (value.is(Tag::Dict)) return plain_of(Parts::entries(value.as<Map>()));
  if (const auto* instance = value.to<Record>()) return plain_of(Parts::fields(instance));
  if (!has_type(value, ValueType::Iterable)) fail(a_type(value), " has no counterpart outside Cordy");
  return plain_of(Parts::elements(as_sequence(vm, value)));
}

Value from_plain(Vm& vm, const Plain& plain) {
  Heap& heap = vm.heap();
  if (plain.kind == Plain::Kind::Scalar) return from_scalar(heap, plain.scalar);
  if (plain.kind == Plain::Kind::List) return list_of(heap, Tag::List, plain);
  Map* dict = new_map(heap, Tag::Dict, plain.items.size() / 2);
  for (size_t i = 0; i < plain.items.size(); i += 2) put(heap, dict, plain.items[i], plain.items[i + 1]);
  return dict;
}

}  // namespace quintet::cordy
