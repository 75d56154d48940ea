// Throwing is kept out of line, so that the code that checks for a fault stays small.
#include "base/error.h"

namespace quintet {

void throw_error(std::string message, Location location, std::string help) {
  ScriptError error(std::move(message), std::move(location));
  error.help = std::move(help);
  throw error;
}

}  // namespace quintet
