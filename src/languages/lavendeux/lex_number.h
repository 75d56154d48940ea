// Reads the literals of integers, floats, fixed numbers and currency.
#pragma once

#include "base/cursor.h"
#include "languages/lavendeux/token.h"

namespace quintet::lavendeux {

bool at_number(const Cursor& cursor);
Literal read_number(Cursor& cursor);

}  // namespace quintet::lavendeux
