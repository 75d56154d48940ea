// Stops an engine's scripts when their time is up or the host cancels them. Running code pays nothing for that: it
// looks at its VM's alarm anyway, and a thread that sleeps until the deadline rings it.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "host/watchdog.h"
#include "quintet/engine.h"

namespace quintet {

class Vm;

class Supervisor final : public Watchdog {
 public:
  explicit Supervisor(const Limits& limits);
  ~Supervisor();

  // For as long as one exists, the engine is at work. They nest, and the outermost sets the deadline.
  class Shift {
   public:
    explicit Shift(Supervisor& supervisor) : supervisor_(supervisor) { supervisor_.begin_shift(); }
    ~Shift() { supervisor_.end_shift(); }
    Shift(const Shift&) = delete;
    Shift& operator=(const Shift&) = delete;

   private:
    Supervisor& supervisor_;
  };

  void watch(Vm& vm);
  void forget(Vm& vm);

  // The only call that another thread may make.
  void cancel();
  bool was_cancelled() const;

  void poll() override;
  void check_size(size_t bytes) override;
  bool has_deadline() const override { return limits_.time.count() > 0; }

 private:
  using Clock = std::chrono::steady_clock;

  void begin_shift();
  void end_shift();
  void start_timer();
  void keep_time();
  // The caller holds the mutex.
  void set_stop_reason(const char* reason);

  const Limits limits_;
  const std::string out_of_time_;
  std::atomic<const char*> stop_reason_ = nullptr;

  std::mutex mutex_;
  std::condition_variable deadline_changed_;
  std::vector<Vm*> machines_;
  int shifts_ = 0;
  Clock::time_point deadline_;
  bool timer_is_idle_ = false;
  bool closing_ = false;
  std::thread timer_;
};

}  // namespace quintet
