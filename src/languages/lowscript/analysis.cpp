// The answers come from the form of an expression alone, and never from what its names mean.
#include "languages/lowscript/analysis.h"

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

// Whether evaluating the node surely assigns nothing and calls nothing. It looks only so deep.
bool is_inert(const Node& node, int depth = 4) {
  if (depth == 0) return false;
  const auto inert = [depth](const Node* part) { return part == nullptr || is_inert(*part, depth - 1); };
  switch (node.kind) {
    case NodeKind::Keyword:
    case NodeKind::Number:
    case NodeKind::String:
    case NodeKind::Name: return true;
    case NodeKind::Group: return inert(node.as<GroupNode>().inner);
    case NodeKind::Unary: return inert(node.as<UnaryNode>().operand);
    case NodeKind::Binary: return inert(node.as<BinaryNode>().left) && inert(node.as<BinaryNode>().right);
    case NodeKind::Index: return inert(node.as<IndexNode>().object) && inert(node.as<IndexNode>().key);
    case NodeKind::Member: return inert(node.as<MemberNode>().object);
    default: return false;
  }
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

bool all_inert(const std::vector<Node*>& nodes) {
  for (const Node* node : nodes) {
    if (!is_inert(*node)) return false;
  }
  return true;
}

}  // namespace quintet::lowscript
