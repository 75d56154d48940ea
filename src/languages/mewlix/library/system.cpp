// The functions of `std` for output, the clock, errors and other languages.
#include "languages/mewlix/library/library.h"
#include "languages/mewlix/printing.h"
#include "library/polyglot.h"
#include "runtime/host.h"

namespace quintet::mewlix {
namespace {

void log_line(Vm& vm, Value value) { print_line(vm, concat("[mewlix] ", text_of(vm, value)->view())); }

Record* date(Vm& vm) {
  const CalendarTime now = vm.host().calendar_time(TimeZone::Local);
  return new_box(vm, {{"day", Value::floating(now.weekday + 1)},
                      {"month", Value::floating(now.month)},
                      {"year", Value::floating(now.year)},
                      {"hours", Value::floating(now.hour)},
                      {"minutes", Value::floating(now.minute)},
                      {"seconds", Value::floating(now.second)}});
}

double milliseconds(Vm& vm) { return static_cast<double>(vm.host().milliseconds_since_1970()); }

Value polyglot(Vm& vm, std::string_view path, std::string_view name, Link* arguments) {
  return call_other_language(vm, path, name, arguments);
}

constexpr Native kRows[] = {
    define<meow>({.name = "std.meowf",
                  .parameters = "value",
                  .result = "string",
                  .summary = "`meow` as a function, for passing to others.",
                  .example = "[7, 8] |> std.meowf",
                  .output = "[7, 8]"}),
    define<log_line>({.name = "std.log",
                      .parameters = "value",
                      .result = "nothing",
                      .summary = "Prints the value after a mark. Unlike `meow`, it also does so during a game's frame.",
                      .example = R"(std.log("ready"))",
                      .output = "[mewlix] ready"}),
    define<date>({.name = "std.date",
                  .result = "box",
                  .summary = "The local time: `day` (of the week, with Sunday as 1), `month`, `year`, `hours`, "
                             "`minutes` and `seconds`.",
                  .example = "meow std.date().month <= 12",
                  .output = "true"}),
    define<milliseconds>({.name = "std.time",
                          .result = "number",
                          .summary = "The milliseconds since 1970 began.",
                          .example = "meow std.time() > 0",
                          .output = "true"}),
    define<new_error_ids>({.name = "std.error",
                           .parameters = "(a constant)",
                           .result = "box",
                           .summary = "The ids of the nine kinds of error, by name.",
                           .example = "watch; 1 / 0; pounce on e; meow e.id == std.error.InvalidOperation; ~meow",
                           .output = "true",
                           .details = kConstant}),
    define<polyglot>({.name = "std.polyglot",
                      .parameters = "path, name, arguments",
                      .result = "any",
                      .summary = "Calls a function of a file in any of Quintet's languages, with a shelf of arguments "
                                 "whose first is at the bottom. Values are copied.",
                      .example = R"(meow std.polyglot("tax.lav", "gross", [100]))"}),
};

}  // namespace

constexpr Topic kSystemTopic("std: output, time and errors", kRows);

}  // namespace quintet::mewlix
