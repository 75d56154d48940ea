// Every page and every answer of `quintet doc` comes from the rows that bind the functions, so none can go stale.
#include "engine/documentation.h"

#include "base/ascii.h"
#include "base/suggestion.h"
#include "engine/languages.h"
#include "library/json.h"
#include "quintet/error.h"

namespace quintet {
namespace {

struct Section {
  std::string_view title;
  std::vector<const Native*> functions;
};

// A name may be asked for with or without its namespace, as "math.abs" or "abs".
bool is_called(const Native& function, std::string_view name) {
  const std::string_view full = function.name;
  return full == name || full.substr(full.rfind('.') + 1) == name;
}

template <typename Test>
std::vector<Section> sections_where(const LanguageFacts& facts, const Test& wanted) {
  std::vector<Section> sections;
  for (const Topic& topic : facts.library) {
    Section section{topic.title, {}};
    for (const Native& function : topic) {
      if (wanted(topic, function)) section.functions.push_back(&function);
    }
    if (!section.functions.empty()) sections.push_back(std::move(section));
  }
  return sections;
}

[[noreturn]] void fail_unknown_topic(const LanguageFacts& facts, std::string_view name) {
  NearestName nearest(name);
  for (const Topic& topic : facts.library) {
    for (const Native& function : topic) nearest.consider(function.name);
    nearest.consider(topic.title);
  }
  Error error(Error::Kind::Usage, concat(facts.title, " has no function or category '", name, "'"));
  error.help = nearest.name().empty() ? concat("'quintet doc ", facts.name, "' lists them") : nearest.help();
  throw error;
}

std::vector<Section> select(const LanguageFacts& facts, std::string_view name) {
  std::vector<Section> sections =
      sections_where(facts, [&](const Topic&, const Native& row) { return name.empty() || is_called(row, name); });
  if (sections.empty()) {
    sections = sections_where(
        facts, [&](const Topic& topic, const Native&) { return equals_ignoring_case(topic.title, name); });
  }
  if (sections.empty() && !name.empty()) fail_unknown_topic(facts, name);
  return sections;
}

// Parameters that bring their own brackets, such as a stack effect, stand as they are.
std::string signature(const Native& function) {
  const std::string_view parameters = function.parameters;
  const std::string_view result = function.result;
  const bool is_bracketed = parameters.starts_with('(') && parameters.ends_with(')');
  return concat(function.name, is_bracketed ? " " : "(", parameters, is_bracketed ? "" : ")",
                result.empty() ? "" : " -> ", result);
}

std::string indented(std::string_view text, std::string_view margin) {
  std::string result;
  while (text.ends_with('\n')) text.remove_suffix(1);
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    result += concat(margin, line, "\n");
    text.remove_prefix(line.size() == text.size() ? line.size() : line.size() + 1);
  }
  return result;
}

std::string name_list(const std::vector<Section>& sections) {
  constexpr size_t kWidth = 100;
  std::string text;
  for (const Section& section : sections) {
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

std::string plain_text(const std::vector<Section>& sections) {
  std::string text;
  for (const Section& section : sections) {
    for (const Native* function : section.functions) {
      text += concat(text.empty() ? "" : "\n", signature(*function), "\n", indented(function->summary, "  "));
      if (*function->example != '\0') text += "  Example:\n" + indented(function->example, "    ");
      if (*function->output != '\0') text += "  Prints:\n" + indented(function->output, "    ");
    }
  }
  return text;
}

std::string markdown(const LanguageFacts& facts, const std::vector<Section>& sections) {
  std::string text =
      concat("# The ", facts.title, " library\n\n`make docs` writes this page from the library's table. ",
             "`quintet doc ", facts.name, " NAME` shows one entry.\n");
  for (const Section& section : sections) {
    text += concat("\n## ", section.title, "\n");
    for (const Native* function : section.functions) {
      text += concat("\n### `", signature(*function), "`\n\n", function->summary, "\n");
      if (*function->example != '\0')
        text += concat("\n```", facts.name, "\n", indented(function->example, ""), "```\n");
      if (*function->output != '\0') text += concat("```text\n", indented(function->output, ""), "```\n");
    }
  }
  return text;
}

std::string json(const std::vector<Section>& sections) {
  JsonWriter writer(JsonWriter::Layout::Indented);
  const auto field = [&](std::string_view key, std::string_view value) {
    writer.key(key);
    writer.string(value);
  };
  writer.begin_array();
  for (const Section& section : sections) {
    for (const Native* function : section.functions) {
      writer.begin_object();
      field("category", section.title);
      field("name", function->name);
      field("parameters", function->parameters);
      field("result", function->result);
      field("summary", function->summary);
      field("example", function->example);
      field("output", function->output);
      writer.end_object();
    }
  }
  writer.end_array();
  return writer.text() + "\n";
}

}  // namespace

std::string document_library(std::string_view language, std::string_view topic, DocumentFormat format) {
  const Languages languages;
  const LanguageFacts& facts = languages.named(language).facts();
  const std::vector<Section> sections = select(facts, topic);
  if (format == DocumentFormat::Markdown) return markdown(facts, sections);
  if (format == DocumentFormat::Json) return json(sections);
  return topic.empty() ? name_list(sections) : plain_text(sections);
}

}  // namespace quintet
