// The lowering of the built-in traits' words to the VM's own instructions. Those test their operands' tags, and what
// they don't handle reaches the hooks, so a type's own implementation and a smuggled value need no code here.
#include "compiler/patterns.h"
#include "languages/sls/library/library.h"
#include "languages/sls/lowering.h"
#include "languages/sls/primitives.h"

namespace quintet::sls {
namespace {

std::optional<Operator> binary_operator(Word word) {
  switch (word) {
    case Word::Add: return Operator::Add;
    case Word::Subtract: return Operator::Subtract;
    case Word::Multiply: return Operator::Multiply;
    case Word::Divide: return Operator::Divide;
    case Word::Remainder: return Operator::Remainder;
    case Word::BitAnd: return Operator::And;
    case Word::BitOr: return Operator::Or;
    case Word::BitXor: return Operator::Xor;
    case Word::ShiftLeft: return Operator::ShiftLeft;
    case Word::ShiftRight: return Operator::ShiftRight;
    default: return std::nullopt;
  }
}

Comparison ordering(Word word) {
  switch (word) {
    case Word::Less: return Comparison::Less;
    case Word::LessEqual: return Comparison::LessOrEqual;
    case Word::Greater: return Comparison::Greater;
    default: return Comparison::GreaterOrEqual;
  }
}

// The type to which two different ones may both be converted before the word, if there is one.
std::optional<Kind> meeting_kind(Word word, Kind left, Kind right) {
  if (left == right || !adapts_literal(word)) return std::nullopt;
  const Kind common = common_kind(left, right);
  if (!is_comparison(word) || is_float(common)) return common;
  // Integers are compared exactly.
  if (is_signed(left) == is_signed(right)) return common;
  return left != Kind::U64 && right != Kind::U64 ? std::optional(Kind::I64) : std::nullopt;
}

bool is_surely_integer(Slot slot) { return slot.proven && slot.type->is_integer(); }

}  // namespace

// Gives `usual()` if every value has one of its tags, and else `otherwise()`. Native code keeps only the way taken.
template <typename Usual, typename Otherwise>
Operand Lowering::by_tags(std::initializer_list<Expected> values, Usual usual, Otherwise otherwise) {
  const Label unusual = builder_.new_label();
  bool is_certain = true;
  for (const auto& [value, tags] : values) {
    const OuterType* type = value.slot.proven ? value.slot.type->outer : nullptr;
    if (type != nullptr && has_tag(tags, tag_of(type->kind))) continue;
    builder_.branch_on_tags(value.operand, tags, false, unusual);
    is_certain = false;
  }
  if (is_certain) return usual();
  const Operand result = builder_.new_register();
  const Label done = builder_.new_label();
  builder_.move(result, usual());
  builder_.jump(done);
  builder_.place(unusual);
  builder_.move(result, otherwise());
  builder_.place(done);
  return result;
}

// As `to_u8` and the like give it. The value is expected to be of its static type, and that a built-in one or an enum.
Lowering::Typed Lowering::converted(Typed value, Kind target) {
  const Slot slot{definitions_.type(target), true};
  if (value.slot.is_surely(target)) return value;
  const Value constant = builder_.value_of(value.operand);
  if (constant.is_any(kNumberTags)) return {builder_.constant(value_of(number_of(constant).converted(target))), slot};
  const OuterType* source = value.slot.type->outer;
  const bool widens = target == Kind::I64 && source != nullptr && !is_float(source->kind);
  return {builder_.call(widens ? primitives::kWidenToI64 : library_row(builtin_method(conversion_to(target)).name),
                        {value.operand}),
          slot};
}

// The VM takes only an Int as an index or a count. Any value that no Int equals stays as it is.
Operand Lowering::widened(Typed value) {
  const OuterType* type = value.slot.type->outer;
  const TagSet tags = kSizedIntegerTags & (type != nullptr ? tag_set(tag_of(type->kind)) : kSizedIntegerTags);
  if (tags == 0 || !runtime_.may_have_narrow_numbers()) return value.operand;
  const auto widen = [&] {
    const Operand wide = builder_.call(primitives::kWidenToI64, {value.operand});
    if (!has_tag(tags, Tag::U64)) return wide;
    const Label fits = builder_.new_label();
    builder_.branch(builder_.compare(Comparison::Less, wide, builder_.integer(0)), false, fits);
    builder_.branch_on_tags(value.operand, tag_set(Tag::U64), false, fits);
    builder_.move(wide, value.operand);
    builder_.place(fits);
    return wide;
  };
  return by_tags({{value, tags}}, widen, [&] { return value.operand; });
}

bool Lowering::may_be_overloaded(Word word, Slot receiver) const {
  const Method& method = definitions_.method(word);
  const OuterType* type = receiver.proven ? receiver.type->outer : nullptr;
  if (type != nullptr && type->kind < Kind::Struct && method.is_built_in_for(*type)) return false;
  return unit_.may_gain_impls() || (type != nullptr ? method.implementation(*type) != nullptr : method.is_overloaded());
}

Operand Lowering::lower_builtin_method(const Node& node, const Arguments& arguments) {
  const Word word = node.word();
  const Typed first = arguments.front();
  if (is_conversion(word)) return converted(first, conversion_target(word)).operand;
  if (is_logical(word)) return lower_logic(node, arguments);
  if (node.follows_bare_number && adapts_literal(word)) return lower_with_literal(node, first);
  switch (word) {
    case Word::BitNot: return builder_.unary(Operator::Complement, first.operand);
    case Word::Length: return builder_.unary(Operator::Length, first.operand);
    case Word::At: {
      const bool sees_type = may_be_overloaded(word, first.slot);
      return builder_.get_index(first.operand, sees_type ? arguments[1].operand : widened(arguments[1]));
    }
    case Word::Concat:
      if (!first.slot.is_surely(Kind::String) || !arguments[1].slot.is_surely(Kind::String)) break;
      return builder_.join({first.operand, arguments[1].operand});
    default:
      if (arguments.size() == 2) return lower_mixed(node, first, arguments[1]);
  }
  return call_library(*node.symbol.library, arguments);
}

// An unannotated number takes the type of the other operand, which only the run may know.
Operand Lowering::lower_with_literal(const Node& node, Typed left) {
  const Number literal = node.literal.number;
  const Kind expected = left.slot.type->is_number() ? left.slot.type->outer->kind : Kind::I64;
  const Number adapted = literal.converted(literal.adapted_kind(expected));
  const Typed right{builder_.constant(value_of(adapted)), {definitions_.type(adapted.kind), true}};
  const bool is_certain = (left.slot.proven && left.slot.type->outer != nullptr) || !runtime_.may_have_narrow_numbers();
  const bool compares_alike =
      is_comparison(node.word()) &&
      (is_integer(literal.kind) ? is_integer(adapted.kind) : literal.converted(Kind::F32).real == literal.real);
  if (is_certain || compares_alike) return lower_mixed(node, left, right);

  const TagSet unaffected = is_integer(literal.kind) ? ~kSizedIntegerTags : ~tag_set(Tag::F32);
  return by_tags(
      {{left, adapted.kind == literal.kind ? unaffected : tag_set(tag_of(expected))}},
      [&] { return lower_mixed(node, left, right); },
      [&] {
        return builder_.call(primitives::kApplyToLiteral, {index_operand(node.symbol.method->index), left.operand,
                                                           builder_.constant(value_of(literal))});
      });
}

// Numbers of two types are converted here, because the VM wants equal tags, or else an Int with a Float.
Operand Lowering::lower_mixed(const Node& node, Typed left, Typed right) {
  const Word word = node.word();
  const auto as_they_are = [&] { return lower_binary(node, left, right); };
  if (!left.slot.type->is_number() || !right.slot.type->is_number()) return as_they_are();
  if (word == Word::ShiftLeft || word == Word::ShiftRight) right = {widened(right), {right.slot.type, false}};
  const Kind left_kind = left.slot.type->outer->kind;
  const Kind right_kind = right.slot.type->outer->kind;
  const std::optional<Kind> kind = meeting_kind(word, left_kind, right_kind);
  if (!kind) return as_they_are();

  const auto in_kind = [&](Typed value, Kind own) {
    value.slot.proven = true;
    const bool goes_by_int = *kind == Kind::F64 && is_integer(own) && own != Kind::U64 && value.operand.is_register();
    return converted(value, goes_by_int ? Kind::I64 : *kind);
  };
  return by_tags(
      {{left, tag_set(tag_of(left_kind))}, {right, tag_set(tag_of(right_kind))}},
      [&] {
        const Typed first = in_kind(left, left_kind);
        return lower_binary(node, first, in_kind(right, right_kind));
      },
      as_they_are);
}

Operand Lowering::lower_binary(const Node& node, Typed left, Typed right) {
  const Word word = node.word();
  if (is_comparison(word)) return lower_comparison(node, left, right);
  if (word == Word::Power) return lower_power(node, left, right);
  const auto by_library = [&] { return call_library(*node.symbol.library, {left, right}); };
  const std::optional<Operator> operation = binary_operator(word);
  if (!operation) return by_library();
  const auto by_instruction = [&] { return builder_.binary(*operation, left.operand, right.operand); };
  if (word < Word::BitAnd || word > Word::BitXor || is_surely_integer(right.slot)) return by_instruction();
  // The VM's bitwise instructions also take two Bools, for `and` and `or`.
  return by_tags({{left, ~tag_set(Tag::Bool)}}, by_instruction, by_library);
}

// A small constant power is a few multiplications. Of a float, only the square is rounded as `pow` rounds it.
Operand Lowering::lower_power(const Node& node, Typed base, Typed exponent) {
  constexpr int64_t kHighestMultiplied = 5;
  const auto by_library = [&] { return call_library(*node.symbol.library, {base, exponent}); };
  const Value count = builder_.value_of(exponent.operand);
  if (!count.is(Tag::Int) || count.as_int() < 2 || count.as_int() > kHighestMultiplied) return by_library();
  const auto multiplied = [&] {
    Operand product = base.operand;
    for (int64_t i = 1; i < count.as_int(); ++i) product = builder_.binary(Operator::Multiply, product, base.operand);
    return product;
  };
  return by_tags({{base, count.as_int() == 2 ? kNumberTags : kIntegerTags}}, multiplied, by_library);
}

Operand Lowering::lower_comparison(const Node& node, Typed left, Typed right) {
  const Word word = node.word();
  if (word == Word::Equal) return equals(left, right);
  if (word != Word::NotEqual) return builder_.compare(ordering(word), left.operand, right.operand);
  if (may_be_overloaded(word, left.slot) && may_be_overloaded(word, right.slot)) {
    return call_library(*node.symbol.library, {left, right});
  }
  return builder_.logical_not(equals(left, right));
}

Operand Lowering::equals(Typed left, Typed right) {
  const auto by_instruction = [&] { return builder_.compare(Comparison::Equal, left.operand, right.operand); };
  if (may_be_overloaded(Word::Equal, left.slot) && may_be_overloaded(Word::Equal, right.slot)) {
    // The VM would compare the variants of an enum without asking.
    return by_tags({{left, ~tag_set(Tag::Record)}}, by_instruction, [&] {
      return call_library(library_row("=="), {left, right});
    });
  }
  const Value value = builder_.value_of(right.operand);
  const Record* constant = value.is(Tag::Struct) ? value.as<Record>() : nullptr;
  if (constant == nullptr || constant->size != 0) return by_instruction();
  // A variant without a payload is told by its shape.
  return truth_of(builder_,
                  [&](Label other) { builder_.branch_on_shape(left.operand, constant->shape, false, other); });
}

Operand Lowering::lower_logic(const Node& node, const Arguments& arguments) {
  const Word word = node.word();
  if (may_be_overloaded(word, arguments[0].slot)) return call_library(*node.symbol.library, arguments);
  if (word == Word::Not) return builder_.logical_not(arguments[0].operand);
  const auto truth = [&](Typed value) {
    return value.slot.is_surely(Kind::Bool) ? value.operand : builder_.logical_not(builder_.logical_not(value.operand));
  };
  const Operand left = truth(arguments[0]);
  return builder_.binary(word == Word::And ? Operator::And : Operator::Or, left, truth(arguments[1]));
}

}  // namespace quintet::sls
