// The variables of one function, or of a top level, while it is lowered.
//
// Whether a name exists is a run-time matter in Lavendeux, but nearly always it can be told beforehand. Each scope has
// a binding for every name that it may create, which at each point is absent, certain or possible. Only a possible one
// is tested at run time: it holds Undefined while it does not exist. Within a scope control runs straight on, except to
// the right of `&&` and `||`, so no flow analysis is needed.
#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "languages/lavendeux/analysis.h"
#include "languages/lavendeux/emitter.h"
#include "languages/lavendeux/state.h"

namespace quintet::lavendeux {

class Variables {
 public:
  // With `globals` the outermost scope is the global one.
  Variables(Emitter& emit, const Survey& survey, State* globals) : emit_(emit), survey_(survey), globals_(globals) {}

  // `code` is all that will run in the scope, and `names` are those that are assigned there besides.
  void open_scope(const std::vector<const Node*>& code, std::vector<std::string_view> names = {});
  void close_scope();
  // Around code that may be passed over.
  void begin_optional() { ++scopes_.back().optional_depth; }
  void end_optional() { --scopes_.back().optional_depth; }

  // Whether the name may stand for a global that other code can reach.
  bool may_be_named_global(std::string_view name) const {
    return globals_ != nullptr && survey_.is_reached_by_name(name);
  }

  // `help` is for when the variable surely does not exist.
  Operand read(const Node& variable, std::string_view help = {});
  // Overwrites the variable that a read would find, or else creates one.
  void assign(std::string_view name, Operand value);
  void assign_innermost(std::string_view name, Operand value);
  // The same, for a name that is known only at run time.
  void assign_computed(Operand name, Operand value);
  // `del name`, which falls back on the function of that name.
  Operand remove(const Node& variable);
  // What `variables()` gives.
  Operand snapshot();

  // Emits `action(Variable)` for each binding that a read may find, and an error for when there is none.
  template <typename Action>
  void with_existing(const Node& variable, Action action) {
    std::vector<Binding> found = candidates(variable.name);
    if (found.empty()) {
      raise_undefined(variable);
      return;
    }
    const Binding last = found.back();
    found.pop_back();
    dispatch(found, action, [&] {
      if (last.presence != Presence::Certain) emit_.at(variable.span).read_checked(last.variable, variable.name);
      action(last.variable);
    });
  }

 private:
  enum class Presence : uint8_t { Absent, Possible, Certain };

  struct Binding {
    Variable variable;
    size_t depth = 0;
    Presence presence = Presence::Absent;
    // Something may delete it, so it is never certain.
    bool is_fleeting = false;
  };

  struct Scope {
    std::vector<std::string_view> names;
    int optional_depth = 0;
    // If `assign` is called with a computed name: an object of the variables that the source never mentions.
    Operand unmentioned;
  };

  // Emits `action` for the first of the bindings that exists, or `otherwise`.
  template <typename Action, typename Otherwise>
  void dispatch(const std::vector<Binding>& bindings, Action action, Otherwise otherwise) {
    if (bindings.empty()) return otherwise();
    const Label done = emit_.new_label();
    for (const Binding& binding : bindings) {
      const Label next = emit_.new_label();
      emit_.branch_on_tags(emit_.read(binding.variable), tag_set(Tag::Undefined), true, next);
      action(binding.variable);
      emit_.jump(done);
      emit_.place(next);
    }
    otherwise();
    emit_.place(done);
  }

  size_t depth() const { return scopes_.size() - 1; }
  bool in_global_scope() const { return globals_ != nullptr && depth() == 0; }
  // Outermost first.
  std::vector<Binding>& bindings_of(std::string_view name);
  // Those that a read may find, innermost first. Only the last can be certain.
  std::vector<Binding> candidates(std::string_view name);
  void declare(std::string_view name);
  void declare_all_mentioned(const std::vector<const Node*>& code);
  void note_assigned(Binding& binding, bool for_certain) const;
  Operand raise_undefined(const Node& variable, std::string_view help = {});
  std::string help_for_undefined(std::string_view name);

  Emitter& emit_;
  const Survey& survey_;
  State* globals_;
  std::unordered_map<std::string_view, std::vector<Binding>> bindings_;
  std::vector<Scope> scopes_;
  // The names whose scopes have ended, and how many more hints are worth a search; both for errors only.
  Survey::Names ended_;
  int searches_left_ = 20;
};

}  // namespace quintet::lavendeux
