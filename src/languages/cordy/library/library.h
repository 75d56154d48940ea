// Cordy's library, and what its functions have in common.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "languages/cordy/values.h"
#include "library/table.h"

namespace quintet::cordy {

std::span<const Topic> library_topics();

// Null if there is none of that name.
const Native* find_library_function(std::string_view name);

// A row's `details` may have this flag: a program may declare the name, and so hide the function.
inline constexpr uint32_t kDeclarable = 1;
// Above it they may hold the type that the function stands for after `is`.
constexpr uint32_t names_type(ValueType type) { return (static_cast<uint32_t>(type) + 1) << 1; }

inline bool is_reserved(const Native& function) { return (function.details & kDeclarable) == 0; }

inline std::optional<ValueType> type_named_by(const Native& function) {
  if (function.details >> 1 == 0) return std::nullopt;
  return static_cast<ValueType>((function.details >> 1) - 1);
}

// The topics, one to a file.
extern const Topic kTypeFunctions;
extern const Topic kNumberFunctions;
extern const Topic kCollectionFunctions;
extern const Topic kPipelineFunctions;
extern const Topic kOrderFunctions;
extern const Topic kStringFunctions;
extern const Topic kPatternFunctions;
extern const Topic kSystemFunctions;

// What a variadic function works on, as an iterable: a single argument is one, and several are its elements.
Value elements_given(Vm& vm, const Native& function, Values arguments);

[[noreturn]] void fail_empty(const Native& function);
// `wanted` is part of a sentence: "a list or dict".
[[noreturn]] void fail_type(const Native& function, std::string_view wanted, Value given);

}  // namespace quintet::cordy
