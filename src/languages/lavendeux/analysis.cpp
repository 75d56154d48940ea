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

bool uses_names(std::string_view function) {
  return runs_text(function) || takes_global_name(function) || works_on_scope(function) || function == "call_function";
}

}  // namespace

Survey::Survey(const SyntaxTree& tree, bool is_open) : changes_anything(is_open), named_globals{kApiDefinitions} {
  std::vector<const Node*> roots;
  for (const auto& [expression, definition] : tree.statements) {
    roots.push_back(definition != nullptr ? definition->body : expression);
    if (definition != nullptr) {
      ++definitions[definition->name];
    } else if (expression->kind == NodeKind::Assign) {
      for (const Node* target : targets_in((*expression)[0])) top_level_variables.insert(root_of(*target).name);
    }
  }
  walk(std::move(roots), [this](const Node& node) {
    note(node);
    return node.size();
  });
  reads_any_global |= changes_anything;
}

bool Survey::is_settled_function(std::string_view name) const {
  const auto found = definitions.find(name);
  return !changes_anything && found != definitions.end() && found->second == 1 && !deleted.contains(name);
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
