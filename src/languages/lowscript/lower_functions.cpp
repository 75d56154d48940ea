// Lowers functions and classes. A class is a Shape: it holds the methods, and a constructor if an instance needs more
// than its arguments.
#include <utility>

#include "languages/lowscript/lowering.h"
#include "languages/lowscript/primitives.h"
#include "languages/lowscript/values.h"
#include "runtime/record.h"

namespace quintet::lowscript {
namespace {

// Only the top level may be nameless.
std::string_view name_of(const FunctionNode& node) { return node.name.empty() ? "(anonymous)" : node.name; }

bool is_method(const FunctionNode& node) { return node.kind == NodeKind::Function && node.self != nullptr; }

bool needs_constructor(const ClassNode& node) {
  for (const Parameter& parameter : node.parameters) {
    if (parameter.types != nullptr) return true;
  }
  return node.variadic || !node.body.statements.empty();
}

}  // namespace

Operand Lowering::lower_function(const FunctionNode& node) {
  const FunctionNode* outer = std::exchange(function_, &node);
  begin_function(node);
  lower_statements(node.body.statements);
  if (node.result != nullptr) return_value(nullptr, node.span);
  function_ = outer;
  return builder_.at(node.span).end_function();
}

// Binds and checks the parameters.
void Lowering::begin_function(const FunctionNode& node) {
  const uint32_t receivers = is_method(node) ? 1 : 0;
  const Signature signature = {
      .parameters = receivers + static_cast<uint32_t>(node.parameters.size()) - (node.variadic ? 1 : 0),
      .extra = node.variadic ? Signature::Extra::CollectInArray : Signature::Extra::Refuse,
  };
  builder_.at(node.span).begin_function(name_of(node), signature, Value::integer(receivers * kTakesReceiver));
  if (is_method(node)) bind(*node.self, builder_.parameter(0));
  uint32_t index = receivers;
  for (const Parameter& parameter : node.parameters) {
    const Operand argument = builder_.at(parameter.name.span).parameter(index++);
    if (parameter.types != nullptr) {
      const std::string_view role = node.kind == NodeKind::Class ? "the attribute '" : "the parameter '";
      check_types(argument, kAnyTags, parameter.types, concat(role, parameter.name.text, "' of '", name_of(node), "'"));
    }
    if (node.limit != FunctionNode::kNoLimit && &parameter == &node.parameters.back()) {
      builder_.call(primitives::kCheckVariadicLimit,
                    {argument, builder_.integer(node.limit), builder_.string(name_of(node))});
    }
    bind(*parameter.binding, argument);
  }
  enter_scope(node.body.scope);
}

void Lowering::return_value(const Node* value, Span span) {
  const Operand result = value != nullptr ? lower_expression(*value) : builder_.nil();
  builder_.at(span);
  if (function_->result != nullptr) {
    const TagSet tags = value != nullptr ? known_tags(*value) : tag_set(Tag::Nil);
    check_types(result, tags, function_->result, concat("the result of '", name_of(*function_), "'"));
  }
  builder_.return_value(result);
}

Operand Lowering::lower_class(const ClassNode& node) {
  Operand shape = builder_.at(node.span).constant(shape_of(node));
  // Each run of the statement has its own closures for methods, and so needs its own Shape.
  if (!node.runs_once) shape = builder_.call(primitives::kCopyClass, {shape});
  std::vector<Operand> parts = {shape, needs_constructor(node) ? lower_constructor(node, shape) : builder_.nil()};
  for (const FunctionNode* method : node.methods) {
    const Operand closure = lower_function(*method);
    parts.insert(parts.end(), {builder_.string(method->name), closure});
    if (node.layout->methods.at(method->name)) {
      parts.insert(parts.end(), {builder_.string(bare_method_name(method->name)), closure});
    }
  }
  builder_.at(node.span).call(primitives::kCompleteClass, parts);
  return shape;
}

Operand Lowering::lower_constructor(const ClassNode& node, Operand shape) {
  const std::optional<Variable> captured = node.runs_once ? std::nullopt : std::optional(builder_.bind(shape));
  begin_function(node);
  std::vector<Operand> fields;
  for (const Parameter& parameter : node.parameters) fields.push_back(read({parameter.binding}));
  fields.resize(shape_of(node)->field_count(), builder_.nil());
  const Operand instance = builder_.at(node.span).new_record(captured ? builder_.read(*captured) : shape, fields);
  bind(*node.self, instance);
  lower_statements(node.body.statements);
  builder_.at(node.span).return_value(instance);
  return builder_.end_function();
}

// The class without a constructor that a name means whenever it means anything; null if there is no such class.
const ClassNode* Lowering::plain_class_named_by(const NameNode& node) {
  if (options_.top_level == TopLevel::Open || node.reference.candidates.size() != 1) return nullptr;
  if (!node.reference.certain && has_fallback(node)) return nullptr;
  const Binding& binding = *node.reference.candidates[0].variable;
  const Node* value = binding.first_value;
  if (binding.assignments != 1 || value == nullptr || value->kind != NodeKind::Class) return nullptr;
  return value->as<ClassNode>().runs_once && !needs_constructor(value->as<ClassNode>()) ? &value->as<ClassNode>()
                                                                                        : nullptr;
}

Operand Lowering::lower_instantiation(const CallNode& node, const ClassNode& plain_class) {
  // It fails if the class has not been declared yet.
  if (!node.callee->as<NameNode>().reference.certain) lower_expression(*node.callee);
  std::vector<Operand> fields = lower_all(node.arguments);
  fields.resize(plain_class.parameters.size(), builder_.nil());
  return builder_.at(node.span).new_record(builder_.constant(shape_of(plain_class)), fields);
}

// The fields are the header's attributes, then the early ones, then the hidden ones.
Shape* Lowering::shape_of(const ClassNode& node) {
  Shape*& shape = shapes_[&node];
  if (shape != nullptr) return shape;
  Heap& heap = builder_.heap();
  std::vector<Value> names;
  const auto add = [&](std::string_view name) { names.emplace_back(intern(heap, name)); };
  for (const Parameter& parameter : node.parameters) add(parameter.name.text);
  for (const std::string_view name : node.layout->early_attributes) add(name);
  for (const Binding* binding : node.instance_scope->bindings) {
    if (binding->tested) add(existence_name(binding->name));
    if (binding->types_vary) add(choice_name(binding->name));
  }
  return shape = new_shape(heap, Tag::Record, intern(heap, node.name), {names.data(), names.size()});
}

}  // namespace quintet::lowscript
