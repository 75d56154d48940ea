// Output, input, and stopping with an error.
#include "languages/lowscript/library/library.h"
#include "languages/lowscript/printing.h"
#include "runtime/host.h"

namespace quintet::lowscript {
namespace {

void write(Vm& vm, std::optional<Value> value) {
  if (!value) return;
  if (const auto* text = value->to<String>()) return vm.host().write(text->view());
  vm.host().write(text_of(*value));
}

void line(Vm& vm, std::optional<Value> value) {
  write(vm, value);
  vm.host().write("\n");
}

void error(std::optional<Value> message) { throw_error(text_of(message.value_or(Value::nil()))); }

Value input(Vm& vm, std::optional<Value> prompt) {
  if (prompt && !prompt->is(Tag::Nil)) write(vm, prompt);
  const std::optional<std::string> text = vm.host().read_line();
  return text ? new_string(vm.heap(), *text) : Value::nil();
}

constexpr Native kRows[] = {
    define<line>({.name = "line",
                  .parameters = "value",
                  .result = "null",
                  .summary = "Prints the text of a value, if one is given, and ends the line.",
                  .example = "line(6 * 7)",
                  .output = "42"}),
    define<write>({.name = "write",
                   .parameters = "value",
                   .result = "null",
                   .summary = "Prints the text of a value and stays on the line.",
                   .example = R"(write("up") write("date"))",
                   .output = "update"}),
    define<error>({.name = "error",
                   .parameters = "message",
                   .summary = "Stops the program with an error that nothing can catch.",
                   .example = R"(error("out of stock"))"}),
    define<input>({.name = "input",
                   .parameters = "prompt",
                   .result = "string|null",
                   .summary = "Shows the prompt, if any, and reads a line. At the end of the input it gives null.",
                   .example = R"(town = input("Where to? "))"}),
};

}  // namespace

constexpr Topic kConsoleTopic("Input and output", kRows);

}  // namespace quintet::lowscript
