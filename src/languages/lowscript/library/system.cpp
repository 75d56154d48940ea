// The namespace `sys`.
#include "languages/lowscript/library/library.h"
#include "runtime/host.h"
#include "runtime/list.h"

namespace quintet::lowscript {
namespace {

List* arguments(Vm& vm) {
  List* words = new_list(vm.heap(), Tag::Array);
  for (const std::string& word : vm.host().command_line()) push_back(vm.heap(), words, new_string(vm.heap(), word));
  return words;
}

void exit_program() { throw ScriptExit(); }

int64_t seconds(Vm& vm) { return vm.host().milliseconds_since_1970() / 1000; }

std::string describe_call(const CallRecord& call) {
  const Source& source = *call.location.source;
  const std::string function = call.function.empty() ? "main chunk" : concat("function '", call.function, "'");
  return concat(source.name(), ":", source.position(call.location.span.begin).line, ": in ", function);
}

std::string traceback(Vm& vm, std::optional<std::string_view> message) {
  constexpr std::string_view kNewLine = "\n        ";
  constexpr size_t kKeptAtEachEnd = 25;
  std::string text = concat(message.value_or(""), message ? "\n" : "", "stack traceback:");
  const std::vector<CallRecord> calls = vm.calls(SIZE_MAX);
  for (size_t i = 0; i < calls.size(); ++i) {
    if (i == kKeptAtEachEnd && calls.size() > 2 * kKeptAtEachEnd + 1) {
      text += concat(kNewLine, "... ", calls.size() - 2 * kKeptAtEachEnd, " more calls");
      i = calls.size() - kKeptAtEachEnd;
    }
    text += concat(kNewLine, describe_call(calls[i]));
  }
  return text;
}

constexpr Native kRows[] = {
    define<arguments>({.name = "sys.args",
                       .result = "set",
                       .summary =
                           "A list, read without parentheses: the interpreter, the script's path, and from 2 on the "
                           "script's arguments.",
                       .example = "line(sys.args.length - 2)",
                       .output = "0",
                       .details = kAttribute}),
    define<exit_program>({.name = "sys.exit",
                          .summary = "Ends the program, with status 0.",
                          .example = R"(line("done") sys.exit() line("not reached"))",
                          .output = "done"}),
    define<seconds>({.name = "sys.time",
                     .result = "number",
                     .summary = "The whole seconds since 1970 began.",
                     .example = "line(sys.time() > 0)",
                     .output = "true"}),
    define<traceback>({.name = "sys.traceback",
                       .parameters = "message",
                       .result = "string",
                       .summary = "The message, if any, and a line for each active call, innermost first.",
                       .example = R"(line(sys.traceback().split("\n")[0]))",
                       .output = "stack traceback:"}),
};

}  // namespace

constexpr Topic kSystemTopic("sys", kRows);

}  // namespace quintet::lowscript
