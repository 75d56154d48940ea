// Started through a link with a language's name, the program takes the command line of that language's original.
#include <unistd.h>

#include "cli/invocation.h"
#include "cli/options.h"
#include "engine/languages.h"

namespace quintet {
namespace {

using Action = Invocation::Action;

// The steps that the commands share. Each adds its options, parses, and takes the operands in its own way.
class OriginalCommand {
 public:
  OriginalCommand(const LanguageFacts& facts, std::string_view usage, std::string_view original_version)
      : facts_(facts), usage_(usage), original_version_(original_version) {
    invocation.program.language = facts.name;
  }

  // Options end at the first operand if the language's scripts take arguments.
  Words parse(const Words& words) {
    options.push_back({"version", "v", "", "print the version", [this](auto&) { reply_ = version_line(); }});
    options.push_back({"help", "h", "", "print this text", [this](auto&) { reply_ = help(); }});
    return parse_options(words, options, [this](auto&) { return facts_.takes_arguments; });
  }

  // Runs the file that the operands start with, or without any starts the prompt.
  Invocation finish(const Words& operands) {
    if (!reply_.empty()) return printing(reply_);
    if (!operands.empty()) {
      invocation.program.path = operands[0];
      invocation.settings.arguments.assign(operands.begin() + 1, operands.end());
    } else if (invocation.action == Action::Run) {
      invocation.action = Action::Converse;
    } else {
      fail_usage("name a file", "--help shows how");
    }
    return std::move(invocation);
  }

  std::string version_line() const { return concat(facts_.title, original_version_, " (Quintet ", version(), ")\n"); }
  std::string help() const { return concat("Usage: ", facts_.name, " ", usage_, "\n\n", describe_options(options)); }

  Invocation invocation;
  Options options;

 private:
  const LanguageFacts& facts_;
  std::string_view usage_;
  std::string_view original_version_;
  std::string reply_;
};

Invocation parse_cordy(const LanguageFacts& facts, const Words& words) {
  OriginalCommand command(facts, "[OPTIONS] [FILE [ARGS...]]", " 0.4");
  Invocation& invocation = command.invocation;
  command.options = {
      {"optimize", "o", "", "no effect: programs are always optimised", [](auto&) {}},
      link_option("l", invocation),
      {"disassembly", "d", "", "print the bytecode instead of running it",
       [&](auto&) { invocation.action = Action::Disassemble; }},
      {"no-line-numbers", "", "", "leave them out of the bytecode",
       [&](auto&) { invocation.with_line_numbers = false; }},
      {"format", "f", "", "print the source as highlighted HTML",
       [&](auto&) { invocation.action = Action::Highlight; }},
  };
  return command.finish(command.parse(words));
}

Invocation parse_lowscript(const LanguageFacts& facts, const Words& words) {
  OriginalCommand command(facts, "[FILE [ARGS...]]", " 1.0");
  command.options = {{"warn", "w", "", "no effect", [](auto&) {}}};
  command.invocation.text = command.version_line();
  return command.finish(command.parse(words));
}

// Each argument is a program, and may well start with a minus. A file is known by its extension, or by being the
// executable whose "#!" line led here.
Invocation parse_lavendeux(const LanguageFacts& facts, const Words& words, const Languages& languages) {
  OriginalCommand command(facts, "[PROGRAM... | FILE.lav]", "");
  if (words.empty() || words[0] == "--help" || words[0] == "--version" || words[0] == "-h" || words[0] == "-v") {
    return command.finish(command.parse(words));
  }
  const std::string& first = words[0];
  const bool is_executable = first.find('/') != std::string::npos && access(first.c_str(), X_OK) == 0;
  if (is_executable || languages.of_extension(first) != nullptr) return command.finish(words);
  command.invocation.operands = words;
  return command.finish({});
}

Invocation parse_mewlix(const LanguageFacts& facts, const Words& words) {
  OriginalCommand command(facts, "run [OPTIONS] [FILE | PROJECT]", " 1.5");
  add_language_options(command.options, facts, command.invocation);
  for (Option& option : command.options) {
    if (option.name == "entrypoint") option.short_name = "e";
  }
  Words operands = command.parse(words);
  if (words.empty()) return printing(command.help());
  if (operands.empty()) operands = {"run"};
  for (const std::string_view name : {"build", "package", "init", "clean"}) {
    if (operands[0] != name) continue;
    fail_usage(concat("'mewlix ", name, "' makes or manages web pages, and has no counterpart in Quintet"),
               "'mewlix run' runs a project with no building");
  }
  if (operands[0] == "run") operands.erase(operands.begin());
  return command.finish(operands.empty() ? Words{"."} : operands);
}

Invocation parse_plain(const LanguageFacts& facts, const Words& words) {
  OriginalCommand command(facts, "[FILE]", "");
  return command.finish(command.parse(words));
}

}  // namespace

std::optional<Invocation> parse_original_command(std::string_view command, const Words& words,
                                                 const Languages& languages) {
  for (const auto& language : languages) {
    const LanguageFacts& facts = language->facts();
    if (facts.name != command) continue;
    if (command == "cordy") return parse_cordy(facts, words);
    if (command == "lowscript") return parse_lowscript(facts, words);
    if (command == "lavendeux") return parse_lavendeux(facts, words, languages);
    if (command == "mewlix") return parse_mewlix(facts, words);
    return parse_plain(facts, words);
  }
  return std::nullopt;
}

}  // namespace quintet
