// After a broken frame, the next "Content-Length:" finds the way back, wherever in a line it stands.
#include "lsp/channel.h"

#include <poll.h>
#include <unistd.h>

#include <cerrno>

#include "base/ascii.h"
#include "base/concat.h"
#include "base/numbers.h"

namespace quintet::lsp {
namespace {

constexpr std::string_view kLengthHeader = "content-length:";
constexpr uint64_t kLongestBody = uint64_t{1} << 30;

bool is_ready(int descriptor, short event, int milliseconds) {
  pollfd request{descriptor, event, 0};
  return poll(&request, 1, milliseconds) > 0;
}

// An editor may hand over streams that don't block.
bool wait_to_retry(int descriptor, short event) {
  if (errno != EINTR && errno != EAGAIN) return false;
  is_ready(descriptor, event, -1);
  return true;
}

}  // namespace

std::optional<std::string> Channel::receive() {
  uint64_t length = 0;
  for (bool has_headers = false;;) {
    const std::optional<std::string> line = is_broken_ ? std::nullopt : read_line();
    if (!line) return std::nullopt;
    if (trim_ascii(*line).empty()) {
      if (has_headers) break;
      continue;
    }
    has_headers = true;
    if (const size_t found = ascii_lower(*line).rfind(kLengthHeader); found != std::string::npos) {
      length = parse_unsigned(trim_ascii(std::string_view(*line).substr(found + kLengthHeader.size()))).value_or(0);
    }
  }
  if (length > kLongestBody) return "";
  while (buffer_.size() < length) {
    if (!fill()) return std::nullopt;
  }
  std::string body = buffer_.substr(0, length);
  buffer_.erase(0, length);
  return body;
}

bool Channel::has_input() const { return !trim_ascii(buffer_).empty() || is_ready(STDIN_FILENO, POLLIN, 0); }

void Channel::send(std::string_view body) {
  const std::string frame = concat("Content-Length: ", body.size(), "\r\n\r\n", body);
  for (std::string_view rest = frame; !rest.empty() && !is_broken_;) {
    const ssize_t count = write(STDOUT_FILENO, rest.data(), rest.size());
    if (count >= 0) rest.remove_prefix(static_cast<size_t>(count));
    is_broken_ = count < 0 && !wait_to_retry(STDOUT_FILENO, POLLOUT);
  }
}

std::optional<std::string> Channel::read_line() {
  size_t searched = 0;
  while (buffer_.find('\n', searched) == std::string::npos) {
    searched = buffer_.size();
    if (!fill()) return std::nullopt;
  }
  std::string line = buffer_.substr(0, buffer_.find('\n', searched));
  buffer_.erase(0, line.size() + 1);
  return line;
}

bool Channel::fill() {
  char chunk[size_t{64} << 10];
  ssize_t count = 0;
  do {
    count = read(STDIN_FILENO, chunk, sizeof chunk);
  } while (count < 0 && wait_to_retry(STDIN_FILENO, POLLIN));
  if (count > 0) buffer_.append(chunk, static_cast<size_t>(count));
  return count > 0;
}

}  // namespace quintet::lsp
