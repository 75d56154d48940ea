// Literals and operators. An operator that the VM has is emitted as it is: whatever the instruction does not do
// itself comes back to operators.h through the hooks.
#include "base/machine_stack.h"
#include "compiler/patterns.h"
#include "languages/lavendeux/indexing.h"
#include "languages/lavendeux/lowering.h"
#include "languages/lavendeux/operators.h"
#include "languages/lavendeux/primitives.h"

namespace quintet::lavendeux {
namespace {

Value value_of_literal(Heap& heap, const Literal& literal) {
  switch (literal.type) {
    case Type::Bool: return Value::boolean(literal.exact.amount.coefficient != 0);
    case Type::Float: return Value::floating(literal.real);
    case Type::Fixed: return make_fixed(heap, literal.exact.amount);
    case Type::Currency: return make_currency(heap, literal.exact);
    default: return make_integer(literal.exact.amount.coefficient, literal.type);
  }
}

}  // namespace

Type Lowering::type_known_of(Operand operand) const {
  return operand.is_constant() ? type_of(emit_.value_of(operand)) : Type::Any;
}

Operand Lowering::lower(const Node& node) {
  check_machine_stack();
  if (loans_.contains(&node)) return lower_loan(node);
  switch (node.kind) {
    case NodeKind::Literal: return lower_literal(*node.literal);
    case NodeKind::Variable: return variables().read(node);
    case NodeKind::TypeName: return emit_.string(node.name);
    case NodeKind::Array: return make_array(lower_all(node.children));
    case NodeKind::Object: return lower_object(node);
    case NodeKind::Negate: return lower_negation(node);
    case NodeKind::Not: return emit_.logical_not(lower(node[0]));
    case NodeKind::Complement: {
      const Operand operand = lower(node[0]);
      return emit_.at(node.span).unary(Operator::Complement, operand);
    }
    case NodeKind::Binary: return lower_binary(node);
    case NodeKind::Index: return lower_index(node);
    case NodeKind::Call: return lower_call(node, true);
    case NodeKind::Delete: return lower_delete(node[0]);
    case NodeKind::DeleteDecorator:
      return emit_.at(node.span).call(primitives::kDeleteFunction, {emit_.string(node.name)});
    default: {
      const Operand result = emit_.new_register();
      lower_to(node, {Sink::Kind::Register, result});
      return result;
    }
  }
}

std::vector<Operand> Lowering::lower_all(const std::vector<const Node*>& nodes) {
  std::vector<Operand> operands;
  operands.reserve(nodes.size());
  for (const Node* node : nodes) operands.push_back(lower(*node));
  return operands;
}

Operand Lowering::lower_literal(const Literal& literal) {
  return literal.type == Type::String ? emit_.string(literal.text)
                                      : emit_.constant(value_of_literal(emit_.heap(), literal));
}

Operand Lowering::lower_negation(const Node& node) {
  const Operand operand = lower(node[0]);
  const Value value = emit_.value_of(operand);
  if (value.is(Tag::Float)) return emit_.floating(-value.as_float());
  if (value.is_any(tag_set(Tag::Int, Tag::Decimal)) && value.as_int() != INT64_MIN) {
    return emit_.constant(Value::from_bits(-value.payload(), value.word()));
  }
  return emit_.at(node.span).unary(Operator::Negate, operand);
}

// A literal of constants is built once. It counts as shared for ever, so the first change makes a copy.
Operand Lowering::shared_constant(Value container) {
  container.as()->holders = kManyHolders;
  return emit_.constant(container);
}

Operand Lowering::make_array(const std::vector<Operand>& elements) {
  for (const Operand element : elements) {
    if (!element.is_constant()) return emit_.new_list(Tag::Array, elements);
  }
  List* array = new_array(emit_.heap(), elements.size());
  for (const Operand element : elements) push_back(emit_.heap(), array, emit_.value_of(element));
  return shared_constant(array);
}

Operand Lowering::lower_object(const Node& node) {
  std::vector<Operand> parts;
  for (const Node* part : node.children) {
    const bool is_bare_key = parts.size() % 2 == 0 && part->kind == NodeKind::Variable;
    parts.push_back(is_bare_key ? variables().read(*part, "a key is an expression: for text, put it in quotes")
                                : lower(*part));
  }
  Heap& heap = emit_.heap();
  // As far as the keys are constants, they make the pattern of the object; its values say where the real ones are.
  Map* pattern = new_object(heap, parts.size() / 2);
  size_t index = 0;
  bool is_constant = true;
  for (; index < parts.size() && type_known_of(parts[index]) <= Type::String; index += 2) {
    put_key(heap, pattern, emit_.value_of(parts[index]), Value::integer(static_cast<int64_t>(index + 1)));
    is_constant &= parts[index + 1].is_constant();
  }
  std::vector<Operand> values;
  for (const Entry& entry : *in_key_order(heap, pattern))
    values.push_back(parts[static_cast<size_t>(entry.value.as_int())]);
  if (is_constant && index == parts.size()) {
    auto value = values.begin();
    for (Entry& entry : *pattern) store(entry.value, emit_.value_of(*value++));
    return shared_constant(pattern);
  }
  const Operand object = emit_.at(node.span).new_map(pattern, values);
  for (; index < parts.size(); index += 2)
    emit_.at(node[index].span).set_index(Place(object), parts[index], parts[index + 1]);
  return object;
}

Operand Lowering::lower_index(const Node& node) {
  const Operand collection = lower(node[0]);
  const Operand key = node.size() > 1 ? lower(node[1]) : emit_.constant(kLastIndex);
  emit_.at(node.span);
  return get_element(collection, key);
}

// The VM does not know the empty index, but in an array it is the same as -1.
Operand Lowering::get_element(Operand collection, Operand key) {
  if (!emit_.value_of(key).is_identical(kLastIndex)) return emit_.get_index(collection, key);
  return choose_value(
      emit_, collection, tag_set(Tag::Array), [&] { return emit_.get_index(collection, emit_.integer(-1)); },
      [&] { return emit_.get_index(collection, key); });
}

Operand Lowering::lower_binary(const Node& node) {
  if (node.infix == Infix::And || node.infix == Infix::Or || (node.infix == Infix::Is && named_type(node[1]))) {
    return truth_of(emit_, [&](Label if_false) { lower_branch(node, false, if_false); });
  }
  if (node.infix == Infix::Add) return lower_sum(node);
  if (node.infix == Infix::As) return lower_cast(node);
  const Operand left = lower(node[0]);
  const Operand right = node.infix == Infix::Is ? lower_type(node[1]) : lower(node[1]);
  emit_.at(node.span);
  return apply(node.infix, left, right);
}

// A chain of `+`. From its first string on, it is joined at once; from its first collection on, it grows in place.
Operand Lowering::lower_sum(const Node& node) {
  std::vector<const Node*> sums;
  const Node* first = &node;
  for (; is_sum(*first); first = &(*first)[0]) sums.push_back(first);
  Operand total = lower(*first);
  for (Type least = evident_type(*first); !sums.empty(); sums.pop_back()) {
    const Node& sum = *sums.back();
    const Type added = evident_type(sum[1]);
    if (least == Type::Any || (added != Type::Any && added > least)) least = added;
    if (least == Type::String) return lower_joins(total, std::move(sums));
    const Operand right = lower(sum[1]);
    emit_.at(sum.span);
    total =
        is_compound(least) ? emit_.call(primitives::kAddTo, {total, right}) : emit_.binary(Operator::Add, total, right);
  }
  return total;
}

// Either `total` or the first term is a string. `sums` are the additions still to do, the last one first.
Operand Lowering::lower_joins(Operand total, std::vector<const Node*> sums) {
  // All the parts of a join are alive at once.
  constexpr size_t kMostParts = 16;
  while (!sums.empty()) {
    std::vector<Operand> parts{total};
    Span span;
    for (; !sums.empty() && parts.size() < kMostParts; sums.pop_back()) {
      parts.push_back(lower((*sums.back())[1]));
      span = sums.back()->span;
    }
    emit_.at(span);
    total = join_or_add(parts);
  }
  return total;
}

// The sum is a string unless one of the parts outranks a string.
Operand Lowering::join_or_add(const std::vector<Operand>& parts) {
  const Operand result = emit_.new_register();
  const Label outranked = emit_.new_label();
  const Label done = emit_.new_label();
  for (const Operand part : parts) {
    if (type_known_of(part) > Type::String) {
      emit_.branch_on_tags(part, tag_set(Tag::Array, Tag::Table, Tag::Foreign), true, outranked);
    }
  }
  emit_.move(result, emit_.join(parts));
  emit_.jump(done);
  emit_.place(outranked);
  emit_.move(result, parts[0]);
  for (size_t index = 1; index < parts.size(); ++index) {
    emit_.move(result, emit_.call(primitives::kAddTo, {result, parts[index]}));
  }
  emit_.place(done);
  return result;
}

Operand Lowering::apply(Infix infix, Operand left, Operand right) {
  switch (infix) {
    case Infix::Add: return emit_.binary(Operator::Add, left, right);
    case Infix::Subtract: return emit_.binary(Operator::Subtract, left, right);
    case Infix::Multiply: return emit_.binary(Operator::Multiply, left, right);
    case Infix::Divide: return emit_.binary(Operator::Divide, left, right);
    case Infix::Remainder: return emit_.binary(Operator::Remainder, left, right);
    case Infix::Power: return power(left, right);
    case Infix::BitAnd: return emit_.binary(Operator::And, left, right);
    case Infix::BitOr: return emit_.binary(Operator::Or, left, right);
    case Infix::BitXor: return emit_.binary(Operator::Xor, left, right);
    case Infix::ShiftLeft:
    case Infix::ShiftRight: return shift(infix, left, right);
    case Infix::Equal: return emit_.compare(Comparison::Equal, left, right);
    case Infix::NotEqual: return emit_.logical_not(emit_.compare(Comparison::Equal, left, right));
    case Infix::Less: return emit_.compare(Comparison::Less, left, right);
    case Infix::LessEqual: return emit_.compare(Comparison::LessOrEqual, left, right);
    case Infix::Greater: return emit_.compare(Comparison::Greater, left, right);
    case Infix::GreaterEqual: return emit_.compare(Comparison::GreaterOrEqual, left, right);
    case Infix::Identical: return identical(left, right);
    case Infix::NotIdentical: return emit_.logical_not(identical(left, right));
    case Infix::Contains: return emit_.binary(Operator::HasKey, left, right);
    case Infix::Is: return emit_.call(primitives::kIs, {left, right});
    case Infix::Range: return range(left, right);
    default: return emit_.call(primitives::kMatch, {emit_.code_of(infix), left, right});
  }
}

// The square of an i64 is a product. That of a float is not, to the last bit.
Operand Lowering::power(Operand base, Operand exponent) {
  const auto in_general = [&] { return emit_.call(primitives::kPower, {base, exponent}); };
  if (!emit_.value_of(exponent).is_identical(Value::integer(2))) return in_general();
  return choose_value(
      emit_, base, tag_set(Tag::Int), [&] { return emit_.binary(Operator::Multiply, base, base); }, in_general);
}

// One with constant ends, such as '0'..'9', is made once.
Operand Lowering::range(Operand first, Operand last) {
  const Value lowest = emit_.value_of(first);
  const Value highest = emit_.value_of(last);
  if (lowest.is(Tag::Int) && highest.is(Tag::Int) && lowest.as_int() <= highest.as_int()) {
    return emit_.constant(emit_.heap().make<Range>(lowest.as_int(), highest.as_int()));
  }
  const auto is_one_byte = [](Value end) { return end.is(Tag::String) && end.as()->size == 1; };
  if (is_one_byte(lowest) && is_one_byte(highest) && lowest.as<String>()->view() <= highest.as<String>()->view()) {
    return shared_constant(make_range(vm_, lowest, highest));
  }
  return emit_.call(primitives::kRange, {first, last});
}

// The VM shifts any integer by an Int and keeps its type, but here the count takes part in the common type. So the
// instruction serves when the value already has that type: an i64, or the type of a constant count.
Operand Lowering::shift(Infix infix, Operand value, Operand count) {
  const Operator operation = infix == Infix::ShiftLeft ? Operator::ShiftLeft : Operator::ShiftRight;
  const Type type = type_known_of(count);
  const bool is_narrow = is_integer(type) && emit_.value_of(count).payload() < static_cast<uint64_t>(width_of(type));
  const Operand places = is_narrow ? emit_.integer(emit_.value_of(count).as_int()) : count;
  const auto by_library = [&] { return emit_.call(primitives::kBitwise, {emit_.code_of(infix), value, count}); };
  return choose_value(
      emit_, value, tag_set(Tag::Int) | (is_narrow ? tags_of(type) : 0),
      [&] { return emit_.binary(operation, value, places); }, by_library);
}

Operand Lowering::identical(Operand left, Operand right) {
  const Type type = type_known_of(right);
  if (type == Type::Any) return emit_.call(primitives::kIdentical, {left, right});
  return truth_of(emit_, [&](Label if_false) {
    emit_.branch_on_type(left, type, false, if_false);
    emit_.branch(emit_.compare(Comparison::Equal, left, right), false, if_false);
  });
}

Operand Lowering::lower_cast(const Node& node) {
  const Operand value = lower(node[0]);
  const Operand code = lower_type(node[1]);
  const std::optional<Type> type = named_type(node[1]);
  emit_.at(node.span);
  if (const Native* cast = type ? primitives::inline_cast_to(*type) : nullptr) return emit_.call(*cast, {value});
  if (type == Type::Bool) return emit_.logical_not(emit_.logical_not(value));
  return emit_.call(primitives::kCast, {value, code});
}

// Gives the type's code.
Operand Lowering::lower_type(const Node& node) {
  if (const std::optional<Type> type = named_type(node)) return emit_.code_of(*type);
  const bool is_negated = node.kind == NodeKind::Not && node[0].kind == NodeKind::Variable;
  const Operand name = is_negated
                           ? emit_.logical_not(variables().read(node[0], "there is no 'is not': write !(x is type)"))
                           : lower(node);
  return emit_.at(node.span).call(primitives::kTypeNamed, {name});
}

}  // namespace quintet::lavendeux
