// While one exists, Ctrl-C cancels what an engine is running instead of ending the process.
#pragma once

#include <atomic>
#include <csignal>
#include <thread>

namespace quintet {

class Engine;

// Make it before any other thread, so that each inherits its signal mask.
class Interruption {
 public:
  explicit Interruption(Engine& engine);
  ~Interruption();

 private:
  sigset_t mask_before_ = {};
  std::atomic<bool> is_closing_ = false;
  std::thread listener_;
};

}  // namespace quintet
