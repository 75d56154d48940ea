// What outlasts one compiled text: the global variables, and the table of functions. Each name has one cell, which
// holds Undefined while there is no such variable or function.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "languages/lavendeux/syntax.h"
#include "languages/lavendeux/values.h"
#include "library/outline.h"
#include "vm/vm.h"

namespace quintet::lavendeux {

struct Survey;

// The details of a user function's closure.
struct FunctionFacts final : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::FunctionFacts;

  explicit FunctionFacts(const Definition& definition);
  static FunctionFacts& of(Value closure) { return *closure.as<Closure>()->details().as<FunctionFacts>(); }
  void trace(Tracer& tracer) const override {
    tracer.count_bytes(category.size() + description.size() + extended_description.size() + examples.size());
  }

  std::string name;
  // Such as "area(w:float, h) -> any".
  std::string signature;
  std::vector<std::string> parameters;
  // From `document_function`.
  std::string category;
  std::string description;
  std::string extended_description;
  std::string examples;
};

std::string parameters_of(const Definition& definition);
std::string signature_of(const Definition& definition);
std::string undefined_variable_message(std::string_view name);

// The global variable that holds the registry of web APIs.
constexpr std::string_view kApiDefinitions = "__api_definitions";

class State {
 public:
  State(Vm& vm, Outline* outline);

  // Null unless a tool is listening.
  Outline* outline() const { return outline_; }

  // These make the cell if the name is new. Assign a cell's value with `store`.
  Cell* global(std::string_view name) { return cell_in(globals_, name); }
  Cell* function(std::string_view name);

  // Undefined if there is none.
  Value find_global(String* name) const { return value_in(globals_, name); }
  // A user's function, the embedder's or the library's; Undefined if there is none.
  Value find_function(String* name);
  // The same, but it fails if there is none.
  Value existing_function(String* name);
  bool has_host_function(std::string_view name) const;
  // Gives the signature. Fails unless it is a user's function.
  String* delete_function(String* name);

  // Notes which globals the functions of a new text may reach.
  void note_reach(const Survey& survey);
  // Whether no function of any text so far can read or change that global.
  bool is_hidden_from_functions(String* global) const;

  // A new object of the global variables.
  Map* globals() const;
  // In the order of their names.
  std::vector<Value> user_functions() const;

  [[noreturn]] void fail_no_variable(std::string_view name) const;
  // `defined` are further names to offer: those of a text that has not run yet.
  ScriptError no_function(std::string_view name, std::span<const std::string_view> defined = {}) const;

  // The code of a text that `eval` has lately run, or else newly compiled.
  Closure* compiled(String* text);

  void trace(Tracer& tracer) const;

 private:
  Cell* cell_in(Map* cells, std::string_view name);
  Value value_in(const Map* cells, String* name) const;

  Vm& vm_;
  Outline* outline_;
  Map* globals_;
  Map* functions_;
  Map* compiled_;
  // A Set of the names that functions reach, unless they may reach any.
  Map* reached_;
  bool is_any_reached_ = false;
};

State& state_of(Vm& vm);

// The error of a call with that many arguments.
ScriptError wrong_count(const Native& function, size_t given);
ScriptError wrong_count(const FunctionFacts& function, size_t given);

// Whether a program may define a function with the name of this one of the library.
bool may_be_replaced(const Native& function);

}  // namespace quintet::lavendeux
