// HTTP and name look-up for the real host. Redirects are followed here, not by libcurl, so that every hop passes the
// same checks as the first. No message shows more of a request than its host: the rest may hold a key.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "runtime/host.h"

namespace quintet {

class CurlSession;

// What the network asks of whoever confines the script. Either call refuses by throwing.
class NetworkGuard {
 public:
  virtual ~NetworkGuard() = default;

  // Before each request, those after a redirect too, and with no port before a look-up. An IPv6 address has brackets.
  virtual void authorize(std::string_view host, std::optional<uint16_t> port) = 0;
  // Many times a second while a request is under way.
  virtual void poll() = 0;
};

class Network {
 public:
  static constexpr int kMaxRedirects = 10;
  static constexpr int kTimeoutSeconds = 30;  // for a request together with its redirects
  static constexpr size_t kMaxReplyMegabytes = 64;

  Network();
  ~Network();
  Network(const Network&) = delete;
  Network& operator=(const Network&) = delete;

  // The final reply, whatever its status. Only http and https are spoken, and certificates are verified.
  HttpReply fetch(const HttpRequest& request, NetworkGuard& guard);
  // The first address that the system's resolver gives.
  static std::string resolve(std::string_view host, NetworkGuard& guard);

 private:
  // Made by the first request. It keeps connections open for the next.
  std::unique_ptr<CurlSession> session_;
};

}  // namespace quintet
