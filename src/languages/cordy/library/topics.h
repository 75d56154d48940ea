// The topics of the library, one to a file, and what they share.
#pragma once

#include <cstdint>

#include "languages/cordy/library/library.h"

namespace quintet::cordy {

extern const Topic kTypeFunctions;
extern const Topic kNumberFunctions;
extern const Topic kCollectionFunctions;
extern const Topic kPipelineFunctions;
extern const Topic kOrderFunctions;
extern const Topic kTextFunctions;
extern const Topic kPatternFunctions;
extern const Topic kSystemFunctions;

// What a variadic function works on, as an iterable: a single argument is one, and several are its elements.
Value elements_given(Vm& vm, const Native& function, Values arguments);

[[noreturn]] void fail_empty(const Native& function);
// `wanted` is part of a sentence: "a list or dict".
[[noreturn]] void fail_type(const Native& function, std::string_view wanted, Value given);

}  // namespace quintet::cordy
