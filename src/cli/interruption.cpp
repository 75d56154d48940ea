// Engine::cancel takes a lock, which no signal handler may. So the signal is blocked, and a thread waits for it.
#include "cli/interruption.h"

#include <pthread.h>

#include "quintet/engine.h"

namespace quintet {

Interruption::Interruption(Engine& engine) {
  sigset_t wanted;
  sigemptyset(&wanted);
  sigaddset(&wanted, SIGINT);
  pthread_sigmask(SIG_BLOCK, &wanted, &mask_before_);
  listener_ = std::thread([this, &engine, wanted] {
    for (int signal = 0; sigwait(&wanted, &signal) == 0 && !is_closing_;) engine.cancel();
  });
}

Interruption::~Interruption() {
  is_closing_ = true;
  pthread_kill(listener_.native_handle(), SIGINT);
  listener_.join();
  pthread_sigmask(SIG_SETMASK, &mask_before_, nullptr);
}

}  // namespace quintet
