// The functions of `std` that call a function for each item of a shelf, from the top, or for each of a run of numbers.
// Most calls of them are lowered to loops instead; these serve where one is passed around as a value.
#include "languages/mewlix/library/library.h"

namespace quintet::mewlix {
namespace {

Link* map(Vm& vm, Callback function, Link* shelf) {
  ShelfBuilder results(vm.heap(), shelf->size);
  for (const Value item : Items(shelf)) results.add(vm.call(function.value, item));
  return results.finish();
}

Link* filter(Vm& vm, Callback test, Link* shelf) {
  ShelfBuilder kept(vm.heap(), shelf->size);
  for (const Value item : Items(shelf)) {
    if (is_truthy(vm.call(test.value, item))) kept.add(item);
  }
  return kept.finish();
}

Value fold(Vm& vm, Callback function, Value total, Link* shelf) {
  for (const Value item : Items(shelf)) total = vm.call(function.value, total, item);
  return total;
}

// The position of the first item for which the test's truth is `wanted`, or the length.
size_t find_first(Vm& vm, Callback test, const Link* shelf, bool wanted) {
  size_t position = 0;
  for (const Value item : Items(shelf)) {
    if (is_truthy(vm.call(test.value, item)) == wanted) break;
    ++position;
  }
  return position;
}

bool any(Vm& vm, Callback test, Link* shelf) { return find_first(vm, test, shelf, true) < shelf->size; }

bool all(Vm& vm, Callback test, Link* shelf) { return find_first(vm, test, shelf, false) == shelf->size; }

Value find_position(Vm& vm, Callback test, Link* shelf) {
  const size_t position = find_first(vm, test, shelf, true);
  return position < shelf->size ? Value::floating(static_cast<double>(position)) : Value::nil();
}

void for_each(Vm& vm, Callback function, Link* shelf) {
  for (const Value item : Items(shelf)) vm.call(function.value, item);
}

template <typename Use>
void call_counting(Vm& vm, Value function, double times, Use use) {
  for (int64_t turn = 0; static_cast<double>(turn) < times; ++turn) {
    // A function of the library has no safepoint of its own.
    vm.safepoint();
    use(vm.call(function, Value::floating(static_cast<double>(turn))));
  }
}

void sequence(Vm& vm, Callback function, double times) {
  call_counting(vm, function.value, times, [](Value /*result*/) {});
}

Value repeat(Vm& vm, const Native& self, Value first, Value second) {
  if (first.is(Tag::Float) && second.is_any(kFunctionTags)) {
    sequence(vm, {second}, first.as_float());
    return Value::nil();
  }
  if (!first.is_any(kFunctionTags)) fail_argument(self, 0, first, kFunctionTags);
  if (!second.is(Tag::Float)) fail_argument(self, 1, second, tag_set(Tag::Float));
  Rooted results(vm.heap(), empty_shelf(vm.heap()));
  call_counting(vm, first, second.as_float(),
                [&](Value result) { results.set(new_link(vm.heap(), result, results.as<Link>())); });
  return results.get();
}

Link* turn_over(Link* shelf) {
  if (shelf->size < 2) return shelf;
  Link* turned = nullptr;
  for (uint32_t size = 1; shelf != nullptr && shelf->size > 0; ++size) {
    Link* next = shelf->rest;
    shelf->rest = turned;
    shelf->size = size;
    turned = shelf;
    shelf = next;
  }
  return turned;
}

constexpr Native kRows[] = {
    define<map>({.name = "std.map",
                 .parameters = "function, shelf",
                 .result = "shelf",
                 .summary = "A shelf of what the function gives for each item, in the same order.",
                 .example = "meow std.map(🐈 (n) -> n + 10, [7, 8])",
                 .output = "[17, 18]",
                 .details = kCurriedIn2 | as_loop(CallbackLoop::Map)}),
    define<filter>({.name = "std.filter",
                    .parameters = "test, shelf",
                    .result = "shelf",
                    .summary = "A shelf of the items that pass the test, in the same order.",
                    .example = "meow std.filter(🐈 (n) -> n != 8, [7, 8, 9])",
                    .output = "[7, 9]",
                    .details = kCurriedIn2 | as_loop(CallbackLoop::Filter)}),
    define<fold>({.name = "std.fold",
                  .parameters = "function, start, shelf",
                  .result = "any",
                  .summary = "Carries a value through the shelf: `function(value, item)` gives the next one.",
                  .example = R"(meow std.fold(🐈 (text, n) -> text .. n, ">", [7, 8, 9]))",
                  .output = ">987",
                  .details = kCurriedIn3 | as_loop(CallbackLoop::Fold)}),
    define<any>({.name = "std.any",
                 .parameters = "test, shelf",
                 .result = "boolean",
                 .summary = "Whether some item passes the test. It stops at the first that does.",
                 .example = "meow std.any(🐈 (n) -> n > 8, [7, 8, 9])",
                 .output = "true",
                 .details = kCurriedIn2 | as_loop(CallbackLoop::Any)}),
    define<all>({.name = "std.all",
                 .parameters = "test, shelf",
                 .result = "boolean",
                 .summary = "Whether every item passes the test. It stops at the first that fails.",
                 .example = "meow std.all(🐈 (n) -> n > 8, [7, 8, 9])",
                 .output = "false",
                 .details = kCurriedIn2 | as_loop(CallbackLoop::All)}),
    define<find_position>({.name = "std.find",
                           .parameters = "test, shelf",
                           .result = "number or nothing",
                           .summary = "How far under the top the first item lies that passes the test.",
                           .example = "meow std.find(🐈 (n) -> n < 8, [7, 8, 9])",
                           .output = "2",
                           .details = as_loop(CallbackLoop::Find)}),
    define<for_each>({.name = "std.foreach",
                      .parameters = "function, shelf",
                      .result = "nothing",
                      .summary = "Calls the function with each item.",
                      .example = "std.foreach(std.meowf, [7, 8])",
                      .output = "8\n7",
                      .details = kCurriedIn2 | as_loop(CallbackLoop::ForEach)}),
    define<repeat>({.name = "std.repeat",
                    .parameters = "function, times",
                    .result = "shelf",
                    .summary = "A shelf of `function(0)`, `function(1)` and so on, the last on top. With the "
                               "arguments the other way round it makes the calls and gives `nothing`.",
                    .example = "meow std.repeat(🐈 (i) -> i * 5, 3)",
                    .output = "[0, 5, 10]",
                    .details = kCurriedIn2 | as_loop(CallbackLoop::Repeat)}),
    define<sequence>({.name = "std.sequence",
                      .parameters = "function, times",
                      .result = "nothing",
                      .summary = "Calls `function(0)`, `function(1)` and so on, and keeps no results.",
                      .example = "std.sequence(std.meowf, 2)",
                      .output = "0\n1",
                      .details = kCurriedIn2 | as_loop(CallbackLoop::Sequence)}),
};

}  // namespace

constexpr Native kTurnOver = define<turn_over>({.name = "turn over"});
constexpr Topic kCallbackTopic("std: calling a function for each item", kRows);

}  // namespace quintet::mewlix
