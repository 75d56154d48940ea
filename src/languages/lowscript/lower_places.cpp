// Lowers what changes a value where it is held: stores, and the methods that change a set.
//
// The parts of a place are evaluated first, but the way to it is walked only at the moment of the change. So nothing
// holds the set meanwhile, and the change needs no copy.
#include "languages/lowscript/lending.h"
#include "languages/lowscript/library/library.h"
#include "languages/lowscript/lowering.h"
#include "languages/lowscript/primitives.h"
#include "languages/lowscript/values.h"

namespace quintet::lowscript {

Lowering::Target Lowering::evaluate_target(const Node& node) {
  if (!is_place(node)) return {.object = builder_.copy(lower_expression(node))};
  std::vector<const IndexNode*> steps;
  const Node* root = &node;
  for (; root->kind == NodeKind::Index; root = steps.back()->object) steps.push_back(&root->as<IndexNode>());
  Target target;
  if (root->kind == NodeKind::Name) {
    target.name = &root->as<NameNode>();
  } else {
    target.member = &root->as<MemberNode>();
    target.object = lower_expression(*target.member->object);
    if (target.object.is_constant()) target.object = builder_.copy(target.object);
  }
  for (; !steps.empty(); steps.pop_back()) {
    target.keys.push_back({lower_expression(*steps.back()->key), steps.back()->span});
  }
  return target;
}

Operand Lowering::read_target(const Target& target) {
  Operand value = target.name != nullptr ? lower_name(*target.name) : target.object;
  if (target.member != nullptr) {
    value = builder_.at(target.member->member.span).get_field(value, target.member->member.text);
  }
  for (const Key& key : target.keys) value = builder_.at(key.span).get_index(value, key.value);
  return value;
}

Place Lowering::place_of(Candidate candidate, Span span) {
  if (candidate.receiver == nullptr) return Place(*home_of(*candidate.variable).value);
  Place place(read({candidate.receiver}));
  place.add_field(candidate.variable->name, span);
  return place;
}

// Emits `use(place)` for each place that the target may turn out to be.
template <typename Use>
void Lowering::with_place(const Target& target, Use use) {
  const auto from = [&](Place place) {
    if (target.member != nullptr) place.add_field(target.member->member.text, target.member->member.span);
    for (const Key& key : target.keys) place.add_index(key.value, key.span);
    use(place);
  };
  if (target.name == nullptr) return from(Place(target.object));
  for_first_existing(
      target.name->reference, [&](Candidate candidate) { from(place_of(candidate, target.name->span)); },
      [&] { from(Place(builder_.copy(lower_undeclared(*target.name)))); });
}

Operand Lowering::lower_store(const StoreNode& node) {
  const Target target = evaluate_target(*node.place);
  const Operand value = lower_stored_value(node, target);
  if (node.place->kind != NodeKind::Name) {
    store_part(*node.place, target, value);
    return value;
  }
  // It has been read as a number, so it is a variable, and one of the candidates exists.
  const Reference existing{target.name->reference.candidates, !target.name->reference.candidates.empty()};
  for_first_existing(
      existing, [&](Candidate candidate) { assign(candidate, value, kNumberTags); }, [] {});
  return value;
}

Operand Lowering::lower_stored_value(const StoreNode& node, const Target& target) {
  if (node.operation != TokenKind::Equal) {
    const Operand before = read_target(target);
    return apply(node.operation, before, lower_expression(*node.value), node.span);
  }
  const std::optional<size_t> lent = may_lend() ? lent_argument(vm_, program_, node) : std::nullopt;
  if (!lent) return lower_expression(*node.value);
  return lower_lending_call(node.value->as<CallNode>(), *lent, [&] {
    // `sys.args` is a set too, and its refusal must come after the call.
    const Label done = builder_.new_label();
    if (target.member != nullptr) builder_.branch_on_tags(target.object, tag_set(Tag::Record), false, done);
    store_part(*node.place, target, builder_.nil());
    builder_.place(done);
  });
}

// Into an element or an attribute.
void Lowering::store_part(const Node& place, Target target, Operand value) {
  if (target.keys.empty()) {
    return builder_.at(place.span).set_field(Place(target.object), target.member->member.text, value);
  }
  const Key last = target.keys.back();
  target.keys.pop_back();
  with_place(target, [&](const Place& container) { builder_.at(last.span).set_index(container, last.value, value); });
}

// `place.push(v)` and its like change a set in the place, but are plain calls of a method on any other receiver.
Operand Lowering::lower_changing_call(const CallNode& node, const Native& method) {
  const Target target = evaluate_target(*node.callee->as<MemberNode>().object);
  // If only sets have the method there is nothing to choose, and the change itself refuses any other receiver.
  if (!may_be_on_instance(method.name) && find_method_of(Tag::String, method.name) == nullptr) {
    return change_set(target, method, lower_all(node.arguments), node.span);
  }
  std::vector<Operand> arguments;
  Operand receiver;
  TagSet mark_of_set = kSetTags;
  if (all_inert(node.arguments)) {
    arguments = lower_all(node.arguments);
    receiver = read_target(target);
  } else {
    // The receiver comes before the arguments. If it is a set it is let go of, as they may change it.
    receiver = builder_.copy(read_target(target));
    const Label keep = builder_.new_label();
    builder_.branch_on_tags(receiver, kSetTags, false, keep);
    builder_.move(receiver, builder_.constant(Value::undefined()));
    builder_.place(keep);
    arguments = lower_all(node.arguments);
    mark_of_set = tag_set(Tag::Undefined);
  }
  return choose_by_tags(
      receiver, mark_of_set, [&] { return change_set(target, method, arguments, node.span); },
      [&] { return call_method(receiver, node, arguments); });
}

Operand Lowering::change_set(const Target& target, const Native& method, const std::vector<Operand>& arguments,
                             Span span) {
  const std::string_view name = method.name;
  if (name == "push" && arguments.size() == 1) {
    with_place(target, [&](const Place& place) { builder_.at(span).append(place, arguments[0]); });
    return builder_.nil();
  }
  if (name == "sort" && arguments.size() == 1) {
    // The comparison may move or remove the place, so a copy is sorted and then put there.
    const Operand unsorted = read_target(target);
    const Operand sorted = builder_.at(span).call(method, {unsorted, arguments[0]});
    with_place(target, [&](const Place& place) { builder_.at(span).update(primitives::kReplace, place, {sorted}); });
    return sorted;
  }
  const bool pops_first =
      name == "pop" && arguments.size() == 1 && builder_.value_of(arguments[0]).is_identical(Value::integer(0));
  const Operand result = builder_.new_register();
  with_place(target, [&](const Place& place) {
    builder_.at(span);
    builder_.move(result,
                  pops_first ? builder_.update(kPopFirst, place, {}) : builder_.update(method, place, arguments));
  });
  return result;
}

}  // namespace quintet::lowscript
