#include "languages/mewlix/plain.h"

#include <cmath>

#include "languages/mewlix/printing.h"
#include "languages/mewlix/properties.h"
#include "languages/mewlix/strings.h"
#include "languages/mewlix/values.h"
#include "library/plain.h"
#include "runtime/arithmetic.h"

namespace quintet::mewlix {
namespace {

Value from_scalar(Vm& vm, Value scalar) {
  if (const String* text = scalar.to<String>()) return new_string(vm.heap(), decode_foreign_text(text->view()));
  if (!scalar.is(Tag::Int)) return scalar;
  if (scalar.as_int() > kExactInFloat || scalar.as_int() < -kExactInFloat) {
    fail("the integer ", scalar.as_int(), " is too large for Mewlix's numbers to hold exactly");
  }
  return Value::floating(static_cast<double>(scalar.as_int()));
}

}  // namespace

Plain to_plain(Vm& vm, Value value) {
  if (const Link* shelf = value.to<Link>()) return plain_of(Parts::bottom_first(vm.heap(), shelf));
  if (const Record* record = fields_of(vm, value)) return plain_of(Parts::pairs(ordered_fields(vm.heap(), record)));
  if (value.is(Tag::Float) && std::fabs(value.as_float()) <= kExactInFloat &&
      std::trunc(value.as_float()) == value.as_float()) {
    return {.scalar = Value::integer(static_cast<int64_t>(value.as_float()))};
  }
  if (!value.is_any(tag_set(Tag::Nil, Tag::Bool, Tag::Float, Tag::String))) {
    fail(type_phrase(value), " cannot be passed out of Mewlix");
  }
  return {.scalar = value};
}

Value from_plain(Vm& vm, const Plain& plain) {
  std::vector<Value> items = plain.items;
  if (plain.kind == Plain::Kind::List) return new_links(vm.heap(), {items.data(), items.size()});
  if (plain.kind == Plain::Kind::Scalar) return from_scalar(vm, plain.scalar);
  Record* box = new_box(vm, {});
  for (size_t i = 0; i < items.size(); i += 2) set_field(vm.heap(), box, text_of(vm, items[i]), items[i + 1]);
  return box;
}

}  // namespace quintet::mewlix
