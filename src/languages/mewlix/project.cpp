// Reads a project file with yaml-cpp, whose heavy headers no other file includes.
#include "languages/mewlix/project.h"

#include <yaml-cpp/yaml.h>

#include "base/ascii.h"
#include "base/cursor.h"
#include "base/error.h"
#include "base/path.h"
#include "base/suggestion.h"
#include "languages/mewlix/parser.h"
#include "languages/mewlix/source_files.h"

namespace quintet::mewlix {
namespace {

constexpr std::string_view kModes[] = {"console", "graphic", "node", "blank"};
// All but the first two only changed what was built for a browser.
constexpr std::string_view kFlags[] = {"release", "no-std", "quiet", "pretty", "rebuild", "no-readme", "no-browser"};

constexpr std::string_view kNoBreakSpace = "\u00A0";
constexpr std::string_view kLookAlikes[] = {kNoBreakSpace, "‘", "’", "“", "”", "„"};

class ProjectFile {
 public:
  explicit ProjectFile(SourceRef source) : source_(std::move(source)) {
    try {
      root_ = YAML::Load(std::string(source_->text()));
    } catch (const YAML::Exception& error) {
      reject_no_break_spaces();
      throw_error(concat("this is not valid YAML: ", error.msg), location(error.mark));
    }
    if (root_.IsMap() || root_.IsNull()) return;
    reject_no_break_spaces();
    fail(root_, "a project file must consist of lines like 'key: value'");
  }

  // Not defined if the key is absent, or has no value.
  YAML::Node find(const char* key) const {
    const YAML::Node node = root_.IsMap() ? root_[key] : YAML::Node(YAML::NodeType::Undefined);
    return node.IsDefined() && !node.IsNull() ? node : YAML::Node(YAML::NodeType::Undefined);
  }

  std::string text(const YAML::Node& node, std::string_view what) const {
    if (!node.IsScalar()) fail(node, concat(what, " must be plain text"));
    return node.Scalar();
  }

  // A single value counts as a list of one.
  std::vector<YAML::Node> list(const char* key) const {
    const YAML::Node node = find(key);
    if (!node.IsDefined()) return {};
    if (!node.IsSequence()) return {node};
    return {node.begin(), node.end()};
  }

  // The node's text in lower case and without leading dashes, which must be one of the choices.
  template <size_t kCount>
  std::string choice(const YAML::Node& node, std::string_view what, const std::string_view (&choices)[kCount]) const {
    std::string chosen = ascii_lower(trim_ascii(text(node, concat("a ", what))));
    chosen.erase(0, chosen.find_first_not_of('-'));
    std::string all;
    for (const std::string_view known : choices) {
      if (chosen == known) return chosen;
      all += concat(all.empty() ? "" : ", ", known);
    }
    reject_look_alikes(node);
    const std::string nearest = NearestName(chosen).consider_all(choices).help();
    fail(node, concat("there is no ", what, " '", node.Scalar(), "'"),
         nearest.empty() ? "choose from " + all : nearest);
  }

  // To YAML these are letters like any other. So this is for a value that has turned out to be wrong.
  void reject_look_alikes(const YAML::Node& scalar) const {
    const size_t begin = location(scalar).span.begin;
    const std::string_view written = source_->text().substr(begin, scalar.Scalar().size());
    size_t first = std::string_view::npos;
    for (const std::string_view look_alike : kLookAlikes) first = std::min(first, written.find(look_alike));
    if (first != std::string_view::npos) fail_character_at(begin + first);
  }

  Location location(const YAML::Node& node) const { return location(node.IsDefined() ? node.Mark() : YAML::Mark()); }

  [[noreturn]] void fail(const YAML::Node& node, std::string message, std::string help = {}) const {
    throw_error(std::move(message), location(node), std::move(help));
  }

 private:
  // Those that stand where YAML needs a blank. The parser itself complains only some lines further on.
  void reject_no_break_spaces() const {
    constexpr std::string_view kBeforeBlanks = ":- \n";
    const std::string_view text = source_->text();
    for (size_t at = 0; (at = text.find(kNoBreakSpace, at)) != std::string_view::npos; ++at) {
      if (at == 0 || kBeforeBlanks.find(text[at - 1]) != std::string_view::npos) fail_character_at(at);
    }
  }

  [[noreturn]] void fail_character_at(size_t offset) const {
    Cursor cursor(source_);
    cursor.seek(static_cast<uint32_t>(offset));
    cursor.fail_unexpected_character();
  }

  // From the mark to the end of its line.
  Location location(const YAML::Mark& mark) const {
    const std::string_view text = source_->text();
    const size_t begin = std::min(static_cast<size_t>(std::max(mark.pos, 0)), text.size());
    const size_t end = std::min(text.find('\n', begin), text.size());
    return {source_, {static_cast<uint32_t>(begin), static_cast<uint32_t>(end)}};
  }

  SourceRef source_;
  YAML::Node root_;
};

void find_source_files(Host& host, const ProjectFile& file, Project& project) {
  std::vector<std::string> patterns;
  for (const YAML::Node& pattern : file.list("source-files")) patterns.push_back(file.text(pattern, "a file pattern"));
  project.source_files = match_files(host, project.folder, patterns);
  if (project.source_files.empty() && !project.folder.empty()) {
    project.folder.clear();
    project.source_files = match_files(host, project.folder, patterns);
  }
  if (project.source_files.empty()) {
    for (const YAML::Node& pattern : file.list("source-files")) file.reject_look_alikes(pattern);
    file.fail(file.find("source-files"), "the project has no source files",
              patterns.empty() ? "list them, as in 'source-files: [src/**/*.mews]'" : "no file matches these patterns");
  }
}

}  // namespace

Project read_project(Host& host, std::string_view path) {
  const ProjectFile file(host.read_source(path));
  Project project;
  project.folder = parent_path(path);
  if (const YAML::Node name = file.find("name")) project.name = file.text(name, "the name");
  const YAML::Node entrypoint = file.find("entrypoint");
  project.entrypoint =
      entrypoint ? std::string(trim_ascii(file.text(entrypoint, "the entry point"))) : std::string(kDefaultYarnBall);
  if (entrypoint) file.reject_look_alikes(entrypoint);
  project.entrypoint_location = file.location(entrypoint);
  if (const YAML::Node mode = file.find("mode")) file.choice(mode, "mode", kModes);
  for (const YAML::Node& node : file.list("flags")) {
    const std::string flag = file.choice(node, "flag", kFlags);
    project.release = project.release || flag == "release";
    project.no_std = project.no_std || flag == "no-std";
  }
  find_source_files(host, file, project);
  return project;
}

}  // namespace quintet::mewlix
