// Errors cross the API in both directions: out of a script to the host, and out of a host's function into a script.
#pragma once

#include <string_view>

#include "base/error.h"
#include "quintet/error.h"

namespace quintet {

Error to_api_error(Error::Kind kind, const ScriptError& error);

// Call it while handling whatever the host's code threw. `thrower` names that code in the message.
[[noreturn]] void rethrow_into_script(std::string_view thrower);

}  // namespace quintet
