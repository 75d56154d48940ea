// Deadlines only ever move later, so a timer that is asleep needs no waking: it finds the new one when it wakes.
#include "engine/supervisor.h"

#include <algorithm>
#include <system_error>
#include <utility>

#include "base/error.h"
#include "base/numbers.h"
#include "vm/vm.h"

namespace quintet {
namespace {

constexpr char kCancelled[] = "the script was cancelled";
// Anything longer would overflow the clock, and is as good as no limit.
constexpr std::chrono::duration<double> kLongestTime = std::chrono::hours(24 * 365 * 100);

const Limits& checked_limits(const Limits& limits) {
  if (!(limits.time.count() >= 0)) throw Error(Error::Kind::Usage, "a time limit cannot be negative");
  return limits;
}

std::string describe_time_limit(std::chrono::duration<double> time) {
  if (time.count() == 0) return "";
  return concat("the time limit of ", rounded_digits(std::min(time, kLongestTime).count(), 9).positional(),
                " s was exceeded");
}

}  // namespace

Supervisor::Supervisor(const Limits& limits)
    : limits_(checked_limits(limits)), out_of_time_(describe_time_limit(limits.time)) {}

Supervisor::~Supervisor() {
  if (!timer_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  deadline_changed_.notify_one();
  timer_.join();
}

void Supervisor::watch(Vm& vm) {
  const std::lock_guard lock(mutex_);
  machines_.push_back(&vm);
  if (const char* reason = stop_reason_) vm.interrupt(reason);
}

void Supervisor::forget(Vm& vm) {
  const std::lock_guard lock(mutex_);
  std::erase(machines_, &vm);
}

void Supervisor::cancel() {
  const std::lock_guard lock(mutex_);
  if (shifts_ > 0 && stop_reason_ == nullptr) set_stop_reason(kCancelled);
}

bool Supervisor::was_cancelled() const { return stop_reason_ == kCancelled; }

void Supervisor::poll() {
  if (const char* reason = stop_reason_) throw LimitExceeded{ScriptError(reason)};
}

void Supervisor::check_size(size_t bytes) {
  if (limits_.memory != 0 && bytes > limits_.memory) throw LimitExceeded{ScriptError("the memory limit was exceeded")};
}

void Supervisor::begin_shift() {
  const std::lock_guard lock(mutex_);
  if (shifts_ == 0 && has_deadline()) {
    deadline_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(std::min(limits_.time, kLongestTime));
    if (!timer_.joinable()) start_timer();
    if (std::exchange(timer_is_idle_, false)) deadline_changed_.notify_one();
  }
  ++shifts_;
}

void Supervisor::end_shift() {
  const std::lock_guard lock(mutex_);
  if (--shifts_ == 0 && stop_reason_ != nullptr) set_stop_reason(nullptr);
}

void Supervisor::start_timer() {
  try {
    timer_ = std::thread(&Supervisor::keep_time, this);
  } catch (const std::system_error&) {
    throw Error(Error::Kind::Script, "cannot keep the time limit: no thread could be started");
  }
}

void Supervisor::keep_time() {
  std::unique_lock lock(mutex_);
  while (!closing_) {
    if (const Clock::time_point deadline = deadline_; Clock::now() < deadline) {
      deadline_changed_.wait_until(lock, deadline);
      continue;
    }
    if (shifts_ > 0 && stop_reason_ == nullptr) set_stop_reason(out_of_time_.c_str());
    timer_is_idle_ = true;
    deadline_changed_.wait(lock);
  }
}

void Supervisor::set_stop_reason(const char* reason) {
  stop_reason_ = reason;
  for (Vm* vm : machines_) vm->interrupt(reason);
}

}  // namespace quintet
