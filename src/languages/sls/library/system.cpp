// The words that reach outside the program: output, input, files, random numbers and other languages.
#include "base/decoding.h"
#include "base/utf8.h"
#include "languages/sls/library/library.h"
#include "languages/sls/printing.h"
#include "library/polyglot.h"
#include "library/random.h"
#include "runtime/host.h"

namespace quintet::sls {
namespace {

void print(Vm& vm, Value value) {
  constexpr size_t kLongestCopied = 4096;
  std::string line;
  if (const String* text = value.to<String>(); text != nullptr && text->size > kLongestCopied) {
    vm.host().write(text->view());
  } else {
    append_printed(runtime_of(vm), line, value);
  }
  line += '\n';
  vm.host().write(line);
}

std::string input(Vm& vm, std::string_view prompt) {
  vm.host().write(prompt);
  vm.host().flush();
  std::string line = vm.host().read_line().value_or("");
  if (!is_valid_utf8(line)) fail("'input': standard input is not valid UTF-8");
  return line;
}

std::string read(Vm& vm, std::string_view path) { return decode_text(vm.host().read_file(path), path); }

void write(Vm& vm, std::string_view text, std::string_view path) {
  vm.host().write_file(path, text, WriteMode::Replace);
}

double random_fraction(Vm& vm) { return random_of(vm).fraction(); }

void seed(Vm& vm, Value value) {
  Runtime& runtime = runtime_of(vm);
  random_of(vm) = Random(runtime.admit(value, runtime.definitions().type(Kind::U64), input_of("seed")).payload());
}

Value polyglot(Vm& vm, std::string_view path, std::string_view name, Tagged<List, Tag::Array> arguments) {
  return call_other_language(vm, path, name, arguments.object);
}

constexpr Native kSystem[] = {
    define<print>({.name = "print",
                   .parameters = "Stringifiable",
                   .summary = "Writes a value's printed form and a line end.",
                   .example = R"([1.0 "a"] print)",
                   .output = R"([1.0 "a"])"}),
    define<input>(
        {.name = "input",
         .parameters = "String",
         .result = "String",
         .summary =
             "Writes a prompt and reads a line, without its end. At the end of the input it gives an empty String.",
         .example = R"("Your age? " input parse 1 + print)"}),
    define<read>({.name = "read",
                  .parameters = "String",
                  .result = "String",
                  .summary = "The text of the file at a path.",
                  .example = R"("notes.txt" read length print)"}),
    define<write>({.name = "write",
                   .parameters = "String String",
                   .summary = "Given a text and a path, creates or replaces that file.",
                   .example = R"("Buy tea" "notes.txt" write)"}),
    define<random_fraction>({.name = "rand",
                             .result = "f64",
                             .summary = "A random number from 0 up to, but not including, 1.",
                             .example = "rand 1 < print",
                             .output = "true"}),
    define<seed>({.name = "seed",
                  .parameters = "u64",
                  .summary = "Starts the random numbers anew. The same seed gives the same sequence.",
                  .example = "5 seed rand 5 seed rand == print",
                  .output = "true"}),
    define<polyglot>(
        {.name = "polyglot",
         .parameters = "String String ArrayOf",
         .result = "T",
         .summary = "Given a path, a name and arguments, calls that function of a file in any of the languages.",
         .example = R"("prices.cor" "total" [3 4] polyglot print)"}),
};

}  // namespace

Topic system_words() { return {"Input, output and chance", kSystem}; }

}  // namespace quintet::sls
