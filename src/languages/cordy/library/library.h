// Cordy's library, as the resolver and the documentation see it.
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

}  // namespace quintet::cordy
