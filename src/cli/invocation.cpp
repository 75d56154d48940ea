// What Quintet's own command and the original ones have in common.
#include "cli/invocation.h"

#include "library/language.h"

namespace quintet {

Invocation printing(std::string text) {
  Invocation invocation;
  invocation.action = Invocation::Action::Print;
  invocation.text = std::move(text);
  return invocation;
}

Option link_option(std::string_view short_name, Invocation& invocation) {
  return {"link", short_name, "NAME=LIBRARY", "use a shared library for the native module NAME",
          [&invocation](const std::string& value) {
            const size_t equals = value.find('=');
            if (equals == std::string::npos || equals == 0 || equals + 1 == value.size()) {
              fail_usage(concat("--link needs NAME=LIBRARY, not '", value, "'"));
            }
            invocation.settings.native_modules[value.substr(0, equals)] = value.substr(equals + 1);
          }};
}

void add_language_options(Options& options, const LanguageFacts& facts, Invocation& invocation) {
  for (const LanguageOption& entry : facts.options) {
    const std::string name(entry.name);
    options.push_back({name, entry.short_name, entry.value_name, concat(facts.title, ": ", entry.help),
                       [&invocation, name](const std::string& value) { invocation.program.options[name] = value; }});
  }
}

}  // namespace quintet
