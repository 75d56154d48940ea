// A folder stands for the programs beneath it, and one that holds a project file for that project.
#include "cli/check.h"

#include <algorithm>
#include <filesystem>
#include <unordered_set>

#include "base/path.h"
#include "base/utf8.h"
#include "engine/analysis.h"
#include "engine/languages.h"
#include "engine/tools.h"
#include "library/json.h"

namespace quintet {
namespace {

namespace fs = std::filesystem;

enum class Projects : bool { AsWholes, AsFiles };

void collect_programs(const fs::path& path, const Languages& languages, Projects projects, Words& programs) {
  std::error_code failure;
  const Language* of_projects = projects == Projects::AsWholes ? languages.of_projects() : nullptr;
  const bool is_project = of_projects != nullptr && fs::exists(path / of_projects->facts().project_file, failure);
  std::vector<fs::directory_entry> entries(fs::directory_iterator(path, failure), {});
  // What is no folder, or can't be listed, is left for the engine to load or to complain of.
  if (is_project || failure) return programs.push_back(path);
  std::sort(entries.begin(), entries.end());
  for (const fs::directory_entry& entry : entries) {
    if (entry.path().filename().native().starts_with('.')) continue;
    const bool is_folder = entry.is_directory(failure) && !entry.is_symlink(failure);
    if (is_folder || languages.of_extension(entry.path().native()) != nullptr) {
      collect_programs(entry.path(), languages, projects, programs);
    }
  }
}

// A project is compiled only up to its first error. Its files are then examined one by one for more.
void add_errors_of_files(Engine& engine, const Languages& languages, Analysis& project) {
  Words paths;
  collect_programs(join_path(parent_path(project.source->name()), "."), languages, Projects::AsFiles, paths);
  for (const std::string& path : paths) {
    const Language* language = languages.of_extension(path);
    if (language == nullptr || language->facts().name != project.language->facts().name) continue;
    const Analysis file = analyze(engine, {.path = fs::path(path).lexically_normal(), .standalone = true});
    project.errors.insert(project.errors.end(), file.errors.begin(), file.errors.end());
  }
}

// Tells of errors and warnings on standard error, or gathers them as JSON.
class Findings {
 public:
  explicit Findings(bool as_json) : as_json_(as_json) { json_.begin_array(); }

  void add(const std::string& path, const Analysis& analysis) {
    for (const ScriptError& error : analysis.errors) {
      status_ = std::max(status_, ExitStatus::ProgramError);
      add(path, error, "error", render_error(error, color_));
    }
    for (const ScriptError& warning : analysis.warnings) {
      const std::string place = render_position(warning.location);
      add(path, warning, "warning",
          concat(place, ": warning: ", warning.message, "\n", render_details(warning, color_)));
    }
  }

  // For a program that could not be examined at all.
  void add(const std::string& path, const Error& failure) {
    status_ = std::max(status_, as_json_ ? status_of(failure) : report(failure));
    ScriptError error(failure.message);
    error.help = failure.help;
    if (as_json_) write_json(path, error, "error");
  }

  ExitStatus finish(Engine& engine) {
    json_.end_array();
    if (as_json_) write_output(engine, repair_utf8(json_.text()) + "\n");
    return status_;
  }

 private:
  void add(const std::string& path, const ScriptError& error, std::string_view severity, const std::string& shown) {
    // Each file that imports a faulty one finds the same fault.
    const std::string place = fs::path(render_position(error.location)).lexically_normal();
    if (!place.empty() && !told_.insert(place + error.message).second) return;
    if (as_json_) return write_json(path, error, severity);
    write_error(error.location.source ? shown : concat(path, ": ", shown));
  }

  void write_json(const std::string& path, const ScriptError& error, std::string_view severity) {
    const SourceRef& source = error.location.source;
    const auto text = [&](std::string_view key, std::string_view value) {
      json_.key(key);
      json_.string(value);
    };
    const auto position = [&](std::string_view prefix, uint32_t offset) {
      const Position found = source ? source->position(offset) : Position{0, 0};
      json_.key(concat(prefix, "line"));
      json_.literal(concat(found.line));
      json_.key(concat(prefix, "column"));
      json_.literal(concat(found.column));
    };
    json_.begin_object();
    text("file", source ? source->name() : path);
    position("", error.location.span.begin);
    position("end_", error.location.span.end);
    text("severity", severity);
    text("message", error.message);
    text("help", error.help);
    json_.end_object();
  }

  const bool as_json_;
  const Color color_ = color_of_standard_error();
  JsonWriter json_{JsonWriter::Layout::Indented};
  std::unordered_set<std::string> told_;
  ExitStatus status_ = ExitStatus::Success;
};

}  // namespace

ExitStatus check_programs(Engine& engine, const Invocation& invocation, const Languages& languages) {
  Words paths;
  for (const std::string& operand : invocation.operands)
    collect_programs(operand, languages, Projects::AsWholes, paths);

  Findings findings(invocation.format == "json");
  for (const std::string& path : paths) {
    Program program = invocation.program;
    program.path = path == "-" ? "<stdin>" : path;
    try {
      if (path == "-") program.text = read_all_input(engine);
      Analysis analysis = analyze(engine, program);
      if (analysis.is_project && !analysis.errors.empty()) add_errors_of_files(engine, languages, analysis);
      findings.add(program.path, analysis);
    } catch (const Error& failure) {
      findings.add(program.path, failure);
    }
  }
  return findings.finish(engine);
}

}  // namespace quintet
