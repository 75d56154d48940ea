#include "languages/lowscript/plain.h"

#include "languages/lowscript/library/library.h"
#include "languages/lowscript/sets.h"

namespace quintet::lowscript {

Plain to_plain(Vm& vm, Value value) {
  if (value.is_any(kNumberTags | tag_set(Tag::Nil, Tag::Bool, Tag::String))) return {.scalar = value};
  if (value.is(Tag::Record)) value = attributes_of(vm, value.as<Record>());
  if (!value.is_any(kSetTags)) fail(describe_type(value), " cannot be passed out of LowScript");
  Plain plain{.kind = is_list(vm.heap(), value) ? Plain::Kind::List : Plain::Kind::Map};
  if (plain.kind == Plain::Kind::List) {
    for_each_value(value, [&](Value item) { plain.items.push_back(item); });
  } else {
    for (const Entry& entry : *in_key_order(value)) plain.items.insert(plain.items.end(), {entry.key(), entry.value});
  }
  return plain;
}

Value from_plain(Vm& vm, const Plain& plain) {
  if (plain.kind == Plain::Kind::Scalar) return plain.scalar;
  Heap& heap = vm.heap();
  if (plain.kind == Plain::Kind::List) {
    List* list = new_list(heap, Tag::Array, plain.items.size());
    for (const Value item : plain.items) push_back(heap, list, item);
    return list;
  }
  Map* table = new_map(heap, Tag::Table, plain.items.size() / 2);
  for (size_t i = 0; i < plain.items.size(); i += 2) put(heap, table, to_key(plain.items[i]), plain.items[i + 1]);
  return table;
}

}  // namespace quintet::lowscript
