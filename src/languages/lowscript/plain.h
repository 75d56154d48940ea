// LowScript's values on their way to and from an embedding program or another language: see Session::to_plain.
#pragma once

#include "library/language.h"

namespace quintet::lowscript {

Plain to_plain(Vm& vm, Value value);
Value from_plain(Vm& vm, const Plain& plain);

}  // namespace quintet::lowscript
