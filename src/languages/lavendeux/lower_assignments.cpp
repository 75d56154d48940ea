// Assignments and `del`. The right side and the indices are evaluated first; only then is the variable looked up, and
// its collection changed where it lies.
#include "compiler/patterns.h"
#include "languages/lavendeux/indexing.h"
#include "languages/lavendeux/loans.h"
#include "languages/lavendeux/lowering.h"
#include "languages/lavendeux/primitives.h"

namespace quintet::lavendeux {

void Lowering::lower_assignment(const Node& node, Sink sink) {
  for (const Node* read : loans_within(survey_, node)) note_loan(read);
  if (node[0].kind == NodeKind::Array) return lower_destructuring(node, sink);
  const Node& right = node[1];
  if (node.infix == Infix::Add && right.kind == NodeKind::Array && right.size() == 1 && !sink.is_wanted()) {
    return lower_append(node);
  }
  deliver(assign(node, node[0], lower_assigned(right), sink.is_wanted()), sink, node.span);
}

Operand Lowering::lower_assigned(const Node& value) {
  // An empty collection that is assigned is about to be filled, so sharing a constant would only cost a copy.
  if (value.kind == NodeKind::Array && value.size() == 0) return emit_.new_list(Tag::Array, {});
  if (value.kind == NodeKind::Object && value.size() == 0) return emit_.new_map(new_object(emit_.heap()), {});
  return lower(value);
}

// `a += [x]`, which builds no array of one.
void Lowering::lower_append(const Node& node) {
  const Operand element = lower(node[1][0]);
  const Target target = lower_target(node[0]);
  with_holder(target, [&](Variable variable) {
    const Place place = place_of(variable, target, target.indices.size());
    const Operand old = read_target(variable, target);
    choose(
        emit_, old, tag_set(Tag::Array), [&] { emit_.at(node.span).append(place, element); },
        [&] { assign_with_any(variable, target, node, emit_.new_list(Tag::Array, {element})); });
  });
}

// An error leaves a lent place empty. So a global lends only in a whole program, which the error ends.
void Lowering::note_loan(const Node* read) {
  if (read == nullptr) return;
  const bool is_worth_it = variables().may_be_named_global(root_of(*read).name) ? purpose_ == Purpose::Program
                                                                                : read->kind == NodeKind::Index;
  if (is_worth_it) loans_.insert(read);
}

Operand Lowering::lower_loan(const Node& read) {
  const Target target = lower_target(read);
  std::vector<Operand> keys;
  for (const Target::Index& index : target.indices) keys.push_back(index.key);
  const Operand value = emit_.new_register();
  variables().with_existing(target.variable, [&](Variable variable) {
    const Label done = emit_.new_label();
    emit_.move(value, read_target(variable, target));
    emit_.branch_on_tags(value, tag_set(Tag::Array, Tag::Table), false, done);
    for (const std::string_view name : names_in(read)) {
      if (!variables().may_be_named_global(name)) continue;
      emit_.branch(emit_.call(primitives::kIsHidden, {emit_.string(name)}), false, done);
    }
    emit_.update(primitives::kVacate, Place(variable), keys);
    emit_.place(done);
  });
  return value;
}

void Lowering::lower_destructuring(const Node& node, Sink sink) {
  const Node& targets = node[0];
  std::vector<Operand> values = spread(node[1], targets.size());
  for (size_t index = 0; index < targets.size(); ++index) {
    values[index] = assign(node, targets[index], values[index], sink.is_wanted());
  }
  if (sink.is_wanted()) deliver(make_array(values), sink, node.span);
}

// All are taken out before any is stored, so that the array is gone, and no longer a holder, by then.
std::vector<Operand> Lowering::spread(const Node& value, size_t count) {
  if (value.kind == NodeKind::Array && value.size() == count) return lower_all(value.children);
  const Operand array = emit_.copy(lower(value));
  const Operand size = emit_.integer(static_cast<int64_t>(count));
  const Label other = emit_.new_label();
  const Label ready = emit_.new_label();
  emit_.at(value.span).branch_on_tags(array, tag_set(Tag::Array), false, other);
  emit_.branch(emit_.compare(Comparison::Equal, emit_.unary(Operator::Length, array), size), true, ready);
  emit_.place(other);
  emit_.move(array, emit_.call(primitives::kSpread, {array, size}));
  emit_.place(ready);
  std::vector<Operand> elements;
  for (size_t index = 0; index < count; ++index) {
    elements.push_back(emit_.get_index(array, emit_.integer(static_cast<int64_t>(index))));
  }
  return elements;
}

// Does the assignment `node` for one of its targets. Gives its value, if that is wanted.
Operand Lowering::assign(const Node& node, const Node& target_node, Operand value, bool is_wanted) {
  const Target target = lower_target(target_node);
  if (node.infix == Infix::None) {
    assign_plainly(target, value, target_node.span);
    return value;
  }
  const Operand result = emit_.new_register();
  with_holder(target, [&](Variable variable) {
    if (is_wanted && node.kind == NodeKind::Step) emit_.move(result, read_target(variable, target));
    assign_with(variable, target, node, value);
    if (is_wanted && node.kind != NodeKind::Step) emit_.move(result, read_target(variable, target));
  });
  return result;
}

void Lowering::assign_plainly(const Target& target, Operand value, Span span) {
  if (target.indices.empty()) return variables().assign(target.variable.name, value);
  with_holder(target, [&](Variable variable) {
    if (!emit_.value_of(target.indices.back().key).is_identical(kLastIndex))
      return write_target(variable, target, value);
    emit_.at(span).append(place_of(variable, target, target.indices.size() - 1), value);
  });
}

// For a target that is an i64, a float or a decimal, `t op= v` is just `t = t op v`. For a string, `+=` is a join.
void Lowering::assign_with(Variable variable, const Target& target, const Node& node, Operand value) {
  const auto in_general = [&] { assign_with_any(variable, target, node, value); };
  const bool is_whole_value = node[0].kind != NodeKind::Array;
  const Type given = value.is_constant() || !is_whole_value ? type_known_of(value) : evident_type(node[1]);
  if (node.infix == Infix::And || node.infix == Infix::Or || is_compound(given)) return in_general();
  // An element is read once. A variable is read at each use, which spares it a copy.
  const Operand element = target.indices.empty() ? Operand() : read_target(variable, target);
  const auto old = [&] { return element.is_none() ? emit_.read(variable) : element; };
  const auto as_text = [&] {
    if (node.infix != Infix::Add || is_number(given)) return in_general();
    const auto join = [&] { write_target(variable, target, emit_.at(node.span).join({old(), value})); };
    choose(emit_, old(), tag_set(Tag::String), join, in_general);
  };
  if (given == Type::String) return as_text();
  const TagSet plain = tag_set(Tag::Int, Tag::Float, Tag::Decimal) | (is_integer(given) ? tags_of(given) : 0);
  const auto as_number = [&] {
    emit_.at(node.span);
    write_target(variable, target, apply(node.infix, old(), value));
  };
  if (node.infix < Infix::BitAnd || node.infix > Infix::BitXor || given != Type::Any) {
    return choose(emit_, old(), plain, as_number, as_text);
  }
  // Hashes and generators mix the bits of two integers of one unsigned type.
  const Label fits = emit_.new_label();
  const Label done = emit_.new_label();
  emit_.branch_on_tags(old(), plain, true, fits);
  for (const Tag tag : {Tag::U32, Tag::U64}) {
    const Label other = emit_.new_label();
    emit_.branch_on_tags(old(), tag_set(tag), false, other);
    emit_.branch_on_tags(value, tag_set(tag), true, fits);
    emit_.place(other);
  }
  in_general();
  emit_.jump(done);
  emit_.place(fits);
  as_number();
  emit_.place(done);
}

// A register moves into the call and back, so that its address is never taken. No error can be caught in between.
void Lowering::assign_with_any(Variable variable, const Target& target, const Node& node, Operand value) {
  emit_.at(node.span);
  const Operand code = emit_.code_of(node.infix);
  if (target.indices.empty() && !emit_.is_in_given_cell(variable)) {
    return emit_.write(variable, emit_.call(primitives::kAssignWith, {emit_.read(variable), code, value}));
  }
  emit_.update(primitives::kAssignWith, place_of(variable, target, target.indices.size()), {code, value});
}

Operand Lowering::lower_delete(const Node& node) {
  if (node.kind == NodeKind::Variable) return variables().remove(node);
  if (node.kind == NodeKind::Array) {
    std::vector<Operand> removed;
    for (const Node* target : node.children) removed.push_back(lower_delete(*target));
    return make_array(removed);
  }
  const Target target = lower_target(node);
  const Operand result = emit_.new_register();
  with_holder(target, [&](Variable variable) {
    const Place place = place_of(variable, target, target.indices.size() - 1);
    emit_.move(result, emit_.at(node.span).update(primitives::kRemove, place, {target.indices.back().key}));
  });
  return result;
}

Lowering::Target Lowering::lower_target(const Node& node) {
  std::vector<const Node*> steps;
  for (const Node* step = &node; step->kind == NodeKind::Index; step = &(*step)[0]) steps.push_back(step);
  Target target{root_of(node), {}};
  for (; !steps.empty(); steps.pop_back()) {
    const Node& step = *steps.back();
    target.indices.push_back({step.size() > 1 ? lower(step[1]) : emit_.constant(kLastIndex), step.span});
  }
  return target;
}

Place Lowering::place_of(Variable variable, const Target& target, size_t steps) {
  Place place(variable);
  for (size_t step = 0; step < steps; ++step) place.add_index(target.indices[step].key, target.indices[step].span);
  return place;
}

Operand Lowering::read_target(Variable variable, const Target& target) {
  Operand value = emit_.read(variable);
  for (const Target::Index& index : target.indices) {
    emit_.at(index.span);
    value = get_element(value, index.key);
  }
  return value;
}

void Lowering::write_target(Variable variable, const Target& target, Operand value) {
  if (target.indices.empty()) return emit_.write(variable, value);
  const Target::Index& last = target.indices.back();
  emit_.at(last.span).set_index(place_of(variable, target, target.indices.size() - 1), last.key, value);
}

}  // namespace quintet::lavendeux
