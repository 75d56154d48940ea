// The lowering of whole units and bodies, of constants, of the stack words and of array literals.
#include "languages/sls/lowering.h"

#include <algorithm>

#include "base/machine_stack.h"
#include "languages/sls/primitives.h"

namespace quintet::sls {
namespace {

size_t surely_consumed_by(const Node& node) {
  if (node.kind == NodeKind::Rotate) return node.flow.spills ? 0 : static_cast<size_t>(node.count);
  return node.kind == NodeKind::Assert ? 0 : node.operands.size();
}

}  // namespace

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
    builder.at(definition.span).initialize(variable_in(runtime.cell_of(function)), closure);
  }
  Lowering top_level(*this, unit.top_level);
  if (unit.origin == Origin::Evaluated) {
    top_level.lower_evaluated(static_cast<uint32_t>(arguments));
  } else {
    top_level.lower_top_level();
  }
  return builder.finish();
}

Variable UnitLowering::variable_in(Cell* cell) {
  const auto [entry, is_new] = variables_.try_emplace(cell);
  if (is_new) entry->second = builder.global(cell);
  return entry->second;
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
    stack_.spill();
    builder_.call(primitives::kLeaveFunction, {index_operand(outputs.size()), builder_.string(function.name)});
  }
  Arguments left;
  for (const Held& value : stack_.pop(outputs.size())) left.push_back({value.operand, body_.results[left.size()]});
  const std::vector<Operand> results = admit_all(left, outputs, {"a result of", function.name});
  for (size_t i = 1; i < results.size(); ++i)
    builder_.write(shared_.variable_in(runtime_.cell_of_result(i)), results[i]);
  builder_.return_value(results.empty() ? builder_.nil() : results[0]);
}

void Lowering::lower_items(Nodes items) {
  for (size_t i = 0; i < items.size() && reachable_; ++i) lower_node(*items[i], items.subspan(i + 1));
}

void Lowering::lower_node(const Node& node, Nodes following) {
  check_machine_stack();
  builder_.at(node.span);
  switch (node.kind) {
    case NodeKind::Literal: return stack_.push({builder_.constant(shared_.value_of(node.literal)), numbers_.of(node)});
    case NodeKind::Block: return stack_.push(block_of({node.span.begin + 1, node.span.end - 1}));
    case NodeKind::Binding: return stack_.push(bindings_[static_cast<size_t>(node.count)]);
    case NodeKind::Constant: return lower_constant(node);
    case NodeKind::Define:
      return builder_.initialize(shared_.variable_in(runtime_.cell_of(*node.symbol.constant)), stack_.pop().operand);
    case NodeKind::Late: return lower_eval(primitives::kCodeOfWord, block_of(node.span), following);
    case NodeKind::Copy:
    case NodeKind::Rotate: return lower_shuffle(node);
    case NodeKind::Drop: stack_.pop(); return;
    case NodeKind::Inspect: return lower_inspect(node.word());
    case NodeKind::Eval: return lower_eval(primitives::kCodeToEval, stack_.pop().operand, following);
    case NodeKind::Array: return lower_array(node);
    case NodeKind::Match: return lower_match(node);
    case NodeKind::If: return lower_if(node);
    case NodeKind::Assert: return lower_assert(node);
    case NodeKind::Loop: return lower_loop(node);
    case NodeKind::Break: return leave_for(loop_->exit);
    case NodeKind::Continue: return leave_for(loop_->next_pass);
    default: return lower_word(node, following);
  }
}

Operand Lowering::block_of(Span contents) {
  return builder_.constant(runtime_.heap().make<Block>(unit_.source, contents));
}

void Lowering::lower_eval(const Native& code_of, Operand text, Nodes following) {
  size_t literals = 0;
  while (literals < following.size() && following[literals]->kind == NodeKind::Literal) ++literals;
  const Node* next = literals < following.size() ? following[literals] : nullptr;
  run(code_of, text, next != nullptr && surely_consumed_by(*next) > literals ? next : nullptr);
}

