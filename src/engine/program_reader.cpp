// A language that is named wins; then the extension decides, and then the "#!" line.
#include "engine/program_reader.h"

#include "base/path.h"

namespace quintet {
namespace {

std::optional<ProgramInput> find_project(const std::string& path, const Language& language, SystemHost& host) {
  const std::string_view file = language.facts().project_file;
  const bool is_folder = !path.empty() && host.files().kind(path, Access::ReadEntry) == FileKind::Directory;
  if (file.empty() || (!is_folder && !is_project_file(path))) return std::nullopt;

  const std::string project = is_folder ? join_path(path == "." ? "" : path, file) : path;
  if (is_folder && host.files().kind(project, Access::ReadEntry) != FileKind::File) {
    fail("'", path, "' is a folder, and has no ", file, " to run");
  }
  // Read only to tell an unreadable file, which is the user's fault, from a faulty project.
  host.files().read(project, Access::ReadEntry);
  host.sandbox().grant_folder(Access::ReadSource, join_path(parent_path(project), "."));
  return ProgramInput{&language, project, std::nullopt};
}

ProgramInput read_input(const Program& program, const Languages& languages, SystemHost& host, Access access) {
  const Language* language =
      program.language.empty() ? languages.of_extension(program.path) : &languages.named(program.language);
  const Language* of_project = language != nullptr ? language : languages.of_projects();
  if (!program.text && access == Access::ReadEntry && of_project != nullptr) {
    if (auto project = find_project(program.path, *of_project, host)) return *std::move(project);
  }

  std::string name = program.path.empty() ? "<script>" : program.path;
  std::string bytes = program.text ? *program.text : host.files().read(program.path, access);
  if (language == nullptr) language = languages.of_interpreter_line(bytes);
  if (language == nullptr) {
    throw_error(concat("cannot tell the language of '", name, "'"), {},
                concat("name it with --lang, or use one of the extensions ", languages.extensions()));
  }
  return {language, std::move(name), std::move(bytes)};
}

}  // namespace

ProgramInput read_program(const Program& program, const Languages& languages, SystemHost& host, Access access) {
  try {
    return read_input(program, languages, host, access);
  } catch (const ScriptError& failure) {
    Error error(Error::Kind::Usage, failure.message);
    error.help = failure.help;
    throw error;
  }
}

}  // namespace quintet
