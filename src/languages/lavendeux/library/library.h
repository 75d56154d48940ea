// Lavendeux's library. Each topic is a table in a file of its own; a decorator is a row whose name starts with "@".
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "library/table.h"

namespace quintet::lavendeux {

std::span<const Topic> library_topics();
// Null if there is none.
const Native* find_library_function(std::string_view name);

// What `from_json` gives, but with `null` in the place of each null; nothing where it would fail.
std::optional<Value> try_json(Vm& vm, std::string_view text, Value null);

// What the global variable of the API registry holds when a program starts.
Value initial_api_definitions(Vm& vm);

Topic api_functions();
Topic bitwise_functions();
Topic collection_functions();
Topic update_functions();
Topic digest_functions();
Topic decorator_functions();
Topic development_functions();
Topic math_functions();
Topic network_functions();
Topic random_functions();
Topic string_functions();
Topic encoding_functions();
Topic json_functions();
Topic system_functions();
Topic reflection_functions();
Topic trigonometry_functions();

}  // namespace quintet::lavendeux
