// Lowers those uses of `is` and `in` that a few branches decide, with no call.
#include "languages/cordy/library/library.h"
#include "languages/cordy/lowering.h"
#include "runtime/record.h"

namespace quintet::cordy {
namespace {

using syntax::Expression;
using syntax::Kind;

// Beyond this, a lookup is faster than comparing with each.
constexpr size_t kMostChoices = 4;

// The tags of the values that are of a type, if those say it all.
TagSet tags_of_type(const Expression& type) {
  if (type.kind == Kind::Nil) return tag_set(Tag::Nil);
  if (type.kind != Kind::Library) return 0;
  switch (type_named_by(*type.library).value_or(ValueType::Any)) {
    case ValueType::Bool: return tag_set(Tag::Bool);
    case ValueType::Int: return tag_set(Tag::Int, Tag::Bool);
    case ValueType::Str: return tag_set(Tag::String);
    case ValueType::List: return tag_set(Tag::List);
    case ValueType::Vector: return tag_set(Tag::Tuple);
    case ValueType::Set: return tag_set(Tag::Set);
    case ValueType::Dict: return tag_set(Tag::Dict);
    default: return 0;
  }
}

bool is_simple_type(const Expression& type) {
  const syntax::Variable* declared = known_type(type);
  return declared != nullptr ? declared->type->form == syntax::Type::Form::Struct : tags_of_type(type) != 0;
}

bool is_few_choices(const Expression& collection) {
  return collection.operands.size() <= kMostChoices && is_collection_literal(collection, 1);
}

bool is_unit_range(const Expression& collection) {
  const syntax::Application call = as_call(collection);
  return call.is("range", 1) || call.is("range", 2);
}

}  // namespace

bool Lowering::is_simple_test(const Expression& test) {
  if (test.kind != Kind::Binary) return false;
  if (test.op == Op::Is || test.op == Op::IsNot) return is_simple_type(test[1]);
  return (test.op == Op::In || test.op == Op::NotIn) && (is_few_choices(test[1]) || is_unit_range(test[1]));
}

void Lowering::branch_on_simple_test(const Expression& test, bool when, Label target) {
  if (test.op == Op::Is || test.op == Op::IsNot) return branch_on_type(test, when == (test.op == Op::Is), target);
  const Label end = builder_.new_label();
  const bool jumps_if_found = when == (test.op == Op::In);
  const Label found = jumps_if_found ? target : end;
  const Label absent = jumps_if_found ? end : target;
  const Operand sought = value(test[0]);
  if (is_unit_range(test[1])) {
    seek_in_range(sought, test[1], found);
  } else {
    for (const Expression* choice : test[1].operands) {
      builder_.branch(operate(Op::Equal, sought, scalar(*choice), test.span), true, found);
    }
  }
  builder_.jump(absent);
  builder_.place(end);
}

void Lowering::branch_on_type(const Expression& test, bool when, Label target) {
  const Operand tested = value(test[0]);
  const syntax::Variable* type = known_type(test[1]);
  if (type == nullptr) return builder_.branch_on_tags(tested, tags_of_type(test[1]), when, target);
  if (test[1].maybe_early) read(test[1]);
  builder_.branch_on_shape(tested, slot(*type).shape, when, target);
}

// The range is built only to look for what is no Int.
void Lowering::seek_in_range(Operand sought, const Expression& range, Label found) {
  Loop bounds{Loop::Form::Up, range.span};
  counted_source(as_call(range), bounds);
  const Label is_int = builder_.new_label();
  const Label absent = builder_.new_label();
  builder_.branch_on_tags(sought, tag_set(Tag::Int), true, is_int);
  const Operand built = library_call("range", {bounds.start, bounds.stop}, range.span);
  builder_.branch(operate(Op::In, sought, built, range.span), true, found);
  builder_.jump(absent);
  builder_.place(is_int);
  builder_.branch(builder_.compare(Comparison::Less, sought, bounds.start), true, absent);
  builder_.branch(builder_.compare(Comparison::Less, sought, bounds.stop), true, found);
  builder_.place(absent);
}

}  // namespace quintet::cordy
