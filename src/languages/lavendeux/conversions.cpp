// Every conversion to a number starts by unwrapping collections of one element, however deep they go.
#include "languages/lavendeux/conversions.h"

#include "base/error.h"
#include "languages/lavendeux/printing.h"

namespace quintet::lavendeux {
namespace {

Value without_wrappers(Value value) {
  while (value.is_counted() && value.as()->size == 1) {
    value = value.is(Tag::Array) ? (*value.as<List>())[0] : value.as<Map>()->first().value;
  }
  return value;
}

[[noreturn, gnu::cold]] void fail_conversion(Value value, Type type, std::string help = {}) {
  throw_error(concat("cannot convert ", a_value_of(value), " to ", type_name(type)), {}, std::move(help));
}

// The bool or number that `value` is or holds.
Value number_in(Value value, Type wanted) {
  if (!value.is_object()) return value;
  value = without_wrappers(value);
  const Type type = type_of(value);
  if (type < Type::String) return value;
  if (type == Type::Range && value.as<Range>()->count() == 1) return Value::integer(value.as<Range>()->first);
  fail_conversion(value, wanted,
                  type == Type::String ? "a string is never a number: from_json(text) reads one from it"
                                       : "only a collection of exactly one element becomes a number");
}

int64_t clamped(double number) {
  if (number >= 0x1p63) return INT64_MAX;
  return number <= -0x1p63 ? INT64_MIN : static_cast<int64_t>(number);
}

// Of a bool or a number.
Int128 whole_part_of(Value number) {
  if (number.is(Tag::Float)) return clamped(number.as_float());
  return is_decimal(type_of(number)) ? whole_part(as_fixed(number)) : as_integer(number);
}

Value cast_to_integer(Value value, Type type) {
  const Value number = number_in(value, type);
  if (type == Type::U64 && number.is(Tag::Float) && number.as_float() >= 0 && number.as_float() < 0x1p64) {
    return make_integer(static_cast<uint64_t>(number.as_float()), type);
  }
  return make_integer(wrap_to(whole_part_of(number), type), type);
}

List* expand(Vm& vm, const Range& range) {
  if (range.count() > static_cast<Int128>(kMaxElements)) {
    fail("the range ", range.first, "..", range.last, " is too large to become an array");
  }
  List* array = new_array(vm.heap(), static_cast<size_t>(range.count()));
  all_elements(vm, &range, [&](Value number) {
    array->items[array->size++] = number;
    return true;
  });
  return array;
}

}  // namespace

int64_t to_i64(Value value) {
  return value.is(Tag::Int) ? value.as_int()
                            : make_integer(whole_part_of(number_in(value, Type::I64)), Type::I64).as_int();
}

double to_float(Value value) {
  const Value number = number_in(value, Type::Float);
  if (number.is(Tag::Float)) return number.as_float();
  if (number.is(Tag::U64)) return static_cast<double>(number.payload());
  return number.is_any(tag_set(Tag::Decimal, Tag::Foreign)) ? fixed_to_float(as_fixed(number))
                                                            : static_cast<double>(number.as_int());
}

Fixed to_fixed(Value value) { return to_currency(number_in(value, Type::Fixed)).amount; }

Currency to_currency(Value value) {
  const Value number = number_in(value, Type::Currency);
  if (number.is_any(tag_set(Tag::Decimal, Tag::Foreign))) return as_currency(number);
  const Fixed amount = number.is(Tag::Float) ? float_to_fixed(number.as_float()) : Fixed{as_integer(number)};
  return {amount, amount.scale};
}

String* to_string(Vm& vm, Value value) {
  return value.is(Tag::String) ? value.as<String>() : new_string(vm.heap(), text_of(vm, value));
}

List* to_array(Vm& vm, Value value) {
  if (value.is(Tag::Array)) return value.as<List>();
  if (const Range* range = value.to<Range>()) return expand(vm, *range);
  if (!value.is(Tag::Table)) return new_array(vm.heap(), Values(&value, 1));
  List* array = new_array(vm.heap(), value.as()->size);
  for (const Entry& entry : *in_key_order(vm.heap(), value.as<Map>())) push_back(vm.heap(), array, entry.value);
  return array;
}

Map* to_object(Vm& vm, Value value) {
  if (value.is(Tag::Table)) return value.as<Map>();
  const List* array = to_array(vm, value);
  Map* object = new_object(vm.heap(), array->size);
  for (const Value& element : *array) {
    vm.poll();
    put(vm.heap(), object, Value::integer(object->size), element);
  }
  return object;
}

Value convert(Vm& vm, Value value, Type type) {
  const Type given = type_of(value);
  if (given == type) return value;
  switch (type) {
    case Type::Bool: return Value::boolean(is_truthy(value));
    case Type::Float: return Value::floating(to_float(value));
    case Type::Fixed: return make_fixed(vm.heap(), to_fixed(value));
    case Type::Currency: return make_currency(vm.heap(), to_currency(value));
    case Type::String: return to_string(vm, value);
    case Type::Range: fail_conversion(value, type, "a range is made only by writing first..last");
    case Type::Array: return to_array(vm, value);
    case Type::Object: return to_object(vm, value);
    case Type::Int: return is_integer(given) ? value : Value::integer(to_i64(value));
    case Type::Numeric: return is_number(given) ? value : make_fixed(vm.heap(), to_fixed(number_in(value, type)));
    case Type::Collection: return given == Type::Array ? value : to_object(vm, value);
    case Type::Any: return value;
    default: return make_integer(whole_part_of(number_in(value, type)), type);
  }
}

Value convert_argument(Vm& vm, const Native& function, size_t index, Value value, Type type) {
  try {
    return convert(vm, value, type);
  } catch (ScriptError& error) {
    error.message =
        concat("argument ", index + 1, " of ", function.name, "(", function.parameters, "): ", error.message);
    throw;
  }
}

Value cast(Vm& vm, Value value, Type type) {
  if (is_integer(type)) return cast_to_integer(value, type);
  if (type == Type::Int && !value.is_any(kIntegerTags)) return cast_to_integer(value, Type::I64);
  return convert(vm, type == Type::String ? without_wrappers(value) : value, type);
}

}  // namespace quintet::lavendeux
