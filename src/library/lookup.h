// Finds a row of a library's table by its name, or one like it. A search needs no index, so nothing is built when a
// program starts.
#pragma once

#include <span>
#include <string_view>

#include "base/suggestion.h"
#include "library/table.h"

namespace quintet {

// Null if there is none.
inline const Native* find_row(std::span<const Topic> library, std::string_view name) {
  for (const Topic& topic : library) {
    for (const Native& function : topic) {
      // The first letter spares most rows the measuring of their names.
      if (name.starts_with(function.name[0]) && name == function.name) return &function;
    }
  }
  return nullptr;
}

inline void consider_rows(NearestName& nearest, std::span<const Topic> library) {
  for (const Topic& topic : library) {
    for (const Native& function : topic) nearest.consider(function.name);
  }
}

}  // namespace quintet
