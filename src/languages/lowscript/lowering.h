// Lowers a resolved program to the shared IR.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "compiler/builder.h"
#include "languages/lowscript/analysis.h"
#include "languages/lowscript/resolver.h"
#include "languages/lowscript/semantics.h"
#include "languages/lowscript/syntax.h"
#include "languages/lowscript/values.h"

namespace quintet::lowscript {

struct LoweringOptions {
  TopLevel top_level = TopLevel::Closed;
  // Keep the globals in the cells of the Semantics, where they can be found by name. An open top level needs that.
  bool globals_by_name = false;
  // If not null, is told of each use of a name that can mean nothing.
  std::vector<ScriptError>* warnings = nullptr;
};

// Gives the top level.
Closure* lower(Vm& vm, const Program& program, const LoweringOptions& options);

class Lowering {
 public:
  Lowering(Vm& vm, const Program& program, const LoweringOptions& options);

  Closure* run();

 private:
  struct Loop {
    Label next_pass;
    Label end;
  };

  // Where a Binding lives, unless it is an instance variable.
  struct Home {
    std::optional<Variable> value;
    // The choice of types in force, if that varies.
    std::optional<Variable> choice;
  };

  struct Key {
    Operand value;
    Span span;
  };

  // A place whose parts have been evaluated. Its root is a name, an attribute of `object`, or else `object` itself,
  // which is then a temporary.
  struct Target {
    const NameNode* name = nullptr;
    const MemberNode* member = nullptr;
    Operand object = {};
    std::vector<Key> keys = {};
  };

  // lower_statements.cpp
  void lower_statement(const Node& node);
  void lower_statements(const std::vector<Node*>& statements);
  void lower_block(const Block& block);
  void lower_if(const IfNode& node);
  void lower_loop(const LoopNode& node);
  void lower_foreach(const ForeachNode& node);
  Operand count_passes(const Node& count);
  void lower_repeat(const RepeatNode& node);
  void lower_pass(const Block& body, Loop loop);
  Operand key_of(const Walk& walk);

  // lower_expressions.cpp
  Operand lower_expression(const Node& node);
  std::vector<Operand> lower_all(const std::vector<Node*>& nodes);
  Operand lower_formatted(const FormattedNode& node);
  Operand lower_unary(const UnaryNode& node);
  Operand lower_binary(const BinaryNode& node);
  Operand apply(TokenKind operation, Operand left, Operand right, Span span);
  Operand lower_member(const MemberNode& node);
  Operand has_tags(Operand value, TagSet tags);
  bool may_be_on_instance(std::string_view member) const;
  Operand lower_unchanged(const Node& node);
  Operand constant_of(const Node& node);
  Operand lower_set(const SetNode& node);
  Operand lower_set_of_fixed_keys(const std::vector<Operand>& keys, const std::vector<Operand>& values);

  // lower_conditions.cpp. Each jumps if the node's truth is `when`.
  void branch(const Node& node, bool when, Label target);
  void branch_on_bool(const Node& node, TokenKind sign, bool when, Label target);
  bool branch_on_logic(const BinaryNode& node, bool when, Label target);
  bool branch_on_type_name(const BinaryNode& node, bool when, Label target);
  Operand lower_bool(const Node& node, TokenKind sign);

  // lower_names.cpp
  void enter_scope(const Scope* scope);
  void bind(const Binding& binding, Operand value);
  Home& home_of(const Binding& binding);
  Operand read(Candidate candidate);
  void branch_if_absent(Candidate candidate, Label target);
  Operand lower_name(const NameNode& node);
  bool has_fallback(const NameNode& node);
  Operand lower_undeclared(const NameNode& node);
  std::string help_for_unknown(const NameNode& node);
  Value built_in_named_by(const Node& node);
  Operand lower_assign(const AssignNode& node);
  Operand lower_assigned_value(const AssignNode& node);
  Operand lower_assign_asking_first(const AssignNode& node);
  void assign_or_declare(const AssignNode& node, const Reference& existing, Operand value);
  void declare(const AssignNode& node, Operand value);
  void assign(Candidate candidate, Operand value, TagSet known_tags);
  void write(Candidate candidate, Operand value);
  Operand read_choice(Candidate candidate);
  void write_choice(Candidate candidate, Operand choice);

  // lower_places.cpp
  Target evaluate_target(const Node& node);
  Operand read_target(const Target& target);
  Place place_of(Candidate candidate, Span span);
  template <typename Use>
  void with_place(const Target& target, Use use);
  Operand lower_store(const StoreNode& node);
  Operand lower_stored_value(const StoreNode& node, const Target& target);
  void store_part(const Node& place, Target target, Operand value);
  Operand lower_changing_call(const CallNode& node, const Native& method);
  Operand change_set(const Target& target, const Native& method, const std::vector<Operand>& arguments, Span span);

