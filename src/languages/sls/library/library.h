// The tables of SLS's words. A row's parameters and result are the two halves of its tuple, which the check reads. A
// word that is always compiled in line has a row without a function, for its documentation.
#pragma once

#include <span>
#include <string_view>

#include "languages/sls/words.h"
#include "library/table.h"

namespace quintet::sls {

std::span<const Topic> library_topics();

// Null if there is no such word.
const Native* find_library_function(std::string_view name);
// Of a word that exists.
inline const Native& library_row(std::string_view name) { return *find_library_function(name); }

// As a row's `details`: it takes nothing and always gives the same value. A method's `details` are its Word.
constexpr uint32_t kIsConstant = 0x100;

// The function of every method's row: see apply_method.
Value call_method(Vm& vm, Value* operands, uint32_t count, const Native& self);

// Completes the row of a built-in trait's method.
constexpr Native method(Word word, uint16_t operands, Native row) {
  row.details = static_cast<uint32_t>(word);
  row.function = &call_method;
  row.required = row.most = operands;
  return row;
}

Topic stack_words();
Topic control_words();
Topic defining_words();
Topic arithmetic_words();
Topic comparison_words();
Topic mathematics_words();
Topic conversion_words();
Topic array_words();
Topic string_words();
Topic value_words();
Topic system_words();

}  // namespace quintet::sls
