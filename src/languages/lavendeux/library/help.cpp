// The library's functions are described by the shared manual, and a user's by a box.
#include "languages/lavendeux/library/help.h"

#include <algorithm>
#include <vector>

#include "base/ascii.h"
#include "languages/lavendeux/library/library.h"
#include "library/manual.h"
#include "library/text.h"

namespace quintet::lavendeux {
namespace {

constexpr std::string_view kOwnFunctions = "User-Defined Functions";

// Calls `visit(margin, line)` for each line of the box below the signature.
template <typename Visit>
void for_each_line(const FunctionFacts& facts, Visit visit) {
  const auto lines_of = [&](std::string_view text, std::string_view margin) {
    if (text.ends_with('\n')) text.remove_suffix(1);
    if (!text.empty()) for_each_piece(text, "\n", [&](std::string_view line) { visit(margin, line); });
  };
  lines_of(facts.description, "");
  lines_of(facts.extended_description, "");
  if (!facts.examples.empty()) visit("", "Examples:");
  lines_of(facts.examples, "  ");
}

std::string_view category_of(const FunctionFacts& facts) {
  return facts.category.empty() ? kOwnFunctions : facts.category;
}

std::string overview(const std::vector<Value>& own_functions) {
  std::string text = Manual(library_topics()).index();
  if (!own_functions.empty()) text += concat(kOwnFunctions, "\n");
  for (const Value function : own_functions) text += concat("  ", FunctionFacts::of(function).signature, "\n");
  return text + "\nhelp(name) describes a function, or all those of a category.\n";
}

[[noreturn]] void fail_unknown_topic(std::string_view topic, const std::vector<Value>& own_functions) {
  NearestName nearest(topic);
  for (const Value function : own_functions) nearest.consider(FunctionFacts::of(function).name);
  Manual(library_topics()).suggest(nearest);
  throw_error(concat("there is no function or category '", topic, "'"), {},
              nearest.name().empty() ? "help() lists them" : nearest.help());
}

}  // namespace

std::string help_on(Vm& vm, std::string_view topic) {
  const std::vector<Value> own_functions = state_of(vm).user_functions();
  if (topic.empty()) return overview(own_functions);
  for (const Value function : own_functions) {
    if (FunctionFacts::of(function).name == topic) return help_box(vm, FunctionFacts::of(function));
  }
  std::string text = Manual(library_topics(), topic).plain_text();
  for (const Value function : own_functions) {
    const FunctionFacts& facts = FunctionFacts::of(function);
    if (equals_ignoring_case(category_of(facts), topic)) append_checked(vm, text, help_box(vm, facts));
  }
  if (text.empty()) text = Manual(library_topics(), concat("@", topic)).plain_text();
  if (text.empty()) fail_unknown_topic(topic, own_functions);
  return text;
}

std::string help_box(Vm& vm, const FunctionFacts& facts) {
  size_t width = count_code_points(facts.signature);
  size_t lines = 0;
  for_each_line(facts, [&](std::string_view margin, std::string_view line) {
    vm.poll();
    width = std::max(width, margin.size() + count_code_points(line));
    ++lines;
  });

  std::string box;
  const auto add_rule = [&](std::string_view left, std::string_view middle, std::string_view right) {
    box += left;
    append_repeated(vm, box, middle, width + 2);
    box += right;
  };
  const auto add_line = [&](std::string_view margin, std::string_view line) {
    append_checked(vm, box, concat("║ ", margin));
    append_padded(vm, box, line, width - margin.size(), Padding::After);
    box += " ║\n";
  };
  add_rule("╔", "═", "╗\n");
  add_line("", facts.signature);
  if (lines > 0) add_rule("╟", "─", "╢\n");
  for_each_line(facts, add_line);
  add_rule("╚", "═", "╝\n");
  return box;
}

std::string generate_documentation() {
  return "# The Lavendeux library\n" + Manual(library_topics()).markdown("lavendeux");
}

}  // namespace quintet::lavendeux
