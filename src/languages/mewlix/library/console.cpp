// `std.console`: a loop that answers the lines of standard input.
#include <optional>
#include <string>

#include "base/path.h"
#include "base/utf8.h"
#include "languages/mewlix/library/library.h"
#include "languages/mewlix/printing.h"
#include "languages/mewlix/semantics.h"
#include "runtime/host.h"

namespace quintet::mewlix {
namespace {

void print_text(Vm& vm, Value value) { print_line(vm, text_of(vm, value)->view()); }

void print_opener(Vm& vm) {
  const Value opener = runtime_of(vm).kept(Kept::ConsoleOpener);
  if (!opener.is(Tag::Undefined)) print_text(vm, vm.call(opener));
}

void run(Vm& vm, Callback answer, std::optional<Callback> opener) {
  Runtime& runtime = runtime_of(vm);
  if (!runtime.kept(Kept::ConsoleAnswer).is(Tag::Undefined)) raise(ErrorId::Console, "the console is already running");
  runtime.kept(Kept::ConsoleAnswer) = answer.value;
  if (opener) runtime.kept(Kept::ConsoleOpener) = opener->value;
  print_opener(vm);
}

void clear_screen(Vm& vm) {
  if (vm.host().output_is_terminal()) vm.host().write("\x1b[H\x1b[2J");
}

void set_title(Vm& vm, std::string_view title) {
  if (!vm.host().output_is_terminal()) return;
  // A control character would end the terminal's command early.
  std::string printable = repair_utf8(title);
  std::erase_if(printable, [](unsigned char byte) { return byte < ' ' || byte == 0x7F; });
  vm.host().write(concat("\x1b]0;", printable, "\a"));
}

// These set up the web page that a terminal stands in for.
void accept_string(std::string_view /*text*/) {}
void accept_shelf(Link* /*shelf*/) {}
void accept_anything(Value /*value*/) {}

std::string dated_file_name(Host& host) {
  const CalendarTime now = host.calendar_time(TimeZone::Utc);
  return concat("mewlix-", now.year, now.month < 10 ? "-0" : "-", now.month, now.day < 10 ? "-0" : "-", now.day,
                ".txt");
}

void write_file(Vm& vm, const Native& self, Value name, std::string_view contents) {
  if (!name.is(Tag::Nil) && !name.is(Tag::String)) fail_argument(self, 0, name, "a string or nothing");
  const std::string path =
      name.is(Tag::Nil) ? dated_file_name(vm.host()) : repair_utf8(file_name(name.as<String>()->view()));
  with_error_id(ErrorId::Console, "",
                [&] { vm.host().write_file(path, repair_utf8(contents) + "\n", WriteMode::Replace); });
}

constexpr Native kRows[] = {
    define<run>({.name = "console.run",
                 .parameters = "answer, opener?",
                 .result = "nothing",
                 .summary = "Once the program has finished, calls `answer` with each line of input that is not empty, "
                            "and prints what it gives, unless that is `nothing`. What `opener()` gives is printed now "
                            "and after each answer.",
                 .example = "takes std.console\nconsole.run(std.push_up)",
                 .details = kCurriedIn2}),
    define<clear_screen>({.name = "console.clear",
                          .result = "nothing",
                          .summary = "Clears the screen, if the output is a terminal.",
                          .example = "takes std.console\nconsole.clear()"}),
    define<set_title>({.name = "console.name",
                       .parameters = "title",
                       .result = "nothing",
                       .summary = "Sets the title, if the output is a terminal.",
                       .example = "takes std.console\nconsole.name(\"Quiz\")"}),
    define<accept_string>({.name = "console.set_color",
                           .parameters = "color",
                           .result = "nothing",
                           .summary = "Takes a string, and has no effect in a terminal.",
                           .example = "takes std.console\nmeow console.set_color(\"teal\")",
                           .output = "nothing"}),
    define<accept_string>({.name = "console.set_error_color",
                           .parameters = "color",
                           .result = "nothing",
                           .summary = "Takes a string, and has no effect in a terminal.",
                           .example = "takes std.console\nmeow console.set_error_color(\"red\")",
                           .output = "nothing"}),
    define<accept_anything>({.name = "console.input_focus",
                             .parameters = "focus",
                             .result = "nothing",
                             .summary = "Takes any value, and has no effect in a terminal.",
                             .example = "takes std.console\nmeow console.input_focus(true)",
                             .output = "nothing"}),
    define<accept_shelf>({.name = "console.accepted_files",
                          .parameters = "extensions",
                          .result = "nothing",
                          .summary = "Takes a shelf, and has no effect in a terminal.",
                          .example = "takes std.console\nmeow console.accepted_files([])",
                          .output = "nothing"}),
    define<write_file>({.name = "console.write_file",
                        .parameters = "name, contents",
                        .result = "nothing",
                        .summary = "Writes the string and a line end to a file in the current folder. With `nothing` "
                                   "for a name, the file is named after the date.",
                        .example = "takes std.console\nconsole.write_file(\"scores.txt\", \"950\")",
                        .details = kCurriedIn2}),
};

}  // namespace

constexpr Topic kConsoleTopic("std.console", kRows);

void run_console(Vm& vm) {
  const Value answer = runtime_of(vm).kept(Kept::ConsoleAnswer);
  if (answer.is(Tag::Undefined)) return;
  Host& host = vm.host();
  for (size_t number = 1;; ++number) {
    vm.safepoint();
    if (host.input_is_terminal()) host.write(">> ");
    const std::optional<std::string> line = host.read_line();
    if (!line) break;
    if (line->empty()) continue;
    if (!is_valid_utf8(*line)) {
      raise_with_help(ErrorId::Console, concat("line ", number, " of standard input is not valid UTF-8"),
                      "it seems to be in a legacy code page, or not text; convert it to UTF-8");
    }
    const Value reply = vm.call(answer, Value(new_string(vm.heap(), *line)));
    if (!reply.is(Tag::Nil)) print_text(vm, reply);
    print_opener(vm);
  }
  if (host.input_is_terminal()) host.write("\n");
}

}  // namespace quintet::mewlix
