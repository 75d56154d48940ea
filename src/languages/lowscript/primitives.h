// Functions that only compiled code calls: the slow halves of checks, and the making of classes.
#pragma once

#include "runtime/function.h"

namespace quintet::lowscript::primitives {

// (message, help)
extern const Native kFail;
// (value, sign): fails, as the value is no bool.
extern const Native kFailNotBool;
// (value, choice, subject): fails unless the value fits.
extern const Native kCheckTypes;
// (present choice, new choice, name): fails if a typed variable is declared again with other types.
extern const Native kCheckRedeclaration;
// (list, limit, function name)
extern const Native kCheckVariadicLimit;
// (value): the number of passes of `repeat`, as an Int.
extern const Native kCountPasses;
// (table, position): the key of the entry that a walk has just passed.
extern const Native kKeyBefore;
// (place, key, value): an entry of a literal, whose key never counts from the end.
extern const Native kPutKey;
// (place, value)
extern const Native kReplace;
// (shape): another class with the same name and attributes.
extern const Native kCopyClass;
// (shape, constructor or null, name, method, name, method ...)
extern const Native kCompleteClass;

}  // namespace quintet::lowscript::primitives
