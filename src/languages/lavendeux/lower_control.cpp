// Blocks, branches and loops. Each hands its sink on to the expressions that give its value.
#include "base/machine_stack.h"
#include "compiler/patterns.h"
#include "languages/lavendeux/loans.h"
#include "languages/lavendeux/lowering.h"
#include "languages/lavendeux/primitives.h"

namespace quintet::lavendeux {
namespace {

const Node& without_braces(const Node& node) {
  return node.kind == NodeKind::Block && node.size() == 1 ? node[0] : node;
}

bool is_range_of_numbers(const Node& node) {
  return node.kind == NodeKind::Binary && node.infix == Infix::Range && evident_type(node[0]) != Type::String &&
         evident_type(node[1]) != Type::String;
}

// Whether it cannot give a string, and so cannot end a range of characters.
bool is_never_text(const Node& node) {
  const Node* operand = &node;
  while (operand->kind == NodeKind::Binary && (operand->infix == Infix::Add || operand->infix == Infix::Subtract) &&
         is_number(evident_type((*operand)[1]))) {
    operand = &(*operand)[0];
  }
  if (operand->kind == NodeKind::Negate) operand = &(*operand)[0];
  if (operand->kind == NodeKind::Binary)
    return operand->infix >= Infix::Multiply && operand->infix <= Infix::ShiftRight;
  return is_number(evident_type(*operand));
}

// Whether each pass of the loop adds a value, as far as its own body shows.
bool collects_every_pass(const Node& loop) {
  bool leaves = loop.size() > 2;
  walk({&loop[1]}, [&](const Node& node) {
    leaves |= node.kind == NodeKind::Skip || node.kind == NodeKind::Break || node.kind == NodeKind::Return;
    return node.kind == NodeKind::For ? 1 : node.size();
  });
  return !leaves;
}

}  // namespace

void Lowering::lower_to(const Node& node, Sink sink) {
  check_machine_stack();
  switch (node.kind) {
    case NodeKind::Block: return lower_block(node, sink);
    case NodeKind::If: return lower_if(node, sink);
    case NodeKind::Match: return lower_match(node, sink);
    case NodeKind::For: return lower_for(node, sink);
    case NodeKind::Assign:
    case NodeKind::Step: return lower_assignment(node, sink);
    case NodeKind::Skip:
    case NodeKind::Break: return lower_exit(node);
    case NodeKind::Return: return lower_to(node[0], {Sink::Kind::Return});
    case NodeKind::Call: return deliver(lower_call(node, sink.is_wanted()), sink, node.span);
    default: return deliver(lower(node), sink, node.span);
  }
}

void Lowering::lower_block(const Node& node, Sink sink) {
  for (size_t index = 0; index + 1 < node.size(); ++index) {
    note_store_back(node[index], node[index + 1]);
    note_loan(loan_from(node, index));
    lower_to(node[index], {});
  }
  lower_to(*node.children.back(), sink);
}

void Lowering::deliver(Operand value, Sink sink, Span span) {
  switch (sink.kind) {
    case Sink::Kind::Drop: return;
    case Sink::Kind::Register: return emit_.move(sink.target, value);
    case Sink::Kind::Return: return emit_return(value, span);
    case Sink::Kind::Append: return emit_.at(span).append(Place(sink.target), value);
  }
}

void Lowering::lower_in_scope(const Node& node, Sink sink) {
  variables().open_scope({&node});
  lower_to(node, sink);
  variables().close_scope();
}

void Lowering::lower_branch(const Node& node, bool when, Label target) {
  check_machine_stack();
  if (node.kind == NodeKind::Not) return lower_branch(node[0], !when, target);
  const Infix infix = node.kind == NodeKind::Binary ? node.infix : Infix::None;
  if (infix == Infix::And || infix == Infix::Or) {
    const bool deciding = infix == Infix::Or;
    const Label decided = emit_.new_label();
    lower_branch(node[0], deciding, deciding == when ? target : decided);
    variables().begin_optional();
    lower_branch(node[1], when, target);
    variables().end_optional();
    return emit_.place(decided);
  }
  if (const std::optional<Type> type = infix == Infix::Is ? named_type(node[1]) : std::nullopt) {
    return emit_.branch_on_type(lower(node[0]), *type, when, target);
  }
  const Operand condition = lower(node);
  emit_.at(node.span).branch(condition, when, target);
}

// Where a branch goes that does nothing but `skip` or `break`.
std::optional<Label> Lowering::plain_exit(const Node& node) {
  if (function_->loops.empty() || node.size() != 0) return std::nullopt;
  if (node.kind == NodeKind::Skip) return function_->loops.back().next;
  if (node.kind == NodeKind::Break) return function_->loops.back().end;
  return std::nullopt;
}

void Lowering::lower_if(const Node& node, Sink sink) {
  for (const bool truth : {true, false}) {
    if (const std::optional<Label> exit = plain_exit(without_braces(node[truth ? 1 : 2]))) {
      lower_branch(node[0], truth, *exit);
      return lower_in_scope(node[truth ? 2 : 1], sink);
    }
  }
  const Label otherwise = emit_.new_label();
  lower_branch(node[0], false, otherwise);
  lower_in_scope(node[1], sink);
  if (!sink.is_wanted() && without_braces(node[2]).kind == NodeKind::Literal) return emit_.place(otherwise);
  const Label done = emit_.new_label();
  emit_.jump(done);
  emit_.place(otherwise);
  lower_in_scope(node[2], sink);
  emit_.place(done);
}

void Lowering::lower_match(const Node& node, Sink sink) {
  const Operand subject = lower(node[0]);
  const Label done = emit_.new_label();
  Type proven = Type::Any;
  size_t index = 1;
  for (; index + 1 < node.size(); index += 2) {
    const Label next = emit_.new_label();
    lower_case(node[index], subject, proven, next);
    lower_in_scope(node[index + 1], sink);
    emit_.jump(done);
    emit_.place(next);
  }
  if (index < node.size()) {
    lower_in_scope(node[index], sink);
  } else {
    deliver(emit_.at(node[0].span).call(primitives::kFailNoCase, {subject}), sink, node.span);
  }
  emit_.place(done);
}

// `proven` is the type that earlier cases have shown the subject to have.
void Lowering::lower_case(const Node& pattern, Operand subject, Type& proven, Label mismatch) {
  const Operand value = lower(pattern);
  const Type type = type_known_of(value);
  emit_.at(pattern.span);
  if (type > Type::Float && type != Type::String) {
    return emit_.branch(emit_.call(primitives::kMatchesCase, {subject, value}), false, mismatch);
  }
  if (type != proven) {
    const Label fits = emit_.new_label();
    emit_.branch_on_tags(subject, tags_of(type), true, fits);
    emit_.call(primitives::kMatchesCase, {subject, value});
    emit_.place(fits);
    proven = type;
  }
  emit_.branch(emit_.compare(Comparison::Equal, subject, value), false, mismatch);
}

void Lowering::lower_for(const Node& node, Sink sink) {
  Loop loop{emit_.new_label(), emit_.new_label(), {}};
  if (sink.is_wanted()) loop.values = {Sink::Kind::Append, emit_.new_register()};
  if (is_range_of_numbers(node[0])) {
    lower_counted_loop(node, loop);
  } else {
    lower_walking_loop(node, loop);
  }
  emit_.place(loop.end);
  deliver(loop.values.target, sink, node.span);
}

// No range is made for two i64s in order. Other ends may turn out to be characters, and then it is the positions in
// their array that are counted.
void Lowering::lower_counted_loop(const Node& node, Loop& loop) {
  const Node& range = node[0];
  const Operand first = lower(range[0]);
  const Operand second = lower(range[1]);
  const Operand counter = emit_.copy(first);
  const Operand last = emit_.copy(second);
  const Operand made = emit_.new_register();
  const Label unusual = emit_.new_label();
  const Label start = emit_.new_label();
  emit_.at(range.span);
  if (type_known_of(first) != Type::I64) emit_.branch_on_tags(counter, tag_set(Tag::Int), false, unusual);
  if (type_known_of(second) != Type::I64) emit_.branch_on_tags(last, tag_set(Tag::Int), false, unusual);
  emit_.move(made, emit_.nil());
  emit_.branch(emit_.compare(Comparison::LessOrEqual, counter, last), true, start);
  emit_.place(unusual);
  emit_.move(made, emit_.call(primitives::kRange, {counter, last}));
  emit_.move(counter, emit_.call(primitives::kFirstCount, {made}));
  emit_.move(last, emit_.call(primitives::kLastCount, {made}));
  emit_.place(start);
  if (loop.values.is_wanted()) {
    emit_.move(loop.values.target, collects_every_pass(node) ? emit_.call(primitives::kArrayForCount, {counter, last})
                                                             : emit_.new_list(Tag::Array, {}));
  }
  const Label body = emit_.new_label();
  emit_.place(body);
  Operand item = counter;
  if (!node.name.empty() && !(is_never_text(range[0]) && is_never_text(range[1]))) {
    const Label chosen = emit_.new_label();
    item = emit_.copy(counter);
    emit_.branch_on_tags(made, tag_set(Tag::Array), false, chosen);
    emit_.move(item, emit_.get_index(made, counter));
    emit_.place(chosen);
  }
  lower_pass(node, loop, item);
  emit_.count_up(counter, last, body);
}

void Lowering::lower_walking_loop(const Node& node, Loop& loop) {
  const Operand given = lower(node[0]);
  emit_.at(node[0].span);
  const Operand subject = keep_or(emit_, given, tag_set(Tag::Array),
                                  [&](Operand other) { return emit_.call(primitives::kWalkable, {other}); });
  if (loop.values.is_wanted()) {
    emit_.move(loop.values.target, collects_every_pass(node) ? emit_.call(primitives::kArrayForItems, {subject})
                                                             : emit_.new_list(Tag::Array, {}));
  }
  const Walk items = emit_.begin_walk(subject);
  const Label body = emit_.new_label();
  emit_.jump(loop.next);
  emit_.place(body);
  lower_pass(node, loop, items.item);
  emit_.step(items, body);
}

void Lowering::lower_pass(const Node& node, const Loop& loop, Operand item) {
  std::vector<std::string_view> names;
  if (!node.name.empty()) names.push_back(node.name);
  variables().open_scope({node.children.begin() + 1, node.children.end()}, names);
  if (!node.name.empty()) variables().assign(node.name, item);
  function_->loops.push_back(loop);
  if (node.size() > 2) lower_branch(node[2], false, loop.next);
  lower_to(node[1], loop.values);
  function_->loops.pop_back();
  variables().close_scope();
  emit_.place(loop.next);
  emit_.at(node[0].span);
}

void Lowering::lower_exit(const Node& node) {
  if (function_->loops.empty()) {
    if (node.size() != 0) lower_to(node[0], {});
    const std::string_view word = node.kind == NodeKind::Break ? "break" : tree_.source->text(node.span);
    emit_.return_value(emit_.raise(node.span, concat("'", word, "' stands outside a loop")));
    return;
  }
  const Loop loop = function_->loops.back();
  if (node.size() != 0) lower_to(node[0], loop.values);
  emit_.jump(node.kind == NodeKind::Break ? loop.end : loop.next);
}

}  // namespace quintet::lavendeux
