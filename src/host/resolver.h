// Looks a name up with the system's resolver, without waiting past a limit.
#pragma once

#include <string>

#include "host/watchdog.h"

namespace quintet {

// The first address of `host`, as text.
std::string look_up_address(const std::string& host, Watchdog& watchdog);

}  // namespace quintet
