// Random copies and changes of nested lists, with what a machine that always copies would hold after each. A language
// with value semantics renders the steps as a program, in as many ways as it has, and must print the same.
#pragma once

#include <rapidcheck.h>

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace quintet::copy_model {

constexpr size_t kVariables = 3;

// A number, or a list of trees.
struct Tree {
  size_t weight() const {
    size_t total = 1;
    for (const Tree& item : items) total += item.weight();
    return total;
  }

  bool is_list = true;
  int number = 0;
  std::vector<Tree> items = {};
};

// Each starts as [[0], 0], and always holds a list.
using Variables = std::array<Tree, kVariables>;

// A variable and the indices, from 0, that lead into it. It always exists.
struct Path {
  size_t variable = 0;
  std::vector<size_t> indices = {};
};

struct Step {
  enum class Action : uint8_t { Replace, Append, RemoveLast };

  Action action = Action::Replace;
  // What is replaced, or else the list that changes.
  Path target;
  // What is stored: a copy of `source`, or else `literal`.
  bool copies = false;
  Path source;
  Tree literal;
  // If not, the change is to be made to a copy of the target's variable that is then lost, as a callee's is.
  bool is_kept = true;
  // For the renderer to choose by.
  uint32_t route = 0;
  // Print one variable after each step, and all at the end: that leaves the others free to be moved.
  size_t shown = 0;
  Variables after;
};

inline Variables initial_variables() {
  const Tree zero{.is_list = false};
  Variables variables;
  variables.fill({.items = {{.items = {zero}}, zero}});
  return variables;
}

class Machine {
 public:
  // Any number is a valid step, so that RapidCheck can shrink a failure freely.
  Step run(uint64_t choices) {
    choices_ = choices;
    Step step;
    step.route = static_cast<uint32_t>(choose(5040));
    step.action = static_cast<Step::Action>(choose(3));
    step.is_kept = choose(4) != 0;
    step.shown = choose(kVariables);
    step.target = choose_path(step.action != Step::Action::Replace);
    if (step.action == Step::Action::RemoveLast && at(step.target).items.empty()) step.action = Step::Action::Append;
    const bool needs_list = step.action == Step::Action::Replace && step.target.indices.empty();
    step.source = choose_path(needs_list);
    step.copies = choose(3) != 0 && at(step.source).weight() <= kHeaviestCopy;
    step.literal = {.is_list = false, .number = ++serial_};
    if (needs_list || choose(2) == 0) step.literal = {.items = {step.literal}};
    if (step.is_kept) apply(step);
    step.after = variables_;
    return step;
  }

 private:
  static constexpr size_t kHeaviestCopy = 20;

  size_t choose(size_t count) {
    const size_t chosen = choices_ % count;
    choices_ /= count;
    return chosen;
  }

  Path choose_path(bool to_list) {
    Path path{choose(kVariables)};
    for (const Tree* tree = &at(path); !tree->items.empty() && choose(3) != 0;) {
      const size_t index = choose(tree->items.size());
      tree = &tree->items[index];
      if (to_list && !tree->is_list) break;
      path.indices.push_back(index);
    }
    return path;
  }

  Tree& at(const Path& path) {
    Tree* tree = &variables_[path.variable];
    for (const size_t index : path.indices) tree = &tree->items[index];
    return *tree;
  }

  void apply(const Step& step) {
    const Tree value = step.copies ? at(step.source) : step.literal;
    Tree& target = at(step.target);
    switch (step.action) {
      case Step::Action::Replace: target = value; break;
      case Step::Action::Append: target.items.push_back(value); break;
      case Step::Action::RemoveLast: target.items.pop_back(); break;
    }
  }

  Variables variables_ = initial_variables();
  uint64_t choices_ = 0;
  int serial_ = 0;
};

// Call it inside a RapidCheck property.
inline std::vector<Step> random_steps() {
  const auto choices = *rc::gen::container<std::vector<uint64_t>>(rc::gen::resize(100, rc::gen::arbitrary<uint64_t>()));
  Machine machine;
  std::vector<Step> steps;
  for (const uint64_t choice : choices) steps.push_back(machine.run(choice));
  return steps;
}

}  // namespace quintet::copy_model
