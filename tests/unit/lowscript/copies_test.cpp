// Holds copy on write against a model that always copies: directly, through closures, attributes and `foreach`, and
// through a callee that changes the caller's variable while it holds the same set as a parameter.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <string>

#include "base/concat.h"
#include "quintet/engine.h"
#include "support/copy_model.h"

namespace quintet::lowscript {
namespace {

using copy_model::Path;
using copy_model::Step;
using copy_model::Tree;

// Registers are locals that no function captures; the other kinds may be reached from callees.
enum class Storage : uint8_t { Registers, Locals, Globals, Attributes, InstanceVariables };
constexpr size_t kStorages = 5;

// The model's lists become lists, or maps with the keys 1, 2, 3...
enum class Sets : uint8_t { Lists, Maps };

std::string output_of(const std::string& program) {
  std::string output;
  Engine engine({.output = [&](std::string_view text) { output += text; }});
  engine.load({.path = "main.ls", .text = program, .standalone = true}).run();
  return output;
}

class Renderer {
 public:
  Renderer(Storage storage, Sets sets) : storage_(storage), sets_(sets) {}

  void check(const std::vector<Step>& steps) {
    for (size_t variable = 0; variable < now_.size(); ++variable) {
      start_ += concat(name(variable), " = ", text(now_[variable], sets_), "\n");
    }
    for (const Step& step : steps) {
      body_ += (step.is_kept ? kept_change(step) : lost_change(step)) + "\n";
      now_ = step.after;
      show(step.shown);
    }
    for (size_t variable = 0; variable < now_.size(); ++variable) show(variable);
    RC_LOG() << program();
    RC_ASSERT(output_of(program()) == expected_);
  }

 private:
  std::string program() const {
    const std::string prelude = "class box(item) { func get() { return self.item } }\nholder = box()\n";
    if (storage_ == Storage::Globals || storage_ == Storage::Attributes) return prelude + start_ + body_;
    if (storage_ != Storage::InstanceVariables) return concat(prelude, "func main() {\n", start_, body_, "}\nmain()");
    return concat(prelude, "class main() {\n", start_, "func run() {\n", body_, "} }\nmain().run()");
  }

  std::string name(size_t variable) const {
    return concat(storage_ == Storage::Attributes ? "holder.v" : "v", variable);
  }

  static std::string text(const Tree& tree, Sets sets) {
    if (!tree.is_list) return concat(tree.number);
    std::string items;
    for (size_t index = 0; index < tree.items.size(); ++index) {
      const std::string key = sets == Sets::Maps ? concat(index + 1, ": ") : "";
      items += concat(index == 0 ? "" : ", ", key, text(tree.items[index], sets));
    }
    return "[" + items + "]";
  }

  std::string place(std::string root, const Path& path) const {
    for (const size_t index : path.indices) root += concat("[", sets_ == Sets::Maps ? index + 1 : index, "]");
    return root;
  }

  std::string value(const Step& step) const {
    return step.copies ? place(name(step.source.variable), step.source) : text(step.literal, sets_);
  }

  std::string change(const Step& step, const std::string& root, const std::string& stored) const {
    const std::string target = place(root, step.target);
    const uint32_t way = step.route % 3;
    if (step.action == Step::Action::Replace) return concat(target, " = ", stored);
    if (step.action == Step::Action::RemoveLast) {
      if (way == 0) return target + ".pop()";
      if (way == 1) return concat(target, ".pop(", sets_ == Sets::Maps ? target + ".length" : "-1", ")");
      return sets_ == Sets::Maps ? concat(target, ".reverse() ", target, ".reverse() ", target, ".pop(null)")
                                 : concat(target, ".reverse() ", target, ".pop(0) ", target, ".reverse()");
    }
    const std::string next_key = concat(target, ".length", sets_ == Sets::Maps ? " + 1" : "");
    if (way == 0 && sets_ == Sets::Lists) return concat(target, ".push(", stored, ")");
    return way == 1 ? concat(target, ".push(", stored, ", ", next_key, ")")
                    : concat(target, "[", next_key, "] = ", stored);
  }

  static std::string call(const std::string& body, const std::string& arguments) {
    return concat("func(a, x) { ", body, " }(", arguments, ")");
  }

  uint32_t route_of(const Step& step) const { return step.route / 3 % (storage_ == Storage::Registers ? 5 : 8); }

  std::string kept_change(const Step& step) {
    const std::string variable = name(step.target.variable);
    const std::string arguments = variable + ", " + value(step);
    const std::string direct = change(step, variable, value(step));
    const Tree& before = now_[step.target.variable];
    switch (route_of(step)) {
      case 0: return direct;
      case 1: return concat(variable, " = ", call(change(step, "a", "x") + " return a", arguments));
      case 2: return concat("foreach(x) in [", value(step), "] { ", change(step, variable, "x"), " }");
      case 3:
        return concat("b = box(", variable, ") ", change(step, "b.item", value(step)), " ", variable, " = b.get()");
      case 4:
        // The loop goes on over the set as it was.
        for (const Tree& item : before.items) expected_ += "[" + text(item, Sets::Lists) + "]\n";
        return concat("done = false foreach(x) in ", variable, " { if(!done) { done = true ", direct,
                      " } line([x].format(false)) } if(!done) { ", direct, " }");
      case 5: return call(direct, "");
      case 6:
        expected_ += text(before, Sets::Lists) + "\n";
        return call(change(step, variable, "x") + " line(a.format(false))", arguments);
      default:
        // An operand that has been read keeps its value while a later one changes the variable.
        expected_ += "[" + text(before, Sets::Lists) + ", null]\n";
        return concat("line([", variable, ", ", call(direct, ""), "].format(false))");
    }
  }

  std::string lost_change(const Step& step) const {
    const std::string variable = name(step.target.variable);
    const std::string arguments = variable + ", " + value(step);
    switch (route_of(step)) {
      case 0: return concat("spare = ", variable, " ", change(step, "spare", value(step)));
      case 1: return call(change(step, "a", "x"), arguments);
      case 2: return concat("foreach(a) in [", variable, ", ", variable, "] { ", change(step, "a", value(step)), " }");
      case 3: return concat("b = box(", variable, ") ", change(step, "b.item", value(step)));
      case 4: return concat("func(all ...) { ", change(step, "all[0]", "all[1]"), " }(", arguments, ")");
      case 5: return concat("spare = func() { return ", variable, " }() ", change(step, "spare", value(step)));
      case 6: return call("return func() { " + change(step, "a", "x") + " }", arguments) + "()";
      default: return concat("spare = [\"k\": ", variable, "] ", change(step, "spare[\"k\"]", value(step)));
    }
  }

  void show(size_t variable) {
    body_ += concat("line(", name(variable), ".format(false))\n");
    expected_ += text(now_[variable], Sets::Lists) + "\n";
  }

  Storage storage_;
  Sets sets_;
  copy_model::Variables now_ = copy_model::initial_variables();
  std::string start_;
  std::string body_;
  std::string expected_;
};

void check_every_storage(Sets sets) {
  const std::vector<Step> steps = copy_model::random_steps();
  for (size_t storage = 0; storage < kStorages; ++storage) Renderer(static_cast<Storage>(storage), sets).check(steps);
}

RC_GTEST_PROP(LowScriptCopies, Lists, ()) { check_every_storage(Sets::Lists); }

RC_GTEST_PROP(LowScriptCopies, Maps, ()) { check_every_storage(Sets::Maps); }

}  // namespace
}  // namespace quintet::lowscript
