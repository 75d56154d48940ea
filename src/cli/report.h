// Tells the user of an error, on standard error.
#pragma once

#include "quintet/error.h"

namespace quintet {

enum class ExitStatus { Success = 0, ProgramError = 1, WrongUsage = 2, LimitExceeded = 3 };

ExitStatus status_of(const Error& error);

// Shows the error, in colour if that is welcome, and gives its status.
ExitStatus report(const Error& error);

}  // namespace quintet
