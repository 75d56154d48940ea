// Random numbers and choices.
#include "library/random.h"

#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/library/parameters.h"

namespace quintet::lavendeux {
namespace {

Value number_within(Vm& vm, const Range& range) {
  return Value::integer(random_of(vm).between(range.first, range.last));
}

Value random_number(Vm& vm, std::optional<Converted<Type::Range>> range) {
  return range ? number_within(vm, *range->value.as<Range>()) : Value::floating(random_of(vm).fraction());
}

String* choose(Vm& vm, const Native& self, Value options) {
  if (const Range* range = options.to<Range>()) return to_string(vm, number_within(vm, *range));
  const List& array = *to_filled_array(vm, self, options);
  return to_string(vm, array[static_cast<size_t>(random_of(vm).between(0, array.size - 1))]);
}

constexpr Native kFunctions[] = {
    define<random_number>({.name = "rand",
                           .parameters = "[range:range]",
                           .result = "numeric",
                           .summary = "An integer of the range, ends included; without one, a float from 0 up to but "
                                      "not including 1. Not for secrets.",
                           .example = "(1..6) contains rand(1..6)",
                           .output = "true"}),
    define<choose>({.name = "choose",
                    .parameters = "options:array",
                    .result = "string",
                    .summary = "One of the elements at random, converted to a string.",
                    .example = "choose(['heads', 'tails']) matches /heads|tails/",
                    .output = "true"}),
};

}  // namespace

Topic random_functions() { return {"Random", kFunctions}; }

}  // namespace quintet::lavendeux
