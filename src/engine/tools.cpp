// Each tool enters the engine as the API does, so its errors are the API's.
#include "engine/tools.h"

#include "base/decoding.h"
#include "compiler/disassembler.h"
#include "engine/bridge.h"

namespace quintet {

using detail::Bridge;

std::string disassemble_script(const Script& script, bool with_lines) {
  const detail::ScriptState& state = Bridge::state(script);
  std::string listing;
  state.core->enter([&] { listing = disassemble(*state.instance->compiled(), with_lines); });
  return listing;
}

std::string highlight_program(Engine& engine, const Program& program) {
  EngineCore& core = *Bridge::core(engine);
  std::string html;
  core.enter([&] {
    const ProgramInput input = core.read_entry(program);
    html = input.language->highlight(decode_source(input.name, input.bytes.value_or("")));
  });
  return html;
}

std::optional<std::string> read_input_line(Engine& engine) {
  EngineCore& core = *Bridge::core(engine);
  std::optional<std::string> line;
  core.enter([&] { line = core.host().read_line(); });
  return line;
}

std::string read_all_input(Engine& engine) {
  EngineCore& core = *Bridge::core(engine);
  std::string text;
  core.enter([&] { text = core.host().read_remaining_input(); });
  return text;
}

void write_output(Engine& engine, std::string_view text) {
  EngineCore& core = *Bridge::core(engine);
  core.enter([&] { core.host().write(text); });
}

}  // namespace quintet
