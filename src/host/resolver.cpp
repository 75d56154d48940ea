// getaddrinfo can't be interrupted, so it runs on a thread of its own. A script that must stop leaves that thread to
// finish alone.
#include "host/resolver.h"

#include <netdb.h>
#include <sys/socket.h>

#include <chrono>
#include <future>
#include <system_error>
#include <thread>
#include <utility>

#include "base/error.h"

namespace quintet {
namespace {

struct Answer {
  int status = 0;
  char address[NI_MAXHOST] = {};
};

Answer ask_resolver(const std::string& host) {
  addrinfo wanted{};
  wanted.ai_socktype = SOCK_STREAM;
  addrinfo* found = nullptr;
  Answer answer{getaddrinfo(host.c_str(), nullptr, &wanted, &found)};
  if (answer.status != 0) return answer;
  answer.status =
      getnameinfo(found->ai_addr, found->ai_addrlen, answer.address, sizeof answer.address, nullptr, 0, NI_NUMERICHOST);
  freeaddrinfo(found);
  return answer;
}

std::future<Answer> start_asking(const std::string& host) {
  std::packaged_task<Answer()> question([host] { return ask_resolver(host); });
  std::future<Answer> answer = question.get_future();
  try {
    std::thread(std::move(question)).detach();
  } catch (const std::system_error&) {
    fail("cannot resolve '", host, "': no thread could be started");
  }
  return answer;
}

}  // namespace

std::string look_up_address(const std::string& host, Watchdog& watchdog) {
  std::future<Answer> awaited = start_asking(host);
  constexpr std::chrono::milliseconds kSlice(Watchdog::kPollMilliseconds);
  while (awaited.wait_for(kSlice) != std::future_status::ready) watchdog.poll();
  const Answer answer = awaited.get();
  if (answer.status != 0) fail("cannot resolve '", host, "': ", gai_strerror(answer.status));
  return answer.address;
}

}  // namespace quintet
