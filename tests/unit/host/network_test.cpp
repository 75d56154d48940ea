// What can be seen of the network without a server that answers. The requests themselves are tested in tests/system.
#include <gtest/gtest.h>
#include <netinet/in.h>
#include <sys/socket.h>

#include <cstdlib>

#include "host/curl_session.h"
#include "host/descriptor.h"
#include "support/errors.h"
#include "support/no_limits.h"

namespace quintet {
namespace {

TEST(Network, WithoutLibcurlSaysWhatToInstall) {
  EXPECT_TRUE(error_of([] { CurlSession("libcurl-that-is-absent.so"); }).message.ends_with("libcurl4"));
}

TEST(Network, FindsTheOriginOfAUrl) {
  const CurlSession session;
  const auto parse = [&](const char* text) { return session.parse(text, "the URL"); };
  const Url url = parse("HTTPS://127.0.0.2:1@LocalHost/a?b=127.0.0.3");
  EXPECT_EQ(url.host, "localhost");
  EXPECT_EQ(url.port, 443);
  EXPECT_TRUE(url.has_origin_of(parse("https://localhost:443")));
  EXPECT_FALSE(url.has_origin_of(parse("http://localhost:443")));
  EXPECT_EQ(parse("http://[::1]:8/").host, "[::1]");
}

TEST(Network, ARequestThatGetsNoAnswerEndsAtItsDeadline) {
  const Descriptor listener(socket(AF_INET, SOCK_STREAM, 0));
  sockaddr_in address = {};
  address.sin_family = AF_INET;
  address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  socklen_t size = sizeof address;
  checked(bind(listener.number(), reinterpret_cast<sockaddr*>(&address), size));
  checked(getsockname(listener.number(), reinterpret_cast<sockaddr*>(&address), &size));
  checked(listen(listener.number(), 1));
  setenv("no_proxy", "*", 1);

  CurlSession session;
  NoLimits watchdog;
  const Url url = session.parse(concat("http://127.0.0.1:", ntohs(address.sin_port)), "the URL");
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(50);
  EXPECT_TRUE(error_of([&] { session.exchange(url, {}, deadline, watchdog); }).message.ends_with("after 30 seconds"));
}

}  // namespace
}  // namespace quintet
