// The program `quintet`: parses the command line, and does what it asks with one engine.
#include <malloc.h>

#include <csignal>
#include <cstdlib>

#include "base/path.h"
#include "cli/check.h"
#include "cli/invocation.h"
#include "cli/prompt.h"
#include "cli/report.h"
#include "engine/documentation.h"
#include "engine/languages.h"
#include "engine/tools.h"
#include "lsp/server.h"

namespace quintet {
namespace {

using Action = Invocation::Action;

ExitStatus run(Engine& engine, const Program& program) {
  const Script script = engine.run_program(program);
  const int status = script.exit_status().value_or(0);
#ifdef QUINTET_SANITIZED
  return static_cast<ExitStatus>(status);
#else
  // Leaving from here spares a large heap its tearing down, which only a search for leaks has use for.
  std::exit(status);
#endif
}

std::string documentation(const Invocation& invocation) {
  std::string topic;
  for (const std::string& word : invocation.operands) topic += concat(topic.empty() ? "" : " ", word);
  DocumentFormat format = DocumentFormat::Text;
  if (invocation.format == "markdown") format = DocumentFormat::Markdown;
  if (invocation.format == "json") format = DocumentFormat::Json;
  return document_library(invocation.program.language, topic, format);
}

ExitStatus serve_editor(const Languages& languages) {
  lsp::StandardStreams streams;
  return lsp::serve(languages, streams, {.read = {"/"}}) ? ExitStatus::Success : ExitStatus::ProgramError;
}

// glibc otherwise learns to keep freed buffers of up to 32 MB, which no limit counts. This is the whole process's
// setting, and so not for an embedded engine to change.
void give_back_freed_buffers() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 1 << 20);
  mallopt(M_TRIM_THRESHOLD, 2 << 20);
#endif
}

ExitStatus carry_out(Invocation invocation, const Languages& languages) {
  if (invocation.settings.limits.memory != 0) give_back_freed_buffers();
  Engine engine(std::move(invocation.settings));
  Program& program = invocation.program;
  if (program.path == "-") {
    program.path = "<stdin>";
    program.text = read_all_input(engine);
  }
  switch (invocation.action) {
    case Action::Run: return run(engine, program);
    case Action::Check: return check_programs(engine, invocation, languages);
    case Action::Converse: return converse(engine, invocation);
    case Action::Serve: return serve_editor(languages);
    case Action::Disassemble:
      write_output(engine, disassemble_script(engine.load(program), invocation.with_line_numbers));
      break;
    case Action::Highlight: write_output(engine, highlight_program(engine, program)); break;
    case Action::Document: write_output(engine, documentation(invocation)); break;
    case Action::Print: write_output(engine, invocation.text); break;
  }
  return ExitStatus::Success;
}

ExitStatus run_command(std::string_view command, const Words& words) {
  try {
    const Languages languages;
    std::optional<Invocation> original = parse_original_command(file_name(command), words, languages);
    return carry_out(original ? *std::move(original) : parse_quintet_command(words, languages), languages);
  } catch (const Error& error) {
    return report(error);
  } catch (const std::bad_alloc&) {
    return report(Error(Error::Kind::Script, "out of memory"));
  } catch (const std::exception& failure) {
    return report(Error(Error::Kind::Script, failure.what()));
  }
}

}  // namespace
}  // namespace quintet

int main(int count, char** words) {
  // A closed pipe and a file that is too large are failures of `write`, not signals.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  if (count < 1) return static_cast<int>(quintet::ExitStatus::WrongUsage);
  return static_cast<int>(quintet::run_command(words[0], {words + 1, words + count}));
}
