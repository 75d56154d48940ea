// File paths as text. Nothing here looks at the disk.
#pragma once

#include <string>
#include <string_view>

namespace quintet {

// "a/b/c.x" gives "a/b", "/c.x" gives "/", and "c.x" gives "", which stands for the working directory.
std::string_view parent_path(std::string_view path);
// "a/b/c.x" gives "c.x".
std::string_view file_name(std::string_view path);
// "a/b/c.X" gives ".x"; empty if the name has no dot.
std::string lower_case_extension(std::string_view path);
// `path` as seen from `folder`. An absolute path stays as it is.
std::string join_path(std::string_view folder, std::string_view path);

}  // namespace quintet
