// What can be seen of the network without a server. The requests themselves are tested in tests/system.
#include <gtest/gtest.h>

#include "host/network_curl.h"
#include "support/errors.h"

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

}  // namespace
}  // namespace quintet
