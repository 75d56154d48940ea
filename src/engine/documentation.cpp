// Chooses the part of a library that was asked for, and its form.
#include "engine/documentation.h"

#include "engine/languages.h"
#include "library/json.h"
#include "library/manual.h"
#include "quintet/error.h"

namespace quintet {
namespace {

[[noreturn]] void fail_unknown_topic(const LanguageFacts& facts, std::string_view name) {
  NearestName nearest(name);
  Manual(facts.library).suggest(nearest);
  Error error(Error::Kind::Usage, concat(facts.title, " has no function or category '", name, "'"));
  error.help = nearest.name().empty() ? concat("'quintet doc ", facts.name, "' lists them") : nearest.help();
  throw error;
}

std::string page(const LanguageFacts& facts, const Manual& manual) {
  return concat("# The ", facts.title, " library\n\n`make docs` writes this page from the library's table. ",
                "`quintet doc ", facts.name, " NAME` shows one entry.\n", manual.markdown(facts.name));
}

std::string json(const Manual& manual) {
  JsonWriter writer(JsonWriter::Layout::Indented);
  const auto field = [&](std::string_view key, std::string_view value) {
    writer.key(key);
    writer.string(value);
  };
  writer.begin_array();
  for (const Manual::Section& section : manual.sections()) {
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
  const Manual manual(facts.library, topic);
  if (manual.sections().empty()) fail_unknown_topic(facts, topic);
  if (format == DocumentFormat::Markdown) return page(facts, manual);
  if (format == DocumentFormat::Json) return json(manual);
  return topic.empty() ? manual.index() : manual.plain_text();
}

}  // namespace quintet
