// The methods of the built-in traits for operands of any type, and the other rules that the VM's hooks and the library
// share.
#pragma once

#include "languages/sls/semantics.h"

namespace quintet::sls {

// Runs a type's own implementation, or else the built-in one. It borrows the operands, as a library function does.
Value apply_method(Runtime& runtime, Word word, Values operands);

// An operand that the library declares as `Size`.
size_t size_operand(Runtime& runtime, std::string_view word, Value value);

// `slice` and `substr`.
Value slice(Runtime& runtime, std::string_view word, Value sequence, Value start, Value end);

// The position of a struct's field. It fails for any other value or name.
size_t field_position(Runtime& runtime, Value value, std::string_view name);

// Fails with "'word' expects (`expected`), but finds ...".
[[noreturn]] void fail_operands(Runtime& runtime, std::string_view word, std::string_view expected, Values operands);

}  // namespace quintet::sls
