// Lowers checked syntax to the shared IR. Stack words only rearrange a VirtualStack of operands, literal blocks become
// branches and loops, and a type that the check has proven needs no test at run time.
#pragma once

#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "compiler/builder.h"
#include "languages/sls/nested_updates.h"
#include "languages/sls/semantics.h"
#include "languages/sls/syntax.h"
#include "languages/sls/virtual_stack.h"

namespace quintet::sls {

// Gives the top level as a function without parameters. Running it first makes the unit's functions callable.
// That of evaluated code then returns the function to run, which takes so many `arguments`: see Compiled.
Closure* lower(Runtime& runtime, const Unit& unit, size_t arguments);

// What the bodies of one unit share.
class UnitLowering {
 public:
  // A constant that is defined by a literal.
  struct KnownConstant {
    Value value;
    // No function can run before the definition has.
    bool precedes_all_calls = false;
  };

  UnitLowering(Runtime& program, const Unit& text);

  Closure* lower(size_t arguments);
  Value value_of(const Literal& literal);
  const KnownConstant* find_known(const Constant& constant) const;

  Runtime& runtime;
  const Unit& unit;
  Builder builder;

 private:
  void find_known_constants();
  bool may_call_functions(const Node& node, bool overloads_builtins) const;

  std::unordered_map<const Constant*, KnownConstant> known_constants_;
};

// Lowers one body.
class Lowering {
 public:
  Lowering(UnitLowering& shared, const Body& body);

  void lower_top_level();
  void lower_evaluated(uint32_t arguments);
  void lower_function(const FunctionDefinition& definition);

 private:
  using Nodes = std::span<Node* const>;

  // How many shapes are tested in line before a helper is asked instead: of all the types that a value may have, and of
  // those that it must have.
  static constexpr size_t kMostShapesGuessed = 8;
  static constexpr size_t kMostShapesTested = 32;

  // A value with what the check knows of it.
  struct Typed {
    Operand operand;
    Slot slot;
  };
  using Arguments = std::vector<Typed>;

  // A value, and the tags for which the short way is right.
  struct Expected {
    Typed value;
    TagSet tags;
  };

  // The declaration that a value is admitted to, for the message: "an input of" "f".
  struct Declaration {
    std::string_view role;
    std::string_view name;
  };

  // Where `break` and `continue` lead.
  struct Loop {
    Join next_pass;
    Join exit;
  };

  // lower_items.cpp
  void lower_items(Nodes items, const Following* beyond = nullptr);
  void lower_node(const Node& node, const Following& following);
  void lower_constant(const Node& node);
  void lower_shuffle(const Node& node);
  void lower_inspect(Word word);
  void lower_array(const Node& node);
  Operand array_of(const std::vector<Operand>& elements);
  void run(const Native& code_of, Operand block, const Node* consumer);
  void lower_eval(const Native& code_of, Operand text, Nodes following);
  Operand block_of(Span contents);
  std::string_view name_of(const Node& node) const { return unit_.source->text(node.span); }
  Operand index_operand(size_t index) { return builder_.integer(static_cast<int64_t>(index)); }
  // Empty unless all are constants.
  std::vector<Value> constant_values(const std::vector<Operand>& operands) const;

  // lower_admission.cpp
  // How many tests in line tell whether a value is of the type. Some types have none.
  static size_t tests_for(const OuterType& type);
  Operand admit(Typed value, const Type* declared, Declaration declaration);
  void convert_if_usual(Typed value, Kind target, Label done);
  Operand admit_to_bounds(Typed value, const Type* declared, Declaration declaration);
  Operand admit_slowly(Operand value, const Type* declared, Declaration declaration);
  std::vector<Operand> admit_all(const Arguments& values, const std::vector<const Type*>& declared,
                                 Declaration declaration);
  void branch_if_of_type(Operand value, const OuterType& type, Label target);

  // lower_calls.cpp
  void lower_word(const Node& node, const Following& following);
  std::vector<Operand> results_of(const Node& node, const Arguments& arguments);
  std::vector<Operand> call(const Function& function, const Arguments& arguments);
  std::vector<Operand> take_results(Operand first, size_t count);
  std::vector<Operand> dispatch(const Node& node, const Arguments& arguments);
  std::vector<const OuterType*> likely_receivers(const Node& node) const;
  std::vector<Operand> dispatch_slowly(const Node& node, const Arguments& arguments, bool others_are_known);
  Operand construct(const Variant& variant, const Arguments& arguments);
  Operand set_field(const Node& node, const Arguments& arguments);
  Operand call_library(const Native& function, const Arguments& arguments);
  Operand lower_builtin(const Node& node, const Arguments& arguments);
  void prepare_update(const Accessor& accessor, const std::vector<Held>& operands, Following following);
  void empty_place(const Node& read, Operand whole, Operand index, Update update);

  // lower_methods.cpp
  template <typename Usual, typename Otherwise>
  Operand by_tags(std::initializer_list<Expected> values, Usual usual, Otherwise otherwise);
  Typed converted(Typed value, Kind target);
  Operand widened(Typed value);
  Operand lower_builtin_method(const Node& node, const Arguments& arguments);
  Operand lower_with_literal(const Node& node, Typed left);
  Operand lower_mixed(const Node& node, Typed left, Typed right);
  Operand lower_binary(const Node& node, Typed left, Typed right);
  Operand lower_power(const Node& node, Typed base, Typed exponent);
  Operand lower_comparison(const Node& node, Typed left, Typed right);
  Operand lower_logic(const Node& node, const Arguments& arguments);
  Operand equals(Typed left, Typed right);
  bool may_be_overloaded(Word word, Slot receiver) const;

  // lower_control.cpp
  void branch(Typed condition, bool when, Label target);
  void lower_if(const Node& node, const Following& following);
  void lower_assert(const Node& node);
  void lower_match(const Node& node, const Following& following);
  void branch_unless_fits(const Arm& arm, Typed subject, Label target);
  void enter_arm(const Arm& arm, Operand subject, VirtualStack::Pins& pins);
  void lower_loop(const Node& node);
  void lower_while(const Node& node, const std::vector<Held>& blocks);
  void lower_for(const Node& node, const std::vector<Held>& blocks);
  void lower_walk(const Node& node, const std::vector<Held>& blocks);
  void finish_walk_pass(const Node& node, Operand item, Operand result, Operand depth);
  std::vector<Held> pop_run_time_blocks(const Node& node, size_t count);
  void run_block(const Node& node, const std::vector<Held>& blocks, size_t index, const Following* beyond = nullptr);
  Loop begin_loop(const Flow& flow);
  void run_loop_body(const Node& node, const std::vector<Held>& blocks, Loop& loop);
  void leave_for(Join& join);
  void continue_at(const Join& join);
  void fail_with(const Native& failure, Operands arguments);

  UnitLowering& shared_;
  Runtime& runtime_;
  Definitions& definitions_;
  const Unit& unit_;
  Builder& builder_;
  const Body& body_;
  bool in_function_ = false;

  ValueNumbers numbers_;
  VirtualStack stack_;
  std::vector<Held> bindings_;
  // False after a `break` or `continue`.
  bool reachable_ = true;
  Loop* loop_ = nullptr;
};

}  // namespace quintet::sls
