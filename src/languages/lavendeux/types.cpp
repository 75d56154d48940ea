// The names of the types.
#include "languages/lavendeux/types.h"

#include "base/ascii.h"

namespace quintet::lavendeux {
namespace {

constexpr std::string_view kTypeNames[] = {
    "bool",  "u8",       "i8",     "u16",   "i16",   "u32",    "i32", "u64",     "i64",        "float",
    "fixed", "currency", "string", "range", "array", "object", "int", "numeric", "collection", "any",
};
static_assert(std::size(kTypeNames) == static_cast<size_t>(Type::Any) + 1);

}  // namespace

std::span<const std::string_view> type_names() { return kTypeNames; }

std::string_view type_name(Type type) { return kTypeNames[static_cast<size_t>(type)]; }

std::optional<Type> find_type(std::string_view name) {
  for (size_t index = 0; index < std::size(kTypeNames); ++index) {
    if (equals_ignoring_case(kTypeNames[index], name)) return static_cast<Type>(index);
  }
  return std::nullopt;
}

}  // namespace quintet::lavendeux
