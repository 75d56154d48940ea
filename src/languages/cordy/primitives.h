// The functions that lowered code calls for what has no instruction. No script can name them.
#pragma once

#include <string_view>

#include "runtime/function.h"

namespace quintet::cordy {

// The function `(+)`, `(not in)`, `(!)` and so on, by its spelling. "-" takes one argument or two.
const Native& operator_function(std::string_view spelling);

namespace primitives {

// (source, start, stop, step), with Nil for a part that is left out.
extern const Native kSlice;
// (start, stop, step): the function `[start:stop:step]`.
extern const Native kMakeSlice;
// (name): the function `(->name)`.
extern const Native kAccessor;

// (value, count, has_rest): the value as a List, Tuple or String of `count` elements, or of at least so many.
extern const Native kUnpack;
// (target, iterable): adds the elements to a new List or Set, or the pairs to a new Dict. Gives the target.
extern const Native kSpread;
// (target, key, value): adds a key to a new Set or Dict. Unlike a store, it does not search the key for the target.
extern const Native kAddKey;
// (function, list): calls it with the list's elements as the arguments.
extern const Native kCallWith;

// (type, name, function, takes_self)
extern const Native kAddMethod;
// (module, name, arguments...): calls the C function of a native module.
extern const Native kCallNative;

// (message) or (message, left, operator, right). The message is Undefined or Nil if there is none.
extern const Native kAssertFailed;
// ()
extern const Native kExit;

}  // namespace primitives
}  // namespace quintet::cordy
