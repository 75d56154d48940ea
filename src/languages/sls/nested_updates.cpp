// Runs the code after a read on marks instead of values, until every copy of the whole is gone from the stack.
#include "languages/sls/nested_updates.h"

#include <algorithm>

namespace quintet::sls {
namespace {

// Giving up after so many nodes keeps compiling linear.
constexpr int kLookahead = 400;

struct Mark {
  ValueNumber number = 0;
  // It is the whole, with its place emptied.
  bool is_hollow = false;
  // It is the part that was read, or was read from that in turn.
  bool is_part = false;
};
using Marks = std::vector<Mark>;

bool holds_hollow(const Marks& marks) {
  return std::any_of(marks.begin(), marks.end(), [](const Mark& mark) { return mark.is_hollow; });
}

const Function* function_called_by(const Node& node) {
  return node.kind == NodeKind::Call ? node.symbol.function : node.implementation;
}

bool is_word(const Node& node, NodeKind kind, Word word) { return node.kind == kind && node.symbol.word == word; }

// Whether a value of the type is an array, or a struct with one a few fields down.
bool is_costly_to_copy(const Type* type, int levels = 3) {
  if (!type->is(Kind::Struct) || levels == 0) return type->is(Kind::Array);
  const std::vector<const Type*>& fields = type->outer->variants[0]->payload;
  return std::any_of(fields.begin(), fields.end(),
                     [&](const Type* field) { return is_costly_to_copy(field, levels - 1); });
}

bool reads_part(const Node& node) {
  if (!is_word(node, NodeKind::Method, Word::At)) return node.kind == NodeKind::Get;
  return node.operands[0].type->is(Kind::Array) || !node.symbol.method->is_overloaded();
}

// Whether the operand would be copied if something else held it.
bool changes_operand(const Node& node, size_t position) {
  if (const Function* function = function_called_by(node)) {
    const Type* type = node.operands[position].type;
    const std::vector<const Type*>& outputs = function->effect.outputs;
    return is_costly_to_copy(type) && std::any_of(outputs.begin(), outputs.end(),
                                                  [&](const Type* output) { return output->outer == type->outer; });
  }
  if (is_word(node, NodeKind::Method, Word::Concat)) return true;
  return position == 0 && (is_word(node, NodeKind::Builtin, Word::Append) ||
                           is_word(node, NodeKind::Builtin, Word::Put) || is_word(node, NodeKind::Method, Word::Slice));
}

// Does what a node does to a stack of positions. False if it is neither a shuffle nor the accessor's one read.
bool follow_in_accessor(const Node& node, Accessor& accessor) {
  std::vector<size_t>& stack = accessor.results;
  if (node.kind == NodeKind::Copy) {
    stack.push_back(size_t{*(stack.end() - 1 - node.count)});
  } else if (node.kind == NodeKind::Rotate) {
    if (node.count != 0) std::rotate(stack.end() - node.count, stack.end() - node.count + node.turns, stack.end());
  } else if (node.kind == NodeKind::Drop) {
    stack.pop_back();
  } else {
    if (accessor.read != nullptr || !reads_part(node)) return false;
    accessor.read = &node;
    accessor.index = stack.back();
    stack.resize(stack.size() - node.operands.size() + 1);
    accessor.whole = std::exchange(stack.back(), Accessor::kPart);
  }
  return true;
}

// Each function gives false where the empty place might be seen.
class Lookahead {
 public:
  Lookahead(const PartRead& read, const std::vector<Held>& bindings, ValueNumbers& numbers, Marks marks)
      : read_(read), bindings_(&bindings), numbers_(numbers), marks_(std::move(marks)) {}

  Update find() {
    for (const Following* code = &read_.following; holds_hollow(marks_); code = code->beyond) {
      if (code == nullptr || --nodes_left_ < 0 || !run(code->nodes, true)) return Update::None;
    }
    return update_;
  }

 private:
  bool run(std::span<Node* const> nodes, bool until_gone = false) {
    for (const Node* node : nodes) {
      if (until_gone && !holds_hollow(marks_)) break;
      if (--nodes_left_ < 0 || !step(*node)) return false;
    }
    return true;
  }

