// HTTP and name look-up for the real host. Redirects are followed here, not by libcurl, so that every hop passes the
// same checks as the first. No message shows more of a request than its host: the rest may hold a key.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "host/sandbox.h"
#include "host/watchdog.h"
#include "runtime/host.h"

namespace quintet {

class CurlSession;

class Network {
 public:
  static constexpr int kMaxRedirects = 10;
  static constexpr int kTimeoutSeconds = 30;  // for a request together with its redirects
  static constexpr size_t kMaxReplyMegabytes = 64;

  Network(const Sandbox& sandbox, Watchdog& watchdog);
  ~Network();
  Network(const Network&) = delete;
  Network& operator=(const Network&) = delete;

  // The final reply, whatever its status. Only http and https are spoken, and certificates are verified.
  HttpReply fetch(const HttpRequest& request);
  // The first address that the system's resolver gives.
  std::string resolve(std::string_view host);

 private:
  const Sandbox& sandbox_;
  Watchdog& watchdog_;
  // Made by the first request. It keeps connections open for the next.
  std::unique_ptr<CurlSession> session_;
};

}  // namespace quintet
