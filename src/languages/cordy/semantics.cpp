#include "languages/cordy/semantics.h"

#include "languages/cordy/calls.h"
#include "languages/cordy/comparison.h"
#include "languages/cordy/containers.h"
#include "languages/cordy/hashing.h"
#include "languages/cordy/indexing.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/iteration.h"
#include "languages/cordy/operators.h"
#include "languages/cordy/printing.h"
#include "languages/cordy/structs.h"

namespace quintet::cordy {
namespace {

constexpr TagSet kFunctions = tag_set(Tag::Native, Tag::Closure, Tag::Partial, Tag::Shape);
constexpr TagSet kCollections = tag_set(Tag::String, Tag::Tuple, Tag::List, Tag::Set, Tag::Dict);

constexpr Traits kTraits = {
    .overflow = Traits::Overflow::Wrap63,
    .division = Traits::Division::Floor,
    .indexes_text = true,
    .walks_text = true,
    .orders_text = true,
    .indexes_from_end = true,
    .equal_by_identity = kFunctions,
    .bitwise = tag_set(Tag::Bool, Tag::Int),
    .measurable = kCollections,
    .always_false = tag_set(Tag::Nil),
    .always_true = kFunctions | tag_set(Tag::Record),
    .true_unless_zero = tag_set(Tag::Int),
    .true_unless_empty = kCollections,
};

// A parameter of a library function wants one of these.
std::string_view wanted_type(TagSet wanted) {
  if (has_tag(wanted, Tag::Int)) return "an int";
  if (has_tag(wanted, Tag::String)) return "a str";
  if (has_tag(wanted, Tag::List)) return "a list";
  return has_tag(wanted, Tag::Set) ? "a set" : "a dict";
}

}  // namespace

CordySemantics::CordySemantics() : Semantics(kTraits) {}

uint32_t CordySemantics::hash_key(Value key) { return hash_value(*vm_, key); }
bool CordySemantics::same_key(Value left, Value right) { return equal_contents(*vm_, left, right); }

Value CordySemantics::operate(Vm& vm, Operator operation, Value left, Value right) {
  switch (operation) {
    case Operator::Add: return arithmetic<Arithmetic::Add>(vm, left, right);
    case Operator::Subtract: return arithmetic<Arithmetic::Subtract>(vm, left, right);
    case Operator::Multiply: return arithmetic<Arithmetic::Multiply>(vm, left, right);
    case Operator::Divide: return arithmetic<Arithmetic::Divide>(vm, left, right);
    case Operator::Remainder: return arithmetic<Arithmetic::Modulo>(vm, left, right);
    case Operator::And: return arithmetic<Arithmetic::And>(vm, left, right);
    case Operator::Or: return arithmetic<Arithmetic::Or>(vm, left, right);
    case Operator::Xor: return arithmetic<Arithmetic::Xor>(vm, left, right);
    case Operator::ShiftLeft: return arithmetic<Arithmetic::ShiftLeft>(vm, left, right);
    case Operator::ShiftRight: return arithmetic<Arithmetic::ShiftRight>(vm, left, right);
    case Operator::HasKey: return Value::boolean(contains(vm, left, right));
    case Operator::Negate: return negate(vm, left);
    case Operator::Complement: return invert(vm, left);
    // Cordy has no Links, so only Length is left.
    default: return length(vm, left);
  }
}

bool CordySemantics::compare(Vm& vm, Comparison comparison, Value left, Value right) {
  return holds(vm, comparison, left, right);
}

Value CordySemantics::call(Vm& vm, Value callee, Values arguments) { return call_value(vm, callee, arguments); }

Value CordySemantics::convert_argument(Vm& /*vm*/, const Native& function, size_t index, Value argument,
                                       TagSet wanted) {
  if (argument.is(Tag::Bool) && has_tag(wanted, Tag::Int)) return Value::integer(argument.as_int());
  fail("argument ", index + 1, " of ", function.name, "(", function.parameters, ") must be ", wanted_type(wanted),
       ", not ", a_type(argument));
}

bool CordySemantics::is_true(Vm& /*vm*/, Value value) { return is_truthy(value); }
void CordySemantics::append_text(Vm& vm, std::string& text, Value value) { append_str(vm, text, value); }

Value CordySemantics::get_index(Vm& vm, Value container, Value key) { return get_element(vm, container, key); }

void CordySemantics::set_index(Vm& vm, Value& container, Value key, Value value) {
  set_element(vm, container, key, value);
}

void CordySemantics::append(Vm& vm, Value& container, Value value) { push(vm, container, value); }

Value CordySemantics::get_field(Vm& vm, Value object, String* name) { return get_member(vm, object, name); }
void CordySemantics::set_field(Vm& vm, Value& object, String* name, Value value) {
  set_member(vm, object, name, value);
}

Value CordySemantics::next(Vm& vm, Value subject, Value& position) { return next_in_loop(vm, subject, position); }

void CordySemantics::fail_undefined(Vm& /*vm*/, String* name) {
  fail("'", name->view(), "' is used before its declaration has run");
}

}  // namespace quintet::cordy
