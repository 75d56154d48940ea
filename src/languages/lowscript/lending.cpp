#include "languages/lowscript/lending.h"

#include <algorithm>
#include <span>
#include <vector>

#include "languages/lowscript/analysis.h"
#include "languages/lowscript/library/library.h"
#include "languages/lowscript/resolver.h"
#include "languages/lowscript/semantics.h"

namespace quintet::lowscript {
namespace {

// Of the footprints' entries, for one assignment. It keeps compiling linear.
constexpr size_t kMostEntriesRead = 1000;

// The function or class that a callee means whenever it means anything; null if that can't be told.
const FunctionNode* definition_of(Vm& vm, const Node& callee) {
  if (callee.kind != NodeKind::Name) return nullptr;
  const auto& name = callee.as<NameNode>();
  if (name.reference.candidates.size() != 1 || name.receiver != nullptr) return nullptr;
  if (!vm.semantics<LowScriptSemantics>().built_in(vm.heap(), name.name).is(Tag::Undefined)) return nullptr;
  const auto [binding, receiver] = name.reference.candidates.front();
  const Node* value = binding->first_value;
  if (receiver != nullptr || binding->assignments != 1 || binding->types_vary || value == nullptr) return nullptr;
  return value->kind == NodeKind::Function || value->kind == NodeKind::Class ? &value->as<FunctionNode>() : nullptr;
}

bool is_undeclared_name(const Node& node) {
  return node.kind == NodeKind::Name && node.as<NameNode>().reference.candidates.empty() &&
         node.as<NameNode>().receiver == nullptr;
}

// Whether it is surely a built-in that looks at nothing of the program's. But `sort` calls back, and `polyglot`, like a
// function of the host's, reads all the attributes of an instance.
bool is_harmless_built_in(const Program& program, const Node& callee) {
  if (is_undeclared_name(callee)) {
    const std::string_view name = callee.as<NameNode>().name;
    return name != "polyglot" && find_library_function(name) != nullptr;
  }
  if (callee.kind != NodeKind::Member) return false;
  const auto& member = callee.as<MemberNode>();
  return is_undeclared_name(*member.object) ||
         (member.member.text != "sort" && !program.members.contains(member.member.text));
}

bool has_member(const Footprint& footprint, std::string_view name) {
  return std::ranges::count(footprint.members, name) + std::ranges::count(footprint.members, "__attributes__") > 0;
}

// `root` is a name or a member.
bool touches(const Footprint& footprint, const Node& root) {
  if (root.kind == NodeKind::Member) return has_member(footprint, root.as<MemberNode>().member.text);
  return std::ranges::any_of(root.as<NameNode>().reference.candidates, [&](Candidate candidate) {
    if (candidate.receiver != nullptr) return has_member(footprint, candidate.variable->name);
    return std::ranges::count(footprint.variables, candidate.variable) > 0;
  });
}

bool changes_sets(const Footprint& footprint) {
  return footprint.assigns_elements || std::ranges::any_of(footprint.members, changes_its_set);
}

// Whether the call may change some set, and surely never looks at `root`.
bool may_borrow(Vm& vm, const Program& program, const CallNode& call, const Node& root) {
  std::vector<const FunctionNode*> reached = {definition_of(vm, *call.callee)};
  size_t entries = 0;
  bool gains = false;
  for (size_t next = 0; next < reached.size(); ++next) {
    if (reached[next] == nullptr) return false;
    const Footprint& footprint = reached[next]->footprint;
    entries += footprint.variables.size() + footprint.members.size() + footprint.callees.size();
    if (entries > kMostEntriesRead || touches(footprint, root)) return false;
    gains |= changes_sets(footprint);
    for (const Node* callee : footprint.callees) {
      if (is_harmless_built_in(program, *callee)) continue;
      const FunctionNode* function = definition_of(vm, *callee);
      if (std::ranges::count(reached, function) == 0) reached.push_back(function);
    }
  }
  return gains;
}

// Whether they are written alike. One is inert, which bounds the depth.
bool are_alike(const Node& left, const Node& right) {
  if (left.kind != right.kind) return false;
  switch (left.kind) {
    case NodeKind::Name: return left.as<NameNode>().name == right.as<NameNode>().name;
    case NodeKind::String: return left.as<StringNode>().text == right.as<StringNode>().text;
    case NodeKind::Number: return left.as<NumberNode>().value == right.as<NumberNode>().value;
    case NodeKind::Member:
      return left.as<MemberNode>().member.text == right.as<MemberNode>().member.text &&
             are_alike(*left.as<MemberNode>().object, *right.as<MemberNode>().object);
    case NodeKind::Index:
      return are_alike(*left.as<IndexNode>().key, *right.as<IndexNode>().key) &&
             are_alike(*left.as<IndexNode>().object, *right.as<IndexNode>().object);
    default: return false;
  }
}

std::optional<size_t> position_among_arguments(const CallNode& call, const Node& expression) {
  for (size_t position = 0; position < call.arguments.size(); ++position) {
    if (are_alike(expression, *call.arguments[position])) return position;
  }
  return std::nullopt;
}

// Whether the name means just the variables that the assignment may reach.
bool is_assigned(const NameNode& name, const AssignNode& node) {
  if (node.reach != Reach::Global) return node.reach == Reach::Everywhere && node.value_declares_nothing;
  const std::vector<Candidate>& candidates = name.reference.candidates;
  return candidates.size() == 1 && candidates.front().variable->scope->kind == ScopeKind::Global;
}

bool outlives_call(Candidate candidate) { return candidate.receiver != nullptr || candidate.variable->captured; }

}  // namespace

std::optional<size_t> lent_argument(Vm& vm, const Program& program, const AssignNode& node) {
  if (node.value->kind != NodeKind::Call) return std::nullopt;
  const auto& call = node.value->as<CallNode>();
  const std::optional<size_t> lent = position_among_arguments(call, NameNode{{NodeKind::Name, {}}, node.name.text});
  if (!lent) return std::nullopt;
  const auto& name = call.arguments[*lent]->as<NameNode>();
  const bool fits = is_assigned(name, node) && std::ranges::any_of(name.reference.candidates, outlives_call);
  return fits && may_borrow(vm, program, call, name) ? lent : std::nullopt;
}

// Emptying the place must not fail, so the way to it has to be the one that was just read.
std::optional<size_t> lent_argument(Vm& vm, const Program& program, const StoreNode& node) {
  if (node.operation != TokenKind::Equal || node.value->kind != NodeKind::Call) return std::nullopt;
  const auto& call = node.value->as<CallNode>();
  const Node* root = node.place;
  const std::optional<size_t> lent = all_inert({&root, 1}) ? position_among_arguments(call, *root) : std::nullopt;
  if (!lent) return std::nullopt;
  const bool is_element = root->kind == NodeKind::Index;
  if (!all_inert(std::span(call.arguments).first(is_element ? call.arguments.size() : *lent))) return std::nullopt;
  while (root->kind == NodeKind::Index) {
    root = root->as<IndexNode>().object;
    // The call holds this outer set too, so emptying its element would copy it.
    if (position_among_arguments(call, *root)) return std::nullopt;
  }
  return may_borrow(vm, program, call, *root) ? lent : std::nullopt;
}

}  // namespace quintet::lowscript
