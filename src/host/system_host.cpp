// The environment, the clock and randomness, which are too small for files of their own.
#include "host/system_host.h"

#include <sys/random.h>
#include <unistd.h>

#include <cstdlib>
#include <ctime>

#include "base/decoding.h"
#include "base/utf8.h"

namespace quintet {
namespace {

constexpr long kNanosecondsPerMillisecond = 1'000'000;

timespec wall_clock() {
  timespec now = {};
  clock_gettime(CLOCK_REALTIME, &now);
  return now;
}

}  // namespace

SystemHost::SystemHost(Sandbox sandbox, Output::Sink sink, Input::Supplier supplier, Watchdog& watchdog)
    : sandbox_(std::move(sandbox)),
      output_(std::move(sink), watchdog),
      input_(std::move(supplier), output_, watchdog),
      files_(sandbox_, watchdog),
      network_(sandbox_, watchdog) {}

void SystemHost::write_file(std::string_view path, std::string_view bytes, WriteMode mode) {
  // The file may be the terminal under another name.
  if (path.starts_with("/dev/")) flush();
  files_.write(path, bytes, mode);
}

SourceRef SystemHost::read_source(std::string_view path) {
  return decode_source(std::string(path), files_.read(path, Access::ReadSource));
}

std::optional<std::string> SystemHost::environment_variable(std::string_view name) {
  sandbox_.require_environment();
  const char* value = name.find('\0') == std::string_view::npos ? std::getenv(std::string(name).c_str()) : nullptr;
  return value == nullptr ? std::nullopt : std::optional(repair_utf8(value));
}

std::vector<EnvironmentVariable> SystemHost::environment() {
  sandbox_.require_environment();
  std::vector<EnvironmentVariable> variables;
  for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
    const std::string text = repair_utf8(*entry);
    const size_t equals = text.find('=');
    if (equals != std::string::npos) variables.push_back({text.substr(0, equals), text.substr(equals + 1)});
  }
  return variables;
}

int64_t SystemHost::milliseconds_since_1970() {
  const timespec now = wall_clock();
  return int64_t{now.tv_sec} * 1000 + now.tv_nsec / kNanosecondsPerMillisecond;
}

CalendarTime SystemHost::calendar_time(TimeZone zone) {
  const timespec now = wall_clock();
  tm parts = {};
  (zone == TimeZone::Local ? localtime_r : gmtime_r)(&now.tv_sec, &parts);
  return {.year = parts.tm_year + 1900,
          .month = parts.tm_mon + 1,
          .day = parts.tm_mday,
          .weekday = parts.tm_wday,
          .hour = parts.tm_hour,
          .minute = parts.tm_min,
          .second = parts.tm_sec,
          .millisecond = static_cast<int>(now.tv_nsec / kNanosecondsPerMillisecond)};
}

uint64_t SystemHost::random_seed() {
  uint64_t seed = 0;
  if (getrandom(&seed, sizeof seed, GRND_NONBLOCK) == sizeof seed) return seed;
  const timespec now = wall_clock();
  return static_cast<uint64_t>(now.tv_sec) << 32 ^ static_cast<uint64_t>(now.tv_nsec);
}

HttpReply SystemHost::fetch(const HttpRequest& request) {
  flush();
  return network_.fetch(request);
}

std::string SystemHost::resolve(std::string_view host_name) {
  flush();
  return network_.resolve(host_name);
}

void* SystemHost::native_symbol(std::string_view module, std::string_view symbol) {
  sandbox_.require_native_modules();
  return native_modules_.find_symbol(module, symbol);
}

}  // namespace quintet
