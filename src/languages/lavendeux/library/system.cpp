// Checks, messages, the clock and files. What needs the compiler, or variables by name, is in reflection.cpp.
#include "base/decoding.h"
#include "base/utf8.h"
#include "languages/lavendeux/comparison.h"
#include "languages/lavendeux/library/help.h"
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/printing.h"
#include "runtime/host.h"

namespace quintet::lavendeux {
namespace {

Value assert_true(Vm& vm, Value condition) {
  if (!is_truthy(condition)) fail("assertion failed: the condition is ", brief_text_of(vm, condition));
  return condition;
}

Value assert_equal(Vm& vm, Value actual, Value expected) {
  if (strictly_equal(vm, actual, expected)) return actual;
  const auto describe = [&](Value value) {
    const bool types_differ = type_of(actual) != type_of(expected);
    return brief_text_of(vm, value) + (types_differ ? concat(" (", type_name(type_of(value)), ")") : "");
  };
  const bool look_alike = brief_text_of(vm, actual) == brief_text_of(vm, expected);
  throw_error(concat("assertion failed: ", describe(actual), " is not equal to ", describe(expected)), {},
              look_alike ? "assert_eq compares types too, also those of elements" : "");
}

void raise_error(Vm& vm, std::string_view message) {
  // It is copied outside the heap, on its way to whoever shows it.
  constexpr size_t kCopies = 4;
  vm.heap().check_room(kCopies * message.size());
  fail(message);
}

String* debug(Vm& vm, String* message) {
  vm.host().write(message->view());
  vm.host().write("\n");
  return message;
}

std::string_view name_of_type(Value value) { return type_name(type_of(value)); }

double current_time(Vm& vm) { return static_cast<double>(vm.host().milliseconds_since_1970()) / 1000; }

List* tail(Vm& vm, std::string_view path, std::optional<int64_t> wanted) {
  const int64_t count = wanted.value_or(1);
  if (count < 0) fail("tail needs a number of lines of zero or more, not ", count);
  const std::string contents = decode_bytes(vm.host().read_file(path));
  List* lines = new_array(vm.heap());
  for (std::string_view rest = contents; !rest.empty() && lines->size < count;) {
    if (rest.ends_with('\n')) rest.remove_suffix(rest.ends_with("\r\n") ? 2 : 1);
    const size_t start = rest.rfind('\n') + 1;
    // Stray bytes earlier in a log do no harm.
    if (!is_valid_utf8(rest.substr(start))) {
      throw_error(concat("'", path, "' is not UTF-8 text: see line ", lines->size + 1, " from its end"), {},
                  "save the file as UTF-8");
    }
    push_front(vm.heap(), lines, new_string(vm.heap(), rest.substr(start)));
    rest = rest.substr(0, start);
  }
  return lines;
}

constexpr Native kSystem[] = {
    define<assert_true>({.name = "assert",
                         .parameters = "condition",
                         .result = "any",
                         .summary = "Gives the condition back if it is true, and is an error otherwise.",
                         .example = "assert(len('four') == 4)",
                         .output = "true"}),
    define<assert_equal>(
        {.name = "assert_eq",
         .parameters = "actual, expected",
         .result = "any",
         .summary = "Gives `actual` back if the two have the same type and value, and is an error otherwise.",
         .example = "assert_eq(6 * 7, 42)\nwould_err('assert_eq(42, 42.0)')",
         .output = "42\ntrue"}),
    define<raise_error>(
        {.name = "error",
         .parameters = "message:string",
         .result = "any",
         .summary = "Raises an error with this message.",
         .example = "half(n) = if n % 2 == 0 then n / 2 else error(n + ' is odd')\nwould_err('half(7)')",
         .output = "true"}),
    define<debug>({.name = "debug",
                   .parameters = "message:string",
                   .result = "string",
                   .summary = "Prints the message on a line of its own at once, and gives it back.",
                   .example = "len(debug('so far'))",
                   .output = "so far\n6"}),
    define<name_of_type>({.name = "typeof",
                          .parameters = "value",
                          .result = "string",
                          .summary = "The name of the value's type.",
                          .example = "[typeof(7u8), typeof($7), typeof(1..7)]",
                          .output = "[\"u8\", \"currency\", \"range\"]"}),
    define<generate_documentation>({.name = "generate_documentation",
                                    .result = "string",
                                    .summary = "A description of the whole library, in Markdown.",
                                    .example = "generate_documentation() contains '## Math'",
                                    .output = "true"}),
};

constexpr Native kDevelopment[] = {
    define<current_time>({.name = "time",
                          .result = "float",
                          .summary = "The seconds since the start of 1970, to the millisecond.",
                          .example = "time() @utc starts_with '2'",
                          .output = "true"}),
    define<tail>({.name = "tail",
                  .parameters = "path:string, [lines:int]",
                  .result = "array",
                  .summary = "The last lines of a file, one by default, without their line ends.",
                  .example = "tail('server.log', 20)"}),
};

}  // namespace

Topic system_functions() { return {"System", kSystem}; }
Topic development_functions() { return {"Development", kDevelopment}; }

}  // namespace quintet::lavendeux
