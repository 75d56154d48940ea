#include "languages/lavendeux/library/help.h"

#include <vector>

#include "base/ascii.h"
#include "languages/lavendeux/library/library.h"
#include "library/manual.h"
#include "library/text.h"

namespace quintet::lavendeux {
namespace {

constexpr std::string_view kOwnFunctions = "User-Defined Functions";

void add_lines(std::vector<std::string>& lines, std::string_view text, std::string_view margin = {}) {
  if (text.ends_with('\n')) text.remove_suffix(1);
  if (!text.empty()) for_each_piece(text, "\n", [&](std::string_view line) { lines.push_back(concat(margin, line)); });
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
    if (FunctionFacts::of(function).name == topic) return help_box(FunctionFacts::of(function));
  }
  std::string text = Manual(library_topics(), topic).plain_text();
  for (const Value function : own_functions) {
    const FunctionFacts& facts = FunctionFacts::of(function);
    if (equals_ignoring_case(category_of(facts), topic)) text += help_box(facts);
  }
  if (text.empty()) text = Manual(library_topics(), concat("@", topic)).plain_text();
  if (text.empty()) fail_unknown_topic(topic, own_functions);
  return text;
}

std::string help_box(const FunctionFacts& facts) {
  std::vector<std::string> lines = {facts.signature};
  add_lines(lines, facts.description);
  add_lines(lines, facts.extended_description);
  if (!facts.examples.empty()) lines.emplace_back("Examples:");
  add_lines(lines, facts.examples, "  ");

  size_t width = 0;
  for (const std::string& line : lines) width = count_code_points(line) > width ? count_code_points(line) : width;
  const auto rule = [&](std::string left, std::string_view middle, std::string_view right) {
    for (size_t column = 0; column < width + 2; ++column) left += middle;
    return concat(left, right, "\n");
  };

  std::string box = rule("╔", "═", "╗");
  for (size_t index = 0; index < lines.size(); ++index) {
    if (index == 1) box += rule("╟", "─", "╢");
    box += concat("║ ", lines[index], std::string(width - count_code_points(lines[index]), ' '), " ║\n");
  }
  return box + rule("╚", "═", "╝");
}

std::string generate_documentation() {
  return "# The Lavendeux library\n" + Manual(library_topics()).markdown("lavendeux");
}

}  // namespace quintet::lavendeux