  bool step(const Node& node) {
    switch (node.kind) {
      case NodeKind::Literal:
      case NodeKind::Block:
      case NodeKind::Constant: return push({numbers_.of(node)});
      case NodeKind::Binding: return push({binding_number(node)});
      case NodeKind::Copy: return !node.flow.spills && push(peek(static_cast<size_t>(node.count)));
      case NodeKind::Rotate: return rotate(node);
      case NodeKind::Drop: pop(); return true;
      case NodeKind::Call:
      case NodeKind::Method: return call(node, function_called_by(node));
      case NodeKind::Construct:
      case NodeKind::Library:
      case NodeKind::Get:
      case NodeKind::Set:
      case NodeKind::Builtin: return apply(node);
      case NodeKind::Array: return node.gathering == Gathering::InRegisters && gather(node);
      case NodeKind::If:
      case NodeKind::Match:
        return !node.flow.spills && (node.kind == NodeKind::Match || !node.blocks.empty()) && branch(node);
      case NodeKind::Assert:
        return !node.blocks.empty() && run(node.blocks[0]) && run(node.blocks[1]) && !pop().is_hollow;
      case NodeKind::Loop: return !node.flow.spills && loop(node);
      default: return false;
    }
  }

  // The names of an arm that lies ahead are not bound yet.
  ValueNumber binding_number(const Node& node) {
    const Held binding = bindings_ != nullptr ? (*bindings_)[static_cast<size_t>(node.count)] : Held();
    return binding.operand.is_none() ? numbers_.fresh() : binding.number;
  }

  bool push(Mark mark) {
    marks_.push_back(mark);
    return true;
  }
  void push_fresh(size_t count) {
    for (size_t i = 0; i < count; ++i) push({numbers_.fresh()});
  }
  Mark peek(size_t depth) { return depth < marks_.size() ? marks_[marks_.size() - 1 - depth] : Mark{numbers_.fresh()}; }
  void widen_to(size_t count) {
    while (marks_.size() < count) marks_.insert(marks_.begin(), {numbers_.fresh()});
  }
  Mark pop() {
    widen_to(1);
    const Mark top = marks_.back();
    marks_.pop_back();
    return top;
  }

  bool rotate(const Node& node) {
    if (node.flow.spills || node.count > static_cast<int64_t>(kWatchedDepth)) return false;
    if (node.count == 0) return true;
    widen_to(static_cast<size_t>(node.count));
    std::rotate(marks_.end() - node.count, marks_.end() - node.count + node.turns % node.count, marks_.end());
    return true;
  }

  // A number that is converted is another value.
  void admit(const std::vector<Slot>& values, const std::vector<const Type*>& declared) {
    widen_to(values.size());
    for (size_t i = 0; i < values.size(); ++i) {
      if (!declared[i]->is_number() || values[i].type == declared[i]) continue;
      marks_[marks_.size() - values.size() + i].number = numbers_.fresh();
    }
  }

  // A function that is given the whole is followed into.
  bool call(const Node& node, const Function* function) {
    const FunctionDefinition* callee = function != nullptr ? read_.unit.find(*function) : nullptr;
    widen_to(node.operands.size());
    if (callee == nullptr || callee->body.uses_operand_stack ||
        !holds_hollow({marks_.end() - static_cast<ptrdiff_t>(node.operands.size()), marks_.end()})) {
      return apply(node);
    }
    admit(node.operands, function->effect.inputs);
    const std::vector<Held>* const outer = std::exchange(bindings_, nullptr);
    if (!run(callee->body.items)) return false;
    bindings_ = outer;
    admit(callee->body.results, function->effect.outputs);
    return true;
  }

  bool apply(const Node& node) {
    Marks operands(node.operands.size());
    for (size_t i = operands.size(); i-- > 0;) operands[i] = pop();
    for (size_t i = 0; i < operands.size(); ++i) {
      if (i > 0 && operands[i].is_hollow) return false;
      if (operands[i].is_part && changes_operand(node, i)) update_ = std::max(update_, Update::OfPartAlone);
    }
    if (!operands.empty() && operands[0].is_hollow) return apply_to_hollow(node, operands);
    if (operands.empty() || node.results != 1) {
      push_fresh(node.results);
      return true;
    }
    return push({.number = numbers_.of(node, operands.front().number, operands.back().number),
                 .is_part = operands[0].is_part && reads_part(node)});
  }

  bool apply_to_hollow(const Node& node, const Marks& operands) {
    const bool is_struct = read_.node.kind == NodeKind::Get;
    const bool same_place = is_struct ? node.literal.text == read_.node.literal.text
                                      : operands.size() > 1 && operands[1].number == read_.index;
    if (is_struct ? node.kind == NodeKind::Set : is_word(node, NodeKind::Builtin, Word::Put)) {
      if (same_place) update_ = Update::StoredBack;
      return push({numbers_.fresh(), !same_place});
    }
    const bool reads_other_element =
        is_word(node, NodeKind::Method, Word::At) && numbers_.surely_differ(operands[1].number, read_.index);
    const bool reads_elsewhere = is_struct ? node.kind == NodeKind::Get && !same_place
                                           : reads_other_element || is_word(node, NodeKind::Method, Word::Length);
    return reads_elsewhere && push({numbers_.of(node, operands.front().number, operands.back().number)});
  }

