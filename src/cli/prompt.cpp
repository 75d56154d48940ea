// An error ends only its own entry. Prompts are shown only at a terminal.
#include "cli/prompt.h"

#include <unistd.h>

#include <algorithm>
#include <optional>

#include "base/ascii.h"
#include "cli/interruption.h"
#include "cli/line_editor.h"
#include "engine/conversation.h"
#include "engine/tools.h"

namespace quintet {
namespace {

using Outcome = Conversation::Outcome;
using Line = LineEditor::Line;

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
  Prompt(Engine& engine, const Program& program)
      : engine_(engine), conversation_(engine, program), manners_(manners_of(program.language)) {}

  ExitStatus run_arguments(const Words& entries) {
    for (const std::string& entry : entries) {
      if (enter(entry, true) == Outcome::Exit) break;
    }
    return status_;
  }

  void run_typed(bool at_terminal) {
    if (at_terminal) editor_.emplace(manners_.language, [this](std::string_view line) { return complete(line); });
    for (Line line = read_line(); line.kind != Line::Kind::EndOfInput; line = read_line()) {
      if (line.kind == Line::Kind::Abandoned) {
        entry_.clear();
      } else if (take_line(line.text) == Outcome::Exit) {
        return;
      }
    }
    if (!entry_.empty()) enter(entry_, true);
  }

 private:
  Line read_line() {
    if (editor_) return editor_->read(entry_.empty() ? manners_.prompt : "... ");
    std::optional<std::string> text = read_input_line(engine_);
    return text ? Line{Line::Kind::Text, *std::move(text)} : Line{Line::Kind::EndOfInput};
  }

  Outcome take_line(const std::string& line) {
    const std::string_view word = trim_ascii(line);
    if (entry_.empty() && word.empty()) return Outcome::Done;
    if (entry_.empty() && std::ranges::count(manners_.farewells, word) > 0) return Outcome::Exit;
    entry_ += line + "\n";
    const Outcome outcome = enter(entry_, false);
    if (outcome == Outcome::Incomplete) return outcome;
    if (editor_) editor_->remember(entry_.substr(0, entry_.find_last_not_of('\n') + 1));
    entry_.clear();
    return outcome;
  }

  Outcome enter(const std::string& entry, bool is_final) {
    try {
      return conversation_.enter(entry, is_final);
    } catch (const Error& error) {
      if (error.kind == Error::Kind::Output) throw;
      // The terminal has echoed "^C".
      if (error.kind == Error::Kind::Cancelled) write_error("\n");
      status_ = report(error);
      return Outcome::Done;
    }
  }

  LineEditor::Choices complete(std::string_view line) const {
    const std::string text = concat(entry_, line);
    Completions found = conversation_.complete(text);
    LineEditor::Choices choices{text.size() - found.begin, std::move(found.words)};
    for (const Entity& entity : found.entities) choices.words.push_back(entity.name);
    for (const std::string_view keyword : found.keywords) choices.words.emplace_back(keyword);
    return choices;
  }

  Engine& engine_;
  Conversation conversation_;
  const Manners manners_;
  // Only at a terminal.
  std::optional<LineEditor> editor_;
  // The lines of an entry that is not yet complete.
  std::string entry_;
  ExitStatus status_ = ExitStatus::Success;
};

}  // namespace

ExitStatus converse(Engine& engine, const Invocation& invocation) {
  if (!invocation.operands.empty()) return Prompt(engine, invocation.program).run_arguments(invocation.operands);
  const bool at_terminal = isatty(STDIN_FILENO) != 0;
  std::optional<Interruption> interruption;
  if (at_terminal) interruption.emplace(engine);
  write_output(engine, invocation.text);
  Prompt(engine, invocation.program).run_typed(at_terminal);
  return ExitStatus::Success;
}

}  // namespace quintet
