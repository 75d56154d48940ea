// Finds the assignments `place = f(..., place, ...)` in which the place may lend its set: stand empty during the call,
// so that `f` is the only holder and changes the set without a copy.
//
// A variable in a register does that by itself. An attribute, an element or a captured variable may only if nothing
// can look at it meanwhile. So `f` and all that it calls must be known, and none may name the place. An error must end
// the program, too: that is for the caller to see to.
#pragma once

#include <cstddef>
#include <optional>

#include "languages/lowscript/syntax.h"

namespace quintet {
class Vm;
}

namespace quintet::lowscript {

// Which argument is the place. Nothing if it may not lend, or would gain nothing by it.
std::optional<size_t> lent_argument(Vm& vm, const Program& program, const AssignNode& node);
std::optional<size_t> lent_argument(Vm& vm, const Program& program, const StoreNode& node);

}  // namespace quintet::lowscript
