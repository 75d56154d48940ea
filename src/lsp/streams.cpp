// An editor may hand over descriptors that don't block, so each call waits until it can be tried again.
#include "lsp/streams.h"

#include <poll.h>
#include <unistd.h>

#include <cerrno>

namespace quintet::lsp {
namespace {

constexpr int kForever = -1;

bool wait_for(int descriptor, short event, int milliseconds) {
  pollfd request{descriptor, event, 0};
  return poll(&request, 1, milliseconds) > 0;
}

bool wait_to_retry(int descriptor, short event) {
  if (errno != EINTR && errno != EAGAIN) return false;
  wait_for(descriptor, event, kForever);
  return true;
}

}  // namespace

std::string StandardStreams::read() {
  char chunk[size_t{64} << 10];
  ssize_t count = 0;
  do {
    count = ::read(STDIN_FILENO, chunk, sizeof chunk);
  } while (count < 0 && wait_to_retry(STDIN_FILENO, POLLIN));
  return {chunk, count > 0 ? static_cast<size_t>(count) : 0};
}

bool StandardStreams::is_ready() { return wait_for(STDIN_FILENO, POLLIN, 0); }

bool StandardStreams::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(STDOUT_FILENO, bytes.data(), bytes.size());
    if (count < 0 && !wait_to_retry(STDOUT_FILENO, POLLOUT)) return false;
    if (count > 0) bytes.remove_prefix(static_cast<size_t>(count));
  }
  return true;
}

}  // namespace quintet::lsp
