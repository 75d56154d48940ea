// The protocol's names for files.
#pragma once

#include <string>
#include <string_view>

namespace quintet::lsp {

// Empty for what is not a "file:" URI.
std::string path_of_uri(std::string_view uri);
std::string uri_of_path(std::string_view path);

}  // namespace quintet::lsp
