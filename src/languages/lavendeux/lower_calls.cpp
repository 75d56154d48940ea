// Calls. The library's names cannot be redefined, so those of its functions that work on a place, on the caller's
// scope or on a named global become instructions here.
#include "compiler/patterns.h"
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/library/updates.h"
#include "languages/lavendeux/lowering.h"
#include "languages/lavendeux/primitives.h"

namespace quintet::lavendeux {

Operand Lowering::lower_call(const Node& node, bool is_wanted) {
  const Native* function = find_library_function(node.name);
  if (function == nullptr || may_be_replaced(*function) || state_.has_host_function(node.name) ||
      !function->takes(node.size())) {
    const std::vector<Operand> arguments = lower_all(node.children);
    if (emit_.outline() != nullptr) warn_of_call(node, function);
    const Operand callee = user_function(node);
    return emit_.at(node.span).call(callee, arguments);
  }
  if (updates_its_argument(*function) && is_place(node[0])) return lower_update(node, *function, is_wanted);
  if (const std::optional<Operand> result = lower_special_call(node, *function)) return *result;
  const std::vector<Operand> arguments = lower_all(node.children);
  return emit_.at(node.span).call(*function, arguments);
}

void Lowering::warn_of_call(const Node& call, const Native* function) {
  // Each hint is a search through all the names.
  constexpr size_t kMostWarnings = 100;
  if (state_.has_host_function(call.name) || emit_.outline()->warnings.size() >= kMostWarnings) return;
  if (const auto settled = settled_functions_.find(call.name); settled != settled_functions_.end()) {
    const Definition& definition = *settled->second;
    if (call.size() != definition.parameters.size())
      emit_.warn(call.span, wrong_count(FunctionFacts(definition), call.size()));
  } else if (function != nullptr && !may_be_replaced(*function)) {
    emit_.warn(call.span, wrong_count(*function, call.size()));
  } else if (function == nullptr && !survey_.changes_anything && !survey_.definitions.contains(call.name)) {
    std::vector<std::string_view> defined;
    for (const Statement& statement : tree_.statements) {
      if (statement.definition != nullptr) defined.emplace_back(statement.definition->name);
    }
    emit_.warn(call.span, state_.no_function(call.name, defined));
  }
}

Operand Lowering::user_function(const Node& call) {
  if (const auto settled = settled_functions_.find(call.name); settled != settled_functions_.end()) {
    return emit_.read(closures_[settled->second]);
  }
  const Operand function = emit_.at(call.span).read(emit_.global(state_.function(call.name)));
  return keep_or(emit_, function, ~tag_set(Tag::Undefined),
                 [&](Operand) { return emit_.call(primitives::kFindFunction, {emit_.string(call.name)}); });
}

std::optional<Operand> Lowering::lower_special_call(const Node& node, const Native& function) {
  const std::string_view name = node.name;
  if (name == "len") {
    const Operand collection = lower(node[0]);
    return emit_.at(node.span).unary(Operator::Length, collection);
  }
  if (name == "is_empty") return lower_is_empty(node[0]);
  if (name == "help" && node.size() == 1) {
    const std::string* text = literal_name_in(node);
    return emit_.at(node.span).call(function,
                                    {emit_.string(text != nullptr ? *text : tree_.source->text(node[0].span))});
  }
  if ((name == "min" || name == "max") && node[0].kind == NodeKind::Array && node[0].size() > 1) {
    return lower_extreme(node[0], name == "min" ? primitives::kLesser : primitives::kGreater);
  }
  if (name == "variables") return variables().snapshot();
  if (name == "assign") return lower_assign_call(node);
  if (may_call_scope_function(survey_, node)) return lower_scope_call_by_name(node, function);
  if (name == "call_function" && node[1].kind == NodeKind::Array) return lower_call_by_name(node);
  if ((name == "global" || name == "assign_global" || name == "delete_global") && literal_name_in(node) != nullptr) {
    return lower_global_access(node, *literal_name_in(node));
  }
  return std::nullopt;
}

// The place is changed only if it holds an array, and is named by single indices. Otherwise the function gets a value
// like any other.
Operand Lowering::lower_update(const Node& node, const Native& function, bool is_wanted) {
  const Target target = lower_target(node[0]);
  const std::vector<Operand> others = lower_all({node.children.begin() + 1, node.children.end()});
  const Operand result = emit_.new_register();
  with_holder(target, [&](Variable variable) {
    const Label by_value = emit_.new_label();
    const Label in_place = emit_.new_label();
    const Label done = emit_.new_label();
    std::vector<Operand> arguments{read_target(variable, target)};
    arguments.insert(arguments.end(), others.begin(), others.end());
    emit_.at(node.span);
    for (const Target::Index& index : target.indices) {
      if (type_known_of(index.key) <= Type::String) continue;
      const Label single = emit_.new_label();
      emit_.branch_on_tags(index.key, tag_set(Tag::Array, Tag::Table, Tag::Foreign), false, single);
      emit_.branch_on_type(index.key, Type::Numeric, false, by_value);
      emit_.place(single);
    }
    emit_.branch_on_tags(arguments[0], tag_set(Tag::Array), true, in_place);
    emit_.place(by_value);
    emit_.move(result, emit_.call(function, arguments));
    emit_.jump(done);
    emit_.place(in_place);
    const Place place = place_of(variable, target, target.indices.size());
    if (node.name == "push" && !is_wanted) {
      emit_.append(place, others[0]);
    } else {
      emit_.move(result, emit_.update(function, place, others));
    }
    emit_.place(done);
  });
  return result;
}

// The length of a range is not asked for, since it may pass an i64.
Operand Lowering::lower_is_empty(const Node& argument) {
  const Operand value = lower(argument);
  return truth_of(emit_, [&](Label if_false) {
    emit_.branch_on_tags(value, tag_set(Tag::String, Tag::Array, Tag::Table), false, if_false);
    emit_.branch(value, true, if_false);
  });
}

// `max([a, b])` makes no array.
Operand Lowering::lower_extreme(const Node& elements, const Native& better) {
  Operand best = lower(elements[0]);
  for (size_t index = 1; index < elements.size(); ++index) best = emit_.call(better, {best, lower(elements[index])});
  return best;
}

Operand Lowering::lower_assign_call(const Node& node) {
  const Operand name = lower(node[0]);
  const Operand value = lower(node[1]);
  if (const std::string* known = literal_name_in(node)) {
    variables().assign_innermost(*known, value);
  } else {
    variables().assign_computed(emit_.at(node.span).join({name}), value);
  }
  return value;
}

// `call_function(name, [a, b])` makes no array, and is a call like any other.
Operand Lowering::lower_call_by_name(const Node& node) {
  const Operand name = lower(node[0]);
  const std::vector<Operand> arguments = lower_all(node[1].children);
  emit_.at(node.span);
  return emit_.call(emit_.call(primitives::kFindFunction, {name}), arguments);
}

// A `call_function` that may be one of `variables` or `assign`, which need their caller's scope.
Operand Lowering::lower_scope_call_by_name(const Node& node, const Native& function) {
  const Operand given_name = lower(node[0]);
  const Operand given_arguments = lower(node[1]);
  const Operand name = emit_.at(node.span).join({given_name});
  const Operand arguments = emit_.call(primitives::kCast, {given_arguments, emit_.code_of(Type::Array)});
  const Operand result = emit_.new_register();
  const Label done = emit_.new_label();
  const auto when = [&](std::string_view wanted, int64_t count, auto emit_call) {
    const Label other = emit_.new_label();
    emit_.branch(emit_.compare(Comparison::Equal, name, emit_.string(wanted)), false, other);
    const Operand given = emit_.unary(Operator::Length, arguments);
    emit_.branch(emit_.compare(Comparison::Equal, given, emit_.integer(count)), false, other);
    emit_.move(result, emit_call());
    emit_.jump(done);
    emit_.place(other);
  };
  when("variables", 0, [&] { return variables().snapshot(); });
  when("assign", 2, [&] {
    const Operand value = emit_.get_index(arguments, emit_.integer(1));
    variables().assign_computed(emit_.join({emit_.get_index(arguments, emit_.integer(0))}), value);
    return value;
  });
  emit_.move(result, emit_.call(function, {name, given_arguments}));
  emit_.place(done);
  return result;
}

}  // namespace quintet::lavendeux
