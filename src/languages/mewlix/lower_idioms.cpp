// Lowers the tests that programs write for want of a `switch` or a pattern, so that they build and call nothing:
// `type of x == "number"`, `x == []`, `std.empty(x)` and `x in ["+", "-"]`.
#include <algorithm>

#include "compiler/patterns.h"
#include "languages/mewlix/library/library.h"
#include "languages/mewlix/lowering.h"

namespace quintet::mewlix {
namespace {

using syntax::BinaryOperator;
using syntax::ExpressionKind;

constexpr size_t kMostChoices = 16;

// Those of the type that the expression names, or none if the tag alone doesn't show that type.
TagSet tags_named_by(const syntax::Expression& name) {
  constexpr struct {
    Type type;
    TagSet tags;
  } kTypes[] = {{Type::Nothing, tag_set(Tag::Nil)},  {Type::Boolean, tag_set(Tag::Bool)},
                {Type::Number, tag_set(Tag::Float)}, {Type::String, tag_set(Tag::String)},
                {Type::Shelf, tag_set(Tag::Link)},   {Type::Function, kFunctionTags}};
  if (name.kind != ExpressionKind::String) return 0;
  for (const auto& [type, tags] : kTypes) {
    if (type_name(type) == name.as<syntax::String>().value) return tags;
  }
  return 0;
}

// Null unless the expression is a shelf of a few literals.
const syntax::Expressions* choices_of(const syntax::Expression& shelf) {
  if (shelf.kind != ExpressionKind::Shelf) return nullptr;
  const syntax::Expressions& items = shelf.as<syntax::Sequence>().items;
  const auto is_literal = [](const syntax::Expression* item) { return syntax::is_literal(*item); };
  return items.size() <= kMostChoices && std::all_of(items.begin(), items.end(), is_literal) ? &items : nullptr;
}

}  // namespace

// Gives no operand if the expression is none of the idioms.
Operand Lowering::lower_idiom(const syntax::Binary& binary) {
  if (binary.operation == BinaryOperator::In) {
    const syntax::Expressions* choices = choices_of(*binary.right);
    return choices != nullptr ? lower_choice(*binary.left, *choices) : Operand();
  }
  if (binary.operation != BinaryOperator::Equal && binary.operation != BinaryOperator::NotEqual) return {};
  const Operand is_equal = lower_equality_idiom(*binary.left, *binary.right);
  return is_equal.is_none() || binary.operation == BinaryOperator::Equal ? is_equal : builder_.logical_not(is_equal);
}

Operand Lowering::lower_equality_idiom(const Expression& left, const Expression& right) {
  if (right.kind == ExpressionKind::Shelf && right.as<syntax::Sequence>().items.empty()) {
    const Operand value = lower(left);
    return truth_of(builder_, [&](Label other) {
      builder_.branch_on_tags(value, tag_set(Tag::Link), false, other);
      branch_on_no_items(value, false, other);
    });
  }
  const bool asks_type =
      left.kind == ExpressionKind::Unary && left.as<syntax::Unary>().operation == syntax::UnaryOperator::TypeOf;
  const TagSet tags = asks_type ? tags_named_by(right) : 0;
  if (tags == 0) return {};
  const Operand value = lower(*left.as<syntax::Unary>().operand);
  return truth_of(builder_, [&](Label other) { builder_.branch_on_tags(value, tags, false, other); });
}

Operand Lowering::lower_choice(const Expression& subject, const syntax::Expressions& choices) {
  const Operand value = lower(subject);
  return builder_.logical_not(truth_of(builder_, [&](Label found) {
    for (const Expression* choice : choices) {
      builder_.branch(builder_.compare(Comparison::Equal, value, lower(*choice)), true, found);
    }
  }));
}

// Gives false, and emits nothing, unless the condition is `std.empty(value)`.
bool Lowering::branch_on_emptiness(const Expression& condition, bool when, Label target) {
  const Native* empty = callee_marked(condition, kTestsEmptiness);
  if (empty == nullptr || condition.as<syntax::Call>().arguments.size() != 1) return false;
  const Operand value = lower(*condition.as<syntax::Call>().arguments.front());
  choose(
      builder_.at(condition.span), value, tag_set(Tag::Link), [&] { branch_on_no_items(value, when, target); },
      [&] { builder_.branch(builder_.call(*empty, {value}), when, target); });
  return true;
}

void Lowering::branch_on_no_items(Operand shelf, bool when, Label target) {
  const Operand length = builder_.unary(Operator::Length, shelf);
  builder_.branch(builder_.compare(Comparison::Less, length, builder_.floating(1)), when, target);
}

}  // namespace quintet::mewlix
