// Shuffling, spilling and joining the stack of operands.
#include "languages/sls/virtual_stack.h"

#include <algorithm>

#include "languages/sls/primitives.h"

namespace quintet::sls {

// Makes sure that the top `count` values are held.
void VirtualStack::fetch(size_t count) {
  if (held().size() >= count) return;
  std::vector<Held> fetched(count - held().size());
  for (size_t i = fetched.size(); i-- > 0;) fetched[i] = {builder_.call(primitives::kPop, {}), numbers_.fresh()};
  held().insert(held().begin(), fetched.begin(), fetched.end());
}

Held VirtualStack::pop() {
  fetch(1);
  const Held top = held().back();
  held().pop_back();
  return top;
}

std::vector<Held> VirtualStack::pop(size_t count) {
  fetch(count);
  std::vector<Held> values(held().end() - static_cast<ptrdiff_t>(count), held().end());
  held().resize(held().size() - count);
  return values;
}

Held VirtualStack::peek(size_t depth) {
  for (auto stretch = stretches_.rbegin();; ++stretch) {
    if (depth < stretch->held.size()) return stretch->held[stretch->held.size() - 1 - depth];
    depth -= stretch->held.size();
    if (stretch->gathering == Gathering::OnOperandStack) break;
  }
  return {builder_.call(primitives::kPick, {builder_.integer(static_cast<int64_t>(depth))}), numbers_.fresh()};
}

void VirtualStack::rotate(size_t count, size_t turns) {
  if (count == 0) return;
  fetch(count);
  Held* const end = held().data() + held().size();
  std::rotate(end - count, end - count + turns % count, end);
}

size_t VirtualStack::innermost_on_operand_stack() const {
  size_t index = stretches_.size() - 1;
  while (stretches_[index].gathering != Gathering::OnOperandStack) --index;
  return index;
}

Operand VirtualStack::depth(bool uses_operand_stack) {
  size_t count = 0;
  for (size_t i = innermost_on_operand_stack(); i < stretches_.size(); ++i) count += stretches_[i].held.size();
  const Operand in_registers = builder_.integer(static_cast<int64_t>(count));
  if (!uses_operand_stack) return in_registers;
  return builder_.binary(Operator::Add, builder_.call(primitives::kDepth, {}), in_registers);
}

void VirtualStack::push_on_operand_stack(const Held* values, size_t count) {
  constexpr size_t kMostAtOnce = 32;
  std::vector<Operand> operands;
  for (size_t i = 0; i < count; ++i) {
    operands.push_back(values[i].operand);
    if (operands.size() < kMostAtOnce && i + 1 < count) continue;
    builder_.call(primitives::kPush, operands);
    operands.clear();
  }
}

void VirtualStack::spill() {
  store_bottom(held().size());
  held().clear();
}

void VirtualStack::store_bottom(size_t count) {
  const Stretch& stretch = stretches_.back();
  if (stretch.gathering == Gathering::InArray) {
    for (size_t i = 0; i < count; ++i) builder_.append(Place(stretch.array), stretch.held[i].operand);
  } else {
    push_on_operand_stack(stretch.held.data(), count);
  }
}

void VirtualStack::begin_array(Gathering gathering) {
  Stretch stretch{gathering};
  if (gathering == Gathering::InArray) stretch.array = builder_.new_list(Tag::Array, {});
  if (gathering == Gathering::OnOperandStack) {
    // Nothing in the literal can change the values outside it, so they stay in their registers as well.
    for (size_t i = innermost_on_operand_stack(); i < stretches_.size(); ++i) {
      push_on_operand_stack(stretches_[i].held.data(), stretches_[i].held.size());
      stretch.copies += stretches_[i].held.size();
    }
    builder_.call(primitives::kEnterArray, {});
  }
  stretches_.push_back(std::move(stretch));
}

void VirtualStack::gather_settled(size_t count) {
  constexpr size_t kMostRegisters = 32;
  Stretch& stretch = stretches_.back();
  for (; stretch.settled < count; ++stretch.settled) {
    if (stretch.held[stretch.settled_held++].operand.is_register()) ++stretch.settled_registers;
  }
  if (stretch.settled_registers < kMostRegisters) return;
  if (stretch.array.is_none()) stretch.array = builder_.new_list(Tag::Array, {});
  stretch.gathering = Gathering::InArray;
  store_bottom(stretch.settled_held);
  stretch.held.erase(stretch.held.begin(), stretch.held.begin() + static_cast<ptrdiff_t>(stretch.settled_held));
  stretch.settled_held = stretch.settled_registers = 0;
}

Operand VirtualStack::end_array() {
  spill();
  const Stretch stretch = std::move(stretches_.back());
  stretches_.pop_back();
  if (stretch.gathering != Gathering::OnOperandStack) return stretch.array;
  return builder_.call(primitives::kLeaveArray, {builder_.integer(static_cast<int64_t>(stretch.copies))});
}

bool VirtualStack::is_free(Operand operand, size_t position) const {
  // On a tall stack the search would make compiling quadratic, and a needless move costs little.
  constexpr size_t kMostSearched = 128;
  size_t searched = pinned_.size() + stretches_.size();
  if (!operand.is_register() || searched > kMostSearched) return false;
  for (const Stretch& stretch : stretches_) {
    const size_t count = &stretch == &stretches_.back() ? position : stretch.held.size();
    searched += count;
    for (size_t i = 0; i < count; ++i) {
      if (searched > kMostSearched || stretch.held[i].operand == operand) return false;
    }
  }
  return std::find(pinned_.begin(), pinned_.end(), operand) == pinned_.end();
}

Operand VirtualStack::to_change(Operand container, Operand beside) {
  return container != beside && is_free(container, held().size()) ? container : builder_.copy(container);
}

size_t VirtualStack::untouched_by(const Flow& flow) {
  return flow.spills ? 0 : held().size() - std::min(held().size(), static_cast<size_t>(flow.reach));
}

VirtualStack::Snapshot VirtualStack::snapshot(const Flow& flow) {
  const size_t untouched = untouched_by(flow);
  return {untouched, {held().begin() + static_cast<ptrdiff_t>(untouched), held().end()}};
}

void VirtualStack::restore(const Snapshot& snapshot) {
  held().resize(snapshot.untouched);
  held().insert(held().end(), snapshot.top.begin(), snapshot.top.end());
}

Join VirtualStack::new_join(const Flow& flow, int64_t growth) {
  Join join{builder_.new_label(), untouched_by(flow), {}, false};
  const int64_t count = flow.spills ? 0 : static_cast<int64_t>(held().size() - join.untouched) + growth;
  // A value that stays where it is then needs no move.
  for (size_t position = join.untouched; static_cast<int64_t>(join.homes.size()) < count; ++position) {
    const bool keeps_register = position < held().size() && is_free(held()[position].operand, position);
    join.homes.push_back(keeps_register ? held()[position].operand : builder_.new_register());
  }
  return join;
}

void VirtualStack::arrive(Join& join) {
  join.reached = true;
  const size_t excess = held().size() - join.untouched - join.homes.size();
  store_bottom(excess);
  std::vector<Operand> sources;
  for (size_t i = join.untouched + excess; i < held().size(); ++i) sources.push_back(held()[i].operand);
  move_all(join.homes, std::move(sources));
}

void VirtualStack::resume(const Join& join) {
  held().resize(join.untouched);
  for (const Operand home : join.homes) push(home);
}

// Moves each source to its target as if all at once: a target is written only when nothing is left to read it.
void VirtualStack::move_all(const std::vector<Operand>& targets, std::vector<Operand> sources) {
  std::unordered_map<uint32_t, size_t> position_of;
  for (size_t i = 0; i < targets.size(); ++i) position_of.emplace(targets[i].index(), i);
  const size_t none = targets.size();
  const auto target_read_by = [&](size_t move) {
    const auto found = sources[move].is_register() ? position_of.find(sources[move].index()) : position_of.end();
    return found != position_of.end() ? found->second : none;
  };
  std::vector<size_t> readers(targets.size() + 1);
  for (size_t i = 0; i < targets.size(); ++i) ++readers[target_read_by(i)];

  const auto move_chain_from = [&](size_t move) {
    while (move != none && readers[move] == 0 && sources[move] != targets[move]) {
      const size_t next = target_read_by(move);
      builder_.move(targets[move], std::exchange(sources[move], targets[move]));
      --readers[next];
      move = next;
    }
  };
  for (size_t i = 0; i < targets.size(); ++i) move_chain_from(i);
  // Only cycles are left. A copy of one source opens each.
  for (size_t i = 0; i < targets.size(); ++i) {
    if (sources[i] == targets[i]) continue;
    const size_t freed = target_read_by(i);
    sources[i] = builder_.copy(sources[i]);
    --readers[freed];
    move_chain_from(freed);
  }
}

}  // namespace quintet::sls
