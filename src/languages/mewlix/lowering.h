// Lowers one file's syntax tree to the shared IR.
//
// A declaration covers its whole block but has no value until it has run, so a block's names are declared before its
// statements are lowered. Whether a use comes too early is then plain from the order of the text, except in a function
// that is written above the declaration: only there is it checked at run time.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/scopes.h"
#include "compiler/builder.h"
#include "languages/mewlix/syntax.h"
#include "languages/mewlix/yarn_balls.h"
#include "vm/vm.h"

namespace quintet::mewlix {

enum class CallbackLoop : uint8_t;

struct LoweringOptions {
  // Skips assertions.
  bool release = false;
  bool implicit_std = true;
  // From name to the function of an embedding program, for the names that the file doesn't declare. May be null.
  const Map* host_functions = nullptr;
  // Null unless the file is an entry typed at a prompt. Then it maps the top-level names of all entries to their
  // Cells, and its attachment maps them to whether they are constants.
  Map* prompt_names = nullptr;
  // If not null, it gets each error that is certain once its place is reached.
  std::vector<ScriptError>* warnings = nullptr;
};

// Gives the yarn ball a cell for each name that the file exports. Without that, its top level is its own affair.
void declare_exports(Heap& heap, const syntax::File& file, const YarnBall& ball);

// Gives the file's top level. `path` is what `explode` and `assert` call the file.
Closure* lower(Vm& vm, const syntax::File& file, const YarnBall& ball, std::string_view path,
               const LoweringOptions& options);

class Lowering {
 public:
  Lowering(Vm& vm, const syntax::File& file, const YarnBall& ball, std::string_view path,
           const LoweringOptions& options);

  Closure* run();

 private:
  using Expression = syntax::Expression;
  using Statement = syntax::Statement;

  static constexpr std::string_view kStd = "std";

  struct Meaning {
    Variable variable;
    // Its value, if that is known while compiling.
    Operand known;
    bool is_constant = true;
    // Its declaration has run wherever the code being lowered can.
    bool is_ready = false;
    size_t function_depth = 0;
  };

  struct Loop {
    Label next_turn;
    Label exit;
  };

  // The parent of a clowder, as its methods see it.
  struct Parent {
    Variable clowder;
    Variable constructor;
  };

  struct Method {
    Variable home;
    Parent parent;
    // See kMakeClowder.
    List* uses_of_home = nullptr;
  };

  // The callback of a library function that is lowered to a loop.
  struct Callee {
    // Null unless it is written as a lambda, and then is inlined.
    const syntax::Function* lambda;
    Operand value;
    Span span;
  };

  // What a loop takes its items from: first the numbers after `number`, if that is an operand, and then the walk.
  struct Series {
    Walk walk;
    Operand number = {};
    Operand stride = {};
    // The first number that is not an item.
    Operand stop = {};
  };

  // lowering.cpp
  void lower_shown(const Expression& last);

  // lower_names.cpp
  void declare_names(const syntax::Block& block);
  Meaning& declare(const syntax::Name& name, bool is_constant);
  void bind(const syntax::Name& name, Operand value, bool is_constant);
  void initialize(const syntax::Name& name, Operand value);
  bool is_implicit_std(const syntax::Import& import) const;
  Cell* top_level_cell(std::string_view name, bool is_constant);
  std::optional<Meaning> find_meaning(std::string_view name);
  Operand read_name(std::string_view name, Span span);
  void write_name(std::string_view name, Span span, Operand value);
  Operand read_meaning(const Meaning& meaning, std::string_view name, Span span);
  Operand predefined(std::string_view name);
  Operand fail_unknown(std::string_view name, Span span, std::string help);
  Operand fail_name(Span span, std::string_view message, std::string_view help = {});
  void warn(ScriptError error, Span span) const;
  void lower_import(const syntax::Import& import);
  Operand known_export(Operand object, std::string_view name);

  // lower_statements.cpp
  void lower_block(const syntax::Block& block);
  void lower_statements(const syntax::Block& block);
  void lower_statement(const Statement& statement);
  void lower_declaration(const syntax::Declaration& declaration);
  void lower_assignment(const syntax::Assignment& assignment);
  void lower_branches(const syntax::Branches& statement);
  void lower_while(const syntax::While& statement);
  void lower_chase(const syntax::Chase& statement);
  void lower_loop_body(const syntax::Block& body, const Loop& loop);
  void lower_watch(const syntax::Watch& statement);
  void lower_assert(const syntax::ValueStatement& statement);
  void explode(const syntax::ValueStatement& statement, Operand value);
  void lower_cat_tree(const syntax::CatTree& tree);

