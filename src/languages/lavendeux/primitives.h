// The operations that lowered code calls where the VM has no instruction. Scripts cannot name them. A type or an
// operator is passed as the Int of its enumerator.
#pragma once

#include "languages/lavendeux/types.h"
#include "runtime/function.h"

namespace quintet::lavendeux::primitives {

extern const Native kPrint;  // (value)
// (value, begin, end): hands the value of the statement at that span to the tools.
extern const Native kNoteValue;
extern const Native kFail;  // (message, help)

extern const Native kPower;      // (left, right)
extern const Native kIdentical;  // (left, right)
extern const Native kRange;      // (first, last)
extern const Native kBitwise;    // (operator, left, right)
extern const Native kMatch;      // (operator, subject, pattern)
// (place or value, right): `+`, which reuses an array or object that has no other holder. Gives the result.
extern const Native kAddTo;
// (left, right): by the total order.
extern const Native kLesser;
extern const Native kGreater;
// (left, right): whether the array or object on the left is also the one on the right.
extern const Native kIsSame;

extern const Native kTypeNamed;  // (name)
extern const Native kIs;         // (value, type)
extern const Native kCast;       // (value, type)
// (value): the cast to that type, if native code can do it in line; else null.
const Native* inline_cast_to(Type type);
// (value, type, what): the implicit conversion, whose error begins with `what`.
extern const Native kConvert;

extern const Native kAssignWith;  // (place or value, operator, value): gives the result
extern const Native kRemove;      // (place, index)
// (place, keys...): takes what the keys lead to out of the place, if that copies nothing. It must be overwritten soon.
extern const Native kVacate;
// (value, count): an array with a value for each of that many targets.
extern const Native kSpread;

// (subject, pattern): fails if their types differ.
extern const Native kMatchesCase;
extern const Native kFailNoCase;  // (subject)

// (subject): the array or range that a loop walks.
extern const Native kWalkable;
// (range or array of characters): the bounds of a counted loop over it.
extern const Native kFirstCount;
extern const Native kLastCount;
// An empty array with room for the values of a loop.
extern const Native kArrayForCount;  // (first, last)
extern const Native kArrayForItems;  // (subject)

extern const Native kGlobals;         // ()
extern const Native kAssignGlobal;    // (name, value)
extern const Native kIsHidden;        // (name): whether no function can reach that global
extern const Native kFindFunction;    // (name)
extern const Native kDeleteFunction;  // (name)

}  // namespace quintet::lavendeux::primitives
