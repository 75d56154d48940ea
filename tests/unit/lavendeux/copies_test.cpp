// Holds copy on write against a model that always copies: directly, through calls, `global` and `eval`, and across
// errors that `would_err` catches.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <string>

#include "base/concat.h"
#include "run.h"
#include "support/copy_model.h"

namespace quintet::lavendeux {
namespace {

using copy_model::Path;
using copy_model::Step;
using copy_model::Tree;

enum class Storage : uint8_t { Locals, Globals };

// The model's lists become arrays, or objects with the keys 0, 1, 2...
enum class Lists : uint8_t { Arrays, Objects };

class Renderer {
 public:
  Renderer(Storage storage, Lists lists) : storage_(storage), lists_(lists) {}

  void check(const std::vector<Step>& steps) {
    copy_model::Variables last = copy_model::initial_variables();
    for (size_t variable = 0; variable < last.size(); ++variable) add(name(variable) + " = " + text(last[variable]));
    for (const Step& step : steps) {
      add(step.is_kept ? kept_change(step) : lost_change(step));
      last = step.after;
      show(step.shown, last);
    }
    for (size_t variable = 0; variable < last.size(); ++variable) show(variable, last);
    const std::string program =
        concat(definitions_, storage_ == Storage::Locals ? "main() = {\n" + body_ + "0 }\nmain()" : globals_program());
    RC_LOG() << program;
    RC_ASSERT(output_of(program) == (storage_ == Storage::Locals ? "" : "0\n0\n0\n") + expected_ + "0\n");
  }

 private:
  static std::string name(size_t variable) { return concat("v", variable); }

  // The steps stand in a branch, where their values are dropped.
  std::string globals_program() const { return "v0 = 0; v1 = 0; v2 = 0\nif true {\n" + body_ + "0 } else 0"; }

  std::string text(const Tree& tree) const {
    if (!tree.is_list) return concat(tree.number);
    std::string items;
    for (size_t index = 0; index < tree.items.size(); ++index) {
      items +=
          concat(index == 0 ? "" : ", ", lists_ == Lists::Objects ? concat(index, ": ") : "", text(tree.items[index]));
    }
    return lists_ == Lists::Objects ? "{" + items + "}" : "[" + items + "]";
  }

  static std::string place(std::string root, const Path& path) {
    for (const size_t index : path.indices) root += concat("[", index, "]");
    return root;
  }

  std::string value(const Step& step, bool by_global) const {
    const std::string variable = name(step.source.variable);
    return step.copies ? place(by_global ? "global('" + variable + "')" : variable, step.source) : text(step.literal);
  }

  std::string change(const Step& step, const std::string& root, const std::string& stored) const {
    const std::string target = place(root, step.target);
    const uint32_t way = lists_ == Lists::Objects ? 0 : step.route % 5;
    if (step.action == Step::Action::Replace)
      return way == 1 ? concat("[", target, "] = [", stored, "]") : target + " = " + stored;
    if (step.action == Step::Action::RemoveLast) {
      return way == 0 ? "del " + target + "[]" : way == 1 ? "remove(" + target + ", -1)" : target + ".pop()";
    }
    switch (way) {
      case 0: return target + "[] = " + stored;
      case 1: return concat("push(", target, ", ", stored, ")");
      case 2: return concat(target, " += [", stored, "]");
      case 3: return concat(target, " = ", target, " + [", stored, "]");
      default: return concat("extend(", target, ", [", stored, "])");
    }
  }

  // Gives the call of a new function of `a` and `x`.
  std::string call(const std::string& body, const std::string& arguments) {
    const std::string function = concat("f", ++functions_);
    definitions_ += concat(function, "(a, x) = { ", body, " }\n");
    return concat(function, "(", arguments, ")");
  }

  uint32_t route_of(const Step& step) const { return step.route / 5 % (storage_ == Storage::Locals ? 4 : 7); }

  std::string kept_change(const Step& step) {
    const std::string variable = name(step.target.variable);
    const std::string arguments = variable + ", " + value(step, false);
    const std::string store = "; assign_global('" + variable + "', a)";
    const std::string fetch =
        concat("x = ", value(step, true), "; a = ", step.route % 2 == 0 ? "global('" : "delete_global('", variable,
               "'); ", change(step, "a", "x"), store);
    switch (route_of(step)) {
      case 0: return change(step, variable, value(step, false));
      case 1: return variable + " = " + call(change(step, "a", "x") + "; a", arguments);
      case 2: return concat("[", variable, ", spare] = ", call(change(step, "a", "x") + "; [a, x]", arguments));
      case 3: return concat("for x in [", value(step, false), "] { ", change(step, variable, "x"), " }");
      case 4: return call(fetch, "0, 0");
      case 5: return "eval(\"" + fetch + "\")";
      default: return "assert(would_err(\"" + fetch + "; a[99][99] = a\"))";
    }
  }

  std::string lost_change(const Step& step) {
    const std::string variable = name(step.target.variable);
    const std::string arguments = variable + ", " + value(step, false);
    const std::string global_arguments = "global('" + variable + "'), " + value(step, true);
    switch (route_of(step)) {
      case 0: return concat("spare = ", variable, "; ", change(step, "spare", value(step, false)));
      case 1: return call(change(step, "a", "x"), arguments);
      case 2: return concat("box = [", variable, "]; ", change(step, "box[0]", value(step, false)));
      case 3:
        return concat("for a in [", variable, ", ", variable, "] { ", change(step, "a", value(step, false)), " }");
      case 4: return call(change(step, "a", "x"), global_arguments);
      case 5: return "eval(\"" + call(change(step, "a", "x") + "; a", global_arguments) + "\")";
      default:
        return "assert(would_err(\"" + call(change(step, "a", "x") + "; [a, error(x)]", global_arguments) + "\"))";
    }
  }

  void add(const std::string& line) { body_ += line + "\n"; }

  void show(size_t variable, const copy_model::Variables& variables) {
    add("debug(" + name(variable) + ")");
    expected_ += text(variables[variable]) + "\n";
  }

  Storage storage_;
  Lists lists_;
  std::string definitions_;
  std::string body_;
  std::string expected_;
  int functions_ = 0;
};

RC_GTEST_PROP(LavendeuxCopies, ArraysInLocals, ()) {
  Renderer(Storage::Locals, Lists::Arrays).check(copy_model::random_steps());
}

RC_GTEST_PROP(LavendeuxCopies, ObjectsInLocals, ()) {
  Renderer(Storage::Locals, Lists::Objects).check(copy_model::random_steps());
}

RC_GTEST_PROP(LavendeuxCopies, ArraysInGlobals, ()) {
  Renderer(Storage::Globals, Lists::Arrays).check(copy_model::random_steps());
}

RC_GTEST_PROP(LavendeuxCopies, ObjectsInGlobals, ()) {
  Renderer(Storage::Globals, Lists::Objects).check(copy_model::random_steps());
}

}  // namespace
}  // namespace quintet::lavendeux
