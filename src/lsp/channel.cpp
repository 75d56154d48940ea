// After a broken frame, the next "Content-Length:" finds the way back, wherever in a line it stands.
#include "lsp/channel.h"

#include "base/ascii.h"
#include "base/concat.h"
#include "base/numbers.h"

namespace quintet::lsp {
namespace {

constexpr std::string_view kLengthHeader = "content-length:";
constexpr uint64_t kLongestBody = uint64_t{1} << 30;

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

bool Channel::has_input() const { return !trim_ascii(buffer_).empty() || streams_.is_ready(); }

void Channel::send(std::string_view body) {
  is_broken_ = is_broken_ || !streams_.write(concat("Content-Length: ", body.size(), "\r\n\r\n", body));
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
  const std::string bytes = streams_.read();
  buffer_ += bytes;
  return !bytes.empty();
}

}  // namespace quintet::lsp
