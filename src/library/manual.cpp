#include "library/manual.h"

#include <utility>

#include "base/ascii.h"
#include "library/text.h"

namespace quintet {
namespace {

bool is_called(const Native& function, std::string_view name) {
  const std::string_view full = function.name;
  return full == name || full.substr(full.rfind('.') + 1) == name;
}

template <typename Test>
std::vector<Manual::Section> sections_where(std::span<const Topic> library, const Test& is_wanted) {
  std::vector<Manual::Section> sections;
  for (const Topic& topic : library) {
    for (const Native& function : topic) {
      if (!is_wanted(topic, function)) continue;
      if (sections.empty() || sections.back().title != topic.title) sections.push_back({topic.title, {}});
      sections.back().functions.push_back(&function);
    }
  }
  return sections;
}

std::string indented(std::string_view text, std::string_view margin) {
  std::string result;
  while (text.ends_with('\n')) text.remove_suffix(1);
  if (!text.empty()) for_each_piece(text, "\n", [&](std::string_view line) { result += concat(margin, line, "\n"); });
  return result;
}

}  // namespace

Manual::Manual(std::span<const Topic> library, std::string_view subject)
    : sections_(sections_where(library, [&](const Topic& /*topic*/, const Native& function) {
        return subject.empty() || is_called(function, subject);
      })) {
  if (!sections_.empty()) return;
  sections_ = sections_where(library, [&](const Topic& topic, const Native& /*function*/) {
    return equals_ignoring_case(topic.title, subject);
  });
}

void Manual::suggest(NearestName& nearest) const {
  for (const Section& section : sections_) {
    for (const Native* function : section.functions) nearest.consider(function->name);
    nearest.consider(section.title);
  }
}

std::string Manual::index() const {
  constexpr size_t kWidth = 100;
  std::string text;
  for (const Section& section : sections_) {
    std::string line = " ";
    text += concat(section.title, "\n");
    for (const Native* function : section.functions) {
      const std::string_view name = function->name;
      if (line.size() + name.size() >= kWidth) text += std::exchange(line, " ") + "\n";
      line += concat(" ", name);
    }
    text += line + "\n";
  }
  return text;
}

std::string Manual::plain_text() const {
  std::string text;
  for (const Section& section : sections_) {
    for (const Native* function : section.functions) {
      text += concat(text.empty() ? "" : "\n", signature_of(*function), "\n", indented(function->summary, "  "));
      if (*function->example != '\0') text += "  Example:\n" + indented(function->example, "    ");
      if (*function->output != '\0') text += "  Prints:\n" + indented(function->output, "    ");
    }
  }
  return text;
}

std::string Manual::markdown(std::string_view language) const {
  std::string text;
  const auto add_block = [&](std::string_view before, std::string_view kind, std::string_view contents) {
    if (!contents.empty()) text += concat(before, "```", kind, "\n", indented(contents, ""), "```\n");
  };
  for (const Section& section : sections_) {
    text += concat("\n## ", section.title, "\n");
    for (const Native* function : section.functions) {
      text += concat("\n### `", signature_of(*function), "`\n\n", function->summary, "\n");
      add_block("\n", language, function->example);
      add_block("", "text", function->output);
    }
  }
  return text;
}

// Parameters that bring their own brackets, such as a stack effect, stand as they are.
std::string signature_of(const Native& function) {
  const std::string_view parameters = function.parameters;
  const std::string_view result = function.result;
  const bool is_bracketed = parameters.starts_with('(') && parameters.ends_with(')');
  return concat(function.name, is_bracketed ? " " : "(", parameters, is_bracketed ? "" : ")",
                result.empty() ? "" : " -> ", result);
}

}  // namespace quintet