  // lower_calls.cpp
  Operand lower_call(const CallNode& node, bool result_is_used);
  Operand lower_built_in_call(const CallNode& node, const Native& function, bool result_is_used);
  Operand lower_reading_call(const CallNode& node, const Native* of_set, const Native* of_string);
  Operand lower_method_call(const CallNode& node, Operand receiver, std::string_view name);
  Operand call_method(Operand receiver, const CallNode& node, const std::vector<Operand>& arguments);
  const Native* namespace_row(const MemberNode& node);

  // lower_functions.cpp
  Operand lower_function(const FunctionNode& node);
  void begin_function(const FunctionNode& node);
  void return_value(const Node* value, Span span);
  Operand lower_class(const ClassNode& node);
  Operand lower_constructor(const ClassNode& node, Operand shape);
  const ClassNode* plain_class_named_by(const NameNode& node);
  Operand lower_instantiation(const CallNode& node, const ClassNode& plain_class);
  Shape* shape_of(const ClassNode& node);

  // lower_types.cpp
  void check_type_names() const;
  void check_types(Operand value, TagSet known_tags, const Types* types, std::string_view subject);

  // Emits `use(candidate)` for the first candidate that exists, and `otherwise()` for when none does.
  template <typename Use, typename Otherwise>
  void for_first_existing(const Reference& reference, Use use, Otherwise otherwise) {
    if (reference.candidates.empty()) return otherwise();
    if (reference.certain && reference.candidates.size() == 1) return use(reference.candidates[0]);
    const Label done = builder_.new_label();
    for (const Candidate& candidate : reference.candidates) {
      if (reference.certain && &candidate == &reference.candidates.back()) break;
      const Label absent = builder_.new_label();
      branch_if_absent(candidate, absent);
      use(candidate);
      builder_.jump(done);
      builder_.place(absent);
    }
    reference.certain ? use(reference.candidates.back()) : otherwise();
    builder_.place(done);
  }

  // Gives `matching()` if the value has one of the tags, or else `otherwise()`.
  template <typename Matching, typename Otherwise>
  Operand choose_by_tags(Operand value, TagSet tags, Matching matching, Otherwise otherwise) {
    const Operand result = builder_.new_register();
    const Label other = builder_.new_label();
    const Label done = builder_.new_label();
    builder_.branch_on_tags(value, tags, false, other);
    builder_.move(result, matching());
    builder_.jump(done);
    builder_.place(other);
    builder_.move(result, otherwise());
    builder_.place(done);
    return result;
  }

  // Emits `empty_place()` just before the call, for when the lent argument is a set. See lending.h.
  template <typename Empty>
  Operand lower_lending_call(const CallNode& node, size_t lent, Empty empty_place) {
    const Operand callee = lower_expression(*node.callee);
    const std::vector<Operand> arguments = lower_all(node.arguments);
    const Label ready = builder_.new_label();
    builder_.at(node.span).branch_on_tags(arguments[lent], kSetTags, false, ready);
    empty_place();
    builder_.place(ready);
    return builder_.at(node.span).call(callee, arguments);
  }
  // Where globals can be found by name, they can be after an error too.
  bool may_lend() const { return !options_.globals_by_name; }

  Vm& vm_;
  LowScriptSemantics& semantics_;
  const Program& program_;
  const LoweringOptions options_;
  Builder builder_;
  std::vector<Home> homes_;
  std::unordered_multimap<std::string_view, const ClassNode*> classes_;
  std::unordered_map<const ClassNode*, Shape*> shapes_;
  SourceRef source_;
  // Null at the top level.
  const FunctionNode* function_ = nullptr;
  Loop loop_;
  // The last that was met in a literal, for the message about an unknown name there.
  const Node* literal_key_ = nullptr;
  const NameNode* last_warned_ = nullptr;
  // Each search for a near name reads all names, so a program gets only so many.
  int searches_left_ = 50;
};

// The names of the hidden attributes that say whether an instance variable exists and what its types are, and the name
// under which a method is called without `self.`, which no attribute can hide.
inline std::string existence_name(std::string_view name) { return concat('?', name); }
inline std::string choice_name(std::string_view name) { return concat('<', name); }
inline std::string bare_method_name(std::string_view name) { return concat('.', name); }

}  // namespace quintet::lowscript
