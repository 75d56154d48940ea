// What can be known of a text before it runs: what it does with names, and the types that show in its form. A variable
// is a register, and a call is direct, unless the survey finds that something may reach it by name at run time.
#pragma once

#include <optional>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "languages/lavendeux/syntax.h"

namespace quintet::lavendeux {

struct Survey {
  using Names = std::unordered_set<std::string_view>;

  // `is_open` says that other texts share the globals and functions of this one.
  Survey(const SyntaxTree& tree, bool is_open);

  bool is_reached_by_name(std::string_view global) const { return reads_any_global || named_globals.contains(global); }
  bool may_lose_global(std::string_view name) const { return changes_anything || deleted_globals.contains(name); }
  // Whether all calls of the name go to one definition of this text.
  bool is_settled_function(std::string_view name) const;
  // Whether the function, as this text defines it last, uses nothing of that argument but its elements.
  bool only_indexes_argument(std::string_view function, size_t index) const;

  // Code that is not in sight may run: it can make, change or delete any global or function.
  bool changes_anything = false;
  bool reads_any_global = false;
  // A string literal is "assign" or "variables", so `call_function` may be about to work on its caller's scope.
  bool spells_scope_function = false;
  Names named_globals;
  Names deleted_globals;
  // What the bodies of its functions alone may do.
  bool functions_reach_any_global = false;
  Names globals_named_by_functions;
  // The variables, functions and decorators after any `del`.
  Names deleted;
  // Those that a top-level statement assigns.
  Names top_level_variables;
  std::unordered_map<std::string_view, int> definitions;

 private:
  void note_all(const Node& root);
  void note(const Node& node);
  void note_call(const Node& call);

  std::unordered_map<std::string_view, std::vector<bool>> only_indexed_;
};

// Whether that function of the library reaches variables or functions by their names.
bool uses_names(std::string_view function);

// Whether the call of `call_function` may be one of `assign` or `variables`.
bool may_call_scope_function(const Survey& survey, const Node& call);

// The type that an expression is sure to have, by its form alone; else `Any`.
Type evident_type(const Node& node);
// The type that stands after `as` or `is`, if it is known before running.
std::optional<Type> named_type(const Node& node);

}  // namespace quintet::lavendeux
