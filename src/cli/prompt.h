// Runs a program one entry at a time: as a person types, or from the command line's arguments.
#pragma once

#include "cli/invocation.h"
#include "cli/report.h"

namespace quintet {

ExitStatus converse(Engine& engine, const Invocation& invocation);

}  // namespace quintet
