// The list of the library's topics.
#include "languages/sls/library/library.h"

#include "languages/sls/operators.h"
#include "library/lookup.h"

namespace quintet::sls {

std::span<const Topic> library_topics() {
  static const Topic kTopics[] = {stack_words(),      control_words(),     defining_words(),   arithmetic_words(),
                                  comparison_words(), mathematics_words(), conversion_words(), array_words(),
                                  string_words(),     value_words(),       system_words()};
  return kTopics;
}

const Native* find_library_function(std::string_view name) { return find_row(library_topics(), name); }

Value call_method(Vm& vm, Value* operands, uint32_t count, const Native& self) {
  return apply_method(runtime_of(vm), static_cast<Word>(self.details), {operands, count});
}

}  // namespace quintet::sls
