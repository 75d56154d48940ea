// `quintet check`: compiles programs without running them.
#pragma once

#include "cli/invocation.h"
#include "cli/report.h"

namespace quintet {

ExitStatus check_programs(Engine& engine, const Invocation& invocation, const Languages& languages);

}  // namespace quintet
