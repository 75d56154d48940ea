// Finds the reads of a place that is sure to be overwritten before anything looks at it again:
//
//   state['items'] = change(state['items'])          row = grid[y]; row[x] = 1; grid[y] = row
//
// Such a place may lend its collection to the reader, who is then the only holder and changes it without a copy. Only
// the syntax is examined here: what else may see a global variable is for the lowering to tell.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "languages/lavendeux/analysis.h"
#include "languages/lavendeux/syntax.h"

namespace quintet::lavendeux {

// The reads in the value of a plain assignment that may borrow from its targets.
std::vector<const Node*> loans_within(const Survey& survey, const Node& assignment);

// The value of a block's statement `v = place`, if a later one is `place = v` and it may borrow until then; else null.
const Node* loan_from(const Node& block, size_t statement);

// The variable of a place, and those in its indices.
std::vector<std::string_view> names_in(const Node& place);

}  // namespace quintet::lavendeux
