// How the host learns, while it waits or reads, that the script has to stop.
#pragma once

#include <cstddef>

namespace quintet {

class Watchdog {
 public:
  // The longest that a wait may last between two polls.
  static constexpr int kPollMilliseconds = 25;

  // Throws if the time is up or the run was cancelled.
  virtual void poll() = 0;
  // Throws if the script may not be given so many bytes at once.
  virtual void check_size(size_t bytes) = 0;
  virtual bool has_deadline() const = 0;

 protected:
  ~Watchdog() = default;
};

}  // namespace quintet
