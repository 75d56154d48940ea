// The help that goes with an error, for someone who is new to stack languages. Each may be empty.
#pragma once

#include <string>
#include <string_view>

#include "languages/sls/syntax.h"

namespace quintet::sls {

// How a word that takes blocks or defines something is written.
std::string help_with_form(Word word);

std::string help_for_undefined_word(const Definitions& definitions, std::string_view name);
std::string help_for_type(const Definitions& definitions, std::string_view name);

// For a word whose operands are too few or wrong, from its spelling alone.
std::string help_for_misused_word(const Source& source, const Node& node);

// For a value of type `found` where `declared` is wanted.
std::string help_for_mismatch(const Type* found, const Type* declared);

// For the first operand of a built-in trait's word, whose type lacks it.
std::string help_for_missing_method(const Definitions& definitions, const Method& method, const Type* operand);

}  // namespace quintet::sls
