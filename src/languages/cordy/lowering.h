// Turns a resolved syntax tree into the shared IR.
//
// Cordy spells most work as calls: `xs . map(f)` applies a partial application to a list, and `xs.push(x)` is no
// different. The lowering sees through that wherever the function is known. A partial application and the call that
// completes it become one call; a section or a function literal that is called on the spot becomes its own body; and
// `map`, `filter` and their kin become loops, which run together where nobody can tell.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "compiler/builder.h"
#include "languages/cordy/analysis.h"
#include "languages/cordy/syntax.h"

namespace quintet::cordy {

// Where globals live that other code must reach by name.
struct SharedGlobals {
  // From a name to its Cell. May be null.
  Map* cells = nullptr;
  // The program's own globals are added.
  bool take_all = false;
};

// Gives the top level, which returns the value of a last statement that is a Return.
Closure* lower(Vm& vm, const syntax::Program& program, SharedGlobals shared = {});

class Lowering {
 public:
  Lowering(Vm& vm, const syntax::Program& program, SharedGlobals shared);

  Closure* run();

 private:
  using Expression = syntax::Expression;
  using Statement = syntax::Statement;
  using Kind = syntax::Kind;
  using Op = syntax::Operator;

  // What stands for a variable of the syntax tree.
  struct Slot {
    Variable variable = {};
    // Its value, once that is known to be a constant that it keeps.
    Operand constant = {};
    // Of a struct or module.
    Shape* shape = nullptr;
  };

  // A value on its way into a pattern. A pair from `enumerate` is not built unless something wants it whole.
  struct Item {
    Operand value;
    // If there is one, the item is the pair (index, value).
    Operand index = {};
  };

  // A function expression that has been evaluated as far as calling it needs.
  struct Callee {
    enum class Form : uint8_t {
      Value,    // `value` holds it
      Method,   // `value` came from get_method on `receiver`
      Written,  // `function` says what to do: see prepare_written
    };

    Form form = Form::Value;
    const Expression* function = nullptr;
    Operand value = {};
    Operand receiver = {};
    // The arguments that it has been given already.
    std::vector<Item> held = {};
  };

  // A step between the items of a loop's source and its body.
  struct Stage {
    enum class Form : uint8_t { Map, Filter, Enumerate };

    Form form = Form::Map;
    Span span;
    Callee callee = {};
    Operand counter = {};
  };

  struct Loop {
    enum class Form : uint8_t { Walk, Up, Down, Stepped };

    Form form = Form::Walk;
    Span span;
    // What is walked; or the Ints of a range, as `range` takes them, but swapped for Down.
    Operand subject = {};
    Operand start = {};
    Operand stop = {};
    Operand step = {};
    std::vector<Stage> stages = {};

    // From `open_loop` on.
    Item item = {};
    Walk walk = {};
    Operand counter = {};
    Label body = {};
    Label next = {};
    Label end = {};
  };

  // Which calls of `map` and `filter` may run item by item with the code that takes their results.
  enum class Fusion : uint8_t { None, IfPure, Any };

  // What the code that takes a loop's items allows.
  struct Consumer {
    Fusion fusion = Fusion::None;
    bool may_keep_items = true;
  };

  // Where `break`, `continue` and `return` go.
  struct Exits {
    Label on_break = {};
    Label on_continue = {};
    // Only in a function literal whose body is lowered in place.
    Operand result = {};
    Label on_return = {};
  };

  // A leaf of an assignment's target, with its sub-expressions evaluated.
  struct Target {
    const Expression* leaf = nullptr;
    Operand container = {};
    Operand key = {};
  };

  // lower_statements.cpp
  void block(const syntax::Block& statements);
  void statement(const Statement& statement);
  void if_statement(const Statement& statement);
  void while_statement(const Statement& statement);
  void do_statement(const Statement& statement);
  void for_statement(const Statement& statement);
  void loop_block(const syntax::Block& statements, Label on_break, Label on_continue);
  void return_statement(const Expression& result);
  void leave_function(Operand result);
  void assert_statement(const Statement& statement);

  // lower_declarations.cpp
  void declare_globals(SharedGlobals shared);
  void function_declaration(const Statement& statement);
  void type_declaration(const Statement& statement);
  Operand closure(const syntax::Function& function);
  Operand native_closure(const syntax::Function& function, std::string_view module);
  std::vector<Operand> begin_function(const syntax::Function& function);
  void define(const syntax::Variable& variable, Operand value);
  void initialize(const syntax::Variable& variable, Operand value);
  Operand read(const Expression& name);
  Slot& slot(const syntax::Variable& variable) { return slots_[variable.number]; }

