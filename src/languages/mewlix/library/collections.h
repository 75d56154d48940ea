// What the lowering knows of tables and sets, so that it can reach their array part with the VM's own instructions.
#pragma once

#include <cstdint>
#include <string_view>

#include "runtime/record.h"
#include "vm/vm.h"

namespace quintet::mewlix {

enum class Collection : uint8_t { Table, Set };

// The shape of one that has not been used as a box, and so still has its own functions.
Shape* collection_shape(Vm& vm, Collection kind);

// The hidden field that holds a List: the value of each whole-number key below its size, or else Undefined. Indexing
// it by any other number gives an Int, which no program's value is.
constexpr std::string_view kArrayField =
    "\xFF"
    "array";

}  // namespace quintet::mewlix
