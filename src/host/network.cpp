// The rules of a request: which headers are allowed, and what a redirect does to them.
#include "host/network.h"

#include <chrono>
#include <initializer_list>
#include <utility>
#include <vector>

#include "base/ascii.h"
#include "base/error.h"
#include "host/curl_session.h"
#include "host/resolver.h"

namespace quintet {
namespace {

constexpr std::string_view kLineBreaks("\r\n\0", 3);

bool is_header_name(std::string_view name) {
  for (const char character : name) {
    if (!is_name_part(character) && std::string_view("!#$%&'*+-.^`|~").find(character) == std::string_view::npos) {
      return false;
    }
  }
  return !name.empty();
}

void check_header(const HttpHeader& header) {
  if (header.name.find_first_of(kLineBreaks) != std::string::npos) fail("a header's name cannot hold a line break");
  if (!is_header_name(header.name)) fail("a header's name must be one word of letters, digits and hyphens");
  if (header.value.find_first_of(kLineBreaks) != std::string::npos) {
    fail("the value of the header '", header.name, "' cannot hold a line break or a NUL");
  }
}

void remove_headers(HttpRequest& request, std::initializer_list<const char*> names) {
  for (const char* name : names) {
    std::erase_if(request.headers, [&](const HttpHeader& header) { return equals_ignoring_case(header.name, name); });
  }
}

bool is_redirect(int status) { return (status >= 301 && status <= 303) || status == 307 || status == 308; }

// Turns a request to `from` into the one that its redirect asks for.
void redirect(HttpRequest& request, int status, const Url& from, const Url& to) {
  if (status <= 303) {
    request.body.reset();
    remove_headers(request, {"Content-Type", "Content-Length", "Content-Encoding", "Transfer-Encoding"});
  }
  if (!from.has_origin_of(to)) remove_headers(request, {"Authorization", "Proxy-Authorization", "Cookie", "Host"});
}

}  // namespace

Network::Network(const Sandbox& sandbox, Watchdog& watchdog) : sandbox_(sandbox), watchdog_(watchdog) {}
Network::~Network() = default;

HttpReply Network::fetch(const HttpRequest& request) {
  for (const HttpHeader& header : request.headers) check_header(header);
  if (!session_) session_ = std::make_unique<CurlSession>();
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(kTimeoutSeconds);

  HttpRequest hop = request;
  Url url = session_->parse(request.url, "the URL");
  for (int redirects = 0;; ++redirects) {
    sandbox_.require_network(url.host, url.port);
    Exchange exchange = session_->exchange(url, hop, deadline, watchdog_);
    if (!is_redirect(exchange.reply.status) || exchange.location.empty()) return std::move(exchange.reply);
    if (redirects == kMaxRedirects) fail("too many redirects from ", url.host, ": the limit is ", kMaxRedirects);
    Url next = session_->parse(exchange.location, concat("the URL that ", url.host, " redirects to"));
    redirect(hop, exchange.reply.status, url, next);
    url = std::move(next);
  }
}

std::string Network::resolve(std::string_view host) {
  if (host.empty() || host.find_first_of(kLineBreaks) != std::string_view::npos) fail("that is not the name of a host");
  if (host.find('/') != std::string_view::npos) fail("only the name of a host can be resolved, not a whole URL");
  sandbox_.require_network(host, std::nullopt);
  return look_up_address(std::string(host), watchdog_);
}

}  // namespace quintet
