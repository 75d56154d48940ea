// The hooks only pass their operands on.
#include "languages/lavendeux/semantics.h"

#include "languages/lavendeux/comparison.h"
#include "languages/lavendeux/conversions.h"
#include "languages/lavendeux/indexing.h"
#include "languages/lavendeux/operators.h"
#include "languages/lavendeux/printing.h"
#include "runtime/arithmetic.h"

namespace quintet::lavendeux {
namespace {

constexpr TagSet kMeasurable = tag_set(Tag::String, Tag::Array, Tag::Table);

constexpr Traits kTraits = {
    .overflow = Traits::Overflow::Ask,
    .division = Traits::Division::Truncate,
    .finite_floats = true,
    .counts_holders = true,
    .indexes_text = true,
    .orders_text = true,
    .indexes_from_end = true,
    .appends_at_end = true,
    .bitwise = kIntegerTags,
    .measurable = kMeasurable,
    .always_true = tag_set(Tag::Foreign),
    .true_unless_zero = kIntegerTags | tag_set(Tag::Decimal),
    .true_unless_empty = kMeasurable,
};

}  // namespace

State& state_of(Vm& vm) { return vm.semantics<LavendeuxSemantics>().state(); }

LavendeuxSemantics::LavendeuxSemantics() : Semantics(kTraits) {}

void LavendeuxSemantics::trace(Tracer& tracer) const {
  if (state_) state_->trace(tracer);
}

uint32_t LavendeuxSemantics::hash_key(Value key) { return hash_of_key(key); }

bool LavendeuxSemantics::same_key(Value left, Value right) { return is_same_key(left, right); }

Value LavendeuxSemantics::operate(Vm& vm, Operator operation, Value left, Value right) {
  switch (operation) {
    case Operator::Add: return add_reusing(vm, left, right);
    case Operator::Subtract: return arithmetic(vm, Infix::Subtract, left, right);
    case Operator::Multiply: return arithmetic(vm, Infix::Multiply, left, right);
    case Operator::Divide: return arithmetic(vm, Infix::Divide, left, right);
    case Operator::Remainder: return arithmetic(vm, Infix::Remainder, left, right);
    case Operator::And: return bitwise(vm, Infix::BitAnd, left, right);
    case Operator::Or: return bitwise(vm, Infix::BitOr, left, right);
    case Operator::Xor: return bitwise(vm, Infix::BitXor, left, right);
    case Operator::ShiftLeft: return bitwise(vm, Infix::ShiftLeft, left, right);
    case Operator::ShiftRight: return bitwise(vm, Infix::ShiftRight, left, right);
    case Operator::HasKey: return Value::boolean(match(vm, Infix::Contains, left, right));
    case Operator::Negate: return negate(vm, left);
    case Operator::Complement: return complement(left);
    case Operator::Length: return Value::integer(size_of(vm.heap(), left));
    default: fail("Lavendeux has no such operator");
  }
}

bool LavendeuxSemantics::compare(Vm& vm, Comparison comparison, Value left, Value right) {
  if (comparison == Comparison::Equal && left.is_counted() && left.tag() == right.tag())
    return strictly_equal(vm, left, right);
  return holds(comparison, compare_loosely(vm, left, right), 0);
}

// Only functions are ever called, so it is the number of arguments that is wrong.
Value LavendeuxSemantics::call(Vm& /*vm*/, Value callee, Values arguments) {
  if (callee.is(Tag::Native)) throw wrong_count(callee.as_native(), arguments.size());
  if (callee.is(Tag::Closure)) throw wrong_count(FunctionFacts::of(callee), arguments.size());
  fail("cannot call ", a_value_of(callee));
}

Value LavendeuxSemantics::convert_argument(Vm& vm, const Native& function, size_t index, Value argument,
                                           TagSet wanted) {
  if (argument.is(Tag::Int) && wanted == tag_set(Tag::Float))
    return Value::floating(static_cast<double>(argument.as_int()));
  for (const Type type : {Type::String, Type::Array, Type::I64, Type::Float, Type::Object, Type::Bool}) {
    if ((wanted & tags_of(type)) != 0) return lavendeux::convert_argument(vm, function, index, argument, type);
  }
  return lavendeux::convert_argument(vm, function, index, argument, Type::Range);
}

bool LavendeuxSemantics::is_true(Vm& /*vm*/, Value value) { return is_truthy(value); }

void LavendeuxSemantics::append_text(Vm& vm, std::string& text, Value value) {
  lavendeux::append_text(vm, text, value);
}

Value LavendeuxSemantics::get_index(Vm& vm, Value container, Value key) { return read_reusing(vm, container, key); }

void LavendeuxSemantics::set_index(Vm& vm, Value& container, Value key, Value value) {
  write_element(vm, container, key, value);
}

Value* LavendeuxSemantics::place_of_index(Vm& vm, Value& container, Value key) {
  return &element_slot(vm, container, key);
}

void LavendeuxSemantics::append(Vm& vm, Value& container, Value value) { append_element(vm, container, value); }

// A loop's subject has been made an array or a range.
Value LavendeuxSemantics::next(Vm& vm, Value subject, Value& position) {
  const Int128 count = subject.is(Tag::Array) ? subject.as()->size : subject.as<Range>()->count();
  const Value index = position;
  if (index.as_int() >= count) return {};
  position = Value::integer(index.as_int() + 1);
  return subject.is(Tag::Array) ? read_element(vm, subject, index)
                                : Value::integer(subject.as<Range>()->first + index.as_int());
}

void LavendeuxSemantics::fail_undefined(Vm& /*vm*/, String* name) { state().fail_no_variable(name->view()); }

}  // namespace quintet::lavendeux
