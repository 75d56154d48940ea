// The bodies of the functions that only compiled code calls.
#include "languages/sls/primitives.h"

#include "languages/sls/hints.h"
#include "languages/sls/operators.h"
#include "languages/sls/printing.h"
#include "library/table.h"

namespace quintet::sls::primitives {
namespace {

OperandStack& stack_of(Vm& vm) { return runtime_of(vm).stack(); }

const Type* type_at(Vm& vm, int64_t index) {
  return runtime_of(vm).definitions().types().at(static_cast<size_t>(index));
}

void push(Vm& vm, Values values) {
  for (const Value value : values) stack_of(vm).push(vm.heap(), value);
}

// The word is found from the position of the running code, so that a pop need not be told it.
[[noreturn, gnu::cold]] void fail_underflow(Vm& vm, size_t needed) {
  const Location location = vm.calls(1).at(0).location;
  fail("stack underflow: '", location.source->text(location.span), "' needs more values than the stack holds",
       needed <= stack_of(vm).depth() ? "; an array literal cannot consume those beneath its '['" : "");
}

Value pop(Vm& vm) {
  if (stack_of(vm).consumable().empty()) fail_underflow(vm, 1);
  return stack_of(vm).pop();
}

Value pick(Vm& vm, Value count) {
  const size_t depth = size_operand(runtime_of(vm), "pick", count);
  if (depth >= stack_of(vm).depth()) fail_underflow(vm, SIZE_MAX);
  return stack_of(vm).pick(depth);
}

void roll(Vm& vm, Value count, Value turns) {
  const size_t values = size_operand(runtime_of(vm), "roll", count);
  if (values > stack_of(vm).consumable().size()) fail_underflow(vm, values);
  stack_of(vm).roll(values, size_operand(runtime_of(vm), "roll", turns));
}

int64_t depth(Vm& vm) { return static_cast<int64_t>(stack_of(vm).depth()); }

void verify_depth(Vm& vm, int64_t expected, std::string_view word) {
  const int64_t excess = depth(vm) - expected;
  if (excess == 0) return;
  fail("the block of '", word, "' must leave one result, but it leaves ",
       counted(static_cast<size_t>(excess > 0 ? excess : -excess), "value"), excess > 0 ? " too many" : " too few");
}

void enter_function(Vm& vm) { stack_of(vm).enter_function(vm.heap()); }

void leave_function(Vm& vm, int64_t outputs, int64_t in_registers, std::string_view name) {
  if (const int64_t left = depth(vm) + in_registers; left != outputs) {
    fail("'", name, "' must leave ", counted(static_cast<size_t>(outputs), "value"), ", but it leaves ", left);
  }
  stack_of(vm).leave();
}

void enter_array(Vm& vm) { stack_of(vm).enter_array(vm.heap()); }

Value leave_array(Vm& vm, int64_t copies) {
  OperandStack& stack = stack_of(vm);
  const Value array = stack.take_array(vm.heap());
  stack.leave();
  for (int64_t i = 0; i < copies; ++i) stack.pop();
  return array;
}

Value code_of_block(Vm& vm, Value value, int64_t arguments) {
  Block* block = value.to<Block>();
  if (block == nullptr) fail("this needs a block, but finds ", describe_value(runtime_of(vm), value));
  return runtime_of(vm).code_of(*block, static_cast<size_t>(arguments), false);
}

Value code_to_eval(Vm& vm, Value value, int64_t arguments) {
  Runtime& runtime = runtime_of(vm);
  if (Block* block = value.to<Block>()) return runtime.code_of(*block, static_cast<size_t>(arguments), true);
  if (value.is(Tag::String)) return runtime.code_of(value.as<String>()->view(), static_cast<size_t>(arguments));
  fail_operands(runtime, "eval", "a TokenString, a Callable or a String", {&value, 1});
}

Value code_of_word(Vm& vm, Block* block, int64_t arguments) {
  Definitions& definitions = runtime_of(vm).definitions();
  const std::string_view name = block->source->text(block->contents);
  if (block->compiled.by_arguments[arguments] == nullptr && definitions.find_word(name) == nullptr) {
    throw_error(concat("undefined word '", name, "'"), {}, help_for_undefined_word(definitions, name));
  }
  return runtime_of(vm).code_of(*block, static_cast<size_t>(arguments), false);
}

Value admit(Vm& vm, Value value, int64_t type, std::string_view place) {
  return runtime_of(vm).admit(value, type_at(vm, type), place);
}

Value admit_elements(Vm& vm, Value array, int64_t type) {
  auto* admitted = unique_or_copy(vm.heap(), array).as<List>();
  for (Value& element : *admitted) element = admit(vm, element, type, "an element of this array");
  return admitted;
}

Value dispatch(Vm& vm, int64_t index, Values operands) {
  Runtime& runtime = runtime_of(vm);
  const Method& method = runtime.definitions().method_at(static_cast<size_t>(index));
  const OuterType& type = runtime.type_of(operands[method.receiver]);
  const Function* function = method.implementation(type);
  if (function == nullptr) fail(describe_missing_impl(type, method));
  // The operands are handed over, so that the method may change them in place.
  std::vector<Value> arguments;
  arguments.reserve(operands.size());
  for (Value& operand : operands) arguments.push_back(disown(std::exchange(operand, Value::nil())));
  return runtime.call_function(*function, {arguments.data(), arguments.size()});
}

Value apply_to_literal(Vm& vm, int64_t word, Value operand, Value literal) {
  if (operand.is_any(kNumberTags)) {
    const Number number = number_of(literal);
    literal = value_of(number.converted(number.adapted_kind(primitive_kind(operand))));
  }
  Value operands[] = {operand, literal};
  return apply_method(runtime_of(vm), static_cast<Word>(word), {operands, 2});
}

Value widen_to_i64(Vm& vm, Value value) {
  Runtime& runtime = runtime_of(vm);
  if (value.is(Tag::Record) && !runtime.definitions().method(Word::ToI64).is_overloaded()) {
    return Value::integer(runtime.variant_of(value).number);
  }
  return apply_method(runtime, Word::ToI64, {&value, 1});
}

Value array_with_room_of(Vm& vm, List* array) { return new_list(vm.heap(), Tag::Array, array->size); }

Value empty_if_unshared(Value sequence, Value index) {
  if (sequence.is(Tag::Array) && sequence.as()->holders <= 1)
    store((*sequence.as<List>())[index.payload()], Value::nil());
  return sequence;
}

bool is_variant(Vm& vm, Value value, std::string_view pattern) {
  if (!is_instance(value)) return false;
  const Variant& variant = runtime_of(vm).variant_of(value);
  return variant.owner->find_pattern(pattern) == &variant;
}

void push_payload(Vm& vm, Record* instance) { push(vm, instance->values()); }

void verify_payload(Record* instance, int64_t names) {
  if (instance->size == names) return;
  fail("'", instance->shape->name->view(), "' has ", counted(instance->size, "value"), ", but the pattern names ",
       names);
}

void fail_match(Vm& vm, Value value) {
  fail("no arm of this 'match' fits ", is_instance(value) ? std::string(value.as<Record>()->shape->name->view())
                                                          : describe_value(runtime_of(vm), value));
}

void fail_assert() { fail("'assert' failed: the condition is false"); }

}  // namespace

constexpr Native kPush = define<push>({.name = "push"});
constexpr Native kPop = define<pop>({.name = "pop"});
constexpr Native kPick = define<pick>({.name = "pick"});
constexpr Native kRoll = define<roll>({.name = "roll"});
constexpr Native kDepth = define<depth>({.name = "depth"});
constexpr Native kVerifyDepth = define<verify_depth>({.name = "verify_depth"});
constexpr Native kEnterFunction = define<enter_function>({.name = "enter_function"});
constexpr Native kLeaveFunction = define<leave_function>({.name = "leave_function"});
constexpr Native kEnterArray = define<enter_array>({.name = "enter_array"});
constexpr Native kLeaveArray = define<leave_array>({.name = "leave_array"});
constexpr Native kCodeOfBlock = define<code_of_block>({.name = "code_of_block"});
constexpr Native kCodeToEval = define<code_to_eval>({.name = "code_to_eval"});
constexpr Native kCodeOfWord = define<code_of_word>({.name = "code_of_word"});
constexpr Native kAdmit = define<admit>({.name = "admit"});
constexpr Native kAdmitElements = define<admit_elements>({.name = "admit_elements"});
constexpr Native kDispatch = define<dispatch>({.name = "dispatch"});
constexpr Native kApplyToLiteral = define<apply_to_literal>({.name = "apply_to_literal"});
constexpr Native kArrayWithRoomOf = define<array_with_room_of>({.name = "array_with_room_of"});
constexpr Native kEmptyIfUnshared = define<empty_if_unshared>({.name = "empty_if_unshared"});
constexpr Native kWidenToI64 = define<widen_to_i64>(
    {.name = "to_i64", .intrinsic = Intrinsic::WrapInteger, .details = static_cast<uint32_t>(Tag::Int)});
constexpr Native kIsVariant = define<is_variant>({.name = "is_variant"});
constexpr Native kPushPayload = define<push_payload>({.name = "push_payload"});
constexpr Native kVerifyPayload = define<verify_payload>({.name = "verify_payload"});
constexpr Native kFailMatch = define<fail_match>({.name = "fail_match"});
constexpr Native kFailAssert = define<fail_assert>({.name = "fail_assert"});

}  // namespace quintet::sls::primitives
