// Lowers literals, operators, and the reading of elements and members.
#include "base/machine_stack.h"
#include "compiler/patterns.h"
#include "languages/lowscript/library/library.h"
#include "languages/lowscript/lowering.h"
#include "languages/lowscript/operators.h"
#include "languages/lowscript/primitives.h"
#include "languages/lowscript/sets.h"

namespace quintet::lowscript {

Operand Lowering::lower_expression(const Node& node) {
  check_machine_stack();
  switch (node.kind) {
    case NodeKind::Keyword: {
      const TokenKind keyword = node.as<KeywordNode>().keyword;
      return keyword == TokenKind::Null ? builder_.nil() : builder_.boolean(keyword == TokenKind::True);
    }
    case NodeKind::Number: return builder_.constant(to_value(node.as<NumberNode>().value));
    case NodeKind::String: return builder_.string(node.as<StringNode>().text);
    case NodeKind::Formatted: return lower_formatted(node.as<FormattedNode>());
    case NodeKind::Name: return lower_name(node.as<NameNode>());
    case NodeKind::Group: return lower_expression(*node.as<GroupNode>().inner);
    case NodeKind::Set: return lower_set(node.as<SetNode>());
    case NodeKind::Function: return lower_function(node.as<FunctionNode>());
    case NodeKind::Class: return lower_class(node.as<ClassNode>());
    case NodeKind::Unary: return lower_unary(node.as<UnaryNode>());
    case NodeKind::Binary: return lower_binary(node.as<BinaryNode>());
    case NodeKind::Call: return lower_call(node.as<CallNode>(), true);
    case NodeKind::Index: {
      const Operand container = lower_unchanged(*node.as<IndexNode>().object);
      const Operand key = lower_expression(*node.as<IndexNode>().key);
      return builder_.at(node.span).get_index(container, key);
    }
    case NodeKind::Member: return lower_member(node.as<MemberNode>());
    case NodeKind::Assign: return lower_assign(node.as<AssignNode>());
    default: return lower_store(node.as<StoreNode>());
  }
}

std::vector<Operand> Lowering::lower_all(const std::vector<Node*>& nodes) {
  std::vector<Operand> values;
  values.reserve(nodes.size());
  for (const Node* node : nodes) values.push_back(lower_expression(*node));
  return values;
}

Operand Lowering::lower_formatted(const FormattedNode& node) {
  const std::vector<Operand> parts = lower_all(node.parts);
  if (parts.empty()) return builder_.string("");
  if (parts.size() == 1 && builder_.value_of(parts[0]).is(Tag::String)) return parts[0];
  return builder_.at(node.span).join(parts);
}

Operand Lowering::lower_unary(const UnaryNode& node) {
  if (node.operation == TokenKind::Bang) return builder_.logical_not(lower_bool(*node.operand, node.operation));
  const Operand operand = lower_expression(*node.operand);
  const Value fixed = builder_.value_of(operand);
  if (fixed.is_any(kNumberTags)) return builder_.constant(apply_operator(Operator::Negate, fixed, {}));
  return builder_.at(node.span).unary(Operator::Negate, operand);
}

Operand Lowering::lower_binary(const BinaryNode& node) {
  if (node.operation == TokenKind::AmpersandAmpersand || node.operation == TokenKind::BarBar) {
    return truth_of(builder_, [&](Label if_false) { branch(node, false, if_false); });
  }
  const Operand left = lower_expression(*node.left);
  return apply(node.operation, left, lower_expression(*node.right), node.span);
}

Operand Lowering::apply(TokenKind operation, Operand left, Operand right, Span span) {
  builder_.at(span);
  switch (operation) {
    case TokenKind::Plus: return builder_.binary(Operator::Add, left, right);
    case TokenKind::Minus: return builder_.binary(Operator::Subtract, left, right);
    case TokenKind::Star: return builder_.binary(Operator::Multiply, left, right);
    case TokenKind::Slash: return builder_.binary(Operator::Divide, left, right);
    case TokenKind::Percent: return builder_.binary(Operator::Remainder, left, right);
    case TokenKind::Ampersand: return builder_.binary(Operator::And, left, right);
    case TokenKind::Bar: return builder_.binary(Operator::Or, left, right);
    case TokenKind::Caret: return builder_.binary(Operator::Xor, left, right);
    case TokenKind::Less: return builder_.compare(Comparison::Less, left, right);
    case TokenKind::LessEqual: return builder_.compare(Comparison::LessOrEqual, left, right);
    case TokenKind::Greater: return builder_.compare(Comparison::Greater, left, right);
    case TokenKind::GreaterEqual: return builder_.compare(Comparison::GreaterOrEqual, left, right);
    case TokenKind::EqualEqual: return builder_.compare(Comparison::Equal, left, right);
    default: return builder_.logical_not(builder_.compare(Comparison::Equal, left, right));
  }
}

Operand Lowering::lower_member(const MemberNode& node) {
  if (const Native* row = namespace_row(node); row != nullptr && row->details != kAttribute) {
    return builder_.constant(row->details == kConstant ? row->function(vm_, nullptr, 0, *row) : Value::native(*row));
  }
  const Operand object = lower_expression(*node.object);
  builder_.at(node.member.span);
  const auto attribute = [&] { return builder_.get_field(object, node.member.text); };
  if (node.member.text != "length" && node.member.text != "isnum") return attribute();
  const auto built_in = [&] {
    if (node.member.text == "length") return builder_.unary(Operator::Length, object);
    return has_tags(object, kNumberTags);
  };
  return may_be_on_instance(node.member.text) ? choose_by_tags(object, tag_set(Tag::Record), attribute, built_in)
                                              : built_in();
}

Operand Lowering::has_tags(Operand value, TagSet tags) {
  return choose_by_tags(
      value, tags, [&] { return builder_.boolean(true); }, [&] { return builder_.boolean(false); });
}

bool Lowering::may_be_on_instance(std::string_view member) const {
  return options_.top_level == TopLevel::Open || program_.members.contains(member);
}

// For a set that is only walked or read: a literal of constants is then built once. Elsewhere that would be a loss, as
// its first change would have to copy it.
Operand Lowering::lower_unchanged(const Node& node) {
  return is_constant_set(node) ? builder_.copy(constant_of(node)) : lower_expression(node);
}

Operand Lowering::constant_of(const Node& node) {
  if (node.kind != NodeKind::Set) return lower_expression(node);
  const auto value_of = [this](const Node* part) { return builder_.value_of(constant_of(*part)); };
  Heap& heap = builder_.heap();
  Value set = retain(new_list(heap, Tag::Array));
  int64_t number = 0;
  for (const SetEntry& entry : node.as<SetNode>().entries) {
    put_key(heap, set, entry.key != nullptr ? to_key(value_of(entry.key)) : Value::integer(number++),
            value_of(entry.value));
  }
  return builder_.constant(set.is(Tag::Table) ? in_key_order(vm_, set) : set);
}

Operand Lowering::lower_set(const SetNode& node) {
  std::vector<Operand> keys;
  std::vector<Operand> values;
  size_t unkeyed = 0;
  for (const SetEntry& entry : node.entries) {
    literal_key_ = entry.key;
    keys.push_back(entry.key != nullptr ? lower_expression(*entry.key) : Operand());
    values.push_back(lower_expression(*entry.value));
    if (entry.key == nullptr) ++unkeyed;
  }
  builder_.at(node.span);
  if (unkeyed == values.size()) return builder_.new_list(Tag::Array, values);
  int64_t number = 0;
  for (Operand& key : keys) {
    if (key.is_none()) key = builder_.integer(number++);
  }
  if (const Operand table = lower_set_of_fixed_keys(keys, values); !table.is_none()) return table;
  const Operand set = builder_.new_list(Tag::Array, {});
  for (size_t i = 0; i < keys.size(); ++i) {
    if (node.entries[i].key != nullptr) builder_.at(node.entries[i].key->span);
    builder_.update(primitives::kPutKey, Place(set), {keys[i], values[i]});
  }
  return set;
}

// Gives nothing unless every key is a valid constant. The keys are hashed and sorted now, and never again.
Operand Lowering::lower_set_of_fixed_keys(const std::vector<Operand>& keys, const std::vector<Operand>& values) {
  Heap& heap = builder_.heap();
  Map* table = new_map(heap, Tag::Table, keys.size());
  for (size_t i = 0; i < keys.size(); ++i) {
    const Value key = key_or_undefined(builder_.value_of(keys[i]));
    if (key.is(Tag::Undefined)) return {};
    put(heap, table, key, Value::integer(static_cast<int64_t>(i)));
  }
  std::vector<Operand> in_order;
  for_each_value(vm_, table, [&](Value& position) {
    in_order.push_back(values[position.as_int()]);
    position = Value::nil();
  });
  return is_list(heap, table) ? builder_.new_list(Tag::Array, in_order) : builder_.new_map(table, in_order);
}

}  // namespace quintet::lowscript