  // lower_assignments.cpp
  static bool takes_pair(const Expression& target);
  void bind(const Expression& target, Item item);
  void match(const Expression& target, const Expression& source, std::vector<Target>* leaves);
  void evaluate_for(const Expression& target, const Expression& source, std::vector<Operand>& values);
  void store_evaluated(const Expression& target, const Expression& source, std::vector<Operand>& values,
                       std::vector<Target>* leaves);
  void destructure(const Expression& target, Operand value, std::vector<Target>* leaves);
  Operand sequence_for(const Expression& pattern, Operand value, bool starred);
  Operand assignment(const Expression& assign, bool wanted);
  Operand compound_assignment(const Expression& assign);
  Target evaluate_target(const Expression& leaf);
  void store(const Target& target, Operand value);

  // lower_expressions.cpp
  Operand value(const Expression& expression);
  void effect(const Expression& expression);
  void branch(const Expression& condition, bool when, Label target);
  void branch_on_chain(const Expression& chain, bool when, Label target);
  Operand truth(const Expression& condition);
  Operand conditional(const Expression& expression, bool wanted);
  Operand logical(const Expression& expression);
  Operand member(const Expression& expression);
  Operand scalar(const Expression& literal);
  std::vector<Operand> values(const Expression& parent);
  Operand sequence(const Expression& expression);
  Operand list_with_spreads(const Expression& parent, size_t first);
  Operand set_or_dict(const Expression& expression);
  Operand fill(Operand collection, const Expression& parent, size_t first);
  Operand read_only(const Expression& expression, int levels = 1);
  Value built(const Expression& literal);

  // lower_operators.cpp
  Operand binary(const Expression& expression);
  Operand add_terms(Operand first, bool is_string, const std::vector<const Expression*>& additions);
  Operand operate(Op op, Operand left, Operand right, Span span);
  Operand operate(Op op, Operand operand, Span span);
  Operand power(Operand base, Operand exponent);
  Operand extreme(Op op, Operand left, Operand right);
  Operand operator_value(const Expression& expression);
  Operand section_call(const Expression& section, Operand operand, Operand argument);

  // lower_membership.cpp
  static bool is_simple_test(const Expression& test);
  void branch_on_simple_test(const Expression& test, bool when, Label target);
  void branch_on_type(const Expression& test, bool when, Label target);
  void seek_in_range(Operand sought, const Expression& range, Label found);

  // lower_calls.cpp
  Operand call(const Expression& expression, bool wanted);
  Callee prepare(const Expression& expression, size_t count);
  bool prepare_written(Callee& callee, size_t count);
  Operand invoke(const Callee& callee, std::vector<Item> arguments, Span span);
  Operand invoke_written(const Callee& callee, const std::vector<Operand>& arguments, Span span);
  void branch_on_call(const Callee& callee, Item& argument, Span span, bool when, Label target);
  static bool is_inline(const Callee& callee);
  Operand inline_body(const syntax::Function& function, const std::vector<Item>& arguments);
  Operand library_call(const Native& function, const std::vector<Operand>& arguments, Span span);
  Operand library_call(std::string_view name, const std::vector<Operand>& arguments, Span span);
  Operand whole(Item item);

  // lower_loops.cpp
  static bool is_stage(const syntax::Application& call);
  Loop source(const Expression& expression, Consumer consumer);
  bool counted_source(const syntax::Application& call, Loop& loop);
  Operand range_bound(Operand bound, Span span);
  Loop source_and_callee(const syntax::Application& call, size_t count, Consumer consumer, Callee& callee);
  void open_loop(Loop& loop);
  void open_stepped_loop(Loop& loop);
  void run_stage(const Stage& stage, Loop& loop);
  void close_loop(const Loop& loop);

  // lower_pipelines.cpp
  Operand pipeline(const Expression& expression, bool wanted);
  Operand collect(const Expression& expression, bool wanted);
  Operand list_for(const Loop& loop);
  Operand flatten(const syntax::Application& call, Span span);
  Operand quantify(const syntax::Application& call, Span span);
  Operand search(const syntax::Application& call, Span span);
  Operand reduce(const syntax::Application& call, Span span);
  Operand extreme_item(const syntax::Application& call, Span span);
  Operand extreme_by_key(const syntax::Application& call, Span span);
  void fail_unless(Operand started, const Expression& function, Span span);
  template <typename Combine>
  Operand fold(Loop& loop, const Expression& function, Span span, const Combine& combine);
  Operand total(const Expression& items, Span span);
  Operand count(const Expression& items);

  const syntax::Program& program_;
  Builder builder_;
  std::vector<Slot> slots_;
  Exits exits_;
};

}  // namespace quintet::cordy
