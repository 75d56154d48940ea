// Which words give the same value whenever their operands are the same.
#include "languages/sls/value_numbers.h"

namespace quintet::sls {
namespace {

// What tells a node from others of its kind; nothing if its result may differ each time, or is no use as an index.
std::optional<uint64_t> pure_detail(const Node& node) {
  switch (node.kind) {
    case NodeKind::Literal:
      if (node.literal.kind != Kind::I64 || node.literal.annotated) return std::nullopt;
      return static_cast<uint64_t>(node.literal.number.integer);
    case NodeKind::Constant: return node.symbol.constant->index;
    case NodeKind::Get: {
      const OuterType* outer = node.operands[0].type->outer;
      const int field = outer != nullptr ? outer->find_field(node.literal.text) : -1;
      if (field < 0) return std::nullopt;
      return static_cast<uint64_t>(field);
    }
    case NodeKind::Method: {
      const Method& method = *node.symbol.method;
      const Type* receiver = node.operands[0].type;
      if (!method.is_builtin() || node.operands.size() > 2) return std::nullopt;
      const bool runs_builtin = receiver->outer != nullptr && (receiver->is_number() || receiver->is(Kind::Array)) &&
                                method.is_built_in_for(*receiver->outer);
      if (!runs_builtin && method.is_overloaded()) return std::nullopt;
      return method.index;
    }
    default: return std::nullopt;
  }
}

}  // namespace

ValueNumber ValueNumbers::of(const Node& node, ValueNumber first, ValueNumber last) {
  const std::optional<uint64_t> detail = pure_detail(node);
  if (!detail) return fresh();
  ValueNumber& number = known_[{node.kind, *detail, first, last}];
  if (number != 0) return number;
  number = fresh();
  if (node.kind == NodeKind::Literal) literals_.insert(number);
  return number;
}

}  // namespace quintet::sls
