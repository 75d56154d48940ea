// Cordy, as the engine sees it.
#pragma once

#include <memory>
#include <string_view>

#include "library/language.h"

namespace quintet::cordy {

std::unique_ptr<Language> make_language();

// The library's `eval`: compiles and runs an expression that sees the program's member names, but no variable.
Value evaluate(Vm& vm, std::string_view text);

}  // namespace quintet::cordy
