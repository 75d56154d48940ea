// Lowers a syntax tree to the shared IR. Every construct has a value, but it is made only where something takes it.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "languages/lavendeux/analysis.h"
#include "languages/lavendeux/emitter.h"
#include "languages/lavendeux/primitives.h"
#include "languages/lavendeux/syntax.h"
#include "languages/lavendeux/variables.h"

namespace quintet::lavendeux {

enum class Purpose : uint8_t {
  // A whole program, which prints the value of each statement.
  Program,
  // The same, but later texts see its variables and functions.
  Entry,
  // Likewise, and it prints nothing.
  Library,
  // It has a scope of its own, and gives the values of its statements.
  Eval,
  // Likewise, and the values are dropped.
  Include,
};

constexpr bool has_own_scope(Purpose purpose) { return purpose == Purpose::Eval || purpose == Purpose::Include; }

// Gives the top level. Call it at once, or root it.
Closure* lower(Vm& vm, const SyntaxTree& tree, Purpose purpose);

class Lowering {
 public:
  Lowering(Vm& vm, const SyntaxTree& tree, Purpose purpose);

  Closure* run();

 private:
  // Where the value of an expression goes.
  struct Sink {
    enum class Kind : uint8_t { Drop, Register, Return, Append };

    bool is_wanted() const { return kind != Kind::Drop; }

    Kind kind = Kind::Drop;
    // The register, or the array to append to.
    Operand target = {};
  };

  struct Loop {
    Label next;
    Label end;
    Sink values;
  };

  struct Function {
    Variables variables;
    // Null at the top level.
    const Definition* definition = nullptr;
    std::vector<Loop> loops = {};
  };

  // A variable with its indices evaluated.
  struct Target {
    struct Index {
      Operand key;
      Span span;
    };

    const Node& variable;
    std::vector<Index> indices;
  };

  // lowering.cpp
  void enter_definitions();
  Operand lower_function(const Definition& definition);
  void lower_statements();
  void lower_printed(const Node& node);
  void lower_statement(const Statement& statement, Sink sink);
  Operand converted(Operand value, Type type, std::string_view what);
  void emit_return(Operand value, Span span);

  // lower_control.cpp
  void lower_to(const Node& node, Sink sink);
  void lower_block(const Node& node, Sink sink);
  void deliver(Operand value, Sink sink, Span span);
  void lower_in_scope(const Node& node, Sink sink);
  void lower_branch(const Node& node, bool when, Label target);
  void lower_if(const Node& node, Sink sink);
  std::optional<Label> plain_exit(const Node& node);
  void lower_match(const Node& node, Sink sink);
  void lower_case(const Node& pattern, Operand subject, Type& proven, Label mismatch);
  void lower_for(const Node& node, Sink sink);
  void lower_counted_loop(const Node& node, Loop& loop);
  void lower_walking_loop(const Node& node, Loop& loop);
  void lower_pass(const Node& node, const Loop& loop, Operand item);
  void lower_exit(const Node& node);

  // lower_expressions.cpp
  Operand lower(const Node& node);
  std::vector<Operand> lower_all(const std::vector<const Node*>& nodes);
  Operand lower_literal(const Literal& literal);
  Operand lower_negation(const Node& node);
  Operand make_array(const std::vector<Operand>& elements);
  Operand lower_object(const Node& node);
  Operand shared_constant(Value container);
  Operand lower_index(const Node& node);
  Operand get_element(Operand collection, Operand key);
  Operand lower_binary(const Node& node);
  Operand lower_sum(const Node& node);
  Operand lower_joins(Operand total, std::vector<const Node*> sums);
  Operand join_or_add(const std::vector<Operand>& parts);
  Operand apply(Infix infix, Operand left, Operand right);
  Operand power(Operand base, Operand exponent);
  Operand range(Operand first, Operand last);
  Operand shift(Infix infix, Operand value, Operand count);
  Operand identical(Operand left, Operand right);
  Operand lower_cast(const Node& node);
  Operand lower_type(const Node& node);
  Type type_known_of(Operand operand) const;

  // lower_assignments.cpp
  void lower_assignment(const Node& node, Sink sink);
  Operand lower_assigned(const Node& value);
  void lower_destructuring(const Node& node, Sink sink);
  std::vector<Operand> spread(const Node& value, size_t count);
  Operand assign(const Node& node, const Node& target, Operand value, bool is_wanted);
  void assign_plainly(const Target& target, Operand value, Span span);
  void assign_with(Variable variable, const Target& target, const Node& node, Operand value);
  void assign_with_any(Variable variable, const Target& target, const Node& node, Operand value);
  void lower_append(const Node& node);
  void note_loan(const Node* read);
  Operand lower_loan(const Node& read);
  Operand lower_delete(const Node& target);
  Target lower_target(const Node& node);
  Place place_of(Variable variable, const Target& target, size_t steps);
  Operand read_target(Variable variable, const Target& target);
  void write_target(Variable variable, const Target& target, Operand value);

  // lower_calls.cpp
  Operand lower_call(const Node& node, bool is_wanted);
  void warn_of_call(const Node& call, const Native* function);
  Operand user_function(const Node& call);
  std::optional<Operand> lower_special_call(const Node& node, const Native& function);
  Operand lower_update(const Node& node, const Native& function, bool is_wanted);
  Operand lower_is_empty(const Node& argument);
  Operand lower_extreme(const Node& elements, const Native& better);
  Operand lower_assign_call(const Node& node);
  Operand lower_call_by_name(const Node& node);
  Operand lower_scope_call_by_name(const Node& node, const Native& function);

  // lower_globals.cpp
  Operand lower_global_access(const Node& node, std::string_view name);
  Operand lower_global_growth(const Node& node, Variable global);
  void note_store_back(const Node& statement, const Node& next);

  // Emits `change(Variable)` for wherever the value of a target's variable turns out to lie.
  template <typename Change>
  void with_holder(const Target& target, Change change) {
    const auto global = stored_back_.find(&target.variable);
    variables().with_existing(target.variable, [&](Variable variable) {
      if (global == stored_back_.end() || emit_.is_in_given_cell(variable)) return change(variable);
      const Label apart = emit_.new_label();
      const Label done = emit_.new_label();
      emit_.branch_on_tags(emit_.read(variable), tag_set(Tag::Array, Tag::Table), false, apart);
      emit_.branch(emit_.call(primitives::kIsSame, {emit_.read(variable), emit_.read(global->second)}), false, apart);
      change(global->second);
      emit_.write(variable, emit_.read(global->second));
      emit_.jump(done);
      emit_.place(apart);
      change(variable);
      emit_.place(done);
    });
  }

  Variables& variables() { return function_->variables; }

  Vm& vm_;
  State& state_;
  const SyntaxTree& tree_;
  Purpose purpose_;
  Survey survey_;
  Emitter emit_;
  Function* function_ = nullptr;
  // The closure of each definition, and by name the definitions that are settled.
  std::unordered_map<const Definition*, Variable> closures_;
  std::unordered_map<std::string_view, const Definition*> settled_functions_;
  // The variables, as written in targets, that the next statement stores in a global.
  std::unordered_map<const Node*, Variable> stored_back_;
  // The reads that may take a collection out of its place: see loans.h.
  std::unordered_set<const Node*> loans_;
};

}  // namespace quintet::lavendeux
