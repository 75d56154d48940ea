// Copies values between a language and Data. The language converts one level; the nesting is done here.
#pragma once

#include "library/language.h"
#include "quintet/data.h"

namespace quintet {

// Nothing is collected while these run. Both raise a script error for a value that has no counterpart.
Data to_data(Session& session, Value value);
Value from_data(Session& session, const Data& data);

}  // namespace quintet
