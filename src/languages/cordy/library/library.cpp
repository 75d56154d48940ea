#include "languages/cordy/library/library.h"

#include "library/lookup.h"

namespace quintet::cordy {

std::span<const Topic> library_topics() {
  static const Topic kTopics[] = {kTypeFunctions,  kNumberFunctions, kCollectionFunctions, kPipelineFunctions,
                                  kOrderFunctions, kStringFunctions, kPatternFunctions,    kSystemFunctions};
  return kTopics;
}

const Native* find_library_function(std::string_view name) { return find_row(library_topics(), name); }

Value elements_given(Vm& vm, const Native& function, Values arguments) {
  if (arguments.empty()) {
    throw_error(concat(function.name, " needs at least one argument"), {},
                concat("after a dot, leave out the parentheses: xs . ", function.name));
  }
  return arguments.size() == 1 ? arguments[0] : new_tuple(vm.heap(), arguments);
}

void fail_empty(const Native& function) {
  fail(function.name, " needs at least one element, but got an empty iterable");
}

void fail_type(const Native& function, std::string_view wanted, Value given) {
  fail(function.name, " needs ", wanted, ", not ", a_type(given));
}

}  // namespace quintet::cordy
