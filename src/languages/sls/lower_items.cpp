// The lowering of literals, constants, the stack words, `eval` and array literals.
#include <algorithm>

#include "base/machine_stack.h"
#include "languages/sls/lowering.h"
#include "languages/sls/primitives.h"

namespace quintet::sls {
namespace {

size_t surely_consumed_by(const Node& node) {
  if (node.kind == NodeKind::Rotate) return node.flow.spills ? 0 : static_cast<size_t>(node.count);
  return node.kind == NodeKind::Assert ? 0 : node.operands.size();
}

}  // namespace

void Lowering::lower_items(Nodes items, const Following* beyond) {
  for (size_t i = 0; i < items.size() && reachable_; ++i) lower_node(*items[i], {items.subspan(i + 1), beyond});
}

void Lowering::lower_node(const Node& node, const Following& following) {
  check_machine_stack();
  builder_.at(node.span);
  switch (node.kind) {
    case NodeKind::Literal: return stack_.push({builder_.constant(shared_.value_of(node.literal)), numbers_.of(node)});
    case NodeKind::Block: return stack_.push(block_of({node.span.begin + 1, node.span.end - 1}));
    case NodeKind::Binding: return stack_.push(bindings_[static_cast<size_t>(node.count)]);
    case NodeKind::Constant: return lower_constant(node);
    case NodeKind::Define:
      return builder_.initialize(builder_.global(runtime_.cell_of(*node.symbol.constant)), stack_.pop().operand);
    case NodeKind::Late: return lower_eval(primitives::kCodeOfWord, block_of(node.span), following.nodes);
    case NodeKind::Copy:
    case NodeKind::Rotate: return lower_shuffle(node);
    case NodeKind::Drop: stack_.pop(); return;
    case NodeKind::Inspect: return lower_inspect(node.word());
    case NodeKind::Eval: return lower_eval(primitives::kCodeToEval, stack_.pop().operand, following.nodes);
    case NodeKind::Array: return lower_array(node);
    case NodeKind::Match: return lower_match(node, following);
    case NodeKind::If: return lower_if(node, following);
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
    value = builder_.read_checked(builder_.global(cell), constant.name);
  } else if (known == nullptr) {
    value = builder_.read(builder_.global(cell));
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
    lower_node(*items[i], {items.subspan(i + 1)});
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
