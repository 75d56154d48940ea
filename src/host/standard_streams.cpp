// Both directions are buffered here, not in stdio, so that two engines share nothing.
#include "host/standard_streams.h"

#include <unistd.h>

#include <cerrno>

#include "base/decoding.h"
#include "base/error.h"
#include "host/descriptor.h"

namespace quintet {
namespace {

constexpr size_t kOutputBufferSize = size_t{32} << 10;

}  // namespace

Output::Output(Sink sink, Watchdog& watchdog)
    : sink_(std::move(sink)), watchdog_(watchdog), is_terminal_(!sink_ && isatty(STDOUT_FILENO) != 0) {}

void Output::write(std::string_view bytes) {
  if (buffer_.size() + bytes.size() > kOutputBufferSize) {
    flush();
    if (bytes.size() > kOutputBufferSize) return deliver(bytes);
  }
  buffer_ += bytes;
  if (is_terminal_ && bytes.find('\n') != std::string_view::npos) flush();
}

void Output::flush() {
  if (buffer_.empty()) return;
  // Taken out first: what could not be written is not tried again, and a sink may run a script that prints.
  std::string pending = std::exchange(buffer_, {});
  deliver(pending);
  pending.clear();
  if (buffer_.empty()) buffer_ = std::move(pending);
}

void Output::deliver(std::string_view bytes) {
  if (sink_) return sink_(bytes);
  try {
    write_all(STDOUT_FILENO, bytes, watchdog_);
  } catch (const SystemFailure& failure) {
    throw OutputFailure{"cannot write to standard output: " + failure.reason(), failure.code == EPIPE};
  }
}

Input::Input(Supplier supplier, Output& prompts, Watchdog& watchdog)
    : supplier_(std::move(supplier)), prompts_(prompts), watchdog_(watchdog) {}

std::optional<std::string> Input::read_line() {
  decode_start();
  size_t end = buffer_.find('\n', taken_);
  while (end == std::string::npos) {
    buffer_.erase(0, std::exchange(taken_, 0));
    const size_t searched = buffer_.size();
    if (!fill()) return buffer_.empty() ? std::nullopt : std::optional(std::exchange(buffer_, {}));
    end = buffer_.find('\n', searched);
  }
  std::string line = buffer_.substr(taken_, end - taken_);
  taken_ = end + 1;
  if (line.ends_with('\r')) line.pop_back();
  return line;
}

std::string Input::read_remaining() {
  decode_start();
  buffer_.erase(0, std::exchange(taken_, 0));
  while (fill()) continue;
  return std::exchange(buffer_, {});
}

bool Input::is_terminal() const { return !supplier_ && isatty(STDIN_FILENO) != 0; }

bool Input::fill() {
  prompts_.flush();
  if (supplier_) {
    watchdog_.poll();
    const std::string bytes = supplier_();
    watchdog_.check_size(buffer_.size() + bytes.size());
    buffer_ += bytes;
    return !bytes.empty();
  }
  try {
    return read_some(STDIN_FILENO, buffer_, watchdog_);
  } catch (const SystemFailure& failure) {
    fail("cannot read standard input: ", failure.reason());
  }
}

// A byte-order mark may arrive in pieces. UTF-16 comes from files, never from a person, so it is read to its end.
void Input::decode_start() {
  if (std::exchange(started_, true) || is_terminal()) return;
  const auto may_be_mark = [&] { return buffer_.empty() || static_cast<unsigned char>(buffer_[0]) >= 0xEF; };
  while (buffer_.size() < 3 && may_be_mark() && fill()) continue;
  if (starts_with_utf16_mark(buffer_)) {
    while (fill()) continue;
  }
  buffer_ = decode_bytes(std::move(buffer_));
}

}  // namespace quintet
