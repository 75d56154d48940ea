// The way in for program text that a script made itself.
#pragma once

#include <string_view>

#include "base/source.h"

namespace quintet {

class Vm;

// The source to compile for an `eval`. Fails if compiling that much could break the limits on time or memory.
SourceRef source_to_evaluate(Vm& vm, std::string_view text);

}  // namespace quintet
