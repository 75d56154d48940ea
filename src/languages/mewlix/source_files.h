// Finds a program's source files: by a project's patterns, or by their headers beside a single file.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/source.h"
#include "runtime/host.h"

namespace quintet::mewlix {

constexpr std::string_view kSourceExtension = ".mews";

// The files that match any of the patterns, relative to `folder`, sorted and without repeats. `*` matches within a
// name and `**` any number of folders; neither matches a name that starts with a dot.
std::vector<std::string> match_files(Host& host, std::string_view folder, const std::vector<std::string>& patterns);

struct SourceFile {
  // Relative to the program's folder.
  std::string path;
  SourceRef source;
};

// Looks through a folder level by level, and no deeper than it must. What it cannot read is passed over.
class YarnBallSearch {
 public:
  YarnBallSearch(Host& host, std::string_view folder);
  ~YarnBallSearch();

  // The file with that header which is nearest the top, and then first by path; null if there is none. It fails
  // if that file is not valid text.
  const SourceFile* find(std::string_view yarn_ball);

 private:
  struct Progress;

  void search_next_level();
  void consider(const std::string& path);

  Host& host_;
  std::string folder_;
  std::unique_ptr<Progress> progress_;
};

}  // namespace quintet::mewlix
