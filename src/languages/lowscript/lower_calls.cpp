// Lowers calls. A built-in function or method is found now and called directly, wherever the program's text allows.
#include "languages/lowscript/library/library.h"
#include "languages/lowscript/lowering.h"

namespace quintet::lowscript {
namespace {

// Null if the receiver has no such method, or the arguments are too many or too few for it.
const Native* method_for(Tag receiver, const CallNode& call) {
  const Native* method = find_method_of(receiver, call.callee->as<MemberNode>().member.text);
  return method != nullptr && method->takes(call.arguments.size() + 1) ? method : nullptr;
}

}  // namespace

Operand Lowering::lower_call(const CallNode& node, bool result_is_used) {
  if (node.callee->kind == NodeKind::Member && namespace_row(node.callee->as<MemberNode>()) == nullptr) {
    const Native* of_set = method_for(Tag::Array, node);
    const Native* of_string = method_for(Tag::String, node);
    if (of_set != nullptr && changes_its_set(of_set->name)) return lower_changing_call(node, *of_set);
    if (of_set != nullptr || of_string != nullptr) return lower_reading_call(node, of_set, of_string);
    const auto& member = node.callee->as<MemberNode>();
    return lower_method_call(node, lower_expression(*member.object), member.member.text);
  }
  if (node.callee->kind == NodeKind::Name) {
    const auto& name = node.callee->as<NameNode>();
    if (name.receiver != nullptr && name.reference.candidates.empty() && built_in_named_by(name).is(Tag::Undefined)) {
      return lower_method_call(node, read({name.receiver}), bare_method_name(name.name));
    }
    const ClassNode* plain_class = plain_class_named_by(name);
    if (plain_class != nullptr && node.arguments.size() <= plain_class->parameters.size()) {
      return lower_instantiation(node, *plain_class);
    }
  }
  const Operand callee = lower_expression(*node.callee);
  if (const Value fixed = builder_.value_of(callee); fixed.is(Tag::Native)) {
    if (fixed.as_native().takes(node.arguments.size()))
      return lower_built_in_call(node, fixed.as_native(), result_is_used);
  }
  const std::vector<Operand> arguments = lower_all(node.arguments);
  return builder_.at(node.span).call(callee, arguments);
}

Operand Lowering::lower_built_in_call(const CallNode& node, const Native& function, bool result_is_used) {
  const std::vector<Operand> arguments = lower_all(node.arguments);
  const std::string_view name = function.name;
  builder_.at(node.span);
  if (name == "str" && arguments.size() == 1) return builder_.join(arguments);
  return builder_.call(!result_is_used && name == kWriteFileOnly.name ? kWriteFileOnly : function, arguments);
}

// A method that a set or a string has, and that leaves it as it is.
Operand Lowering::lower_reading_call(const CallNode& node, const Native* of_set, const Native* of_string) {
  const Operand receiver = lower_unchanged(*node.callee->as<MemberNode>().object);
  const std::vector<Operand> arguments = lower_all(node.arguments);
  std::vector<Operand> with_receiver = {receiver};
  with_receiver.insert(with_receiver.end(), arguments.begin(), arguments.end());
  builder_.at(node.span);
  const auto on_set = [&] {
    const bool is_instruction = std::string_view(of_set->name) == "haskey" && arguments.size() == 1;
    return is_instruction ? builder_.binary(Operator::HasKey, receiver, arguments[0])
                          : builder_.call(*of_set, with_receiver);
  };
  const auto on_string = [&] { return builder_.call(*of_string, with_receiver); };
  const auto on_other = [&] { return call_method(receiver, node, arguments); };
  const auto on_all_but_set = [&] {
    return of_string != nullptr ? choose_by_tags(receiver, tag_set(Tag::String), on_string, on_other) : on_other();
  };
  return of_set != nullptr ? choose_by_tags(receiver, kSetTags, on_set, on_all_but_set) : on_all_but_set();
}

Operand Lowering::lower_method_call(const CallNode& node, Operand receiver, std::string_view name) {
  const Node& callee = *node.callee;
  builder_.at(callee.kind == NodeKind::Member ? callee.as<MemberNode>().member.span : callee.span);
  const Operand method = builder_.get_method(receiver, name);
  const std::vector<Operand> arguments = lower_all(node.arguments);
  return builder_.at(node.span).call_method(method, receiver, arguments);
}

// For arguments that have been evaluated already.
Operand Lowering::call_method(Operand receiver, const CallNode& node, const std::vector<Operand>& arguments) {
  const Identifier& name = node.callee->as<MemberNode>().member;
  const Operand method = builder_.at(name.span).get_method(receiver, name.text);
  return builder_.at(node.span).call_method(method, receiver, arguments);
}

// The row of `math.sqrt` and its like, unless a variable may hide the namespace.
const Native* Lowering::namespace_row(const MemberNode& node) {
  const auto* space = built_in_named_by(*node.object).to<Namespace>();
  return space != nullptr ? find_in_namespace(space->name, node.member.text) : nullptr;
}

}  // namespace quintet::lowscript
