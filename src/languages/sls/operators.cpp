// The methods of the built-in traits, and the VM's hooks that lead to them.
#include "languages/sls/operators.h"

#include "base/suggestion.h"
#include "base/utf8.h"
#include "languages/sls/arithmetic.h"
#include "languages/sls/comparison.h"
#include "languages/sls/printing.h"
#include "library/text.h"

namespace quintet::sls {
namespace {

[[noreturn]] void fail_method(Runtime& runtime, Word word, Values operands) {
  fail_operands(runtime, builtin_method(word).name, expected_operands(word), operands);
}

bool holds(Word comparison, std::partial_ordering order) {
  switch (comparison) {
    case Word::Less: return std::is_lt(order);
    case Word::LessEqual: return std::is_lteq(order);
    case Word::Greater: return std::is_gt(order);
    default: return std::is_gteq(order);
  }
}

// A number, a char, a bool or an enum's variant.
Number convertible_number(Runtime& runtime, Value value) {
  if (value.is_any(kNumberTags)) return number_of(value);
  return {Kind::I64, is_instance(value) ? runtime.variant_of(value).number : value.as_int(), 0};
}

size_t length_of_sequence(Heap& heap, Value sequence) {
  return sequence.is(Tag::String) ? length_of(heap, sequence.as<String>()) : sequence.as()->size;
}

size_t index_into(Runtime& runtime, std::string_view word, Value sequence, Value index) {
  const size_t length = length_of_sequence(runtime.heap(), sequence);
  if (index.is_any(kIntegerTags) && index.payload() < length) return index.payload();
  const size_t position = size_operand(runtime, word, index);
  fail("'", word, "': the index ", position, " is outside ", sequence.is(Tag::String) ? "a String" : "an array",
       " of length ", length, position == length && length > 0 ? "; indices count from 0" : "");
}

Value element_at(Runtime& runtime, Value sequence, Value index) {
  const size_t position = index_into(runtime, "at", sequence, index);
  if (sequence.is(Tag::Array)) return (*sequence.as<List>())[position];
  const String* text = sequence.as<String>();
  size_t offset = text->is_ascii() ? position : locate(runtime.heap(), text, position).offset;
  return Value::character(decode_utf8(text->view(), offset));
}

Value concatenation(Runtime& runtime, Values operands) {
  Heap& heap = runtime.heap();
  if (operands[0].tag() != operands[1].tag()) fail_operands(runtime, "concat", "two arrays or two Strings", operands);
  if (operands[0].is(Tag::String)) return concatenate(heap, operands[0].as<String>(), operands[1].as<String>());
  const List* left = operands[0].as<List>();
  const List* right = operands[1].as<List>();
  if (right->size == 0 || left->size == 0) return operands[right->size == 0 ? 0 : 1];
  // Adding at the front goes an element at a time, so it pays only for few.
  if (right->holders <= 1 && left->size < right->size / 8) {
    for (size_t i = left->size; i-- > 0;) push_front(heap, operands[1].as<List>(), (*left)[i]);
    return operands[1];
  }
  auto* result = operands[0].as<List>();
  if (left->holders > 1) {
    result = new_list(heap, Tag::Array, size_t{left->size} + right->size);
    append_all(heap, result, left->values());
  }
  append_all(heap, result, right->values());
  return result;
}

Value text_of(Runtime& runtime, Value value) {
  if (value.is(Tag::String)) return value;
  std::string text;
  append_printed(runtime, text, value);
  return new_string(runtime.heap(), text);
}

bool logic(Vm& vm, Word word, Values operands) {
  const bool first = vm.is_true(operands[0]);
  if (word == Word::Not) return !first;
  return word == Word::And ? first && vm.is_true(operands[1]) : first || vm.is_true(operands[1]);
}

bool is_calculation(Word word) {
  return (word >= Word::Add && word <= Word::Max) || (word >= Word::BitAnd && word <= Word::ShiftRight);
}

// The first operand has the method built in.
Value apply_builtin(Runtime& runtime, Word word, Values operands) {
  const Value first = operands[0];
  if (is_conversion(word)) return value_of(convertible_number(runtime, first).converted(conversion_target(word)));
  if (is_comparison(word)) return Value::boolean(holds(word, order_of(runtime, word, operands)));
  switch (word) {
    case Word::ToStr: return text_of(runtime, first);
    case Word::Length: return Value::integer(static_cast<int64_t>(length_of_sequence(runtime.heap(), first)));
    case Word::At: return element_at(runtime, first, operands[1]);
    case Word::Slice: return slice(runtime, "slice", first, operands[1], operands[2]);
    case Word::Concat: return concatenation(runtime, operands);
    default: fail_method(runtime, word, operands);
  }
}

Word word_of(Operator operation) {
  switch (operation) {
    case Operator::Add: return Word::Add;
    case Operator::Subtract: return Word::Subtract;
    case Operator::Multiply: return Word::Multiply;
    case Operator::Divide: return Word::Divide;
    case Operator::Remainder: return Word::Remainder;
    case Operator::And: return Word::BitAnd;
    case Operator::Or: return Word::BitOr;
    case Operator::Xor: return Word::BitXor;
    case Operator::ShiftLeft: return Word::ShiftLeft;
    case Operator::ShiftRight: return Word::ShiftRight;
    case Operator::Complement: return Word::BitNot;
    default: return Word::Length;
  }
}

Word word_of(Comparison comparison) {
  switch (comparison) {
    case Comparison::Less: return Word::Less;
    case Comparison::LessOrEqual: return Word::LessEqual;
    case Comparison::Greater: return Word::Greater;
    case Comparison::GreaterOrEqual: return Word::GreaterEqual;
    default: return Word::Equal;
  }
}

}  // namespace

Value apply_method(Runtime& runtime, Word word, Values operands) {
  const Value first = operands[0];
  const Value last = operands[operands.size() - 1];
  if (is_calculation(word)) {
    const TagSet tags = word >= Word::BitAnd ? kIntegerTags : kNumberTags;
    if (first.is_any(tags) && last.is_any(tags)) return value_of(calculate(word, number_of(first), number_of(last)));
  }
  if (word == Word::Equal) return Value::boolean(are_equal(runtime, first, last));
  if (word == Word::NotEqual) return Value::boolean(are_unequal(runtime, first, last));

  const Method& method = runtime.definitions().method(word);
  const OuterType& type = runtime.type_of(first);
  if (const Function* function = method.implementation(type)) return runtime.call_function(*function, operands);
  if (is_logical(word)) return Value::boolean(logic(runtime.vm(), word, operands));
  if (!method.is_built_in_for(type)) fail_method(runtime, word, operands);
  return apply_builtin(runtime, word, operands);
}

size_t size_operand(Runtime& runtime, std::string_view word, Value value) {
  if (value.is_any(kIntegerTags) && !number_of(value).is_negative_integer()) return value.payload();
  fail("'", word, "' needs an integer of 0 or more, but finds ", describe_value(runtime, value));
}

Value slice(Runtime& runtime, std::string_view word, Value sequence, Value start, Value end) {
  Heap& heap = runtime.heap();
  const size_t first = size_operand(runtime, word, start);
  const size_t limit = size_operand(runtime, word, end);
  const size_t length = length_of_sequence(heap, sequence);
  if (first > limit || limit > length) {
    fail("'", word, "': the range from ", first, " to ", limit, " is not within the length ", length);
  }
  if (String* text = sequence.to<String>()) return characters_between(heap, text, first, limit);
  auto* array = sequence.as<List>();
  if (array->holders > 1) return new_list(heap, Tag::Array, Values(array->items + first, limit - first));
  // In place, an array serves as a stack or a queue in constant time.
  truncate(array, limit);
  for (size_t i = 0; i < first; ++i) release(retain(pop_front(array)));
  return array;
}

size_t field_position(Runtime& runtime, Value value, std::string_view name) {
  const OuterType& type = runtime.type_of(value);
  if (type.kind != Kind::Struct)
    fail("the field '", name, "' needs a struct, but finds ", describe_value(runtime, value));
  const int position = type.find_field(name);
  if (position >= 0) return static_cast<size_t>(position);
  throw_error(concat("the struct '", type.name, "' has no field '", name, "'"), {},
              NearestName(name).consider_all(type.variants[0]->field_names).help());
}

void fail_operands(Runtime& runtime, std::string_view word, std::string_view expected, Values operands) {
  std::string found;
  for (const Value operand : operands) found += concat(found.empty() ? "" : " ", runtime.type_of(operand).name);
  fail("'", word, "' expects ", expected, ", but finds (", found, ")");
}

Value Runtime::operate(Vm& /*vm*/, Operator operation, Value left, Value right) {
  // The VM leaves mixed integers to this hook, so they take a short way.
  if (left.is_any(kIntegerTags) && right.is_any(kIntegerTags)) {
    if (const std::optional<uint64_t> bits = calculate_bits(word_of(operation), left.payload(), right.payload())) {
      return value_of(Number::of_integer(common_kind(primitive_kind(left), primitive_kind(right)), *bits));
    }
  }
  Value operands[] = {left, right};
  return apply_method(*this, word_of(operation), {operands, right.is(Tag::Undefined) ? 1U : 2U});
}

bool Runtime::compare(Vm& /*vm*/, Comparison comparison, Value left, Value right) {
  if (comparison == Comparison::Equal) return are_equal(*this, left, right);
  Value operands[] = {left, right};
  return apply_method(*this, word_of(comparison), {operands, 2}).as_bool();
}

Value Runtime::convert_argument(Vm& /*vm*/, const Native& function, size_t index, Value argument, TagSet /*wanted*/) {
  fail("'", function.name, "' expects (", function.parameters, "), but its operand ", index + 1, " is ",
       describe_value(*this, argument));
}

bool Runtime::is_true(Vm& /*vm*/, Value value) {
  if (value.is_any(tag_set(Tag::Float, Tag::F32))) return value.as_float() != 0;
  if (value.is(Tag::Struct)) {
    const Variant* variant = &variant_of(value);
    return variant != definitions_.option().variants[1] && variant != definitions_.result().variants[1];
  }
  if (value.is_any(traits().true_unless_empty)) return value.as()->size != 0;
  return value.payload() != 0;
}

Value Runtime::get_index(Vm& /*vm*/, Value container, Value key) {
  if (container.is_any(tag_set(Tag::Array, Tag::String))) return element_at(*this, container, key);
  Value operands[] = {container, key};
  return apply_method(*this, Word::At, {operands, 2});
}

void Runtime::set_index(Vm& /*vm*/, Value& container, Value key, Value value) {
  Value operands[] = {container, key, value};
  if (!container.is(Tag::Array)) fail_operands(*this, "put", "(ArrayOf<T> Size T)", {operands, 3});
  const size_t position = index_into(*this, "put", container, key);
  store((*make_writable<List>(heap(), container))[position], value);
}

void Runtime::append(Vm& /*vm*/, Value& container, Value value) {
  Value operands[] = {container, value};
  if (!container.is(Tag::Array)) fail_operands(*this, "append", "(ArrayOf<T> T)", {operands, 2});
  push_back(heap(), make_writable<List>(heap(), container), value);
}

Value Runtime::get_field(Vm& /*vm*/, Value object, String* name) {
  const size_t position = field_position(*this, object, name->view());
  return (*object.as<Record>())[position];
}

void Runtime::set_field(Vm& /*vm*/, Value& object, String* name, Value value) {
  const size_t position = field_position(*this, object, name->view());
  store((*make_writable<Record>(heap(), object))[position], value);
}

}  // namespace quintet::sls
