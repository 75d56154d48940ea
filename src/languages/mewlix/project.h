// A project file, `mewlix.yaml`, and the source files that it names.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/source.h"
#include "runtime/host.h"

namespace quintet::mewlix {

struct Project {
  std::string name = "no-name";
  std::string entrypoint;
  // Where the project file names its entry point; else its start.
  Location entrypoint_location;
  bool release = false;
  bool no_std = false;
  std::string folder;
  // Relative to the folder, in order and without repeats. There is at least one.
  std::vector<std::string> source_files;
};

Project read_project(Host& host, std::string_view path);

}  // namespace quintet::mewlix
