// One request and its reply, through libcurl.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "host/network.h"

namespace quintet {

// An http or https URL, as libcurl understands it.
struct Url {
  std::string text;
  std::string scheme;
  std::string host;  // in lower case
  uint16_t port = 0;

  bool has_origin_of(const Url& other) const {
    return scheme == other.scheme && host == other.host && port == other.port;
  }
};

struct Exchange {
  HttpReply reply;
  // The absolute form of a redirect's Location header, or empty.
  std::string location;
};

class CurlSession {
 public:
  // Fails, saying what to install, if `library` can't be loaded.
  explicit CurlSession(const char* library = "libcurl.so.4");
  ~CurlSession();
  CurlSession(const CurlSession&) = delete;
  CurlSession& operator=(const CurlSession&) = delete;

  // Fails unless `text` is an http or https URL. The message calls it `role`.
  Url parse(std::string_view text, std::string_view role) const;
  // Sends the headers and body of `request` to `url`. Follows no redirect.
  Exchange exchange(const Url& url, const HttpRequest& request, std::chrono::steady_clock::time_point deadline,
                    Watchdog& watchdog);

 private:
  struct Library;
  class Transfer;

  std::unique_ptr<const Library> curl_;
  void* transfers_ = nullptr;  // libcurl's "multi" handle
};

}  // namespace quintet
