// The check of whole bodies, of the stack words and of array literals, and the operations on its stack.
#include "languages/sls/checker.h"

#include <algorithm>

#include "base/machine_stack.h"
#include "languages/sls/hints.h"
#include "languages/sls/parser.h"

namespace quintet::sls {
namespace {

// On an open stack nothing bounds the count of a `roll`. Beyond this one it is left to the run.
constexpr int64_t kDeepestOpenRoll = 256;

}  // namespace

void check(Definitions& definitions, Unit& unit) {
  Checker(definitions, unit, unit.top_level).check_top_level();
  for (FunctionDefinition& function : unit.functions) {
    Checker(definitions, unit, function.body).check_function(function);
  }
}

Checker::Checker(Definitions& definitions, const Unit& unit, Body& body)
    : definitions_(definitions),
      types_(definitions.types()),
      unit_(unit),
      body_(body),
      strict_(unit.origin != Origin::Evaluated),
      bindings_(body.binding_count) {}

void Checker::check_top_level() {
  if (unit_.origin != Origin::File) open();
  check_items(body_.items);
}

void Checker::check_function(const FunctionDefinition& definition) {
  const Effect& effect = definition.function->effect;
  in_function_ = true;
  for (const Type* input : effect.inputs) push({input, is_proven_by_admission(input)});
  check_items(body_.items);

  const TypeStack end = stack_;
  const size_t count = effect.outputs.size();
  bool agrees = end.is_open() || end.height == static_cast<int64_t>(count);
  if (!agrees) open();
  std::string help =
      agrees || end.height < static_cast<int64_t>(count) ? "" : "'drop' discards a value that is no result";
  body_.results.resize(count);
  for (size_t i = count; i-- > 0;) {
    body_.results[i] = pop();
    if (fits(body_.results[i].type, effect.outputs[i], nullptr)) continue;
    agrees = false;
    help = help_for_mismatch(body_.results[i].type, effect.outputs[i]);
  }
  if (agrees || !strict_) return;
  throw_error(concat("'", definition.function->name, "' must leave (", describe(effect.outputs), "), but it leaves ",
                     describe(end)),
              {unit_.source, definition.span}, help);
}

void Checker::check_items(const Items& items) {
  check_machine_stack();
  for (Node* node : items) {
    if (reachable_) check_node(*node);
  }
}

void Checker::check_node(Node& node) {
  switch (node.kind) {
    case NodeKind::Literal: return push_proven(node.literal.kind);
    case NodeKind::Block: return push_proven(Kind::TokenString);
    case NodeKind::Binding: return push(bindings_[static_cast<size_t>(node.count)]);
    case NodeKind::Constant: return check_constant(node);
    case NodeKind::Define:
      take_operands(node, 1);
      node.symbol.constant->slot = node.operands[0];
      return;
    case NodeKind::Late: return check_late_word(node);
    case NodeKind::Copy: return check_copy(node);
    case NodeKind::Rotate: return check_rotate(node);
    case NodeKind::Drop: return take_operands(node, 1);
    case NodeKind::Call: return check_call(node, node.symbol.function->effect);
    case NodeKind::Construct: return check_construct(node);
    case NodeKind::Method: return check_method(node);
    case NodeKind::Library: return check_call(node, effect_of(definitions_, *node.symbol.library));
    case NodeKind::Get:
    case NodeKind::Set: return check_field(node);
    case NodeKind::Builtin: return check_builtin(node);
    case NodeKind::Inspect: return check_inspect(node);
    case NodeKind::Eval:
      take_operands(node, 1);
      if (!is_block(node.operands[0]) && !fits_kind(node.operands[0], Kind::String)) {
        reject_operands(node, "a TokenString, a Callable or a String");
      }
      ++operand_stack_needs_;
      return open();
    case NodeKind::Array: return check_array(node);
    case NodeKind::Match: return check_match(node);
    case NodeKind::If: return check_if(node);
    case NodeKind::Assert: return check_assert(node);
    case NodeKind::Loop: return check_loop(node);
    case NodeKind::Break: return leave_loop(pass_->exits);
    case NodeKind::Continue: return leave_loop(pass_->repeats);
  }
}

void Checker::check_constant(const Node& node) {
  const Constant& constant = *node.symbol.constant;
  if (constant.slot.type != nullptr) return push(constant.slot);
  reject(node.span, "the constant '", constant.name, "' is used before its definition");
  push_unknown();
}

void Checker::check_late_word(const Node& node) {
  if (strict_ && !unit_.mentions_eval) {
    const std::string help = help_for_undefined_word(definitions_, name_of(node));
    throw_error(concat("undefined word '", name_of(node), "'"), {unit_.source, node.span},
                help.empty() && in_function_ ? "a function's inputs have no names: they are on its stack" : help);
  }
  ++operand_stack_needs_;
  open();
}

void Checker::check_copy(Node& node) {
  if (node.count < 0) {
    reject(node.span, "the count of 'pick' cannot be negative");
    node.flow.spills = true;
    ++operand_stack_needs_;
    return open();
  }
  if (node.count >= stack_.height - stack_.bottom) {
    TypeStack visible = stack_;
    visible.floor = visible.bottom;
    reject(node.span, "'", name_of(node), "' needs ", counted(static_cast<size_t>(node.count) + 1, "value"),
           ", but the stack holds ", describe(visible));
    open();
  }
  push(peek(node.count));
}

void Checker::check_rotate(Node& node) {
  const bool is_negative = node.count < 0 || node.turns < 0;
  if (is_negative) reject(node.span, "the counts of 'roll' cannot be negative");
  require(node, node.count);
  node.flow.spills = is_negative || (stack_.is_open() && node.count > kDeepestOpenRoll);
  if (node.flow.spills) return forget_types();

  std::vector<Slot> slots(static_cast<size_t>(node.count));
  for (size_t i = slots.size(); i-- > 0;) slots[i] = pop();
  for (size_t i = 0; i < slots.size(); ++i) push(slots[(i + static_cast<size_t>(node.turns)) % slots.size()]);
}

void Checker::check_inspect(Node& node) {
  if (node.word() == Word::Depth) {
    ++operand_stack_needs_;
    return push_proven(Kind::I64);
  }
  const bool is_pick = node.word() == Word::Pick;
  take_operands(node, is_pick ? 1 : 2);
  for (const Slot count : node.operands) {
    if (!fits_trait(count, BuiltinTrait::Size)) reject_operands(node, is_pick ? "(Size)" : "(Size Size)");
  }
  if (!is_pick) return forget_types();
  ++operand_stack_needs_;
  spill();
  push_unknown();
}

void Checker::check_elements(Node& array) {
  constexpr size_t kLongArray = 64;
  const Items& items = array.blocks[0];
  if (items.size() < kLongArray) return check_items(items);
  const int64_t floor = stack_.height;
  array.settled.resize(items.size());
  for (size_t i = 0; i < items.size(); ++i) {
    const int64_t height = stack_.height;
    const LowWater outer = watch_depth();
    check_items({items[i]});
    array.settled[i] = static_cast<size_t>(std::max<int64_t>(height - depth_since(outer, height).copied - floor, 0));
  }
  for (size_t i = items.size() - 1; i > 0; --i) array.settled[i - 1] = std::min(array.settled[i - 1], array.settled[i]);
}

void Checker::check_array(Node& node) {
  const TypeStack outside = stack_;
  const int64_t consumed_outside = low_water_.consumed;
  const size_t needs_before = operand_stack_needs_;
  stack_.floor = stack_.height;
  stack_.opening = ++last_mark_;
  ++array_depth_;
  check_elements(node);
  --array_depth_;

  const Type* element = stack_.is_open() || stack_.height == outside.height ? types_.unknown() : nullptr;
  const TypeStack::Entry* entry = stack_.top;
  for (int64_t left = stack_.height - outside.height; left > 0 && element != types_.unknown(); --left) {
    const Type* type = entry != nullptr ? entry->slot.type : types_.unknown();
    element = element == nullptr ? type : types_.merge_or_unknown(element, type);
    if (entry != nullptr) entry = entry->beneath;
  }
  if (stack_.spilling == outside.spilling) {
    node.gathering = Gathering::InRegisters;
  } else {
    node.gathering = operand_stack_needs_ == needs_before ? Gathering::InArray : Gathering::OnOperandStack;
  }
  if (node.gathering != Gathering::InRegisters || operand_stack_needs_ != needs_before) node.settled.clear();
  if (node.gathering == Gathering::OnOperandStack) body_.uses_operand_stack = true;
  stack_ = outside;
  low_water_.consumed = consumed_outside;
  push({definitions_.array_of(node.element_type != nullptr ? node.element_type : element), true});
}

// Unchecked code may break any claim, and must still act on the real types.
void Checker::push(Slot slot) {
  if (!strict_ && !slot.proven) slot.type = types_.unknown();
  stack_.top = entries_.make<TypeStack::Entry>(slot, stack_.top);
  ++stack_.height;
}

Slot Checker::pop() {
  const Slot slot = peek(0);
  if (stack_.top != nullptr) stack_.top = stack_.top->beneath;
  low_water_.consumed = std::min(low_water_.consumed, --stack_.height);
  return slot;
}

Slot Checker::peek(int64_t depth) {
  low_water_.copied = std::min(low_water_.copied, stack_.height - depth - 1);
  const TypeStack::Entry* entry = stack_.top;
  for (; entry != nullptr && depth > 0; --depth) entry = entry->beneath;
  if (entry != nullptr) return entry->slot;
  ++operand_stack_needs_;
  return {types_.unknown(), false};
}

void Checker::require(const Node& node, int64_t count, std::span<const Type* const> expected) {
  if (count <= stack_.height - stack_.floor) return;
  if (!strict_) return open();
  std::string help = help_for_misused_word(*unit_.source, node);
  if (array_depth_ > 0 && count <= stack_.height - stack_.bottom) {
    help = "an array literal may copy the values beneath its '[' with dup, over and pick, but not consume them";
  } else if (help.empty()) {
    help = in_function_ ? "a function's stack starts with only its inputs"
                        : "operands come first and the word last, as in 1 2 + print";
  }
  const std::string wanted =
      expected.empty() ? counted(static_cast<size_t>(count), "value") : concat("(", describe(expected), ")");
  throw_error(concat("'", name_of(node), "' needs ", wanted, ", but the stack holds ", describe(stack_)),
              {unit_.source, node.span}, help);
}

void Checker::take_operands(Node& node, size_t count, std::span<const Type* const> expected) {
  require(node, static_cast<int64_t>(count), expected);
  node.operands.resize(count);
  for (size_t i = count; i-- > 0;) node.operands[i] = pop();
}

void Checker::reject_operands(const Node& node, std::string_view expected, std::string_view help) const {
  if (!strict_) return;
  std::vector<const Type*> found;
  found.reserve(node.operands.size());
  for (const Slot operand : node.operands) found.push_back(operand.type);
  throw_error(concat("'", name_of(node), "' expects ", expected, ", but finds (", describe(found), ")"),
              {unit_.source, node.span}, help.empty() ? help_for_misused_word(*unit_.source, node) : std::string(help));
}

// Here the compiled code moves all values from registers to the operand stack.
void Checker::spill() {
  stack_.spilling = ++last_mark_;
  low_water_ = {TypeStack::kBottomless, TypeStack::kBottomless};
  if (array_depth_ == 0) body_.uses_operand_stack = true;
}

void Checker::forget_types() {
  ++operand_stack_needs_;
  spill();
  stack_.top = nullptr;
}

void Checker::open() {
  spill();
  stack_.top = nullptr;
  stack_.floor = stack_.bottom = TypeStack::kBottomless;
  stack_.opening = ++last_mark_;
}

// Starts measuring from here, and gives what `depth_since` needs to go on with the outer measurement.
Checker::LowWater Checker::watch_depth() { return std::exchange(low_water_, {stack_.height, stack_.height}); }

// How far beneath `height` values were consumed and copied since `watch_depth`.
Checker::LowWater Checker::depth_since(LowWater outer, int64_t height) {
  const LowWater depth{std::min(height - low_water_.consumed, Flow::kWholeStack),
                       std::min(height - low_water_.copied, Flow::kWholeStack)};
  low_water_ = {std::min(outer.consumed, low_water_.consumed), std::min(outer.copied, low_water_.copied)};
  return depth;
}

}  // namespace quintet::sls
