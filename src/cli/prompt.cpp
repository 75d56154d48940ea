// An error ends only its own entry. Prompts are shown only at a terminal.
#include "cli/prompt.h"

#include <unistd.h>

#include <algorithm>

#include "base/ascii.h"
#include "engine/tools.h"

namespace quintet {
namespace {

using Outcome = Conversation::Outcome;

// How the languages' own prompts look, and which lines leave them.
struct Manners {
  std::string_view language;
  std::string_view prompt = "> ";
  std::string_view farewells[2] = {};
};

constexpr Manners kManners[] = {
    {"cordy", ">>> "},
    {"lavendeux", "> ", {"exit", "quit"}},
    {"lowscript", "> ", {"*EXIT"}},
};

Manners manners_of(std::string_view language) {
  const auto* found = std::ranges::find(kManners, language, &Manners::language);
  return found != std::end(kManners) ? *found : Manners{language};
}

class Prompt {
 public:
  Prompt(Engine& engine, std::string_view language)
      : engine_(engine), conversation_(engine, language), manners_(manners_of(language)) {}

  ExitStatus run_arguments(const Words& entries) {
    for (const std::string& entry : entries) {
      if (enter(entry, true) == Outcome::Exit) break;
    }
    return status_;
  }

  void run_typed() {
    std::string entry;
    while (const std::optional<std::string> line = read_line(entry.empty() ? manners_.prompt : "... ")) {
      const std::string_view word = trim_ascii(*line);
      if (entry.empty() && word.empty()) continue;
      if (entry.empty() && std::ranges::count(manners_.farewells, word) > 0) return;
      entry += *line + "\n";
      const Outcome outcome = enter(entry, false);
      if (outcome == Outcome::Exit) return;
      if (outcome == Outcome::Done) entry.clear();
    }
    if (at_terminal_) write_output(engine_, "\n");
    if (!entry.empty()) enter(entry, true);
  }

 private:
  std::optional<std::string> read_line(std::string_view prompt) {
    if (at_terminal_) write_output(engine_, prompt);
    return read_input_line(engine_);
  }

  Outcome enter(const std::string& entry, bool is_final) {
    try {
      return conversation_.enter(entry, is_final);
    } catch (const Error& error) {
      if (error.kind == Error::Kind::Output) throw;
      status_ = report(error);
      return Outcome::Done;
    }
  }

  Engine& engine_;
  Conversation conversation_;
  const Manners manners_;
  const bool at_terminal_ = isatty(STDIN_FILENO) != 0;
  ExitStatus status_ = ExitStatus::Success;
};

}  // namespace

ExitStatus converse(Engine& engine, const Invocation& invocation) {
  Prompt prompt(engine, invocation.program.language);
  if (!invocation.operands.empty()) return prompt.run_arguments(invocation.operands);
  write_output(engine, invocation.text);
  prompt.run_typed();
  return ExitStatus::Success;
}

}  // namespace quintet
