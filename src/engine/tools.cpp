// Each tool enters the engine as the API does, so its errors are the API's.
#include "engine/tools.h"

#include "base/decoding.h"
#include "compiler/disassembler.h"
#include "engine/instance.h"

namespace quintet {

using detail::Bridge;

std::string disassemble_script(const Script& script, bool with_lines) {
  const detail::ScriptState& state = Bridge::state(script);
  std::string listing;
  state.core->enter(nullptr, [&] { listing = disassemble(*state.instance->compiled(), with_lines); });
  return listing;
}

std::string highlight_program(Engine& engine, const Program& program) {
  EngineCore& core = *Bridge::core(engine);
  std::string html;
  core.enter(nullptr, [&] {
    const ProgramInput input = core.read_entry(program);
    html = input.language->highlight(decode_source(input.name, input.bytes.value_or("")));
  });
  return html;
}

std::optional<std::string> read_input_line(Engine& engine) {
  EngineCore& core = *Bridge::core(engine);
  std::optional<std::string> line;
  core.enter(nullptr, [&] { line = core.host().read_line(); });
  return line;
}

std::string read_all_input(Engine& engine) {
  EngineCore& core = *Bridge::core(engine);
  std::string text;
  core.enter(nullptr, [&] { text = core.host().read_remaining_input(); });
  return text;
}

void write_output(Engine& engine, std::string_view text) {
  EngineCore& core = *Bridge::core(engine);
  core.enter(nullptr, [&] { core.host().write(text); });
}

Conversation::Conversation(Engine& engine, std::string_view language) : core_(Bridge::core(engine)) {
  core_->enter(nullptr, [&] {
    const ProgramInput input = core_->read_entry({.text = "", .language = std::string(language)});
    SessionOptions options;
    options.interactive = true;
    instance_ = std::make_shared<Instance>(*core_, *input.language, options);
  });
}

Conversation::Outcome Conversation::enter(const std::string& text, bool is_final) {
  bool is_incomplete = false;
  const Language& language = instance_->language();
  const std::optional<int> exit_status = core_->enter(&language, [&] {
    try {
      instance_->compile({&language, "<input>", text});
    } catch (const ScriptError& error) {
      if (is_final || !error.incomplete) throw;
      is_incomplete = true;
      return;
    }
    instance_->run();
  });
  if (exit_status) return Outcome::Exit;
  return is_incomplete ? Outcome::Incomplete : Outcome::Done;
}

}  // namespace quintet
