// Records what a language asks for as nodes, and runs the passes over them.
#include "compiler/builder.h"

#include <algorithm>

#include "compiler/ir.h"
#include "runtime/arithmetic.h"
#include "runtime/record.h"

namespace quintet {

using ir::Kind;

namespace {

constexpr size_t kMostArguments = UINT16_MAX - 1;

Opcode opcode_for(const Traits& traits, Operator operation) {
  const auto by_overflow = [&](Opcode checked) {
    return static_cast<Opcode>(static_cast<int>(checked) + static_cast<int>(traits.overflow));
  };
  switch (operation) {
    case Operator::Add: return by_overflow(Opcode::AddChecked);
    case Operator::Subtract: return by_overflow(Opcode::SubtractChecked);
    case Operator::Multiply: return by_overflow(Opcode::MultiplyChecked);
    case Operator::Divide: return Opcode::Divide;
    case Operator::Remainder: return Opcode::Remainder;
    case Operator::Length: return Opcode::Length;
    default: return Opcode::Operate;
  }
}

Operand add_call(ir::Unit& unit, Opcode opcode, Operand callee, Operands arguments, Operand first = {}) {
  if (arguments.size() >= kMostArguments) {
    fail_at(unit.sources.back(), unit.span, "a call can have at most ", kMostArguments - 1, " arguments");
  }
  return unit.produce_from_window(opcode, callee, arguments, first);
}

ir::Node& add_branch(ir::Unit& unit, Opcode opcode, Operand b, Operand c, bool when, Label target) {
  const uint8_t flags = when ? Instruction::kWhenTrue : 0;
  return unit.add({.opcode = opcode, .flags = flags, .operands = {Operand(), b, c}, .label = target.id});
}

}  // namespace

size_t ir::Unit::ValueHash::operator()(Value value) const { return hash_bits(value.payload()) + value.word(); }

Operand ir::Unit::constant(Value value) {
  const auto [entry, is_new] = constant_positions.emplace(value, constants.size());
  if (is_new) constants.push_back(value);
  // Code holds it for good, and then needs no counting to use it.
  if (value.is_counted()) value.as()->holders = kManyHolders;
  return Operand::of_constant(entry->second);
}

ir::Node& ir::Unit::add(Node node) {
  heap.alarm().poll();
  node.span = span;
  node.source = sources.size() - 1;
  return function().nodes.emplace_back(node);
}

Operand ir::Unit::produce(Opcode opcode, Operand b, Operand c, uint32_t d) {
  return add({.opcode = opcode, .operands = {function().new_register(), b, c}, .d = d}).operands[0];
}

Operand ir::Unit::produce_from_window(Opcode opcode, Operand b, Operands arguments, Operand first) {
  std::vector<Operand>& all = function().arguments;
  const Operand result = produce(opcode, b);
  Node& node = function().nodes.back();
  node.first_argument = all.size();
  if (!first.is_none()) all.push_back(first);
  all.insert(all.end(), arguments.begin(), arguments.end());
  node.argument_count = all.size() - node.first_argument;
  return result;
}

Builder::Builder(Heap& heap, const Traits& traits, SourceRef source, const Signature& signature)
    : unit_(new ir::Unit{heap, traits}) {
  set_source(std::move(source));
  begin_function("", signature);
}

Builder::~Builder() = default;

Closure* Builder::finish() {
  return_value(nil());
  ir::place_globals(*unit_);
  for (uint32_t index = 0; index < unit_->functions.size(); ++index) {
    ir::Function& function = unit_->functions[index];
    ir::resolve_variables(*unit_, index);
    ir::simplify(*unit_, function);
    if (unit_->traits.counts_holders) ir::count_holders(*unit_, function);
    ir::emit(*unit_, function, ir::allocate_registers(*unit_, function));
    function.nodes = {};
  }
  return allocate_closure(heap(), unit_->functions.front().code);
}

Heap& Builder::heap() const { return unit_->heap; }

Builder& Builder::at(Span span) {
  unit_->span = span;
  return *this;
}

void Builder::set_source(SourceRef source) {
  if (unit_->sources.empty() || unit_->sources.back() != source) unit_->sources.push_back(std::move(source));
}

void Builder::begin_function(std::string_view name, const Signature& signature, Value details) {
  const bool collects = signature.extra >= Signature::Extra::CollectInTuple;
  ir::Function& function = unit_->functions.emplace_back();
  function.parent = std::exchange(unit_->current, unit_->functions.size() - 1);
  function.register_count = function.parameter_count = signature.parameters + (collects ? 1 : 0);
  function.code = heap().make<Code>();
  function.code->is_top_level = function.parent == ir::kNone;
  function.code->name = name;
  function.code->signature = signature;
  function.code->details = details;
  function.code->exact_arguments = collects ? UINT32_MAX : signature.parameters;
  // The passes rely on a first node that nothing jumps to.
  place(new_label());
}

Operand Builder::end_function() {
  return_value(nil());
  ir::Function& inner = unit_->function();
  inner.code->capture_count = inner.captures.size();
  const uint32_t index = std::exchange(unit_->current, inner.parent);
  const Operand closure = unit_->produce(Opcode::NewClosure, constant(inner.code));
  unit_->function().nodes.back().number = index;
  return closure;
}

Operand Builder::parameter(uint32_t index) { return Operand::of_register(index); }
void Builder::return_value(Operand value) { unit_->add({.opcode = Opcode::Return, .operands = {Operand(), value}}); }

Operand Builder::constant(Value value) { return unit_->constant(value); }
Operand Builder::string(std::string_view text) { return constant(intern(heap(), text)); }
Value Builder::value_of(Operand operand) const {
  return operand.is_constant() ? unit_->constants[operand.index()] : Value();
}

Operand Builder::new_register() { return unit_->function().new_register(); }
Operand Builder::copy(Operand value) { return unit_->produce(Opcode::Move, value); }
void Builder::move(Operand target, Operand value) {
  if (target != value) unit_->add({.opcode = Opcode::Move, .operands = {target, value}});
}

Label Builder::new_label() { return {unit_->function().new_label()}; }
void Builder::place(Label label) { unit_->add({.kind = Kind::Label, .label = label.id}); }
void Builder::jump(Label target) { unit_->add({.opcode = Opcode::Jump, .label = target.id}); }

void Builder::branch(Operand condition, bool when, Label target) {
  add_branch(*unit_, Opcode::JumpIf, condition, {}, when, target);
}

void Builder::branch_on_tags(Operand value, TagSet tags, bool when, Label target) {
  add_branch(*unit_, Opcode::JumpIfTags, value, {}, when, target).number = tags;
}

void Builder::branch_on_shape(Operand value, Shape* shape, bool when, Label target) {
  add_branch(*unit_, Opcode::JumpIfShape, value, constant(shape), when, target);
}

void Builder::count_up(Operand counter, Operand last, Label body) {
  add_branch(*unit_, Opcode::CountUp, counter, last, true, body);
}

Walk Builder::begin_walk(Operand subject) { return {copy(subject), copy(integer(0)), new_register()}; }

void Builder::step(const Walk& walk, Label body) {
  unit_->add({.opcode = Opcode::Walk, .operands = {walk.item, walk.subject, walk.position}});
  branch_on_tags(walk.item, tag_set(Tag::Undefined), false, body);
}

void Builder::begin_try(Label handler) {
  unit_->function().has_try = true;
  unit_->add({.kind = Kind::BeginTry, .label = handler.id});
}

void Builder::end_try() { unit_->add({.kind = Kind::EndTry}); }

Operand Builder::place_handler(Label handler) {
  place(handler);
  return unit_->produce(Opcode::Catch);
}

Operand Builder::binary(Operator operation, Operand left, Operand right) {
  const Value folded = plain_operation(unit_->traits, operation, value_of(left), value_of(right));
  if (!folded.is(Tag::Undefined)) return constant(folded);
  return unit_->produce(opcode_for(unit_->traits, operation), left, right, static_cast<uint32_t>(operation));
}

Operand Builder::unary(Operator operation, Operand operand) { return binary(operation, operand, {}); }

Operand Builder::compare(Comparison comparison, Operand left, Operand right) {
  return unit_->produce(Opcode::Compare, left, right, static_cast<uint32_t>(comparison));
}

Operand Builder::logical_not(Operand operand) { return unit_->produce(Opcode::Not, operand); }

Operand Builder::join(Operands parts) {
  Operand text;
  size_t done = 0;
  do {
    const size_t count = std::min(parts.size() - done, kMostArguments - 1);
    text = unit_->produce_from_window(Opcode::Join, {}, {parts.begin() + done, count}, text);
    done += count;
  } while (done < parts.size());
  return text;
}

Operand Builder::call(Operand callee, Operands arguments) { return add_call(*unit_, Opcode::Call, callee, arguments); }

Operand Builder::call(const Native& function, Operands arguments) {
  return call(constant(Value::native(function)), arguments);
}

Operand Builder::get_method(Operand receiver, std::string_view name) {
  return unit_->produce(Opcode::GetMethod, receiver, string(name));
}

Operand Builder::call_method(Operand method, Operand receiver, Operands arguments) {
  return add_call(*unit_, Opcode::CallMethod, method, arguments, receiver);
}

Operand Builder::new_list(Tag tag, Operands items) {
  const Operand list = unit_->produce_from_window(Opcode::NewList, {}, items);
  unit_->function().nodes.back().number = ListLayout{tag, items.size()}.pack();
  return list;
}

Operand Builder::new_map(Map* keys, Operands values) {
  return unit_->produce_from_window(Opcode::NewMap, constant(keys), values);
}

Operand Builder::new_record(Operand shape, Operands fields) {
  return unit_->produce_from_window(Opcode::NewRecord, shape, fields);
}

Operand Builder::get_index(Operand container, Operand key) { return unit_->produce(Opcode::GetIndex, container, key); }

Operand Builder::get_field(Operand object, std::string_view name) {
  return unit_->produce(Opcode::GetField, object, string(name));
}

}  // namespace quintet
