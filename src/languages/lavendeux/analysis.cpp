// Library functions cannot be redefined, so a call of `eval` or `global` is known by its name alone.
#include "languages/lavendeux/analysis.h"

#include "languages/lavendeux/state.h"

namespace quintet::lavendeux {
namespace {

bool runs_text(std::string_view function) {
  return function == "eval" || function == "would_err" || function == "include";
}

bool takes_global_name(std::string_view function) {
  return function == "global" || function == "assign_global" || function == "delete_global";
}

bool works_on_scope(std::string_view function) { return function == "assign" || function == "variables"; }

// By parameter: whether it stands only before indices.
std::vector<bool> only_indexed_parameters(const Definition& definition) {
  std::unordered_map<std::string_view, int> whole_uses;
  walk({definition.body}, [&](const Node& node) {
    if (node.kind == NodeKind::Variable) ++whole_uses[node.name];
    if (node.kind == NodeKind::Index && node[0].kind == NodeKind::Variable) --whole_uses[node[0].name];
    return node.size();
  });
  std::vector<bool> only_indexed;
  for (const TypedName& parameter : definition.parameters) only_indexed.push_back(whole_uses[parameter.name] == 0);
  return only_indexed;
}

}  // namespace

bool uses_names(std::string_view function) {
  return runs_text(function) || takes_global_name(function) || works_on_scope(function) || function == "call_function";
}

Survey::Survey(const SyntaxTree& tree, bool is_open) : named_globals{kApiDefinitions} {
  for (const auto& [expression, definition] : tree.statements) {
    if (definition == nullptr) continue;
    ++definitions[definition->name];
    only_indexed_[definition->name] = only_indexed_parameters(*definition);
    note_all(*definition->body);
  }
  functions_reach_any_global = changes_anything || reads_any_global;
  globals_named_by_functions = named_globals;
  for (const auto& [expression, definition] : tree.statements) {
    if (expression == nullptr) continue;
    note_all(*expression);
    if (expression->kind != NodeKind::Assign) continue;
    for (const Node* target : targets_in((*expression)[0])) top_level_variables.insert(root_of(*target).name);
  }
  changes_anything |= is_open;
  reads_any_global |= changes_anything;
}

bool Survey::only_indexes_argument(std::string_view function, size_t index) const {
  const auto found = only_indexed_.find(function);
  return found != only_indexed_.end() && index < found->second.size() && found->second[index];
}

bool Survey::is_settled_function(std::string_view name) const {
  const auto found = definitions.find(name);
  return !changes_anything && found != definitions.end() && found->second == 1 && !deleted.contains(name);
}

void Survey::note_all(const Node& root) {
  walk({&root}, [this](const Node& node) {
    note(node);
    return node.size();
  });
}

void Survey::note(const Node& node) {
  if (node.kind == NodeKind::Call) note_call(node);
  if (node.kind == NodeKind::DeleteDecorator) deleted.insert(node.name);
  if (node.is_string_literal() && works_on_scope(node.literal->text)) spells_scope_function = true;
  if (node.kind != NodeKind::Delete) return;
  for (const Node* target : targets_in(node[0])) {
    if (target->kind == NodeKind::Variable) deleted.insert(target->name);
  }
}

void Survey::note_call(const Node& call) {
  if (!uses_names(call.name)) return;
  const std::string* name = literal_name_in(call);
  if (call.name == "variables" || (call.name == "assign" && name == nullptr)) {
    reads_any_global = true;
  } else if (runs_text(call.name) || name == nullptr || (call.name == "call_function" && uses_names(*name))) {
    changes_anything = true;
  } else if (takes_global_name(call.name)) {
    named_globals.insert(*name);
    if (call.name == "delete_global") deleted_globals.insert(*name);
  }
}

bool may_call_scope_function(const Survey& survey, const Node& call) {
  if (call.name != "call_function" || call.size() != 2) return false;
  const std::string* name = literal_name_in(call);
  return name != nullptr ? works_on_scope(*name) : survey.spells_scope_function;
}

Type evident_type(const Node& node) {
  switch (node.kind) {
    case NodeKind::Literal: return node.literal->type;
    case NodeKind::Array:
    case NodeKind::For: return Type::Array;
    case NodeKind::Object: return Type::Object;
    case NodeKind::Call: return node.name == "len" ? Type::I64 : node.name.starts_with('@') ? Type::String : Type::Any;
    default: return Type::Any;
  }
}

std::optional<Type> named_type(const Node& node) {
  if (node.kind == NodeKind::TypeName) return find_type(node.name);
  return node.is_string_literal() ? find_type(node.literal->text) : std::nullopt;
}

}  // namespace quintet::lavendeux
