// Lavendeux, as the engine sees it.
#pragma once

#include <memory>

#include "library/language.h"

namespace quintet::lavendeux {

std::unique_ptr<Language> make_language();

// For the library's `eval` and `include`. Call the result at once, or root it.
Closure* compile_evaluated(Vm& vm, const SourceRef& source);
Closure* compile_included(Vm& vm, const SourceRef& source);

}  // namespace quintet::lavendeux
