// Lowers conditions to branches. A condition takes any value, and only `true` holds; but the operands of the logical
// operators must be bools, and are checked unless their form says that they are.
#include "base/machine_stack.h"
#include "languages/lowscript/library/library.h"
#include "languages/lowscript/lowering.h"
#include "languages/lowscript/primitives.h"

namespace quintet::lowscript {
namespace {

bool is_surely_bool(const Node& node) { return known_tags(node) == tag_set(Tag::Bool); }

}  // namespace

void Lowering::branch(const Node& node, bool when, Label target) {
  check_machine_stack();
  if (node.kind == NodeKind::Group) return branch(*node.as<GroupNode>().inner, when, target);
  if (node.kind == NodeKind::Unary && node.as<UnaryNode>().operation == TokenKind::Bang) {
    return branch_on_bool(*node.as<UnaryNode>().operand, TokenKind::Bang, !when, target);
  }
  if (node.kind == NodeKind::Binary) {
    const auto& binary = node.as<BinaryNode>();
    if (branch_on_logic(binary, when, target) || branch_on_type_name(binary, when, target)) return;
  }
  const Operand value = lower_expression(node);
  builder_.at(node.span).branch(value, when, target);
}

void Lowering::branch_on_bool(const Node& node, TokenKind sign, bool when, Label target) {
  if (is_surely_bool(node)) return branch(node, when, target);
  builder_.branch(lower_bool(node, sign), when, target);
}

// Gives false, having emitted nothing, for any other operator.
bool Lowering::branch_on_logic(const BinaryNode& node, bool when, Label target) {
  const TokenKind sign = node.operation;
  const bool skips_right = sign == TokenKind::AmpersandAmpersand || sign == TokenKind::BarBar;
  const bool evaluates_both = sign == TokenKind::Ampersand || sign == TokenKind::Bar;
  if (!skips_right && !(evaluates_both && is_surely_bool(*node.left) && is_surely_bool(*node.right))) return false;
  // One operand of this truth settles the result.
  const bool deciding = sign == TokenKind::BarBar || sign == TokenKind::Bar;
  const Label end = builder_.new_label();
  const Label decided = deciding == when ? target : end;
  if (skips_right) {
    branch_on_bool(*node.left, sign, deciding, decided);
    branch_on_bool(*node.right, sign, when, target);
  } else {
    const Operand left = lower_expression(*node.left);
    branch(*node.right, deciding, decided);
    builder_.branch(left, when, target);
  }
  builder_.place(end);
  return true;
}

// Makes a test of tags out of `type(x) == "set"`. Gives false, having emitted nothing, for any other form.
bool Lowering::branch_on_type_name(const BinaryNode& node, bool when, Label target) {
  if (node.operation != TokenKind::EqualEqual && node.operation != TokenKind::BangEqual) return false;
  if (node.left->kind != NodeKind::Call || node.right->kind != NodeKind::String) return false;
  const auto& call = node.left->as<CallNode>();
  const std::string& name = node.right->as<StringNode>().text;
  const TagSet tags = tags_of_type(name);
  if (tags == 0 || tags == kAnyTags || classes_.contains(name) || call.arguments.size() != 1) return false;
  if (!built_in_named_by(*call.callee).is_identical(Value::native(*find_library_function("type")))) return false;
  const bool matching = when == (node.operation == TokenKind::EqualEqual);
  builder_.branch_on_tags(lower_expression(*call.arguments[0]), tags, matching, target);
  return true;
}

Operand Lowering::lower_bool(const Node& node, TokenKind sign) {
  const Operand value = lower_expression(node);
  if (is_surely_bool(node)) return value;
  const Label fine = builder_.new_label();
  builder_.at(node.span).branch_on_tags(value, tag_set(Tag::Bool), true, fine);
  builder_.call(primitives::kFailNotBool, {value, builder_.string(describe(sign))});
  builder_.place(fine);
  return value;
}

}  // namespace quintet::lowscript
