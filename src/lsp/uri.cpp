// The host in a URI is passed over: the editor's files are this machine's.
#include "lsp/uri.h"

#include "base/ascii.h"
#include "base/concat.h"

namespace quintet::lsp {
namespace {

constexpr std::string_view kFileScheme = "file://";

}  // namespace

std::string path_of_uri(std::string_view uri) {
  if (!uri.starts_with(kFileScheme)) return "";
  std::string path;
  for (size_t i = uri.find('/', kFileScheme.size()); i < uri.size(); ++i) {
    if (uri[i] == '%' && i + 2 < uri.size() && is_digit_in(uri[i + 1], 16) && is_digit_in(uri[i + 2], 16)) {
      path += static_cast<char>(digit_value(uri[i + 1]) * 16 + digit_value(uri[i + 2]));
      i += 2;
    } else {
      path += uri[i];
    }
  }
  return path;
}

std::string uri_of_path(std::string_view path) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string uri(kFileScheme);
  for (const char c : path) {
    const auto byte = static_cast<unsigned char>(c);
    const bool is_plain = is_name_part(c) || c == '/' || c == '.' || c == '-';
    uri += is_plain ? concat(c) : concat('%', kDigits[byte / 16], kDigits[byte % 16]);
  }
  return uri;
}

}  // namespace quintet::lsp
