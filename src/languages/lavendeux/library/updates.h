// The functions that change their first argument when it is written as a place.
#pragma once

#include "runtime/function.h"

namespace quintet::lavendeux {

bool updates_its_argument(const Native& function);

}  // namespace quintet::lavendeux
