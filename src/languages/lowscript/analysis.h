// What can be known of an expression before it runs. The lowering asks, to choose faster code that means the same.
#pragma once

#include <span>
#include <string_view>

#include "languages/lowscript/syntax.h"
#include "runtime/value.h"

namespace quintet::lowscript {

inline constexpr TagSet kAnyTags = ~TagSet{0};

// The tags that an expression's value can have, as far as its outermost form tells.
TagSet known_tags(const Node& node);

// Whether evaluating them surely assigns nothing and calls nothing.
bool all_inert(std::span<const Node* const> nodes);

// Whether it is a literal of a set with only literals in it, and all its keys are valid.
bool is_constant_set(const Node& node);

bool changes_its_set(std::string_view method);

}  // namespace quintet::lowscript
