// JSON text as a value, for the functions that receive it from the network.
#pragma once

#include <optional>
#include <string_view>

#include "vm/vm.h"

namespace quintet::lavendeux {

// What `from_json` gives, but with `null` in the place of each null; nothing where it would fail.
std::optional<Value> try_json(Vm& vm, std::string_view text, Value null);

}  // namespace quintet::lavendeux
