// An error with no place in a program is shown in the same layout, under the command's name.
#include "cli/report.h"

#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "base/diagnostic.h"
#include "base/utf8.h"

namespace quintet {
namespace {

std::string render(const Error& error, Color color) {
  if (!error.report.empty()) return color == Color::On ? error.colored_report : error.report;
  ScriptError plain(error.message);
  plain.help = error.help;
  return "quintet: " + render_error(plain, color);
}

}  // namespace

Color color_of_standard_error() {
  const char* refusal = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  const bool refused = (refusal != nullptr && *refusal != '\0') || (terminal != nullptr && concat(terminal) == "dumb");
  return !refused && isatty(STDERR_FILENO) != 0 ? Color::On : Color::Off;
}

void write_error(std::string_view text) {
  const std::string valid = repair_utf8(text);
  std::fwrite(valid.data(), 1, valid.size(), stderr);
}

ExitStatus status_of(const Error& error) {
  if (error.kind == Error::Kind::Usage) return ExitStatus::WrongUsage;
  return error.kind == Error::Kind::Limit ? ExitStatus::LimitExceeded : ExitStatus::ProgramError;
}

ExitStatus report(const Error& error) {
  write_error(render(error, color_of_standard_error()));
  return status_of(error);
}

}  // namespace quintet
