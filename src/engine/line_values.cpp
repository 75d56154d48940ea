// Each computation has an engine of its own, so that nothing that the program does lasts.
#include "engine/line_values.h"

#include "engine/instance.h"

namespace quintet {

LineValues compute_line_values(const Analysis& analysis, const Limits& limits) {
  if (!analysis.language->facts().has_line_values) return {};
  Outline outline;
  outline.wants_values = true;
  SessionOptions options;
  options.outline = &outline;
  const auto source = std::make_shared<Source>(analysis.source->name(), analysis.sound_text);
  std::optional<LineValue> failure;
  const auto show_failure = [&](const ScriptError& error) {
    const Location& place = error.calls.empty() ? error.location : error.calls.back().location;
    failure = {place.source == source ? place.span : Span{}, error.message};
  };
  EngineCore core(without_streams({.limits = limits}));
  core.enter([&] {
    try {
      Instance instance(core, *analysis.language, options);
      instance.compile(source);
      instance.run();
    } catch (const ScriptError& error) {
      show_failure(error);
    } catch (const LimitExceeded& limit) {
      show_failure(limit.error);
    }
  });
  return {std::move(outline.values), std::move(failure)};
}

Settings without_streams(Settings settings) {
  settings.output = [](std::string_view /*text*/) {};
  settings.input = [] { return std::string(); };
  return settings;
}

}  // namespace quintet
