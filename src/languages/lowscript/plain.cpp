#include "languages/lowscript/plain.h"

#include "languages/lowscript/library/library.h"
#include "languages/lowscript/sets.h"
#include "library/plain.h"

namespace quintet::lowscript {

Plain to_plain(Vm& vm, Value value) {
  if (value.is_any(kNumberTags | tag_set(Tag::Nil, Tag::Bool, Tag::String))) return {.scalar = value};
  if (value.is(Tag::Record)) value = attributes_of(vm, value.as<Record>());
  if (!value.is_any(kSetTags)) fail(describe_type(value), " cannot be passed out of LowScript");
  if (value.is(Tag::Array)) return plain_of(Parts::elements(value.as<List>()));
  const Map* table = in_key_order(vm, value);
  return plain_of(is_list(vm.heap(), value) ? Parts::values(table) : Parts::entries(table));
}

Value from_plain(Vm& vm, const Plain& plain) {
  if (plain.kind == Plain::Kind::Scalar) return plain.scalar;
  Heap& heap = vm.heap();
  if (plain.kind == Plain::Kind::List) return list_of(heap, Tag::Array, plain);
  Map* table = new_map(heap, Tag::Table, plain.items.size() / 2);
  for (size_t i = 0; i < plain.items.size(); i += 2) put(heap, table, to_key(plain.items[i]), plain.items[i + 1]);
  return table;
}

}  // namespace quintet::lowscript
