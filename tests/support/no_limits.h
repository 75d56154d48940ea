// A watchdog that never stops anything.
#pragma once

#include "host/watchdog.h"

namespace quintet {

struct NoLimits final : Watchdog {
  void poll() override {}
  void check_size(size_t /*bytes*/) override {}
  bool has_deadline() const override { return false; }
};

}  // namespace quintet
