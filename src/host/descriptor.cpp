// Waiting is done in short slices, between which the watchdog is asked.
#include "host/descriptor.h"

#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstring>

#include "base/ascii.h"

namespace quintet {
namespace {

constexpr size_t kChunkSize = size_t{64} << 10;
// Also what ends the reading of an endless device.
constexpr size_t kLargestInput = (size_t{2} << 30) - 1;

void wait_until_ready(int descriptor, short event, Watchdog& watchdog) {
  pollfd request{descriptor, event, 0};
  while (poll(&request, 1, Watchdog::kPollMilliseconds) <= 0) watchdog.poll();
}

void check_input_size(size_t size, Watchdog& watchdog) {
  watchdog.check_size(size);
  if (size > kLargestInput) throw SystemFailure{EFBIG};
}

bool should_retry() { return errno == EINTR || errno == EAGAIN; }

}  // namespace

std::string SystemFailure::reason() const {
  // Unlike strerror, this depends on no locale and no shared buffer.
  const char* text = strerrordesc_np(code);
  std::string reason = text == nullptr ? "unknown error" : text;
  reason[0] = to_lower(reason[0]);
  return reason;
}

long checked(long result) {
  if (result < 0) throw SystemFailure{errno};
  return result;
}

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

bool read_some(int descriptor, std::string& bytes, Watchdog& watchdog) {
  char chunk[kChunkSize];
  ssize_t count = 0;
  do {
    watchdog.poll();
    wait_until_ready(descriptor, POLLIN, watchdog);
    count = read(descriptor, chunk, sizeof chunk);
  } while (count < 0 && should_retry());
  const auto size = static_cast<size_t>(checked(count));
  check_input_size(bytes.size() + size, watchdog);
  bytes.append(chunk, size);
  return size > 0;
}

std::string read_all(int descriptor, Watchdog& watchdog) {
  std::string bytes;
  struct stat status = {};
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
    check_input_size(static_cast<size_t>(status.st_size), watchdog);
    bytes.reserve(static_cast<size_t>(status.st_size));
  }
  while (read_some(descriptor, bytes, watchdog)) continue;
  return bytes;
}

void write_all(int descriptor, std::string_view bytes, Watchdog& watchdog) {
  // Writing to a pipe that nobody reads would wait for good, but one that is ready takes PIPE_BUF bytes at once.
  const bool must_not_wait = watchdog.has_deadline() && lseek(descriptor, 0, SEEK_CUR) < 0;
  while (!bytes.empty()) {
    if (must_not_wait) wait_until_ready(descriptor, POLLOUT, watchdog);
    const std::string_view piece = must_not_wait ? bytes.substr(0, PIPE_BUF) : bytes;
    const ssize_t count = write(descriptor, piece.data(), piece.size());
    if (count < 0 && should_retry()) {
      wait_until_ready(descriptor, POLLOUT, watchdog);
    } else {
      bytes.remove_prefix(static_cast<size_t>(checked(count)));
    }
  }
}

}  // namespace quintet