  // lower_expressions.cpp
  Operand lower(const Expression& expression);
  std::vector<Operand> lower_all(const syntax::Expressions& expressions);
  void branch(const Expression& condition, bool when, Label target);
  Operand lower_unary(const syntax::Unary& unary);
  Operand lower_binary(const syntax::Binary& binary);
  Operand lower_power(Operand base, Operand exponent);
  Operand lower_short_circuit(const syntax::Binary& binary);
  Operand lower_conditional(const syntax::Conditional& conditional);
  Operand lower_join_chain(const syntax::Binary& last);
  Operand lower_join(const syntax::Expressions& parts, size_t evaluated_together, Span span);
  Operand fix_text(Operand value, Span span);
  Operand lower_box(const syntax::Box& box);
  Operand lower_property(const syntax::Property& property);

  // lower_functions.cpp
  Operand lower_function(const syntax::Function& function);
  Operand lower_method(const syntax::Function& method, std::string_view clowder, Parent parent);
  Operand lower_body(const syntax::Function& function, uint32_t first_parameter);
  void lower_clowder(const syntax::Clowder& clowder);
  Operand lower_home(Value use);
  Operand lower_receiver(const Expression& object, std::string_view name);
  Operand lower_assigned_object(const Expression& object);
  Operand call_with_parent(const Native& function, Span span, Operand last = {});
  void lower_look_outside(const syntax::LookOutside& statement);

  // lower_calls.cpp
  Operand lower_call(const syntax::Call& call);
  Operand lower_method_call(const syntax::Call& call, const syntax::Property& property);
  Operand call_value(Operand callee, const syntax::Expressions& arguments, Span span);
  Operand lower_new(const syntax::Call& call);

  // lower_library_calls.cpp
  Value known_value(const Expression& expression);
  const Native* callee_marked(const Expression& expression, uint32_t mark);
  Operand lower_library_call(const syntax::Call& call);
  Operand call_library(const Native& function, const syntax::Expressions& arguments, Span span);
  Operand call_maybe_table(std::string_view name, Operand method, Operand receiver,
                           const std::vector<Operand>& arguments);

  // lower_walks.cpp
  Series begin_series(const Expression& items);
  Series begin_count(const Native& function, const std::vector<Operand>& ends, Span span);
  Operand whole_end(Operand end, Label unusual);
  void step(const Series& series, Label body);
  Callee lower_callback(const Expression& callback, const Native& stand_in, Span span);
  Operand lower_counting_call(const Native& function, const syntax::Expressions& arguments, Span span);
  Operand lower_walking_call(const Native& function, const syntax::Expressions& arguments, Span span);
  void check_arguments(const Native& function, Operands all, const Callee& callback, Operand range, Tag tag);
  Operand call_back(const Callee& callback, Operands arguments);
  Operand count_with(CallbackLoop kind, const Callee& callback, Operand times);
  Operand walk_with(CallbackLoop kind, const Callee& callback, Operand start, const Series& series);
  Operand initial_state(CallbackLoop kind);

  // lower_idioms.cpp
  Operand lower_idiom(const syntax::Binary& binary);
  Operand lower_equality_idiom(const Expression& left, const Expression& right);
  Operand lower_choice(const Expression& subject, const syntax::Expressions& choices);
  bool branch_on_emptiness(const Expression& condition, bool when, Label target);
  void branch_on_no_items(Operand shelf, bool when, Label target);

  // Calls a function that is sure to raise an error. The path ends there, so the code after it may rely on its guard.
  void fail_by(const Native& function, Operands arguments) {
    builder_.return_value(builder_.call(function, arguments));
  }
  Operand interned(std::string_view text) { return builder_.constant(intern(heap_, text)); }

  Vm& vm_;
  Heap& heap_;
  const syntax::File& file_;
  const YarnBall& ball_;
  std::string_view path_;
  const LoweringOptions& options_;
  Builder builder_;
  Scopes<Meaning> scopes_;
  size_t function_depth_ = 0;
  size_t suggestions_made_ = 0;
  // The innermost of each. The parser has seen to it that none is used from a function inside it, but a method's by
  // its lambdas.
  Loop loop_;
  Method method_;
  Operand caught_error_;
};

}  // namespace quintet::mewlix
