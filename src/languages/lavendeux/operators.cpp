// Arithmetic and bitwise operators: one function for each common type.
#include "languages/lavendeux/operators.h"

#include <cmath>

#include "base/error.h"
#include "base/utf8.h"
#include "languages/lavendeux/comparison.h"
#include "languages/lavendeux/conversions.h"
#include "languages/lavendeux/narrow.h"
#include "languages/lavendeux/printing.h"
#include "library/sort.h"
#include "library/text.h"

namespace quintet::lavendeux {
namespace {

std::string_view sign_of(Infix infix) {
  constexpr std::string_view kSigns[] = {"", "+", "-", "*", "/", "%", "**", "&", "|", "^", "<<", ">>"};
  return kSigns[static_cast<size_t>(infix)];
}

[[noreturn, gnu::cold]] void fail_operands(Infix infix, Value left, Value right) {
  std::string help;
  if (common_type(type_of(left), type_of(right)) == Type::String) {
    if (infix == Infix::Multiply) help = "to repeat a string, write repeat(text, count)";
    if (infix == Infix::Remainder) help = "to fill in a string, write format('{} and {}', [a, b])";
  } else if (infix == Infix::Multiply && left.is(Tag::Array)) {
    help = "to fill an array, write 'for 1..count do value'";
  }
  throw_error(concat("cannot apply '", sign_of(infix), "' to ", a_value_of(left), " and ", a_value_of(right)), {},
              help);
}

[[noreturn, gnu::cold]] void fail_overflow(Infix infix, Int128 left, Int128 right, Type type) {
  std::string text;
  append_fixed(text, {left});
  text += concat(" ", sign_of(infix), " ");
  append_fixed(text, {right});
  fail("overflow: ", text, " does not fit the type ", type_name(type));
}

[[noreturn, gnu::cold]] void fail_division_by_zero() { fail("division by zero"); }

// An integer or bool as an operand of that integer type.
Int128 operand_of(Value value, Type type) {
  const Int128 number = as_integer(value);
  if (!fits(number, type)) fail_integer_overflow(number, type);
  return number;
}

// Exact, or else some number too large for any integer type.
Int128 saturated_product(Int128 left, Int128 right) {
  constexpr UInt128 kTooLarge = UInt128{1} << 64;
  if (left == 0 || right == 0) return 0;
  const UInt128 first = magnitude_of(left);
  const UInt128 second = magnitude_of(right);
  if (first >= kTooLarge || second >= kTooLarge || first * second >= kTooLarge) return kTooLarge;
  return left * right;
}

Int128 saturated_power(Int128 base, Int128 exponent) {
  if (exponent < 0) {
    throw_error("an integer cannot be raised to a negative power", {}, "make the base a float, as in 2.0 ** -1");
  }
  Int128 result = 1;
  for (; exponent != 0; exponent >>= 1, base = saturated_product(base, base)) {
    if ((exponent & 1) != 0) result = saturated_product(result, base);
  }
  return result;
}

Value integer_arithmetic(Infix infix, Int128 left, Int128 right, Type type) {
  if (right == 0 && (infix == Infix::Divide || infix == Infix::Remainder)) fail_division_by_zero();
  Int128 result = 0;
  switch (infix) {
    case Infix::Add: result = left + right; break;
    case Infix::Subtract: result = left - right; break;
    case Infix::Multiply: result = saturated_product(left, right); break;
    case Infix::Divide: result = left / right; break;
    case Infix::Remainder: result = left % right; break;
    default: result = saturated_power(left, right);
  }
  if (!fits(result, type)) fail_overflow(infix, left, right, type);
  return make_integer(result, type);
}

bool bool_arithmetic(Infix infix, bool left, bool right) {
  if (infix == Infix::Add || infix == Infix::Subtract) return left != right;
  if (infix == Infix::Multiply) return left && right;
  if (infix == Infix::Power) return left || !right;
  if (!right) fail_division_by_zero();
  return left;
}

Value float_arithmetic(Infix infix, double left, double right) {
  if (right == 0 && (infix == Infix::Divide || infix == Infix::Remainder)) fail_division_by_zero();
  switch (infix) {
    case Infix::Add: return make_float(left + right);
    case Infix::Subtract: return make_float(left - right);
    case Infix::Multiply: return make_float(left * right);
    case Infix::Divide: return make_float(left / right);
    case Infix::Remainder: return make_float(std::fmod(left, right));
    default: return make_float(std::pow(left, right));
  }
}

Fixed fixed_arithmetic(Infix infix, Fixed left, Fixed right) {
  switch (infix) {
    case Infix::Add: return add(left, right);
    case Infix::Subtract: return subtract(left, right);
    case Infix::Multiply: return multiply(left, right);
    case Infix::Divide: return divide(left, right);
    case Infix::Remainder: return remainder(left, right);
    default: return float_to_fixed(float_arithmetic(infix, fixed_to_float(left), fixed_to_float(right)).as_float());
  }
}

Value currency_arithmetic(Heap& heap, Infix infix, const Currency& left, const Currency& right) {
  return make_currency(heap, currency_result(left, right, fixed_arithmetic(infix, left.amount, right.amount)));
}

String* join_texts(Vm& vm, Value left, Value right) {
  if (right.is(Tag::String)) return concatenate(vm.heap(), to_string(vm, left), right.as<String>());
  return concatenate(vm.heap(), to_string(vm, left), text_of(vm, right));
}

// Adds to an array that may be changed.
void append_elements(Vm& vm, List* array, Value value) {
  if (!is_compound(type_of(value))) return push_back(vm.heap(), array, value);
  append_all(vm.heap(), array, to_array(vm, value)->values());
}

List* join_arrays(Vm& vm, const List* left, const List* right) {
  List* joined = new_array(vm.heap(), size_t{left->size} + right->size);
  append_all(vm.heap(), joined, left->values());
  append_all(vm.heap(), joined, right->values());
  return joined;
}

template <typename Test>
List* without(Vm& vm, const List* array, Test is_unwanted) {
  List* rest = new_array(vm.heap());
  for (const Value& element : *array) {
    vm.poll();
    if (!is_unwanted(element)) push_back(vm.heap(), rest, element);
  }
  return rest;
}

List* subtract_arrays(Vm& vm, const List* left, const List* right) {
  constexpr size_t kFewUnwanted = 4;
  if (right->size <= kFewUnwanted)
    return without(vm, left, [&](Value element) { return has_element(vm, *right, element); });
  List& unwanted = *new_array(vm.heap(), right->values());
  sort_ascending(vm, unwanted.values(), ascending(vm));
  return without(vm, left, [&](Value element) {
    for (size_t low = 0, high = unwanted.size; low < high;) {
      const size_t middle = (low + high) / 2;
      const int order = compare_totally(vm, element, unwanted[middle]);
      if (order == 0) return true;
      (order < 0 ? high : low) = order < 0 ? middle : middle + 1;
    }
    return false;
  });
}

// Adds to an object that may be changed.
Map* merge_into(Vm& vm, Map* object, Value value) {
  for (const Entry& entry : *to_object(vm, value)) {
    vm.poll();
    put(vm.heap(), object, entry.key(), entry.value);
  }
  return object;
}

Value collection_arithmetic(Vm& vm, Infix infix, Value left, Value right, Type type) {
  if (infix == Infix::Add) {
    if (type == Type::String) return join_texts(vm, left, right);
    if (type == Type::Array) return join_arrays(vm, to_array(vm, left), to_array(vm, right));
    return merge_into(vm, copy_map(vm.heap(), to_object(vm, left)), right);
  }
  if (infix != Infix::Subtract || type == Type::Object) fail_operands(infix, left, right);
  if (type == Type::Array) return subtract_arrays(vm, to_array(vm, left), to_array(vm, right));
  return new_string(vm.heap(), replace_all(vm, to_string(vm, left)->view(), to_string(vm, right)->view(), ""));
}

[[gnu::noinline]] Value arithmetic_in_common_type(Vm& vm, Infix infix, Value left, Value right) {
  const Type type = common_type(type_of(left), type_of(right));
  switch (type) {
    case Type::Bool: return Value::boolean(bool_arithmetic(infix, left.as_bool(), right.as_bool()));
    case Type::Float: return float_arithmetic(infix, to_float(left), to_float(right));
    case Type::Fixed: return make_fixed(vm.heap(), fixed_arithmetic(infix, to_fixed(left), to_fixed(right)));
    case Type::Currency: return currency_arithmetic(vm.heap(), infix, to_currency(left), to_currency(right));
    case Type::String:
    case Type::Array:
    case Type::Object: return collection_arithmetic(vm, infix, left, right, type);
    default: return integer_arithmetic(infix, operand_of(left, type), operand_of(right, type), type);
  }
}

Int128 shift(Int128 number, Int128 count, bool leftwards, Type type) {
  const int width = width_of(type);
  if (count <= -width) {
    fail("cannot shift by ", static_cast<int64_t>(count), ": the type ", type_name(type), " has ", width, " bits");
  }
  const auto places = static_cast<int>(magnitude_of(count)) & (width - 1);
  return leftwards == (count >= 0) ? static_cast<Int128>(static_cast<uint64_t>(number) << places) : number >> places;
}

Value integer_bitwise(Infix infix, Int128 left, Int128 right, Type type) {
  switch (infix) {
    case Infix::BitAnd: return make_integer(left & right, type);
    case Infix::BitOr: return make_integer(left | right, type);
    case Infix::BitXor: return make_integer(left ^ right, type);
    default: return make_integer(wrap_to(shift(left, right, infix == Infix::ShiftLeft, type), type), type);
  }
}

char32_t range_end(Vm& vm, Value value) {
  const std::string_view text = to_string(vm, value)->view();
  size_t offset = 0;
  const char32_t character = text.empty() ? 0 : decode_utf8(text, offset);
  if (text.empty() || offset != text.size()) {
    fail("the end of a range of characters must be one character, not ", brief_text_of(vm, value));
  }
  return character;
}

[[noreturn, gnu::cold]] void fail_backward_range(Vm& vm, Value first, Value last) {
  throw_error(concat("the range ", brief_text_of(vm, first), "..", brief_text_of(vm, last), " starts after its end"),
              {}, "a range is never empty and never counts down: test for that first, or use reverse");
}

List* character_range(Vm& vm, Value first, Value last) {
  const char32_t lowest = range_end(vm, first);
  const char32_t highest = range_end(vm, last);
  if (lowest > highest) fail_backward_range(vm, first, last);
  List* characters = new_array(vm.heap(), highest - lowest + 1);
  for (char32_t character = lowest; character <= highest; ++character) {
    if (is_surrogate(character)) continue;
    push_back(vm.heap(), characters, string_of_code_point(vm.heap(), character));
  }
  return characters;
}

}  // namespace

Value arithmetic(Vm& vm, Infix infix, Value left, Value right) {
  const Value result = narrow_arithmetic(infix, left, right);
  return result.is(Tag::Undefined) ? arithmetic_in_common_type(vm, infix, left, right) : result;
}

Value add_reusing(Vm& vm, Value left, Value right) {
  if (!left.is_counted()) return arithmetic(vm, Infix::Add, left, right);
  if (left.is(Tag::Array) && right.is(Tag::Array) && right.as()->holders <= 1 && left.as()->size < right.as()->size) {
    const List& front = *left.as<List>();
    for (size_t index = front.size; index > 0; --index) push_front(vm.heap(), right.as<List>(), front[index - 1]);
    return right;
  }
  if (left.as()->holders > 1 || left.is(Tag::Table) != right.is(Tag::Table)) {
    return arithmetic(vm, Infix::Add, left, right);
  }
  assign_with(vm, Infix::Add, left, right);
  return left;
}

Value bitwise(Vm& vm, Infix infix, Value left, Value right) {
  if (const Value result = narrow_bitwise(infix, left, right); !result.is(Tag::Undefined)) return result;
  const Type type = common_type(type_of(left), type_of(right));
  if (is_integer(type)) return integer_bitwise(infix, operand_of(left, type), operand_of(right, type), type);
  if (type == Type::String) fail_operands(infix, left, right);
  if (type == Type::Float) {
    left = convert(vm, left, type);
    right = convert(vm, right, type);
  }
  return integer_bitwise(infix, to_i64(left), to_i64(right), Type::I64);
}

Value negate(Vm& vm, Value value) {
  const Type type = type_of(value);
  switch (type) {
    case Type::Bool: return Value::boolean(!value.as_bool());
    case Type::Float: return Value::floating(-value.as_float());
    case Type::Fixed: return make_fixed(vm.heap(), negate(as_fixed(value)));
    case Type::Currency: {
      const Currency currency = as_currency(value);
      return make_currency(vm.heap(), {negate(currency.amount), currency.precision, currency.symbol});
    }
    case Type::String: return new_string(vm.heap(), reverse_characters(vm, value.as<String>()->view()));
    case Type::Array: {
      const List& array = *value.as<List>();
      List* reversed = new_array(vm.heap(), array.size);
      for (size_t index = array.size; index > 0; --index) push_back(vm.heap(), reversed, array[index - 1]);
      return reversed;
    }
    default:
      if (!is_integer(type)) fail("cannot negate ", a_value_of(value));
      if (!is_signed(type)) fail("overflow: cannot negate ", a_value_of(value), ", which has no sign");
      return make_integer(-as_integer(value), type);
  }
}

Value complement(Value value) {
  const Type type = type_of(value);
  return is_integer(type) ? make_integer(wrap_to(~as_integer(value), type), type) : Value::integer(~to_i64(value));
}

Value make_range(Vm& vm, Value first, Value last) {
  const Type type = common_type(type_of(first), type_of(last));
  if (type == Type::String) return character_range(vm, first, last);
  if (type > Type::String) fail("cannot make a range from ", a_value_of(first), " to ", a_value_of(last));
  const int64_t lowest = to_i64(first);
  const int64_t highest = to_i64(last);
  if (lowest > highest) fail_backward_range(vm, first, last);
  return vm.heap().make<Range>(lowest, highest);
}

void assign_with(Vm& vm, Infix infix, Value& target, Value value) {
  if (infix == Infix::And) return store(target, Value::boolean(is_truthy(target) && is_truthy(value)));
  if (infix == Infix::Or) return store(target, Value::boolean(is_truthy(target) || is_truthy(value)));
  const Type type = type_of(target);
  if (infix == Infix::Add && type == Type::Array) {
    return append_elements(vm, make_writable<List>(vm.heap(), target), value);
  }
  if (infix == Infix::Add && type == Type::Object && value.is(Tag::Table)) {
    merge_into(vm, make_writable<Map>(vm.heap(), target), value);
    return;
  }
  if (type == Type::String || type == Type::Array || (is_integer(type) && value.is_any(kIntegerTags))) {
    value = convert(vm, value, type);
  }
  store(target, infix <= Infix::Power ? arithmetic(vm, infix, target, value) : bitwise(vm, infix, target, value));
}

}  // namespace quintet::lavendeux
