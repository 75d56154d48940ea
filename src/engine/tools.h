// What the command line needs of an engine beyond the public API. None of it is a promise to embedders.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "quintet/engine.h"

namespace quintet {

// The bytecode of a script that is loaded and has not been run.
std::string disassemble_script(const Script& script, bool with_lines);

// A program's source as HTML.
std::string highlight_program(Engine& engine, const Program& program);

// The scripts' own standard streams, so that nothing is buffered twice.
std::optional<std::string> read_input_line(Engine& engine);
std::string read_all_input(Engine& engine);
void write_output(Engine& engine, std::string_view text);

}  // namespace quintet
