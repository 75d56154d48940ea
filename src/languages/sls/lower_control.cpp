// The lowering of branches, matches and loops. A literal block is compiled in line; a run-time block is called in its
// place, with all values on the operand stack.
#include "languages/sls/library/library.h"
#include "languages/sls/lowering.h"
#include "languages/sls/primitives.h"

namespace quintet::sls {

void Lowering::branch(Typed condition, bool when, Label target) {
  const OuterType* type = condition.slot.proven ? condition.slot.type->outer : nullptr;
  if (type == &definitions_.option() || type == &definitions_.result()) {
    return builder_.branch_on_shape(condition.operand, runtime_.shape_of(*type->variants[0]), when, target);
  }
  builder_.branch(condition.operand, when, target);
}

void Lowering::leave_for(Join& join) {
  if (!reachable_) return;
  stack_.arrive(join);
  builder_.jump(join.label);
  reachable_ = false;
}

void Lowering::continue_at(const Join& join) {
  builder_.place(join.label);
  stack_.resume(join);
  reachable_ = join.reached;
}

void Lowering::fail_with(const Native& failure, Operands arguments) {
  builder_.call(failure, arguments);
  builder_.return_value(builder_.nil());
}

// None, if the node has literal ones.
std::vector<Held> Lowering::pop_run_time_blocks(const Node& node, size_t count) {
  std::vector<Held> blocks = stack_.pop(node.blocks.empty() ? count : 0);
  for (const Held& block : blocks) {
    admit({block.operand, {definitions_.types().unknown(), false}}, definitions_.type(Kind::TokenString),
          {"the block of", name_of(node)});
  }
  return blocks;
}

void Lowering::run_block(const Node& node, const std::vector<Held>& blocks, size_t index, const Following* beyond) {
  if (blocks.empty()) {
    lower_items(node.blocks[index], beyond);
    builder_.at(node.span);
  } else {
    const Word word = node.word();
    const bool gives_result = word == Word::Map || word == Word::Filter || (word == Word::While && index == 0);
    run(primitives::kCodeOfBlock, blocks[index].operand, gives_result ? &node : nullptr);
  }
}

void Lowering::lower_if(const Node& node, const Following& following) {
  const std::vector<Held> blocks = pop_run_time_blocks(node, 2);
  const Typed condition{stack_.pop().operand, blocks.empty() ? node.operands[0] : Slot()};
  const Flow flow = blocks.empty() ? node.flow : Flow{.spills = true};
  const VirtualStack::Snapshot entry = stack_.snapshot(flow);
  Join end = stack_.new_join(flow, flow.growth);
  const Label otherwise = builder_.new_label();
  branch(condition, false, otherwise);
  run_block(node, blocks, 0, &following);
  leave_for(end);

  builder_.place(otherwise);
  stack_.restore(entry);
  reachable_ = true;
  run_block(node, blocks, 1, &following);
  leave_for(end);
  continue_at(end);
}

void Lowering::lower_assert(const Node& node) {
  const std::vector<Held> blocks = pop_run_time_blocks(node, 2);
  run_block(node, blocks, 0);
  run_block(node, blocks, 1);
  const Label holds = builder_.new_label();
  builder_.branch(stack_.pop().operand, true, holds);
  fail_with(primitives::kFailAssert, {});
  builder_.place(holds);
}

void Lowering::lower_match(const Node& node, const Following& following) {
  const Typed subject{stack_.pop().operand, node.operands[0]};
  // The check has seen an arm for every value of that type.
  const bool is_exhaustive =
      unit_.origin != Origin::Evaluated && subject.slot.proven && subject.slot.type->outer != nullptr;
  const VirtualStack::Snapshot entry = stack_.snapshot(node.flow);
  Join end = stack_.new_join(node.flow, node.flow.growth);
  for (const Arm& arm : node.arms) {
    const bool surely_fits = arm.pattern == Arm::Pattern::Anything || (is_exhaustive && &arm == &node.arms.back());
    const Label next = builder_.new_label();
    stack_.restore(entry);
    reachable_ = true;
    builder_.at(arm.span);
    if (!surely_fits) branch_unless_fits(arm, subject, next);
    VirtualStack::Pins pins(stack_);
    if (arm.pattern == Arm::Pattern::Variant) enter_arm(arm, subject.operand, pins);
    lower_items(arm.body, &following);
    leave_for(end);
    if (surely_fits) return continue_at(end);
    builder_.place(next);
  }
  builder_.at(node.span);
  fail_with(primitives::kFailMatch, {subject.operand});
  continue_at(end);
}

void Lowering::branch_unless_fits(const Arm& arm, Typed subject, Label target) {
  if (arm.variant != nullptr)
    return builder_.branch_on_shape(subject.operand, runtime_.shape_of(*arm.variant), false, target);
  if (arm.pattern == Arm::Pattern::Variant) {
    const Operand fits = builder_.call(primitives::kIsVariant, {subject.operand, builder_.string(arm.literal.text)});
    return builder_.branch(fits, false, target);
  }
  // Integers are equal by value whatever their types, and the VM compares those of one type itself.
  Literal pattern = arm.literal;
  if (is_integer(pattern.kind) && subject.slot.type->is_integer() &&
      pattern.number.fits(subject.slot.type->outer->kind)) {
    pattern.number = pattern.number.converted(subject.slot.type->outer->kind);
  }
  builder_.branch(builder_.compare(Comparison::Equal, subject.operand, builder_.constant(shared_.value_of(pattern))),
                  false, target);
}

void Lowering::enter_arm(const Arm& arm, Operand subject, VirtualStack::Pins& pins) {
  if (arm.variant == nullptr && !arm.has_names) {
    stack_.spill();
    builder_.call(primitives::kPushPayload, {subject});
    return;
  }
  if (arm.variant == nullptr) builder_.call(primitives::kVerifyPayload, {subject, index_operand(arm.bindings.size())});
  const size_t count = arm.has_names ? arm.bindings.size() : arm.variant->payload.size();
  for (size_t i = 0; i < count; ++i) {
    if (arm.has_names && arm.bindings[i] == Arm::kSkipped) continue;
    const Held value{builder_.get_field(subject, payload_name(i)), numbers_.fresh()};
    if (arm.has_names) {
      bindings_[arm.bindings[i]] = value;
      pins.add(value.operand);
    } else {
      stack_.push(value);
    }
  }
}

void Lowering::lower_loop(const Node& node) {
  const std::vector<Held> blocks = pop_run_time_blocks(node, node.word() == Word::While ? 2 : 1);
  VirtualStack::Pins pins(stack_);
  for (const Held& block : blocks) pins.add(block.operand);
  switch (node.word()) {
    case Word::While: return lower_while(node, blocks);
    case Word::For: return lower_for(node, blocks);
    default: return lower_walk(node, blocks);
  }
}

// Moves the values that the loop may change into their homes. Unless the height differs, its exit has the same ones.
Lowering::Loop Lowering::begin_loop(const Flow& flow) {
  Loop loop{stack_.new_join(flow, 0), {}};
  loop.exit = flow.growth == 0 ? loop.next_pass : stack_.new_join(flow, flow.growth);
  loop.exit.label = builder_.new_label();
  loop.exit.reached = true;
  stack_.arrive(loop.next_pass);
  return loop;
}

void Lowering::run_loop_body(const Node& node, const std::vector<Held>& blocks, Loop& loop) {
  Loop* const outer = std::exchange(loop_, &loop);
  run_block(node, blocks, node.word() == Word::While ? 1 : 0);
  loop_ = outer;
}

// The condition stands after the body, so that a pass takes one jump. The body starts as the exit does.
void Lowering::lower_while(const Node& node, const std::vector<Held>& blocks) {
  Loop loop = begin_loop(node.flow);
  const Label body = builder_.new_label();
  builder_.jump(loop.next_pass.label);
  builder_.place(body);
  stack_.resume(loop.exit);
  run_loop_body(node, blocks, loop);
  leave_for(loop.next_pass);

  continue_at(loop.next_pass);
  run_block(node, blocks, 0);
  // It may be in a home that the moves are about to overwrite.
  const Operand condition = builder_.copy(stack_.pop().operand);
  stack_.arrive(loop.exit);
  builder_.branch(condition, true, body);
  continue_at(loop.exit);
}

void Lowering::lower_for(const Node& node, const std::vector<Held>& blocks) {
  const std::vector<Held> bounds = stack_.pop(2);
  const Type* integer = definitions_.type(Kind::I64);
  const Operand counter = builder_.copy(admit({bounds[0].operand, node.operands[0]}, integer, {"a bound of", "for"}));
  const Operand last = admit({bounds[1].operand, node.operands[1]}, integer, {"a bound of", "for"});
  VirtualStack::Pins pins(stack_);
  pins.add(counter);
  pins.add(last);
  Loop loop = begin_loop(node.flow);
  const Label body = builder_.new_label();
  builder_.branch(builder_.compare(Comparison::Greater, counter, last), true, loop.exit.label);
  builder_.place(body);
  stack_.resume(loop.next_pass);
  stack_.push(counter);
  run_loop_body(node, blocks, loop);
  leave_for(loop.next_pass);

  continue_at(loop.next_pass);
  builder_.count_up(counter, last, body);
  continue_at(loop.exit);
}

// `each`, `map`, `filter` and the folds.
void Lowering::lower_walk(const Node& node, const std::vector<Held>& blocks) {
  const Word word = node.word();
  const std::vector<Held> operands = stack_.pop(node.operands.size());
  Operand array =
      admit({operands[0].operand, node.operands[0]}, definitions_.type(Kind::Array), {"the array of", name_of(node)});
  if (word == Word::FoldRight) array = builder_.call(library_row("reverse"), {array});
  if (is_fold(word)) stack_.push(operands[1]);
  Operand result;
  if (word == Word::Map) result = builder_.call(primitives::kArrayWithRoomOf, {array});
  if (word == Word::Filter) result = builder_.new_list(Tag::Array, {});

  VirtualStack::Pins pins(stack_);
  pins.add(array);
  Loop loop = begin_loop(node.flow);
  const Operand depth = node.flow.verifies_height ? builder_.call(primitives::kDepth, {}) : Operand();
  const Walk walk = builder_.begin_walk(array);
  const Label body = builder_.new_label();
  builder_.jump(loop.next_pass.label);
  builder_.place(body);
  stack_.resume(loop.next_pass);
  stack_.push(word == Word::Filter ? pins.add(walk.item) : walk.item);
  run_loop_body(node, blocks, loop);
  finish_walk_pass(node, walk.item, result, depth);
  leave_for(loop.next_pass);

  continue_at(loop.next_pass);
  builder_.step(walk, body);
  if (!result.is_none()) stack_.push(result);
}

void Lowering::finish_walk_pass(const Node& node, Operand item, Operand result, Operand depth) {
  if (node.word() == Word::Map) builder_.append(Place(result), stack_.pop().operand);
  if (node.word() == Word::Filter) {
    const Label dropped = builder_.new_label();
    builder_.branch(stack_.pop().operand, false, dropped);
    builder_.append(Place(result), item);
    builder_.place(dropped);
  }
  if (depth.is_none()) return;
  stack_.spill();
  builder_.call(primitives::kVerifyDepth, {depth, builder_.string(name_of(node))});
}

}  // namespace quintet::sls
