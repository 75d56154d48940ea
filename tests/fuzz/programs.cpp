// Programs in each language: any text compiles or gets an error, and any that compiles ends within its limits, the same
// way in native code as in the interpreter.
#include <optional>

#include "engine/analysis.h"
#include "engine/languages.h"
#include "engine/line_values.h"
#include "engine/tools.h"
#include "fuzz/targets.h"
#include "quintet/quintet.h"

namespace quintet::fuzz {
namespace {

constexpr Limits kLimits = {.time = std::chrono::milliseconds(40), .memory = size_t{32} << 20};
// A program that prints the time or a random number differs from itself within so many runs.
constexpr int kRunsToBeSure = 24;

Program program_of(const std::string& language, std::string_view input) {
  // The last byte decides, so that both ways of compiling a top level are tried.
  Program program = {.text = std::string(input), .language = language, .standalone = !input.ends_with(' ')};
  const Languages languages;
  for (const LanguageOption& option : languages.named(language).facts().options) {
    // A game then needs no window.
    if (option.name == "frames") program.options["frames"] = "2";
  }
  return program;
}

void check_error(const Error& error) {
  require(error.kind != Error::Kind::Usage, "a script's fault is not the host's: " + error.message);
  require(error.message.find("internal error in native code") == std::string::npos, error.message);
}

// What the program printed, and its error. Nothing if it met a limit, as where that happens may differ.
std::optional<std::string> outcome_of(const Program& program, bool native_code) {
  setenv("QUINTET_JIT", "eager", 1);
  setenv("QUINTET_GC_STRESS", native_code ? "1" : "0", 1);
  std::string outcome;
  Engine engine({.limits = kLimits,
                 .output = [&](std::string_view text) { outcome += text; },
                 .input = [line = std::string("12 é\nabc\n")]() mutable { return std::exchange(line, ""); },
                 .native_code = native_code});
  try {
    engine.load(program).run();
  } catch (const Error& error) {
    check_error(error);
    outcome += error.what();
    if (error.kind == Error::Kind::Limit) return std::nullopt;
  }
  return outcome.find("stack overflow") == std::string::npos ? std::optional(outcome) : std::nullopt;
}

bool compiles(const Program& program) {
  Engine engine(without_streams({.limits = kLimits}));
  try {
    require(!disassemble_script(engine.load(program), true).empty(), "a compiled program has bytecode");
    return true;
  } catch (const Error& error) {
    check_error(error);
    return false;
  }
}

}  // namespace

void compile(const std::string& language, std::string_view input) {
  const Program program = program_of(language, input);
  compiles(program);
  Engine engine(without_streams({}));
  const Analysis analysis = analyze(engine, program);
  const size_t size = analysis.source->text().size();
  for (const ClassifiedToken& token : analysis.tokens) {
    require(token.span.begin <= token.span.end && token.span.end <= size, "a token lies in its source");
  }
  for (const ScriptError& error : analysis.errors) {
    const auto& [source, span] = error.location;
    require(!source || (span.begin <= span.end && span.end <= source->text().size()), "an error lies in its source");
  }
}

void run(const std::string& language, std::string_view input) {
  const Program program = program_of(language, input);
  if (!compiles(program)) return;
  const std::optional<std::string> interpreted = outcome_of(program, false);
  const std::optional<std::string> native = outcome_of(program, true);
  if (!interpreted || !native || interpreted == native) return;
  for (int i = 0; i < kRunsToBeSure; ++i) {
    if (outcome_of(program, false) != interpreted || outcome_of(program, true) != native) return;
  }
  require(false, "native code gives what the interpreter does\n" + *interpreted + "\n--- but ---\n" + *native);
}

}  // namespace quintet::fuzz
