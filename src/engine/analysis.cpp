// A front end stops at its first error. To find more, the faulty statement is blanked out, which keeps every offset,
// and the program is compiled again.
#include "engine/analysis.h"

#include <algorithm>

#include "base/decoding.h"
#include "engine/bridge.h"
#include "engine/classification.h"
#include "engine/recovery.h"

namespace quintet {
namespace {

using detail::Bridge;

void sort_by_place(std::vector<ScriptError>& errors) {
  const auto place = [](const ScriptError* error) {
    const Location& at = error->location;
    return std::pair(at.source ? std::string_view(at.source->name()) : "", at.span.begin);
  };
  std::vector<ScriptError*> order;
  for (ScriptError& error : errors) order.push_back(&error);
  std::sort(order.begin(), order.end(), [&](auto* left, auto* right) { return place(left) < place(right); });
  std::vector<ScriptError> sorted;
  for (ScriptError* error : order) sorted.push_back(std::move(*error));
  errors = std::move(sorted);
}

class Analyzer {
 public:
  Analyzer(EngineCore& core, const SessionOptions& options, Analysis& analysis)
      : core_(core), options_(options), analysis_(analysis) {}

  void examine_project(const std::string& path) {
    analysis_.is_project = true;
    Attempt attempt = compile([&](Session& session) { session.compile_project(path); });
    if (attempt.error) analysis_.errors.push_back(*std::move(attempt.error));
    analysis_.warnings = std::move(attempt.outline.warnings);
  }

  void examine(const SourceRef& source) {
    analysis_.source = source;
    analysis_.tokens = classify_leniently(*analysis_.language, std::string(source->text()));
    Recovery recovery(source->text(), analysis_.tokens);
    for (size_t left = attempts_for(source->text()); left > 0; --left) {
      Attempt attempt = compile_text(recovery.text());
      const std::vector<Declaration>& declarations = attempt.outline.declarations;
      if (declarations.size() > analysis_.declarations.size()) analysis_.declarations = declarations;
      take_warnings(attempt.outline.warnings, recovery);
      if (!attempt.error) analysis_.sound_text = recovery.text();
      if (!attempt.error || !recover_from(*std::move(attempt.error), attempt.outline, recovery)) break;
    }
  }

 private:
  struct Attempt {
    Outline outline;
    std::optional<ScriptError> error;
  };

  template <typename Work>
  Attempt compile(Work work) {
    Attempt attempt;
    SessionOptions options = options_;
    options.outline = &attempt.outline;
    try {
      work(Instance(core_, *analysis_.language, options).session());
    } catch (const ScriptError& error) {
      attempt.error = error;
    }
    return attempt;
  }

  Attempt compile_text(std::string text) {
    const auto source = std::make_shared<Source>(analysis_.source->name(), std::move(text));
    return compile([&](Session& session) { session.compile(source); });
  }

  // Makes a place in a blanked copy one in the source itself. Gives false for a place in another file.
  bool bring_home(Location& location) const {
    if (!location.source || location.source->name() != analysis_.source->name()) return false;
    location.source = analysis_.source;
    return true;
  }

  void take_warnings(std::vector<ScriptError>& warnings, const Recovery& recovery) {
    analysis_.warnings.clear();
    for (ScriptError& warning : warnings) {
      if (bring_home(warning.location) && recovery.marks_lost_name(warning.location.span)) continue;
      analysis_.warnings.push_back(std::move(warning));
    }
  }

  // Gives false if there is no going on.
  bool recover_from(ScriptError error, const Outline& outline, Recovery& recovery) {
    if (!bring_home(error.location)) {
      if (error.location.source || analysis_.errors.empty()) analysis_.errors.push_back(std::move(error));
      return false;
    }
    const bool is_independent = recovery.is_independent(error, analysis_.errors, outline);
    const uint32_t fault = start_of_fault(error.location.span.begin, recovery);
    if (is_independent) analysis_.errors.push_back(std::move(error));
    return recovery.blank_statement(fault, is_independent);
  }

  // A line that stops short is noticed only at the next one's first token.
  uint32_t start_of_fault(uint32_t noticed, const Recovery& recovery) {
    if (!recovery.starts_line(noticed)) return noticed;
    const std::optional<ScriptError> before = compile_text(recovery.text().substr(0, noticed)).error;
    const bool stops_short = before && before->incomplete && before->location.span.begin == before->location.span.end;
    return stops_short ? std::min(before->location.span.begin, noticed) : noticed;
  }

  EngineCore& core_;
  const SessionOptions& options_;
  Analysis& analysis_;
};

}  // namespace

Analysis analyze(Engine& engine, const Program& program) {
  EngineCore& core = *Bridge::core(engine);
  Analysis analysis;
  core.enter([&] {
    ProgramInput input = core.read_entry(program);
    analysis.language = input.language;
    analysis.source = std::make_shared<Source>(input.name, "");
    const SessionOptions options = session_options(program, input.language->facts());
    Analyzer analyzer(core, options, analysis);
    try {
      if (!input.bytes) return analyzer.examine_project(input.name);
      analyzer.examine(decode_source(input.name, *std::move(input.bytes)));
    } catch (const ScriptError& undecodable) {
      analysis.errors.push_back(undecodable);
    }
  });
  sort_by_place(analysis.errors);
  sort_by_place(analysis.warnings);
  return analysis;
}

}  // namespace quintet
