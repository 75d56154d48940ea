#include "languages/sls/plain.h"

#include "languages/sls/printing.h"
#include "library/plain.h"

namespace quintet::sls {
namespace {

Value none(Runtime& runtime) { return runtime.construct(*runtime.definitions().option().variants[1]); }

Value widened(Runtime& runtime, Value value) {
  const Number number = number_of(value);
  if (is_float(number.kind)) return Value::floating(number.real);
  if (!number.fits(Kind::I64)) fail(describe_value(runtime, value), " is too large to leave SLS");
  return Value::integer(number.integer);
}

}  // namespace

Plain to_plain(Runtime& runtime, Value value) {
  if (value.is_any(tag_set(Tag::Bool, Tag::String))) return {.scalar = value};
  if (value.is_any(kNumberTags)) return {.scalar = widened(runtime, value)};
  if (const List* array = value.to<List>()) return plain_of(Parts::elements(array));
  if (value.is_identical(none(runtime))) return {};
  if (value.is(Tag::Closure)) fail("a function has no counterpart outside SLS");
  if (runtime.type_of(value).kind != Kind::Struct)
    fail(describe_value(runtime, value), " has no counterpart outside SLS");
  return plain_of(Parts::fields(value.as<Record>()));
}

Value from_plain(Runtime& runtime, const Plain& plain) {
  if (plain.kind == Plain::Kind::Scalar) return plain.scalar.is(Tag::Nil) ? none(runtime) : plain.scalar;
  Heap& heap = runtime.heap();
  if (plain.kind == Plain::Kind::List) return list_of(heap, Tag::Array, plain);
  List* array = new_list(heap, Tag::Array);
  for (size_t i = 0; i < plain.items.size(); i += 2) {
    Value pair[] = {plain.items[i], plain.items[i + 1]};
    push_back(heap, array, new_list(heap, Tag::Array, Values(pair, 2)));
  }
  return array;
}

}  // namespace quintet::sls
