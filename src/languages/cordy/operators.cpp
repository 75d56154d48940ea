#include "languages/cordy/operators.h"

#include <string>

#include "base/machine_stack.h"
#include "languages/cordy/calls.h"
#include "languages/cordy/comparison.h"
#include "languages/cordy/complex.h"
#include "languages/cordy/containers.h"
#include "languages/cordy/formatting.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/iteration.h"
#include "languages/cordy/library/library.h"
#include "languages/cordy/printing.h"
#include "languages/cordy/rational.h"
#include "library/text.h"
#include "runtime/arithmetic.h"

namespace quintet::cordy {
namespace {

using enum Arithmetic;

// In the order of Arithmetic.
constexpr std::string_view kSpellings[] = {"+", "-", "*", "/", "%", "**", "<<", ">>", "&", "|", "^"};

// The functions named on_... give Undefined for an operator that their kind of operand does not have.

Value shift_left(int64_t number, int64_t count) {
  const uint64_t places = magnitude(count) % 64;
  return wrapped_int(count >= 0 ? static_cast<uint64_t>(number) << places : static_cast<uint64_t>(number >> places));
}

[[gnu::always_inline]] inline Value on_ints(Arithmetic operation, int64_t left, int64_t right) {
  const auto a = static_cast<uint64_t>(left);
  const auto b = static_cast<uint64_t>(right);
  switch (operation) {
    case Add: return wrapped_int(a + b);
    case Subtract: return wrapped_int(a - b);
    case Multiply: return wrapped_int(a * b);
    case Divide: return wrapped_int(floor_divide(left, right));
    case Modulo: return Value::integer(floor_remainder(left, right));
    case Power: return wrapped_int(wrapping_power(a, right));
    case ShiftLeft: return shift_left(left, right);
    case ShiftRight: return shift_left(left, -right);
    case And: return wrapped_int(a & b);
    case Or: return wrapped_int(a | b);
    case Xor: return wrapped_int(a ^ b);
  }
  return {};
}

Value on_integers(Arithmetic operation, Value left, Value right) {
  const Value result = on_ints(operation, left.as_int(), right.as_int());
  const bool logical = operation >= And && left.is(Tag::Bool) && right.is(Tag::Bool);
  return logical ? Value::boolean(result.as_bool()) : result;
}

[[gnu::always_inline]] inline Value on_complex(Heap& heap, Arithmetic operation, Gaussian left, Gaussian right) {
  const bool by_integer = right.imaginary == 0;
  switch (operation) {
    case Add: return new_complex(heap, left + right);
    case Subtract: return new_complex(heap, left - right);
    case Multiply: return new_complex(heap, left * right);
    case Divide: return new_complex(heap, left / right);
    case Modulo: return by_integer ? new_complex(heap, left % right.signed_real()) : Value();
    case Power: return by_integer ? new_complex(heap, wrapping_power(left, right.signed_real())) : Value();
    default: return {};
  }
}

Value on_rationals(Vm& vm, Arithmetic operation, Value left, Value right) {
  switch (operation) {
    case Add: return rational::add(vm, left, right);
    case Subtract: return rational::subtract(vm, left, right);
    case Multiply: return rational::multiply(vm, left, right);
    case Divide: return rational::divide(vm, left, right);
    case Power: return is_integer(right) ? rational::power(vm, left, right.as_int()) : Value();
    default: return {};
  }
}

Value on_sets(Heap& heap, Arithmetic operation, const Map* left, const Map* right) {
  if (operation != Subtract && operation < And) return {};
  Map* result = operation == Or ? copy_map(heap, left) : new_map(heap, Tag::Set);
  if (operation != Or) add_filtered(heap, result, left, operation == And ? Keep::Shared : Keep::Missing, right);
  if (operation == Or || operation == Xor) add_filtered(heap, result, right, Keep::Missing, left);
  return result;
}

Value join_texts(Vm& vm, Value left, Value right) {
  if (right.is(Tag::String)) return concatenate(vm.heap(), to_str(vm, left), right.as<String>());
  std::string text;
  append_str(vm, text, right);
  return concatenate(vm.heap(), left.as<String>(), text);
}

Value join_lists(Heap& heap, const List* left, const List* right) {
  List* result = new_list(heap, Tag::List, size_t{left->size} + right->size);
  append_all(heap, result, left->values());
  append_all(heap, result, right->values());
  return result;
}

Value repeat_list(Vm& vm, const List* list, uint64_t times, bool copying) {
  size_t size = 0;
  if (__builtin_mul_overflow(times, size_t{list->size}, &size)) size = SIZE_MAX;
  List* result = new_list(vm.heap(), Tag::List, size);
  Value* out = result->items;
  const Values elements = list->values();
  if (elements.size() == 1 && !(copying && elements[0].is_object())) {
    const Value element = elements[0];
    for_each_index(vm, size, [out, element](size_t i) { out[i] = element; });
  } else {
    for (const Value* end = out + size; out != end; vm.poll()) {
      for (const Value& element : elements) *out++ = copying ? deep_copy(vm, element) : element;
    }
  }
  result->size = static_cast<uint32_t>(size);
  return result;
}

Value on_repetition(Vm& vm, Arithmetic operation, Value repeated, int64_t times) {
  const bool repeats_text = operation == Multiply && repeated.is(Tag::String);
  if (!repeats_text && !((operation == Multiply || operation == Power) && repeated.is(Tag::List))) return {};
  if (times < 0) fail("cannot repeat ", a_type(repeated), " a negative number of times: ", times);
  if (!repeats_text) return repeat_list(vm, repeated.as<List>(), times, operation == Power);
  std::string text;
  append_repeated(vm, text, repeated.as<String>()->view(), times);
  return new_string(vm.heap(), text);
}

bool is_exact(Value value) { return is_integer(value) || is_rational(value); }

// The rows of the language's table of operators, but for the vector rule and those that on_anything takes first.
Value on_others(Vm& vm, Arithmetic operation, Value left, Value right) {
  if (is_integer(left) && is_integer(right)) return on_integers(operation, left, right);
  if (is_exact(left) && is_exact(right)) return on_rationals(vm, operation, left, right);
  if (operation == Add && right.is(Tag::String)) return join_texts(vm, left, right);
  if (operation == Modulo && left.is(Tag::String)) return format(vm, left.as<String>()->view(), right);
  if (operation == Add && left.is(Tag::List) && right.is(Tag::List)) {
    return join_lists(vm.heap(), left.as<List>(), right.as<List>());
  }
  if (left.is(Tag::Set) && right.is(Tag::Set)) return on_sets(vm.heap(), operation, left.as<Map>(), right.as<Map>());
  if (right.is(Tag::Int)) return on_repetition(vm, operation, left, right.as_int());
  if (left.is(Tag::Int)) return on_repetition(vm, operation, right, left.as_int());
  return {};
}

[[noreturn]] void fail_operands(Arithmetic operation, Value left, Value right) {
  throw_error(concat("cannot apply '", kSpellings[static_cast<size_t>(operation)], "' to ", type_name(left), " and ",
                     type_name(right)),
              {}, partial_call_help(left.is(Tag::Partial) ? left : right));
}

template <Arithmetic kOperation>
[[gnu::noinline]] Value on_inner_elements(Vm& vm, Value left, Value right) {
  check_machine_stack();
  vm.poll();
  return arithmetic<kOperation>(vm, left, right);
}

// One operand at least is a vector. The other, if it is none, is read again for each element.
template <Arithmetic kOperation>
[[gnu::noinline]] Value on_vectors(Vm& vm, const Value& left, const Value& right) {
  const auto* left_vector = left.to<Tuple>();
  const auto* right_vector = right.to<Tuple>();
  size_t size = (left_vector != nullptr ? left_vector : right_vector)->size;
  if (right_vector != nullptr && right_vector->size < size) size = right_vector->size;
  const Value* a = left_vector != nullptr ? left_vector->items : &left;
  const Value* b = right_vector != nullptr ? right_vector->items : &right;
  Tuple* result = allocate_tuple(vm.heap(), size);
  for (Value& element : *result) {
    element = a->is(Tag::Int) && b->is(Tag::Int) ? on_ints(kOperation, a->as_int(), b->as_int())
                                                 : on_inner_elements<kOperation>(vm, *a, *b);
    a += static_cast<int>(left_vector != nullptr);
    b += static_cast<int>(right_vector != nullptr);
  }
  return result;
}

template <Arithmetic kOperation>
[[gnu::noinline]] Value on_anything(Vm& vm, Value left, Value right) {
  if (kOperation == Add && left.is(Tag::String)) return join_texts(vm, left, right);
  if (left.is(Tag::Tuple) && right.is(Tag::Tuple)) return on_vectors<kOperation>(vm, left, right);
  const std::optional<Gaussian> a = as_gaussian(left);
  const std::optional<Gaussian> b = as_gaussian(right);
  const Value result = a && b && (a->imaginary | b->imaginary) != 0 ? on_complex(vm.heap(), kOperation, *a, *b)
                                                                    : on_others(vm, kOperation, left, right);
  if (!result.is(Tag::Undefined)) return result;
  if (!left.is(Tag::Tuple) && !right.is(Tag::Tuple)) fail_operands(kOperation, left, right);
  return on_vectors<kOperation>(vm, left, right);
}

// A vector of two ints; and an int as if it were two, since that is what the vector rule makes of it.
[[gnu::always_inline]] inline bool read_point(Value value, int64_t& x, int64_t& y) {
  x = y = value.as_int();
  if (!value.is(Tag::Tuple) || value.as()->size != 2) return value.is(Tag::Int);
  const Tuple& point = *value.as<Tuple>();
  x = point[0].as_int();
  y = point[1].as_int();
  return point[0].is(Tag::Int) && point[1].is(Tag::Int);
}

}  // namespace

template <Arithmetic kOperation>
Value arithmetic(Vm& vm, Value left, Value right) {
  int64_t left_x = 0;
  int64_t left_y = 0;
  int64_t right_x = 0;
  int64_t right_y = 0;
  if (!read_point(left, left_x, left_y) || !read_point(right, right_x, right_y)) {
    return on_anything<kOperation>(vm, left, right);
  }
  const Value x = on_ints(kOperation, left_x, right_x);
  return left.is(Tag::Int) && right.is(Tag::Int) ? x : new_pair(vm.heap(), x, on_ints(kOperation, left_y, right_y));
}

template Value arithmetic<Add>(Vm&, Value, Value);
template Value arithmetic<Subtract>(Vm&, Value, Value);
template Value arithmetic<Multiply>(Vm&, Value, Value);
template Value arithmetic<Divide>(Vm&, Value, Value);
template Value arithmetic<Modulo>(Vm&, Value, Value);
template Value arithmetic<Power>(Vm&, Value, Value);
template Value arithmetic<ShiftLeft>(Vm&, Value, Value);
template Value arithmetic<ShiftRight>(Vm&, Value, Value);
template Value arithmetic<And>(Vm&, Value, Value);
template Value arithmetic<Or>(Vm&, Value, Value);
template Value arithmetic<Xor>(Vm&, Value, Value);

Value map_vector(Vm& vm, Value vector, Value (*function)(Vm& vm, Value element)) {
  check_machine_stack();
  vm.poll();
  const Tuple& elements = *vector.as<Tuple>();
  Tuple* result = allocate_tuple(vm.heap(), elements.size);
  for (size_t i = 0; i < elements.size; ++i) result->items[i] = function(vm, elements[i]);
  return result;
}

Value negate(Vm& vm, Value operand) {
  if (const std::optional<Gaussian> number = as_gaussian(operand)) return new_complex(vm.heap(), Gaussian() - *number);
  if (is_rational(operand)) return rational::negate(vm, operand);
  if (!operand.is(Tag::Tuple)) fail("cannot apply '-' to ", a_type(operand));
  return map_vector(vm, operand, negate);
}

Value invert(Vm& vm, Value operand) {
  if (operand.is(Tag::Bool)) return Value::boolean(!operand.as_bool());
  if (operand.is(Tag::Int)) return wrapped_int(~operand.payload());
  if (const auto* complex = operand.to<Complex>()) {
    return new_complex(vm.heap(), {complex->number.real, 0 - complex->number.imaginary});
  }
  if (operand.is(Tag::Tuple)) return map_vector(vm, operand, invert);
  throw_error(concat("cannot apply '!' to ", a_type(operand)), {}, "'not' tells whether any value is false");
}

Value length(Vm& vm, Value value) {
  if (!has_type(value, ValueType::Iterable)) fail(a_type(value), " has no length");
  return wrapped_int(count_elements(vm.heap(), value));
}

bool holds(Vm& vm, Comparison comparison, Value left, Value right) {
  if (comparison == Comparison::Equal) return equal(vm, left, right);
  return quintet::holds(comparison, order(vm, left, right), 0);
}

bool is_instance(Vm& vm, Value value, Value type) {
  if (type.is(Tag::Nil)) return value.is(Tag::Nil);
  if (const auto* shape = type.to<Shape>()) return value.is(Tag::Record) && value.as<Record>()->shape == shape;
  const std::optional<ValueType> named = type.is(Tag::Native) ? type_named_by(type.as_native()) : std::nullopt;
  if (!named) {
    throw_error(concat("'is' needs a type on its right, not ", brief_repr(vm, type)), {}, "'==' compares two values");
  }
  return has_type(value, *named);
}

}  // namespace quintet::cordy
