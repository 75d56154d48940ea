// Walks folders. Links to folders are followed, but no folder is entered twice.
#include "languages/mewlix/source_files.h"

#include <map>
#include <optional>
#include <set>
#include <utility>

#include "base/error.h"
#include "base/machine_stack.h"
#include "base/path.h"
#include "languages/mewlix/parser.h"
#include "library/text.h"

namespace quintet::mewlix {
namespace {

std::string host_path(std::string_view folder, std::string_view relative) {
  const std::string path = relative.empty() ? std::string(folder) : join_path(folder, relative);
  return path.empty() ? "." : path;
}

bool is_hidden(const DirectoryEntry& entry) { return entry.name.starts_with('.'); }

bool name_matches(std::string_view name, std::string_view pattern) {
  const size_t first_star = pattern.find('*');
  if (first_star == std::string_view::npos) return name == pattern;
  const size_t last_star = pattern.rfind('*');
  const std::string_view ending = pattern.substr(last_star + 1);
  if (!name.starts_with(pattern.substr(0, first_star))) return false;
  size_t position = first_star;
  for_each_piece(pattern.substr(first_star, last_star - first_star), "*", [&](std::string_view piece) {
    position = name.find(piece, position);
    if (position != std::string_view::npos) position += piece.size();
  });
  return position != std::string_view::npos && name.substr(position).ends_with(ending);
}

// The extension of a source file may be in any case.
std::string with_plain_extension(std::string_view name) {
  if (lower_case_extension(name) != kSourceExtension) return std::string(name);
  return concat(name.substr(0, name.size() - kSourceExtension.size()), kSourceExtension);
}

class Glob {
 public:
  Glob(Host& host, std::string_view folder, std::string_view pattern, std::set<std::string>& matches)
      : host_(host), folder_(folder), matches_(matches) {
    for_each_piece(pattern, "/", [&](std::string_view part) {
      if (!part.empty() && part != ".") parts_.push_back(part);
    });
  }

  // `path` has matched the parts before `next`.
  void match(const std::string& path, size_t next) {
    check_machine_stack();
    const std::string location = host_path(folder_, path);
    const FileKind kind = host_.file_kind(location);
    if (next == parts_.size()) {
      if (kind == FileKind::File) matches_.insert(path);
      return;
    }
    if (kind != FileKind::Directory || !entered_.emplace(host_.file_identity(location), next).second) return;
    const std::string_view part = parts_[next];
    if (part.find('*') == std::string_view::npos) return match(join_path(path, part), next + 1);
    if (part == "**") match(path, next + 1);
    for (const DirectoryEntry& entry : host_.list_directory(location)) {
      if (is_hidden(entry) && !part.starts_with('.')) continue;
      if (!name_matches(entry.name, part) && !name_matches(with_plain_extension(entry.name), part)) continue;
      match(join_path(path, entry.name), part == "**" ? next : next + 1);
    }
  }

 private:
  Host& host_;
  std::string_view folder_;
  std::vector<std::string_view> parts_;
  std::set<std::string>& matches_;
  std::set<std::pair<std::string, size_t>> entered_;
};

}  // namespace

std::vector<std::string> match_files(Host& host, std::string_view folder, const std::vector<std::string>& patterns) {
  std::set<std::string> matches;
  for (const std::string& pattern : patterns) {
    Glob(host, folder, pattern, matches).match(pattern.starts_with('/') ? "/" : "", 0);
  }
  return {matches.begin(), matches.end()};
}

struct YarnBallSearch::Progress {
  struct Candidate {
    SourceFile file;
    // Why it is not valid text. That matters only if it is imported.
    std::optional<ScriptError> fault;
  };

  // The folders of the next level.
  std::vector<std::string> waiting = {""};
  std::set<std::string> entered;
  std::map<std::string, Candidate, std::less<>> found;
};

YarnBallSearch::YarnBallSearch(Host& host, std::string_view folder)
    : host_(host), folder_(folder), progress_(std::make_unique<Progress>()) {}

YarnBallSearch::~YarnBallSearch() = default;

const SourceFile* YarnBallSearch::find(std::string_view yarn_ball) {
  while (!progress_->found.contains(yarn_ball) && !progress_->waiting.empty()) search_next_level();
  const auto found = progress_->found.find(yarn_ball);
  if (found == progress_->found.end()) return nullptr;
  const auto& [file, fault] = found->second;
  if (fault) throw ScriptError(*fault);
  return &file;
}

void YarnBallSearch::search_next_level() {
  std::set<std::string> files;
  for (const std::string& folder : std::exchange(progress_->waiting, {})) {
    const std::string location = host_path(folder_, folder);
    if (!progress_->entered.insert(host_.file_identity(location)).second) continue;
    std::vector<DirectoryEntry> entries;
    try {
      entries = host_.list_directory(location);
    } catch (const ScriptError&) {
      // If the program's own folder is closed, say so: otherwise every import would just seem unknown.
      if (folder.empty()) throw;
    }
    for (const DirectoryEntry& entry : entries) {
      std::string path = join_path(folder, entry.name);
      if (entry.kind == FileKind::Directory && !is_hidden(entry)) {
        progress_->waiting.push_back(std::move(path));
      } else if (entry.kind == FileKind::File && lower_case_extension(path) == kSourceExtension) {
        files.insert(std::move(path));
      }
    }
  }
  for (const std::string& path : files) consider(path);
}

void YarnBallSearch::consider(const std::string& path) {
  Progress::Candidate candidate = {{path, {}}, {}};
  try {
    candidate.file.source = host_.read_source(join_path(folder_, path));
  } catch (const ScriptError& error) {
    // An error of decoding points into the text as far as it can be made out, which shows the header.
    if (!error.location.source) return;
    candidate = {{path, error.location.source}, error};
  }
  try {
    progress_->found.emplace(parse_yarn_ball_name(candidate.file.source), candidate);
  } catch (const ScriptError&) {
    // A file without a readable header is no yarn ball that anyone asked for.
    return;
  }
}

}  // namespace quintet::mewlix
