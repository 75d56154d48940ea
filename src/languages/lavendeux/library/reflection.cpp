// The functions that reach variables and functions by name, or run a text. Where a name is written as a literal, the
// lowering does the same without them.
#include "base/machine_stack.h"
#include "languages/lavendeux/conversions.h"
#include "languages/lavendeux/language.h"
#include "languages/lavendeux/library/help.h"
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/printing.h"
#include "languages/lavendeux/state.h"
#include "library/polyglot.h"
#include "runtime/host.h"

namespace quintet::lavendeux {
namespace {

// How deep the texts being run lie inside each other. Each level may compile anew, which makes the stack itself too
// slow a limit.
struct Depths {
  int evals = 0;
  int includes = 0;
};

class Nesting {
 public:
  Nesting(int& depth, int most, std::string_view function) : depth_(depth) {
    check_machine_stack();
    if (depth == most) fail("stack overflow: ", function, " is nested more than ", most, " deep");
    ++depth_;
  }
  ~Nesting() { --depth_; }
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;

 private:
  int& depth_;
};

constexpr int kMostEvals = 20000;
constexpr int kMostIncludes = 200;

Value eval(Vm& vm, String* text) {
  const Nesting nesting(vm.state<Depths>().evals, kMostEvals, "eval");
  return vm.call(state_of(vm).compiled(text));
}

bool would_err(Vm& vm, String* text) {
  try {
    release(retain(eval(vm, text)));
    return false;
  } catch (const ScriptError&) {
    return true;
  }
}

std::string_view include(Vm& vm, std::string_view path) {
  const Nesting nesting(vm.state<Depths>().includes, kMostIncludes, "include");
  vm.call(compile_included(vm, vm.host().read_source(path)));
  return "";
}

void fail_without_scope(const Native& self) {
  throw_error(concat("call_function cannot reach ", self.name, " through a name that is put together at run time"), {},
              concat("call ", self.name, " directly, or write its name as one string"));
}

void assign(const Native& self, Value /*name*/, Value /*value*/) { fail_without_scope(self); }

Value global(Vm& vm, String* name) {
  const Value value = state_of(vm).find_global(name);
  if (value.is(Tag::Undefined)) state_of(vm).fail_no_variable(name->view());
  return value;
}

Value assign_global(Vm& vm, std::string_view name, Value value) {
  store(state_of(vm).global(name)->value, value);
  return value;
}

Value delete_global(Vm& vm, String* name) {
  const Value value = disown(global(vm, name));
  state_of(vm).global(name->view())->value = Value();
  return value;
}

// The values of an object in the order of a user function's parameters; null unless those are exactly its keys.
List* arguments_by_name(Vm& vm, Value function, Value arguments) {
  if (!function.is(Tag::Closure) || !arguments.is(Tag::Table)) return nullptr;
  const std::vector<std::string>& parameters = FunctionFacts::of(function).parameters;
  if (parameters.size() != arguments.as()->size) return nullptr;
  List* ordered = new_array(vm.heap(), parameters.size());
  for (const std::string& parameter : parameters) {
    const Entry* entry = find(vm.heap(), arguments.as<Map>(), new_string(vm.heap(), parameter));
    if (entry == nullptr) return nullptr;
    push_back(vm.heap(), ordered, entry->value);
  }
  return ordered;
}

Value call_function(Vm& vm, String* name, Value arguments) {
  const Value function = state_of(vm).existing_function(name);
  const List* named = arguments_by_name(vm, function, arguments);
  return vm.apply(function, (named != nullptr ? named : to_array(vm, arguments))->values());
}

std::string help(Vm& vm, std::optional<std::string_view> topic) { return help_on(vm, topic.value_or("")); }

std::string& part_named(Vm& vm, FunctionFacts& facts, Value key) {
  const std::string name = text_of(vm, key);
  if (name == "category") return facts.category;
  if (name == "description") return facts.description;
  if (name == "ext_description") return facts.extended_description;
  if (name == "examples") return facts.examples;
  throw_error(concat("document_function: unknown key ", brief_text_of(vm, key)), {},
              "the keys are category, description, ext_description and examples");
}

std::string document_function(Vm& vm, String* name, Map* parts) {
  const Value function = state_of(vm).existing_function(name);
  if (!function.is(Tag::Closure)) fail("document_function: '", name->view(), "' belongs to the library");
  FunctionFacts& facts = FunctionFacts::of(function);
  // Nothing is stored unless every key is known.
  for (const Entry& entry : *in_key_order(vm.heap(), parts)) part_named(vm, facts, entry.key());
  for (const Entry& entry : *parts) {
    std::string text = text_of(vm, entry.value);
    vm.heap().charge(text.size());
    part_named(vm, facts, entry.key()) = std::move(text);
  }
  return help_box(vm, facts);
}

std::string run_tests(Vm& vm) {
  const Rooted tests(vm.heap(), new_array(vm.heap()));
  for (const Value& function : state_of(vm).user_functions()) {
    if (FunctionFacts::of(function).name.starts_with("__test_")) push_back(vm.heap(), tests.as<List>(), function);
  }
  std::string failures;
  size_t failed = 0;
  for (const Value& test : *tests.as<List>()) {
    try {
      vm.call(test);
    } catch (const ScriptError& error) {
      ++failed;
      failures += concat("\n  ", FunctionFacts::of(test).name, ": ", error.message);
    }
  }
  const size_t count = tests.as<List>()->size;
  if (failed > 0) fail(count, " tests run, ", failed, " failed:", failures);
  return concat(count, " tests run, all passed");
}

Value polyglot(Vm& vm, std::string_view path, std::string_view name, List* arguments) {
  return call_other_language(vm, path, name, arguments);
}

constexpr Native kReflection[] = {
    define<run_tests>({.name = "__exec_tests",
                       .result = "string",
                       .summary = "Calls every function whose name begins with __test_, and fails if any of them does.",
                       .example = "__test_sum() = assert_eq(2 + 2, 4)\n__exec_tests()",
                       .output = "1 tests run, all passed"}),
    define<assign>({.name = "assign",
                    .parameters = "name:string, value",
                    .result = "any",
                    .summary = "Sets a variable in the innermost scope, hiding any outer one, and gives the value.",
                    .example = "assign('row' + 2, 'b')\nrow2",
                    .output = "b\nb"}),
    define<assign_global>({.name = "assign_global",
                           .parameters = "name:string, value",
                           .result = "any",
                           .summary = "Sets a variable of the top level from anywhere, and gives the value.",
                           .example = "use_euros() = assign_global('unit', 'EUR')\nlen(use_euros())\nunit",
                           .output = "3\nEUR"}),
    define<call_function>({.name = "call_function",
                           .parameters = "name:string, args:array",
                           .result = "any",
                           .summary = "Calls a function or @decorator by name. An object whose keys are the "
                                      "parameters of a user's function is passed by name.",
                           .example = "for name in ['min', 'max'] do call_function(name, [[4, 9]])",
                           .output = "[4, 9]"}),
    define<delete_global>({.name = "delete_global",
                           .parameters = "name:string",
                           .result = "any",
                           .summary = "Removes a variable of the top level, and gives its value.",
                           .example = "spare = 1\ndelete_global('spare')\nvariables() contains 'spare'",
                           .output = "1\n1\nfalse"}),
    define<document_function>(
        {.name = "document_function",
         .parameters = "name:string, docs:object",
         .result = "string",
         .summary =
             "Stores the category, description, ext_description and examples of a user's function, and gives its "
             "help text.",
         .example = "half(n) = n / 2\ndocument_function('half', {'description': 'Halves it'}) contains 'Halves it'",
         .output = "true"}),
    define<eval>({.name = "eval",
                  .parameters = "text:string",
                  .result = "any",
                  .summary =
                      "Runs a text in a scope of its own. Gives the value of its one statement, or else an array "
                      "of them all.",
                  .example = "eval('12 * ' + 12)",
                  .output = "144"}),
    define<global>({.name = "global",
                    .parameters = "name:string",
                    .result = "any",
                    .summary = "Reads a variable of the top level from anywhere.",
                    .example = "rate = 3\ncost(hours) = hours * global('rate')\ncost(5)",
                    .output = "3\n15"}),
    define<help>({.name = "help",
                  .parameters = "[topic]",
                  .result = "string",
                  .summary = "Describes a function, a category, or all functions. The topic is not evaluated.",
                  .example = "help(math) contains 'sqrt'",
                  .output = "true"}),
    define<include>({.name = "include",
                     .parameters = "path:string",
                     .result = "string",
                     .summary = "Runs a file in a scope of its own, for the functions that it defines. Gives ''.",
                     .example = "include('units.lav')"}),
    define<polyglot>({.name = "polyglot",
                      .parameters = "path:string, name:string, args:array",
                      .result = "any",
                      .summary = "Calls a function of a file in any of Quintet's languages. Values are copied across.",
                      .example = "polyglot('primes.cor', 'nth_prime', [100])"}),
    define<fail_without_scope>({.name = "variables",
                                .result = "object",
                                .summary = "The variables that are in sight, and those of the top level, by name.",
                                .example = "width = 4\nvariables()['width']",
                                .output = "4\n4"}),
    define<would_err>({.name = "would_err",
                       .parameters = "text:string",
                       .result = "bool",
                       .summary = "Runs a text as eval does, and tells whether it met an error.",
                       .example = "would_err('255u8 + 1u8')",
                       .output = "true"}),
};

}  // namespace

Topic reflection_functions() { return {"System", kReflection}; }

}  // namespace quintet::lavendeux
