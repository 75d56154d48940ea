// Tells the user of an error, on standard error.
#pragma once

#include <string_view>

#include "base/diagnostic.h"
#include "quintet/error.h"

namespace quintet {

enum class ExitStatus { Success = 0, ProgramError = 1, WrongUsage = 2, LimitExceeded = 3 };

Color color_of_standard_error();
void write_error(std::string_view text);

ExitStatus status_of(const Error& error);

// Shows the error, in colour if that is welcome, and gives its status.
ExitStatus report(const Error& error);

}  // namespace quintet
