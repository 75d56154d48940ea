#include "languages/lavendeux/plain.h"

#include "languages/lavendeux/conversions.h"
#include "library/plain.h"

namespace quintet::lavendeux {

Plain to_plain(Vm& vm, Value value) {
  if (value.is_any(tag_set(Tag::Closure, Tag::Partial, Tag::Native))) fail("a function cannot leave Lavendeux");
  const Type type = type_of(value);
  if (is_integer(type)) return {.scalar = Value::integer(to_i64(value))};
  if (is_decimal(type)) return {.scalar = Value::floating(to_float(value))};
  if (!is_compound(type)) return {.scalar = value};
  if (type == Type::Object) return plain_of(Parts::entries(in_key_order(vm.heap(), value.as<Map>())));
  return plain_of(Parts::elements(to_array(vm, value)));
}

Value from_plain(Vm& vm, const Plain& plain) {
  Heap& heap = vm.heap();
  if (plain.kind == Plain::Kind::List) return list_of(heap, Tag::Array, plain);
  if (plain.kind == Plain::Kind::Map) {
    Map* object = new_object(heap, plain.items.size() / 2);
    for (size_t key = 0; key < plain.items.size(); key += 2)
      put_key(heap, object, plain.items[key], plain.items[key + 1]);
    return object;
  }
  if (plain.scalar.is(Tag::Nil)) return Value::boolean(false);
  return plain.scalar.is(Tag::Float) ? make_float(plain.scalar.as_float()) : with_valid_text(heap, plain.scalar);
}

}  // namespace quintet::lavendeux
