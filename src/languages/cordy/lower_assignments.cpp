// Lowers assignments and patterns. A pattern stores from its last term to its first, so `leaves`, the evaluated targets
// of an assignment, are used up from the back; where it is null, the pattern declares its names instead.
#include "languages/cordy/lowering.h"
#include "languages/cordy/primitives.h"

namespace quintet::cordy {
namespace {

// The position of the starred term, or the number of terms.
size_t star_position(const syntax::Expression& pattern) {
  size_t position = 0;
  while (position < pattern.operands.size() && pattern[position].kind != syntax::Kind::Rest) ++position;
  return position;
}

bool takes_exactly(const syntax::Expression& target, size_t count) {
  return target.kind == syntax::Kind::Pattern && target.operands.size() == count && star_position(target) == count;
}

// In `a, b = b, a` each element goes straight to its term, and the vector need not exist.
bool fits_literal(const syntax::Expression& target, const syntax::Expression& source) {
  return (source.kind == syntax::Kind::Vector || source.kind == syntax::Kind::List) &&
         takes_exactly(target, source.operands.size()) && !syntax::has_spread(source);
}

}  // namespace

bool Lowering::takes_pair(const Expression& target) { return takes_exactly(target, 2); }

void Lowering::bind(const Expression& target, Item item) {
  if (item.index.is_none() || !takes_pair(target)) return destructure(target, whole(item), nullptr);
  destructure(target[1], item.value, nullptr);
  destructure(target[0], item.index, nullptr);
}

void Lowering::match(const Expression& target, const Expression& source, std::vector<Target>* leaves) {
  std::vector<Operand> evaluated;
  evaluate_for(target, source, evaluated);
  store_evaluated(target, source, evaluated, leaves);
}

void Lowering::evaluate_for(const Expression& target, const Expression& source, std::vector<Operand>& values) {
  check_machine_stack();
  if (!fits_literal(target, source)) return values.push_back(value(source));
  for (size_t i = 0; i < target.operands.size(); ++i) evaluate_for(target[i], source[i], values);
}

void Lowering::store_evaluated(const Expression& target, const Expression& source, std::vector<Operand>& values,
                               std::vector<Target>* leaves) {
  check_machine_stack();
  if (fits_literal(target, source)) {
    for (size_t i = target.operands.size(); i-- > 0;) store_evaluated(target[i], source[i], values, leaves);
  } else {
    destructure(target, values.back(), leaves);
    values.pop_back();
  }
}

void Lowering::destructure(const Expression& target, Operand value, std::vector<Target>* leaves) {
  check_machine_stack();
  if (target.kind == Kind::Discard) return;
  if (target.kind != Kind::Pattern) {
    if (leaves == nullptr) return define(*target.variable, value);
    store(leaves->back(), value);
    return leaves->pop_back();
  }
  const auto size = static_cast<int64_t>(target.operands.size());
  const auto star = static_cast<int64_t>(star_position(target));
  const Operand sequence = sequence_for(target, value, star < size);
  for (int64_t i = size - 1; i >= 0; --i) {
    const Expression& term = i == star ? target[i][0] : target[i];
    if (term.kind == Kind::Discard) continue;
    builder_.at(term.span);
    if (i == star) {
      const Operand stop = i + 1 == size ? builder_.nil() : builder_.integer(i + 1 - size);
      destructure(term, builder_.call(primitives::kSlice, {sequence, builder_.integer(i), stop, builder_.nil()}),
                  leaves);
    } else {
      destructure(term, builder_.get_index(sequence, builder_.integer(i < star ? i : i - size)), leaves);
    }
  }
}

// Something that can be indexed, with as many elements as the pattern needs.
Operand Lowering::sequence_for(const Expression& pattern, Operand value, bool starred) {
  const Operand needed = builder_.integer(static_cast<int64_t>(pattern.operands.size()) - (starred ? 1 : 0));
  const Operand sequence = builder_.at(pattern.span).copy(value);
  const Label convert = builder_.new_label();
  const Label ready = builder_.new_label();
  builder_.branch_on_tags(sequence, tag_set(Tag::Tuple, Tag::List), false, convert);
  const Operand length = builder_.unary(Operator::Length, sequence);
  builder_.branch(builder_.compare(starred ? Comparison::GreaterOrEqual : Comparison::Equal, length, needed), true,
                  ready);
  builder_.place(convert);
  builder_.move(sequence, builder_.call(primitives::kUnpack, {sequence, needed, builder_.boolean(starred)}));
  builder_.place(ready);
  return sequence;
}

Operand Lowering::assignment(const Expression& assign, bool wanted) {
  if (assign.op != Op::None) return compound_assignment(assign);
  const Expression& target = assign[0];
  std::vector<Target> leaves;
  syntax::for_each_leaf(target, [&](const Expression& leaf) { leaves.push_back(evaluate_target(leaf)); });
  if (!wanted) {
    match(target, assign[1], &leaves);
    return builder_.nil();
  }
  const Operand container = leaves.front().container;
  const Operand assigned = value(assign[1]);
  destructure(target, assigned, &leaves);
  return target.kind == Kind::Index ? container : assigned;
}

Operand Lowering::compound_assignment(const Expression& assign) {
  const Expression& leaf = assign[0];
  const Target target = evaluate_target(leaf);
  builder_.at(leaf.span);
  const Operand old = leaf.kind == Kind::Name    ? read(leaf)
                      : leaf.kind == Kind::Index ? builder_.get_index(target.container, target.key)
                                                 : builder_.get_field(target.container, leaf.text);
  Operand result;
  if (assign.op == Op::Apply) {
    result = invoke(prepare(assign[1], 1), {{old}}, assign.span);
  } else if (assign.op == Op::Add) {
    result = add_terms(old, false, {&assign});
  } else {
    // What `max=` keeps is the right side itself, which therefore can't be a shared constant.
    const bool keeps_operand = assign.op == Op::Max || assign.op == Op::Min;
    result = operate(assign.op, old, keeps_operand ? value(assign[1]) : read_only(assign[1]), assign.span);
  }
  store(target, result);
  return leaf.kind == Kind::Index ? target.container : result;
}

Lowering::Target Lowering::evaluate_target(const Expression& leaf) {
  Target target{&leaf};
  if (leaf.kind != Kind::Name) target.container = value(leaf[0]);
  if (leaf.kind == Kind::Index) target.key = value(leaf[1]);
  return target;
}

void Lowering::store(const Target& target, Operand value) {
  const Expression& leaf = *target.leaf;
  builder_.at(leaf.span);
  if (leaf.kind == Kind::Index) return builder_.set_index(Place(target.container), target.key, value);
  if (leaf.kind == Kind::Member) return builder_.set_field(Place(target.container), leaf.text, value);
  if (leaf.maybe_early) read(leaf);
  builder_.write(slot(*leaf.variable).variable, value);
}

}  // namespace quintet::cordy
