// The check of branches, matches and loops.
#include "base/suggestion.h"
#include "languages/sls/checker.h"

namespace quintet::sls {
namespace {

const Arm* first_arm_of(const Node& match, Arm::Pattern pattern) {
  for (const Arm& arm : match.arms) {
    if (arm.pattern == pattern) return &arm;
  }
  return nullptr;
}

// The first variant pattern that `type` lacks.
const Arm* arm_foreign_to(const Node& match, const OuterType& type) {
  for (const Arm& arm : match.arms) {
    if (arm.pattern == Arm::Pattern::Variant && type.find_pattern(arm.literal.text) == nullptr) return &arm;
  }
  return nullptr;
}

}  // namespace

void Checker::take_run_time_blocks(Node& node, size_t count) {
  require(node, static_cast<int64_t>(count + (node.kind == NodeKind::If ? 1 : 0)));
  take_operands(node, count);
  for (const Slot operand : node.operands) {
    if (is_block(operand)) continue;
    reject_operands(node, count == 1 ? "a block" : "two blocks");
  }
  ++operand_stack_needs_;
}

void Checker::check_if(Node& node) {
  if (node.blocks.empty()) {
    take_run_time_blocks(node, 2);
    return open();
  }
  take_operands(node, 1);
  const TypeStack entry = stack_;
  const LowWater outer = watch_depth();
  std::vector<TypeStack> ends;
  for (const Items& branch : node.blocks) {
    stack_ = entry;
    reachable_ = true;
    check_items(branch);
    if (reachable_) ends.push_back(stack_);
  }
  join(node, entry, ends);
  node.flow.reach = depth_since(outer, entry.height).consumed;
}

void Checker::check_assert(Node& node) {
  if (node.blocks.empty()) {
    take_run_time_blocks(node, 2);
    return open();
  }
  for (const Items& block : node.blocks) check_items(block);
  take_operands(node, 1);
}

// Goes on after the branches that reached their `ends`. They are merged in order, and an open stack takes in any other.
void Checker::join(Node& node, const TypeStack& entry, const std::vector<TypeStack>& ends) {
  reachable_ = !ends.empty();
  if (!reachable_) return;
  const TypeStack* first_closed = nullptr;
  TypeStack merged;
  bool opens = false;
  bool spills = false;
  for (const TypeStack& end : ends) {
    spills = spills || end.spilling != entry.spilling;
    if (opens || end.opening != entry.opening) {
      opens = true;
    } else if (first_closed == nullptr) {
      first_closed = &end;
      merged = end;
    } else if (end.height == merged.height) {
      merged = merge(node, merged, end, "its branches leave");
    } else {
      reject(node.span, "the branches of '", name_of(node),
             "' leave different numbers of values: ", describe(*first_closed), " and ", describe(end));
      opens = true;
    }
  }
  // A branch that is the only one to get here has nothing to be merged with.
  stack_ = ends.size() == 1 || first_closed == nullptr ? ends[0] : merged;
  if (opens && ends.size() > 1) {
    open();
  } else if (spills) {
    ++operand_stack_needs_;
    spill();
  }
  node.flow.spills = opens || spills;
  node.flow.growth = stack_.height - entry.height;
}

TypeStack Checker::merge(const Node& node, TypeStack left, const TypeStack& right, std::string_view what) {
  bool conflict = false;
  const TypeStack::Entry* top = merge_entries(types_, entries_, left.top, right.top, conflict);
  if (conflict) {
    reject(node.span, "'", name_of(node), "' needs the same types on the stack, but ", what, " ", describe(left),
           " and ", describe(right));
  }
  left.top = top;
  return left;
}

void Checker::check_match(Node& node) {
  take_operands(node, 1);
  const Type* subject = node.operands[0].type;
  if (first_arm_of(node, Arm::Pattern::Variant) != nullptr) {
    check_variant_patterns(node, subject);
  } else {
    check_literal_patterns(node, subject);
  }
  const TypeStack entry = stack_;
  const LowWater outer = watch_depth();
  std::vector<TypeStack> ends;
  for (const Arm& arm : node.arms) {
    stack_ = entry;
    reachable_ = true;
    if (arm.pattern == Arm::Pattern::Variant) enter_arm(arm, subject);
    check_items(arm.body);
    if (reachable_) ends.push_back(stack_);
  }
  join(node, entry, ends);
  node.flow.reach = depth_since(outer, entry.height).consumed;
}

// The one union or enum that has all the variants named, and that the subject may be.
const OuterType* Checker::matched_type(const Node& node, const Type* subject) {
  const Arm& first = *first_arm_of(node, Arm::Pattern::Variant);
  if (!subject->is_unknown()) {
    const Arm* foreign = subject->outer != nullptr ? arm_foreign_to(node, *subject->outer) : &first;
    if (foreign == nullptr) return subject->outer;
    if (!strict_) return nullptr;
    NearestName nearest(foreign->literal.text);
    if (subject->outer != nullptr) {
      for (const Variant* variant : subject->outer->variants) nearest.consider(variant->name);
    }
    throw_error(concat("'", foreign->literal.text, "' is not a variant of ", describe(subject)),
                {unit_.source, foreign->span}, nearest.help());
  }
  const OuterType* found = nullptr;
  for (const OuterType* type : definitions_.outer_types()) {
    if (arm_foreign_to(node, *type) != nullptr) continue;
    if (found != nullptr) {
      reject(first.span, "both ", found->name, " and ", type->name, " have these variants: say which, as in ",
             found->name, "::", first.literal.text);
      return nullptr;
    }
    found = type;
  }
  if (found == nullptr)
    reject(first.span, "no union or enum has '", first.literal.text, "' and all the other variants of this 'match'");
  return found;
}

void Checker::check_variant_patterns(Node& node, const Type* subject) {
  const OuterType* type = matched_type(node, subject);
  std::vector<bool> covered(type != nullptr ? type->variants.size() : 0);
  for (Arm& arm : node.arms) {
    if (arm.pattern != Arm::Pattern::Variant) continue;
    arm.variant = type != nullptr ? type->find_pattern(arm.literal.text) : nullptr;
    if (arm.variant == nullptr) continue;
    covered[arm.variant->index - type->variants[0]->index] = true;
    if (arm.has_names && arm.bindings.size() != arm.variant->payload.size()) {
      reject(arm.span, "'", arm.variant->name, "' has ", counted(arm.variant->payload.size(), "value"),
             ", but the pattern names ", arm.bindings.size());
      arm.variant = nullptr;
    }
  }
  if (first_arm_of(node, Arm::Pattern::Anything) != nullptr) return;
  for (size_t i = 0; i < covered.size(); ++i) {
    if (!covered[i])
      reject(node.span, "this 'match' has no arm for ", qualified_name(*type->variants[i]), ", and no '_'");
  }
}

void Checker::check_literal_patterns(const Node& node, const Type* subject) {
  bool has_truth[2] = {false, false};
  bool only_bools = true;
  for (const Arm& arm : node.arms) {
    if (arm.pattern == Arm::Pattern::Anything) continue;
    const Type* type = definitions_.type(arm.literal.kind);
    if (types_.merge(subject, type) == nullptr) {
      reject(arm.span, "this pattern is of type ", describe(type), ", but the value is of type ", describe(subject));
    }
    only_bools = only_bools && type->is(Kind::Bool);
    if (only_bools) has_truth[arm.literal.number.integer] = true;
  }
  if (first_arm_of(node, Arm::Pattern::Anything) != nullptr || (only_bools && has_truth[0] && has_truth[1])) return;
  reject(node.span, "a 'match' on literals needs an arm '_' for all other values");
}

void Checker::enter_arm(const Arm& arm, const Type* subject) {
  if (arm.variant == nullptr && !arm.has_names) {
    ++operand_stack_needs_;
    return open();
  }
  const size_t count = arm.has_names ? arm.bindings.size() : arm.variant->payload.size();
  for (size_t i = 0; i < count; ++i) {
    const Slot slot = arm.variant != nullptr
                          ? part_of(arm.variant->payload[i], arguments_of(*arm.variant->owner, subject), true)
                          : Slot{types_.unknown(), false};
    if (!arm.has_names) {
      push(slot);
    } else if (arm.bindings[i] != Arm::kSkipped) {
      const Slot before = std::exchange(bindings_[arm.bindings[i]], slot);
      if (before.type != nullptr && before != slot) ++bindings_version_;
    }
  }
}

void Checker::leave_loop(std::vector<TypeStack>& destinations) {
  destinations.push_back(stack_);
  reachable_ = false;
}

void Checker::check_loop(Node& node) {
  const Word word = node.word();
  if (node.blocks.empty()) take_run_time_blocks(node, word == Word::While ? 2 : 1);
  const Slot element = take_loop_operands(node);

  CheckedLoop loop{.opens = true};
  if (const auto earlier = checked_loops_.find(&node);
      earlier != checked_loops_.end() && still_holds(earlier->second, element)) {
    loop = earlier->second;
    repeat_effect(node, loop);
  } else if (!node.blocks.empty()) {
    loop = check_passes(node, element);
    checked_loops_[&node] = loop;
  }
  if (loop.opens) {
    node.flow = {.reach = Flow::kWholeStack, .spills = true, .verifies_height = keeps_height(word)};
    keeps_height(word) ? forget_types() : open();
  }
  if (word == Word::Map) push({definitions_.array_of(loop.opens ? types_.unknown() : loop.result.type), true});
  if (word == Word::Filter) push({definitions_.array_of(element.type), true});
}

// Gives what each pass starts by pushing. A fold's initial value stays on the stack.
Slot Checker::take_loop_operands(Node& node) {
  const Word word = node.word();
  if (word == Word::While) {
    node.operands.clear();
    return {types_.unknown(), false};
  }
  take_operands(node, word == Word::For || is_fold(word) ? 2 : 1);
  if (word == Word::For) {
    if (!fits_kind(node.operands[0], Kind::I64) || !fits_kind(node.operands[1], Kind::I64)) {
      reject_operands(node, "two integers, the first and the last");
    }
    return {definitions_.type(Kind::I64), true};
  }
  const Slot array = node.operands[0];
  if (!fits_kind(array, Kind::Array)) {
    reject_operands(node, is_fold(word) ? "an array and an initial value" : "an array",
                    array.type->is(Kind::String) ? "\"\" split makes an array of a String's characters" : "");
  }
  if (is_fold(word)) push(node.operands[1]);
  return element_of(array);
}

// Leaves the stack as the loop does; or, if the loop opens it, as it was.
Checker::CheckedLoop Checker::check_passes(Node& node, Slot element) {
  const TypeStack entry = stack_;
  const size_t needs_before = operand_stack_needs_;
  const LowWater outer = watch_depth();
  CheckedLoop loop{.element = element};
  TypeStack start = entry;
  Pass pass;
  do {
    loop.start = start.top;
    pass = check_pass(node, start, element);
    loop.opens = pass_opens(node, start, pass);
    if (loop.opens) break;
    for (const TypeStack& end : pass.repeats) start = merge(node, start, end, "before and after a pass it finds");
  } while (start.top != loop.start);

  if (loop.opens) {
    open();
    check_pass(node, TypeStack(stack_), element);
    stack_ = entry;
  } else {
    stack_ = pass.exits[0];
    node.flow = {};
    for (const TypeStack& end : pass.repeats) node.flow.spills = node.flow.spills || end.spilling != entry.spilling;
    for (const TypeStack& end : pass.exits) {
      node.flow.spills = node.flow.spills || end.spilling != entry.spilling;
      stack_ = merge(node, stack_, end, "its ways out leave");
    }
    if (node.flow.spills) spill();
    node.flow.growth = stack_.height - entry.height;
  }
  const LowWater depth = depth_since(outer, entry.height);
  node.flow.reach = depth.consumed;
  loop.depth_seen = depth.copied;
  loop.end = stack_.top;
  loop.result = pass.result;
  loop.bindings_version = bindings_version_;
  loop.needs_operand_stack = operand_stack_needs_ != needs_before;
  return loop;
}

Checker::Pass Checker::check_pass(Node& node, const TypeStack& start, Slot element) {
  const Word word = node.word();
  Pass pass;
  Pass* const outer_pass = std::exchange(pass_, &pass);
  stack_ = start;
  if (word == Word::While) {
    check_items(node.blocks[0]);
    take_block_result(node);
  }
  pass.exits.push_back(stack_);
  if (word != Word::While) push(element);
  check_items(node.blocks.back());
  if (word == Word::Map || word == Word::Filter) pass.result = take_block_result(node);
  if (reachable_) pass.repeats.push_back(stack_);
  reachable_ = true;
  pass_ = outer_pass;
  return pass;
}

Slot Checker::take_block_result(const Node& node) {
  if (stack_.height == stack_.floor) {
    reject(node.span, "the ", node.word() == Word::While ? "condition" : "block", " of '", name_of(node),
           "' must leave a value");
    open();
  }
  return pop();
}

bool Checker::pass_opens(const Node& node, const TypeStack& start, const Pass& pass) const {
  const bool may_grow = !keeps_height(node.word()) && (!in_function_ || array_depth_ > 0);
  const auto differs = [&](const TypeStack& expected, const TypeStack& end, std::string_view what) {
    if (end.opening != start.opening || expected.opening != start.opening) return true;
    if (end.height == expected.height) return false;
    if (!may_grow) {
      reject(node.span, what, " '", name_of(node), "' must leave the stack as ", describe(expected),
             node.word() == Word::Map || node.word() == Word::Filter ? " beneath its one result" : "",
             ", but it leaves ", describe(end));
    }
    return true;
  };
  bool opens = false;
  for (const TypeStack& end : pass.repeats) opens = differs(start, end, "each pass of") || opens;
  for (const TypeStack& end : pass.exits) opens = differs(pass.exits[0], end, "a 'break' out of") || opens;
  return opens;
}

bool Checker::still_holds(const CheckedLoop& loop, Slot element) {
  const auto covers = [&](Slot checked, Slot now) { return merge_slots(types_, checked, now) == checked; };
  if (loop.bindings_version != bindings_version_ || !covers(loop.element, element)) return false;
  if (loop.opens) return true;
  const TypeStack::Entry* checked = loop.start;
  const TypeStack::Entry* now = stack_.top;
  for (int64_t depth = 0; depth < loop.depth_seen && checked != now && checked != nullptr; ++depth) {
    if (now == nullptr || !covers(checked->slot, now->slot)) return false;
    checked = checked->beneath;
    now = now->beneath;
  }
  return true;
}

// Does to the stack what `check_passes` would.
void Checker::repeat_effect(const Node& node, const CheckedLoop& loop) {
  if (loop.needs_operand_stack) ++operand_stack_needs_;
  if (loop.opens) return;
  if (node.flow.spills) {
    spill();
    stack_.top = loop.end;
    stack_.height += node.flow.growth;
    return;
  }
  low_water_.copied = std::min(low_water_.copied, stack_.height - loop.depth_seen);
  for (int64_t i = 0; i < node.flow.reach; ++i) pop();
  std::vector<Slot> left(static_cast<size_t>(node.flow.reach + node.flow.growth), {types_.unknown(), false});
  const TypeStack::Entry* entry = loop.end;
  for (size_t i = left.size(); i-- > 0 && entry != nullptr; entry = entry->beneath) left[i] = entry->slot;
  for (const Slot slot : left) push(slot);
}

}  // namespace quintet::sls
