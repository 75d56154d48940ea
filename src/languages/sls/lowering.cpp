// The way into the lowering: whole units, and the start and end of each body.
#include "languages/sls/lowering.h"

#include "base/machine_stack.h"
#include "languages/sls/primitives.h"

namespace quintet::sls {

Closure* lower(Runtime& runtime, const Unit& unit, size_t arguments) {
  return UnitLowering(runtime, unit).lower(arguments);
}

UnitLowering::UnitLowering(Runtime& program, const Unit& text)
    : runtime(program), unit(text), builder(program.heap(), program.traits(), text.source) {}

Closure* UnitLowering::lower(size_t arguments) {
  find_known_constants();
  for (const FunctionDefinition& definition : unit.functions) {
    const Function& function = *definition.function;
    const auto inputs = static_cast<uint32_t>(function.effect.inputs.size());
    builder.at(definition.span).begin_function(function.name, {.parameters = inputs, .required = inputs});
    Lowering(*this, definition.body).lower_function(definition);
    const Operand closure = builder.end_function();
    builder.at(definition.span).initialize(builder.global(runtime.cell_of(function)), closure);
  }
  Lowering top_level(*this, unit.top_level);
  if (unit.origin == Origin::Evaluated) {
    top_level.lower_evaluated(static_cast<uint32_t>(arguments));
  } else {
    top_level.lower_top_level();
  }
  return builder.finish();
}

Value UnitLowering::value_of(const Literal& literal) {
  switch (literal.kind) {
    case Kind::Bool: return Value::boolean(literal.number.integer != 0);
    case Kind::Char: return Value::character(static_cast<char32_t>(literal.number.integer));
    case Kind::String: return intern(runtime.heap(), literal.text);
    case Kind::Identifier: return runtime.identifier(literal.text);
    default: return sls::value_of(literal.number);
  }
}

const UnitLowering::KnownConstant* UnitLowering::find_known(const Constant& constant) const {
  const auto found = known_constants_.find(&constant);
  return found != known_constants_.end() ? &found->second : nullptr;
}

void UnitLowering::find_known_constants() {
  bool overloads_builtins = false;
  for (size_t i = 0; i < kBuiltinMethodCount; ++i) {
    overloads_builtins = overloads_builtins || runtime.definitions().method_at(i).is_overloaded();
  }
  bool may_have_called = false;
  const Node* previous = nullptr;
  for (const Node* node : unit.top_level.items) {
    if (node->kind == NodeKind::Define && previous != nullptr && previous->kind == NodeKind::Literal) {
      known_constants_[node->symbol.constant] = {value_of(previous->literal), !may_have_called};
    }
    may_have_called = may_have_called || may_call_functions(*node, overloads_builtins);
    previous = node;
  }
}

bool UnitLowering::may_call_functions(const Node& node, bool overloads_builtins) const {
  switch (node.kind) {
    case NodeKind::Literal:
    case NodeKind::Block:
    case NodeKind::Constant:
    case NodeKind::Define:
    case NodeKind::Construct: return false;
    case NodeKind::Library: return overloads_builtins;
    case NodeKind::Method: return overloads_builtins || !node.symbol.method->is_builtin();
    case NodeKind::Array:
      check_machine_stack();
      for (const Node* item : node.blocks[0]) {
        if (may_call_functions(*item, overloads_builtins)) return true;
      }
      return false;
    default: return true;
  }
}

Lowering::Lowering(UnitLowering& shared, const Body& body)
    : shared_(shared),
      runtime_(shared.runtime),
      definitions_(shared.runtime.definitions()),
      unit_(shared.unit),
      builder_(shared.builder),
      body_(body),
      stack_(builder_, numbers_),
      bindings_(body.binding_count) {}

void Lowering::lower_top_level() {
  lower_items(body_.items);
  if (unit_.origin == Origin::Prompt) stack_.spill();
}

void Lowering::lower_evaluated(uint32_t arguments) {
  builder_.begin_function("evaluated code", {.parameters = arguments, .required = arguments});
  for (uint32_t i = 0; i < arguments; ++i) stack_.push(builder_.parameter(i));
  lower_items(body_.items);
  const Operand top = stack_.held().empty() ? builder_.constant(Value::undefined()) : stack_.pop().operand;
  stack_.spill();
  builder_.return_value(top);
  builder_.return_value(builder_.end_function());
}

void Lowering::lower_function(const FunctionDefinition& definition) {
  const Function& function = *definition.function;
  const std::vector<const Type*>& outputs = function.effect.outputs;
  in_function_ = true;
  if (body_.uses_operand_stack) builder_.call(primitives::kEnterFunction, {});
  for (uint32_t i = 0; i < function.effect.inputs.size(); ++i) stack_.push(builder_.parameter(i));
  lower_items(body_.items);

  builder_.at(definition.span);
  if (body_.uses_operand_stack) {
    builder_.call(primitives::kLeaveFunction,
                  {index_operand(outputs.size()), index_operand(stack_.held().size()), builder_.string(function.name)});
  }
  Arguments left;
  for (const Held& value : stack_.pop(outputs.size())) left.push_back({value.operand, body_.results[left.size()]});
  const std::vector<Operand> results = admit_all(left, outputs, {"a result of", function.name});
  for (size_t i = 1; i < results.size(); ++i) builder_.write(builder_.global(runtime_.cell_of_result(i)), results[i]);
  builder_.return_value(results.empty() ? builder_.nil() : results[0]);
}

}  // namespace quintet::sls
