// The answers come from the form of an expression alone, and never from what its names mean.
#include "languages/lowscript/analysis.h"

#include <algorithm>

#include "languages/lowscript/values.h"

namespace quintet::lowscript {
namespace {

TagSet tags_of_operation(TokenKind operation) {
  switch (operation) {
    case TokenKind::Plus:
    case TokenKind::Minus:
    case TokenKind::Star:
    case TokenKind::Slash:
    case TokenKind::Percent: return kNumberTags;
    default: return tag_set(Tag::Bool);
  }
}

// Nesting beyond this is not looked into.
constexpr int kDeepest = 5;

bool is_inert(const Node& node, int depth) {
  if (depth == 0) return false;
  const auto inert = [depth](const Node* part) { return part == nullptr || is_inert(*part, depth - 1); };
  const auto inert_entry = [&](const SetEntry& entry) { return inert(entry.key) && inert(entry.value); };
  switch (node.kind) {
    case NodeKind::Keyword:
    case NodeKind::Number:
    case NodeKind::String:
    case NodeKind::Name: return true;
    case NodeKind::Formatted: return std::ranges::all_of(node.as<FormattedNode>().parts, inert);
    case NodeKind::Set: return std::ranges::all_of(node.as<SetNode>().entries, inert_entry);
    case NodeKind::Group: return inert(node.as<GroupNode>().inner);
    case NodeKind::Unary: return inert(node.as<UnaryNode>().operand);
    case NodeKind::Binary: return inert(node.as<BinaryNode>().left) && inert(node.as<BinaryNode>().right);
    case NodeKind::Index: return inert(node.as<IndexNode>().object) && inert(node.as<IndexNode>().key);
    case NodeKind::Member: return inert(node.as<MemberNode>().object);
    default: return false;
  }
}

bool is_constant_key(const Node& node) {
  const bool is_negated = node.kind == NodeKind::Unary && node.as<UnaryNode>().operation == TokenKind::Minus;
  return node.kind == NodeKind::String || (is_negated ? *node.as<UnaryNode>().operand : node).kind == NodeKind::Number;
}

bool is_constant(const Node& node, int depth) {
  if (node.kind != NodeKind::Set) return node.kind == NodeKind::Keyword || is_constant_key(node);
  return depth > 0 && std::ranges::all_of(node.as<SetNode>().entries, [depth](const SetEntry& entry) {
           return (entry.key == nullptr || is_constant_key(*entry.key)) && is_constant(*entry.value, depth - 1);
         });
}

}  // namespace

TagSet known_tags(const Node& node) {
  const Node* inner = &node;
  while (inner->kind == NodeKind::Group) inner = inner->as<GroupNode>().inner;
  switch (inner->kind) {
    case NodeKind::Keyword: return tag_set(inner->as<KeywordNode>().keyword == TokenKind::Null ? Tag::Nil : Tag::Bool);
    case NodeKind::Number: return kNumberTags;
    case NodeKind::String:
    case NodeKind::Formatted: return tag_set(Tag::String);
    case NodeKind::Set: return kSetTags;
    case NodeKind::Function: return kFunctionTags;
    case NodeKind::Unary: return tags_of_operation(inner->as<UnaryNode>().operation);
    case NodeKind::Binary: return tags_of_operation(inner->as<BinaryNode>().operation);
    default: return kAnyTags;
  }
}

bool all_inert(std::span<const Node* const> nodes) {
  return std::ranges::all_of(nodes, [](const Node* node) { return is_inert(*node, kDeepest); });
}

bool is_constant_set(const Node& node) { return node.kind == NodeKind::Set && is_constant(node, kDeepest); }

bool changes_its_set(std::string_view method) {
  return method == "push" || method == "pop" || method == "clear" || method == "reverse" || method == "sort";
}

}  // namespace quintet::lowscript