// Calls the code of a run-time block. If a `consumer` is sure to take the value that it leaves, that stays in a
// register.
void Lowering::run(const Native& code_of, Operand block, const Node* consumer) {
  std::vector<Operand> arguments;
  for (const Held& value : stack_.pop(std::min(stack_.held().size(), Compiled::kMostArguments)))
    arguments.push_back(value.operand);
  stack_.spill();
  const Operand top = builder_.call(builder_.call(code_of, {block, index_operand(arguments.size())}), arguments);
  const Label done = builder_.new_label();
  builder_.branch_on_tags(top, tag_set(Tag::Undefined), consumer == nullptr, done);
  if (consumer == nullptr) {
    builder_.call(primitives::kPush, {top});
  } else {
    builder_.move(top, builder_.at(consumer->span).call(primitives::kPop, {}));
    stack_.push(top);
  }
  builder_.place(done);
}

void Lowering::lower_constant(const Node& node) {
  const Constant& constant = *node.symbol.constant;
  Cell* cell = runtime_.cell_of(constant);
  const UnitLowering::KnownConstant* known = shared_.find_known(constant);
  // The check has made sure of the order at a file's top level.
  const bool is_defined = in_function_ ? known != nullptr && known->precedes_all_calls : unit_.origin == Origin::File;
  Operand value;
  if (!cell->value.is(Tag::Undefined)) {
    value = builder_.constant(cell->value);
  } else if (!is_defined) {
    value = builder_.read_checked(shared_.variable_in(cell), constant.name);
  } else if (known == nullptr) {
    value = builder_.read(shared_.variable_in(cell));
  }
  stack_.push({known != nullptr ? builder_.constant(known->value) : value, numbers_.of(node)});
}

void Lowering::lower_shuffle(const Node& node) {
  const bool is_copy = node.kind == NodeKind::Copy;
  if (node.flow.spills) {
    stack_.push(builder_.integer(node.count));
    if (!is_copy) stack_.push(builder_.integer(node.turns));
    lower_inspect(is_copy ? Word::Pick : Word::Roll);
  } else if (is_copy) {
    stack_.push(stack_.peek(static_cast<size_t>(node.count)));
  } else {
    stack_.rotate(static_cast<size_t>(node.count), static_cast<size_t>(node.turns));
  }
}

void Lowering::lower_inspect(Word word) {
  if (word == Word::Depth) return stack_.push(stack_.depth(body_.uses_operand_stack));
  const std::vector<Held> counts = stack_.pop(word == Word::Pick ? 1 : 2);
  stack_.spill();
  if (word == Word::Pick) return stack_.push(builder_.call(primitives::kPick, {counts[0].operand}));
  builder_.call(primitives::kRoll, {counts[0].operand, counts[1].operand});
}

void Lowering::lower_array(const Node& node) {
  stack_.begin_array(node.gathering);
  const Nodes items = node.blocks[0];
  for (size_t i = 0; i < items.size(); ++i) {
    if (!node.settled.empty()) stack_.gather_settled(node.settled[i]);
    lower_node(*items[i], items.subspan(i + 1));
  }
  builder_.at(node.span);
  if (stack_.holds_whole_array()) {
    std::vector<Operand> elements;
    for (const Held& value : stack_.pop(stack_.held().size())) {
      const Typed element{value.operand, {definitions_.types().unknown(), false}};
      elements.push_back(node.element_type == nullptr
                             ? value.operand
                             : admit(element, node.element_type, {"an element of this array", {}}));
    }
    stack_.end_array();
    return stack_.push(array_of(elements));
  }
  const Operand gathered = stack_.end_array();
  if (node.element_type == nullptr) return stack_.push(gathered);
  stack_.push(builder_.call(primitives::kAdmitElements, {gathered, index_operand(node.element_type->index)}));
}

// An array of constants is made once. The code holds it, so a change to it makes a copy.
Operand Lowering::array_of(const std::vector<Operand>& elements) {
  std::vector<Value> values = constant_values(elements);
  if (values.empty()) return builder_.new_list(Tag::Array, elements);
  return builder_.constant(new_list(runtime_.heap(), Tag::Array, Values(values.data(), values.size())));
}

std::vector<Value> Lowering::constant_values(const std::vector<Operand>& operands) const {
  std::vector<Value> values;
  for (const Operand operand : operands) {
    if (!operand.is_constant()) return {};
    values.push_back(builder_.value_of(operand));
  }
  return values;
}

}  // namespace quintet::sls
