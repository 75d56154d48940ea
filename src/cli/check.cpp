// A folder stands for the programs beneath it, and one that holds a project file for that project.
#include "cli/check.h"

#include <algorithm>
#include <filesystem>

#include "engine/languages.h"
#include "engine/tools.h"
#include "library/json.h"

namespace quintet {
namespace {

namespace fs = std::filesystem;

void collect_programs(const fs::path& path, const Languages& languages, Words& programs) {
  std::error_code failure;
  const Language* of_projects = languages.of_projects();
  const bool is_project = of_projects != nullptr && fs::exists(path / of_projects->facts().project_file, failure);
  std::vector<fs::directory_entry> entries(fs::directory_iterator(path, failure), {});
  // What is no folder, or can't be listed, is left for the engine to load or to complain of.
  if (is_project || failure) return programs.push_back(path);
  std::sort(entries.begin(), entries.end());
  for (const fs::directory_entry& entry : entries) {
    if (entry.path().filename().native().starts_with('.')) continue;
    const bool is_folder = entry.is_directory(failure) && !entry.is_symlink(failure);
    if (is_folder || languages.of_extension(entry.path().native()) != nullptr) {
      collect_programs(entry.path(), languages, programs);
    }
  }
}

void write_json(JsonWriter& writer, const Error& error, const std::string& path) {
  writer.begin_object();
  writer.key("file");
  writer.string(error.position.file.empty() ? path : error.position.file);
  writer.key("line");
  writer.literal(concat(error.position.line));
  writer.key("column");
  writer.literal(concat(error.position.column));
  writer.key("message");
  writer.string(error.message);
  writer.key("help");
  writer.string(error.help);
  writer.end_object();
}

}  // namespace

ExitStatus check_programs(Engine& engine, const Invocation& invocation, const Languages& languages) {
  Words paths;
  for (const std::string& operand : invocation.operands) collect_programs(operand, languages, paths);

  const bool as_json = invocation.format == "json";
  JsonWriter writer(JsonWriter::Layout::Indented);
  writer.begin_array();
  ExitStatus worst = ExitStatus::Success;
  Program program = invocation.program;
  for (const std::string& path : paths) {
    try {
      program.path = path;
      engine.load(program);
    } catch (const Error& error) {
      if (as_json) write_json(writer, error, path);
      worst = std::max(worst, as_json ? status_of(error) : report(error));
    }
  }
  writer.end_array();
  if (as_json) write_output(engine, writer.text() + "\n");
  return worst;
}

}  // namespace quintet
