// Lowers statements. Every loop tests at its foot, so that a pass takes one jump.
#include <utility>

#include "base/machine_stack.h"
#include "languages/lowscript/lowering.h"
#include "languages/lowscript/primitives.h"

namespace quintet::lowscript {

void Lowering::lower_statement(const Node& node) {
  check_machine_stack();
  builder_.at(node.span);
  switch (node.kind) {
    case NodeKind::If: lower_if(node.as<IfNode>()); break;
    case NodeKind::Loop: lower_loop(node.as<LoopNode>()); break;
    case NodeKind::Foreach: lower_foreach(node.as<ForeachNode>()); break;
    case NodeKind::Repeat: lower_repeat(node.as<RepeatNode>()); break;
    case NodeKind::Return: return_value(node.as<ReturnNode>().value, node.span); break;
    case NodeKind::Break: builder_.jump(loop_.end); break;
    case NodeKind::Continue: builder_.jump(loop_.next_pass); break;
    case NodeKind::Call: lower_call(node.as<CallNode>(), false); break;
    default: lower_expression(node);
  }
}

void Lowering::lower_statements(const std::vector<Node*>& statements) {
  for (const Node* statement : statements) lower_statement(*statement);
}

void Lowering::lower_block(const Block& block) {
  enter_scope(block.scope);
  lower_statements(block.statements);
}

void Lowering::lower_if(const IfNode& node) {
  enter_scope(node.scope);
  const Label end = builder_.new_label();
  for (const Branch& choice : node.branches) {
    const bool is_last = &choice == &node.branches.back();
    const Label next = is_last ? end : builder_.new_label();
    if (choice.condition != nullptr) branch(*choice.condition, false, next);
    lower_block(choice.block);
    if (!is_last) builder_.jump(end);
    builder_.place(next);
  }
}

// Ends at the loop's `next_pass`.
void Lowering::lower_pass(const Block& body, Loop loop) {
  const Loop outer = std::exchange(loop_, loop);
  lower_block(body);
  loop_ = outer;
  builder_.place(loop.next_pass);
}

void Lowering::lower_loop(const LoopNode& node) {
  enter_scope(node.header);
  if (node.start != nullptr) lower_statement(*node.start);
  const Loop loop{builder_.new_label(), builder_.new_label()};
  const Label body = builder_.new_label();
  const Label test = builder_.new_label();
  builder_.jump(test);
  builder_.place(body);
  lower_pass(node.body, loop);
  if (node.step != nullptr) lower_statement(*node.step);
  builder_.place(test);
  branch(*node.condition, true, body);
  builder_.place(loop.end);
}

// The walk holds the set, so whatever the block changes is a copy.
void Lowering::lower_foreach(const ForeachNode& node) {
  const Operand set = lower_unchanged(*node.set);
  const Walk walk = builder_.at(node.set->span).begin_walk(set);
  const Loop loop{builder_.new_label(), builder_.new_label()};
  const Label body = builder_.new_label();
  builder_.jump(loop.next_pass);
  builder_.place(body);
  if (node.variables.size() == 2) bind(*node.variables.front().binding, key_of(walk));
  bind(*node.variables.back().binding, walk.item);
  lower_pass(node.body, loop);
  builder_.at(node.set->span).step(walk, body);
  builder_.place(loop.end);
}

Operand Lowering::key_of(const Walk& walk) {
  return choose_by_tags(
      walk.subject, tag_set(Tag::Table),
      [&] {
        return builder_.call(primitives::kKeyBefore, {walk.subject, walk.position});
      },
      [&] { return builder_.binary(Operator::Subtract, walk.position, builder_.integer(1)); });
}

// Gives an Int that is not negative.
Operand Lowering::count_passes(const Node& count) {
  const Operand passes = builder_.copy(lower_expression(count));
  const Label convert = builder_.new_label();
  const Label ready = builder_.new_label();
  builder_.at(count.span).branch_on_tags(passes, tag_set(Tag::Int), false, convert);
  builder_.branch(builder_.compare(Comparison::GreaterOrEqual, passes, builder_.integer(0)), true, ready);
  builder_.place(convert);
  builder_.move(passes, builder_.call(primitives::kCountPasses, {passes}));
  builder_.place(ready);
  return passes;
}

void Lowering::lower_repeat(const RepeatNode& node) {
  const Operand passes = count_passes(*node.count);
  const Operand counter = builder_.copy(builder_.integer(0));
  const Loop loop{builder_.new_label(), builder_.new_label()};
  const Label body = builder_.new_label();
  builder_.jump(loop.next_pass);
  builder_.place(body);
  lower_pass(node.body, loop);
  builder_.at(node.span).count_up(counter, passes, body);
  builder_.place(loop.end);
}

}  // namespace quintet::lowscript
