// What can be known of an expression before it runs. The lowering asks, to choose faster code that means the same.
#pragma once

#include <vector>

#include "languages/lowscript/syntax.h"
#include "runtime/value.h"

namespace quintet::lowscript {

inline constexpr TagSet kAnyTags = ~TagSet{0};

// The tags that an expression's value can have, as far as its outermost form tells.
TagSet known_tags(const Node& node);

// Whether evaluating them surely assigns nothing and calls nothing.
bool all_inert(const std::vector<Node*>& nodes);

}  // namespace quintet::lowscript