  bool gather(const Node& node) {
    const Marks outside = marks_;
    if (!run(node.blocks[0]) || marks_.size() < outside.size()) return false;
    if (holds_hollow({marks_.begin() + static_cast<ptrdiff_t>(outside.size()), marks_.end()})) return false;
    marks_ = outside;
    return push({numbers_.fresh()});
  }

  // The same values must be hollow whichever way was taken.
  bool merge_with(const Marks& other) {
    widen_to(other.size());
    for (size_t depth = 0; depth < marks_.size(); ++depth) {
      Mark& mark = marks_[marks_.size() - 1 - depth];
      const Mark counterpart = depth < other.size() ? other[other.size() - 1 - depth] : Mark();
      if (mark.is_hollow != counterpart.is_hollow) return false;
      if (mark.number != counterpart.number) mark.number = numbers_.fresh();
    }
    return true;
  }

  bool branch(const Node& node) {
    if (pop().is_hollow) return false;
    const Marks entry = marks_;
    std::optional<Marks> merged;
    const auto follow = [&](const Items& body, size_t pushed) {
      marks_ = entry;
      push_fresh(pushed);
      if (!run(body) || (merged && !merge_with(*merged))) return false;
      merged = marks_;
      return true;
    };
    for (const Items& block : node.blocks) {
      if (!follow(block, 0)) return false;
    }
    for (const Arm& arm : node.arms) {
      if (!follow(arm.body, arm.variant != nullptr && !arm.has_names ? arm.variant->payload.size() : 0)) return false;
    }
    return true;
  }

  bool loop(const Node& node) {
    const Word word = node.word();
    const Mark initial = is_fold(word) ? pop() : Mark();
    for (size_t i = is_fold(word) ? 1 : 0; i < node.operands.size(); ++i) {
      if (pop().is_hollow) return false;
    }
    if (is_fold(word)) push(initial);
    const size_t reach = std::min(marks_.size(), static_cast<size_t>(node.flow.reach));
    for (size_t i = marks_.size() - reach; i < marks_.size(); ++i) marks_[i].number = numbers_.fresh();

    const Marks start = marks_;
    if (word == Word::While && (!run(node.blocks[0]) || pop().is_hollow)) return false;
    Marks exit = marks_;
    if (word != Word::While) push_fresh(1);
    const bool gives_array = word == Word::Map || word == Word::Filter;
    if (!run(node.blocks.back()) || (gives_array && pop().is_hollow) || !merge_with(start)) return false;
    marks_ = std::move(exit);
    if (gives_array) push_fresh(1);
    return true;
  }

  const PartRead& read_;
  // Null in a function that lies ahead.
  const std::vector<Held>* bindings_;
  ValueNumbers& numbers_;
  Marks marks_;
  int nodes_left_ = kLookahead;
  Update update_ = Update::None;
};

}  // namespace

std::optional<Accessor> accessor_of(const Node& node, const Unit& unit) {
  constexpr size_t kLongestAccessor = 8;
  const Function* function = function_called_by(node);
  if (function == nullptr) {
    if (!reads_part(node)) return std::nullopt;
    return Accessor{&node, 0, node.operands.size() - 1, {Accessor::kPart}};
  }
  // A body that keeps to registers never reaches beneath its inputs, and ends with as many values as it has outputs.
  const FunctionDefinition* callee = unit.find(*function);
  if (callee == nullptr || callee->body.uses_operand_stack || callee->body.items.size() > kLongestAccessor)
    return std::nullopt;
  Accessor accessor;
  for (size_t i = 0; i < node.operands.size(); ++i) accessor.results.push_back(i);
  for (const Node* item : callee->body.items) {
    if (!follow_in_accessor(*item, accessor)) return std::nullopt;
  }
  return accessor.read != nullptr ? std::optional(std::move(accessor)) : std::nullopt;
}

Update find_update(const PartRead& read, const std::vector<Held>& held, const std::vector<Held>& bindings,
                   ValueNumbers& numbers) {
  const Type* part = read.node.part_type;
  if (part->outer != nullptr && !part->is(Kind::Array) && !part->is(Kind::Struct) && !part->is(Kind::Union))
    return Update::None;
  Marks marks;
  for (size_t i = held.size() - std::min(held.size(), kWatchedDepth); i < held.size(); ++i) {
    marks.push_back({held[i].number, held[i].operand == read.whole, held[i].operand == read.part});
  }
  return Lookahead(read, bindings, numbers, std::move(marks)).find();
}

}  // namespace quintet::sls
