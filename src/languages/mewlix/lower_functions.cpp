// Lowers functions and clowders.
#include <utility>

#include "languages/mewlix/clowders.h"
#include "languages/mewlix/lowering.h"

namespace quintet::mewlix {
namespace {

using syntax::ExpressionKind;

Signature lenient_signature(size_t parameters) {
  return {.parameters = static_cast<uint32_t>(parameters), .extra = Signature::Extra::Drop};
}

}  // namespace

Operand Lowering::lower_function(const syntax::Function& function) {
  const std::string_view name = function.name.text.empty() ? "a lambda" : function.name.text;
  builder_.at(function.name.span).begin_function(name, lenient_signature(function.parameters.size()));
  return lower_body(function, 0);
}

Operand Lowering::lower_method(const syntax::Function& method, std::string_view clowder, Parent parent) {
  List* uses_of_home = new_list(heap_, Tag::List);
  builder_.at(method.name.span)
      .begin_function(concat(clowder, ".", method.name.text), lenient_signature(1 + method.parameters.size()),
                      uses_of_home);
  const Method outer = std::exchange(method_, {builder_.bind(builder_.parameter(0)), parent, uses_of_home});
  const Operand closure = lower_body(method, 1);
  method_ = outer;
  return closure;
}

Operand Lowering::lower_body(const syntax::Function& function, uint32_t first_parameter) {
  ++function_depth_;
  scopes_.open();
  uint32_t index = first_parameter;
  for (const syntax::Name& parameter : function.parameters) bind(parameter, builder_.parameter(index++), false);
  lower_statements(function.body);
  scopes_.close();
  --function_depth_;
  return builder_.end_function();
}

void Lowering::lower_clowder(const syntax::Clowder& clowder) {
  const Operand parent = clowder.parent != nullptr ? lower(*clowder.parent) : builder_.nil();
  const Operand constructor = clowder.parent != nullptr ? builder_.call(kConstructorOf, {parent}) : parent;
  const Parent captured = {builder_.bind(parent), builder_.bind(constructor)};
  // No method can run before the clowder exists.
  scopes_.find(clowder.name.text)->is_ready = true;
  std::vector<Operand> methods;
  for (const syntax::Function& method : clowder.methods) {
    methods.push_back(interned(method.name.text == syntax::kConstructorName ? kHiddenConstructor : method.name.text));
    methods.push_back(lower_method(method, clowder.name.text, captured));
  }
  const Operand table = builder_.at(clowder.span).new_list(Tag::Tuple, methods);
  initialize(clowder.name, builder_.call(kMakeClowder, {interned(clowder.name.text), parent, table}));
}

Operand Lowering::lower_home(Value use) {
  push_back(heap_, method_.uses_of_home, use);
  return builder_.read(method_.home);
}

// The object of `object.name`, when that is read or called.
Operand Lowering::lower_receiver(const Expression& object, std::string_view name) {
  return object.kind == ExpressionKind::Home ? lower_home(intern(heap_, name)) : lower(object);
}

Operand Lowering::lower_assigned_object(const Expression& object) {
  const Operand value = object.kind == ExpressionKind::Home ? builder_.read(method_.home) : lower(object);
  // A place needs a register.
  return value.is_constant() ? builder_.copy(value) : value;
}

Operand Lowering::call_with_parent(const Native& function, Span span, Operand last) {
  std::vector<Operand> arguments = {builder_.read(method_.home), builder_.read(method_.parent.clowder)};
  if (!last.is_none()) arguments.push_back(last);
  return builder_.at(span).call(function, arguments);
}

void Lowering::lower_look_outside(const syntax::LookOutside& statement) {
  const Operand constructor = builder_.read(method_.parent.constructor);
  std::vector<Operand> arguments = {call_with_parent(kOutsideReceiver, statement.span, constructor)};
  for (const Expression* argument : statement.arguments) arguments.push_back(lower(*argument));
  builder_.at(statement.span).call(constructor, arguments);
}

}  // namespace quintet::mewlix
