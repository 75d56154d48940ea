// SLS's values on their way to and from an embedding program or another language: see Session::to_plain.
#pragma once

#include "languages/sls/semantics.h"
#include "library/language.h"

namespace quintet::sls {

Plain to_plain(Runtime& runtime, Value value);
Value from_plain(Runtime& runtime, const Plain& plain);

}  // namespace quintet::sls
