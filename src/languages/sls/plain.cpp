#include "languages/sls/plain.h"

#include "languages/sls/printing.h"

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
  if (const List* array = value.to<List>()) return {.kind = Plain::Kind::List, .items = {array->begin(), array->end()}};
  if (value.is_identical(none(runtime))) return {};
  if (value.is(Tag::Closure)) fail("a function has no counterpart outside SLS");
  if (runtime.type_of(value).kind != Kind::Struct)
    fail(describe_value(runtime, value), " has no counterpart outside SLS");
  const Record& record = *value.as<Record>();
  Plain map{.kind = Plain::Kind::Map};
  for (size_t i = 0; i < record.size; ++i) map.items.insert(map.items.end(), {record.shape->field_name(i), record[i]});
  return map;
}

Value from_plain(Runtime& runtime, const Plain& plain) {
  if (plain.kind == Plain::Kind::Scalar) return plain.scalar.is(Tag::Nil) ? none(runtime) : plain.scalar;
  Heap& heap = runtime.heap();
  List* array = new_list(heap, Tag::Array);
  if (plain.kind == Plain::Kind::List) {
    for (const Value item : plain.items) push_back(heap, array, item);
    return array;
  }
  for (size_t i = 0; i < plain.items.size(); i += 2) {
    Value pair[] = {plain.items[i], plain.items[i + 1]};
    push_back(heap, array, new_list(heap, Tag::Array, Values(pair, 2)));
  }
  return array;
}

}  // namespace quintet::sls
