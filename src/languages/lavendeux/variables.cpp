// Bindings are declared as their scope opens, so that a possible one holds Undefined on every path that leads to it.
#include "languages/lavendeux/variables.h"

#include "base/suggestion.h"
#include "languages/lavendeux/hints.h"
#include "languages/lavendeux/primitives.h"

namespace quintet::lavendeux {
namespace {

// The children of these, after the first, run in scopes of their own.
bool opens_scopes(const Node& node) {
  return node.kind == NodeKind::If || node.kind == NodeKind::Match || node.kind == NodeKind::For;
}

bool calls_assign(const Node& node) { return node.kind == NodeKind::Call && node.name == "assign" && node.size() == 2; }

}  // namespace

void Variables::open_scope(const std::vector<const Node*>& code, std::vector<std::string_view> names) {
  scopes_.emplace_back();
  bool computes_names = false;
  walk(code, [&](const Node& node) {
    if (node.kind == NodeKind::Assign && node.infix == Infix::None) {
      for (const Node* target : targets_in(node[0])) {
        if (target->kind == NodeKind::Variable) names.push_back(target->name);
      }
    } else if (calls_assign(node) && literal_name_in(node) != nullptr) {
      declare(*literal_name_in(node));
    } else if (calls_assign(node) || (node.kind == NodeKind::Call && may_call_scope_function(survey_, node))) {
      computes_names = true;
    }
    return opens_scopes(node) ? 1 : node.size();
  });
  for (const std::string_view name : names) {
    const std::vector<Binding>& bindings = bindings_of(name);
    if (bindings.empty() || bindings.back().presence != Presence::Certain) declare(name);
  }
  if (computes_names && !in_global_scope()) declare_all_mentioned(code);
}

void Variables::declare_all_mentioned(const std::vector<const Node*>& code) {
  walk(code, [&](const Node& node) {
    if (node.kind == NodeKind::Variable || (node.kind == NodeKind::For && !node.name.empty())) declare(node.name);
    return node.size();
  });
  scopes_.back().unmentioned = emit_.new_map(new_object(emit_.heap()), {});
}

void Variables::declare(std::string_view name) {
  std::vector<Binding>& bindings = bindings_of(name);
  if (!bindings.empty() && bindings.back().depth == depth()) return;
  // Compiling takes time for each register that is alive at each branch, so a generated top level is kept in cells.
  constexpr size_t kMostGlobalRegisters = 500;
  const bool spills = in_global_scope() && survey_.top_level_variables.size() > kMostGlobalRegisters;
  bindings.push_back({spills ? emit_.global(new_cell(emit_.heap())) : emit_.declare(), depth(), Presence::Absent,
                      survey_.deleted.contains(name)});
  scopes_.back().names.push_back(name);
}

void Variables::close_scope() {
  for (const std::string_view name : scopes_.back().names) {
    bindings_[name].pop_back();
    ended_.insert(name);
  }
  scopes_.pop_back();
}

std::vector<Variables::Binding>& Variables::bindings_of(std::string_view name) {
  const auto [entry, is_new] = bindings_.try_emplace(name);
  if (is_new && globals_ != nullptr && survey_.is_reached_by_name(name)) {
    const bool is_fleeting = survey_.deleted.contains(name) || survey_.may_lose_global(name);
    entry->second.push_back({emit_.global(globals_->global(name)), 0, Presence::Possible, is_fleeting});
  }
  return entry->second;
}

std::vector<Variables::Binding> Variables::candidates(std::string_view name) {
  const std::vector<Binding>& bindings = bindings_of(name);
  std::vector<Binding> found;
  for (auto binding = bindings.rbegin(); binding != bindings.rend(); ++binding) {
    if (binding->presence != Presence::Absent) found.push_back(*binding);
    if (binding->presence == Presence::Certain) break;
  }
  return found;
}

void Variables::note_assigned(Binding& binding, bool for_certain) const {
  if (for_certain && !binding.is_fleeting && scopes_.back().optional_depth == 0) binding.presence = Presence::Certain;
  if (binding.presence == Presence::Absent) binding.presence = Presence::Possible;
}

Operand Variables::read(const Node& variable, std::string_view help) {
  const std::vector<Binding> found = candidates(variable.name);
  if (found.empty()) return raise_undefined(variable, help);
  if (found.size() == 1) {
    if (found[0].presence == Presence::Certain) return emit_.read(found[0].variable);
    return emit_.at(variable.span).read_checked(found[0].variable, variable.name);
  }
  const Operand value = emit_.new_register();
  with_existing(variable, [&](Variable existing) { emit_.move(value, emit_.read(existing)); });
  return value;
}

void Variables::assign(std::string_view name, Operand value) {
  const auto write = [&](Variable variable) { emit_.write(variable, value); };
  std::vector<Binding> found = candidates(name);
  if (!found.empty() && found.back().presence == Presence::Certain) {
    const Variable certain = found.back().variable;
    found.pop_back();
    return dispatch(found, write, [&] { write(certain); });
  }
  Binding& own = bindings_of(name).back();
  if (found.size() == 1 && found[0].depth == own.depth) found.clear();
  dispatch(found, write, [&] { write(own.variable); });
  note_assigned(own, found.empty());
}

void Variables::assign_innermost(std::string_view name, Operand value) {
  Binding& own = bindings_of(name).back();
  emit_.write(own.variable, value);
  note_assigned(own, true);
}

void Variables::assign_computed(Operand name, Operand value) {
  if (in_global_scope()) {
    emit_.call(primitives::kAssignGlobal, {name, value});
    return;
  }
  const Label done = emit_.new_label();
  for (const std::string_view known : scopes_.back().names) {
    Binding& own = bindings_[known].back();
    const Label next = emit_.new_label();
    emit_.branch(emit_.compare(Comparison::Equal, name, emit_.string(known)), false, next);
    emit_.write(own.variable, value);
    note_assigned(own, false);
    emit_.jump(done);
    emit_.place(next);
  }
  emit_.set_index(Place(scopes_.back().unmentioned), name, value);
  emit_.place(done);
}

Operand Variables::remove(const Node& variable) {
  const Operand value = emit_.new_register();
  dispatch(
      candidates(variable.name), [&](Variable existing) { emit_.move(value, emit_.take(existing)); },
      [&] {
        emit_.move(value, emit_.at(variable.span).call(primitives::kDeleteFunction, {emit_.string(variable.name)}));
      });
  return value;
}

Operand Variables::snapshot() {
  const Operand all = emit_.call(primitives::kGlobals, {});
  for (size_t level = 0; level < scopes_.size(); ++level) {
    const Scope& scope = scopes_[level];
    if (!scope.unmentioned.is_none()) {
      emit_.update(primitives::kAssignWith, Place(all), {emit_.code_of(Infix::Add), scope.unmentioned});
    }
    for (const std::string_view name : scope.names) {
      for (const Binding& binding : bindings_[name]) {
        if (binding.depth != level || binding.presence == Presence::Absent) continue;
        const auto add = [&](Variable existing) {
          emit_.set_index(Place(all), emit_.string(name), emit_.read(existing));
        };
        dispatch({binding}, add, [] {});
      }
    }
  }
  return all;
}

Operand Variables::raise_undefined(const Node& variable, std::string_view help) {
  return emit_.raise(variable.span, undefined_variable_message(variable.name),
                     help.empty() ? help_for_undefined(variable.name) : help);
}

std::string Variables::help_for_undefined(std::string_view name) {
  if (globals_ == nullptr && survey_.top_level_variables.contains(name)) {
    return concat("a function cannot see the variables of the top level: pass it as an argument, or write global('",
                  name, "')");
  }
  if (ended_.contains(name)) return "a variable made in a branch or a loop ends with it: assign it once before";
  if (survey_.definitions.contains(name)) return concat("a function is not a value: call it, as in ", name, "(...)");
  if (const std::string_view help = help_for_foreign_word(name); !help.empty()) return std::string(help);
  if (searches_left_ == 0) return {};
  --searches_left_;
  NearestName nearest(name);
  for (const Scope& scope : scopes_) nearest.consider_all(scope.names);
  if (globals_ != nullptr) nearest.consider_all(survey_.named_globals);
  return nearest.help();
}

}  // namespace quintet::lavendeux
