// Input, output, and what else lies outside the program.
#include <string>

#include "base/decoding.h"
#include "base/utf8.h"
#include "languages/cordy/library/library.h"
#include "languages/cordy/printing.h"
#include "library/polyglot.h"
#include "runtime/host.h"

namespace quintet::cordy {
namespace {

void print(Vm& vm, Values arguments) {
  std::string line;
  for (const Value& argument : arguments) {
    if (&argument != arguments.begin()) line += ' ';
    append_str(vm, line, argument);
  }
  vm.host().write(line += '\n');
}

std::string checked_input(std::string text) {
  if (!is_valid_utf8(text)) fail("standard input is not valid UTF-8");
  return text;
}

std::string read(Vm& vm) { return checked_input(vm.host().read_remaining_input()); }
std::string read_line(Vm& vm) { return checked_input(vm.host().read_line().value_or("")); }

std::string read_text(Vm& vm, std::string_view path) {
  std::string text = decode_text(vm.host().read_file(path), path);
  std::erase(text, '\r');
  return text;
}

void write_text(Vm& vm, std::string_view path, std::string_view text) {
  vm.host().write_file(path, text, WriteMode::Replace);
}

// The system's strings may hold any bytes, and Cordy's only characters.
String* from_system(Heap& heap, std::string_view bytes) { return new_string(heap, repair_utf8(bytes)); }

List* script_arguments(Vm& vm) {
  List* list = new_list(vm.heap(), Tag::List);
  for (const std::string& word : std::span(vm.host().command_line()).subspan(2)) {
    push_back(vm.heap(), list, from_system(vm.heap(), word));
  }
  return list;
}

Value environment(Vm& vm, const Native& self, Values arguments) {
  Heap& heap = vm.heap();
  if (arguments.empty()) {
    Map* all = new_map(heap, Tag::Dict);
    for (const auto& [name, value] : vm.host().environment()) {
      put(heap, all, from_system(heap, name), from_system(heap, value));
    }
    return all;
  }
  if (arguments.size() > 1) fail("env takes at most 1 argument, but got ", arguments.size());
  if (!arguments[0].is(Tag::String)) fail_type(self, "a str", arguments[0]);
  const std::optional<std::string> value = vm.host().environment_variable(arguments[0].as<String>()->view());
  return value ? from_system(heap, *value) : Value::nil();
}

void monitor(Value /*command*/) { fail("monitor is not supported: it shows the insides of another implementation"); }

constexpr Native kRows[] = {
    define<print>({
        .name = "print",
        .parameters = "...",
        .result = "nil",
        .summary = "Writes the `str` of each argument, with spaces between them, and ends the line.",
        .example = "print('total:', 3, ['a'])",
        .output = "total: 3 ['a']",
    }),
    define<read>({
        .name = "read",
        .result = "str",
        .summary = "All that is left of standard input.",
        .example = "print(read() . search('\\d+') . map(int) . sum)",
        .details = kDeclarable,
    }),
    define<read_line>({
        .name = "read_line",
        .result = "str",
        .summary = "The next line of standard input, without its line end. At the end it is the empty string.",
        .example = "print('Hello, ' + read_line())",
        .details = kDeclarable,
    }),
    define<read_text>({
        .name = "read_text",
        .parameters = "file",
        .result = "str",
        .summary = "The text of a file, without any carriage returns. A relative path starts at the working directory.",
        .example = "let lines = read_text('input.txt') . trim . split('\\n')",
        .details = kDeclarable,
    }),
    define<write_text>({
        .name = "write_text",
        .parameters = "file, text",
        .result = "nil",
        .summary = "Makes `text` the whole contents of a file, which is created if need be.",
        .example = "write_text('answer.txt', str(6 * 7))",
        .details = kDeclarable,
    }),
    define<script_arguments>({
        .name = "argv",
        .result = "list",
        .summary = "The words that follow the program's file on the command line.",
        .example = "let verbose = '-v' in argv()",
        .details = kDeclarable,
    }),
    define<environment>({
        .name = "env",
        .parameters = "...",
        .result = "dict | str | nil",
        .summary = "With a name, that environment variable, or nil if it is not set. Without, a dict of them all.",
        .example = "print(env('EDITOR') or 'none')",
        .details = kDeclarable,
    }),
    define<call_other_language>({
        .name = "polyglot",
        .parameters = "path, name, args",
        .result = "any",
        .summary = "Loads a program in any of Quintet's languages, once, and calls its function `name` with the list "
                   "`args`. The path starts at the calling file. Values are copied across.",
        .example = "print(polyglot('prices.lav', 'with_tax', [3]))",
        .details = kDeclarable,
    }),
    define<monitor>({
        .name = "monitor",
        .parameters = "cmd",
        .result = "nil",
        .summary = "Always an error. In Cordy's original implementation it shows the stack and the bytecode.",
        .example = "monitor('stack')",
        .details = kDeclarable,
    }),
};

}  // namespace

constexpr Topic kSystemFunctions("Input and output", kRows);

}  // namespace quintet::cordy
