// A field that is missing reads as null, so one check covers that and a wrong type.
#include "lsp/protocol.h"

#include "base/concat.h"

namespace quintet::lsp {

std::string_view required_text(const Json& object, std::string_view key) {
  if (!object[key].is(Json::Kind::String))
    throw Refusal{Refusal::InvalidParams, concat("'", key, "' must be a string")};
  return object[key].text();
}

uint32_t required_count(const Json& object, std::string_view key) {
  const std::optional<uint32_t> count = object[key].count();
  if (!count) throw Refusal{Refusal::InvalidParams, concat("'", key, "' must be a whole number from 0 up")};
  return *count;
}

}  // namespace quintet::lsp
