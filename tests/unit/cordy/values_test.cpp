// What must hold of Cordy's run-time rules for any values, tried on the extremes of every type.
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cstdlib>
#include <string>
#include <vector>

#include "languages/cordy/library/library.h"
#include "quintet/quintet.h"

namespace quintet::cordy {
namespace {

using namespace std::chrono_literals;

// Each call of `samples[i]` makes its value anew, since a function may change it.
constexpr const char* kSamples = R"(
struct P(x) { fn get(self, y?) -> x }
module M
let current = []
fn spoil() { for x in current { if typeof(x) in [list, set, dict, heap] { x.clear } } ; [[1]] }
fn ring() { let xs = [1] ; xs.push(xs) }
let samples = [
    fn() -> nil, fn() -> true, fn() -> 0, fn() -> 2, fn() -> -1, fn() -> min(int), fn() -> max(int),
    fn() -> 2 - 1i, fn() -> (min(int) + min(int) * 1i) * 2, fn() -> rational(0), fn() -> rational(-2, 3) ** 91,
    fn() -> '', fn() -> '7', fn() -> 'é€ ' + 1, fn() -> '(a|', fn() -> '%s$1',
    fn() -> [], fn() -> [0], fn() -> [[1, 2], (3, 'a' + 4), [5, nil]], ring, fn() -> vector(), fn() -> (1, (-2, 3)),
    fn() -> {}, fn() -> {(1, 2), 'a', ring()}, fn() -> dict(), fn() -> {[1]: [2], 3: 4} . default(spoil),
    fn() -> heap(), fn() -> heap([2], [1], 'a'),
    fn() -> range(0), fn() -> range(min(int), max(int), max(int)), fn() -> range(max(int), min(int), -1),
    fn() -> enumerate({1: [2]}), fn() -> enumerate(5),
    fn() -> P([1]), fn() -> P, fn() -> M, fn() -> P(1)->get, fn() -> (->x), fn() -> [::-1], fn() -> int, fn() -> (+),
    fn() -> memoize(len), fn() -> (fn(x) -> spoil()), fn() -> (fn(a, b) -> len(spoil())), fn() -> (fn(x) -> 1 / len([]))
]
let count = len(samples)
)";

// It runs in the sandbox, with the collector under stress.
Script load(const std::string& program, Limits limits = {}) {
  setenv("QUINTET_GC_STRESS", "1", 1);
  Engine engine({.limits = limits, .output = [](std::string_view) {}, .input = [] { return std::string(); }});
  // Compiling alone is not what the limits are for, so a slow machine gets more tries.
  for (int tries_left = 100;; --tries_left) {
    try {
      Script script = engine.load({.text = kSamples + program, .language = "cordy"});
      script.run();
      unsetenv("QUINTET_GC_STRESS");
      return script;
    } catch (const Error& error) {
      if (error.kind != Error::Kind::Limit || tries_left == 0) throw;
    }
  }
}

struct Subject {
  std::string expression;
  size_t most_arguments;
};

std::vector<Subject> subjects() {
  std::vector<Subject> all = {{"fn(x, i) -> x[i]", 2},
                              {"fn(x, i) -> x[i] = x", 2},
                              {"fn(x, i) -> x[i::i]", 2},
                              {"fn(f, x) -> f(x)", 2},
                              {"(!)", 1},
                              {"(not)", 1},
                              {"fn(x) -> x->x = x", 1},
                              {"fn((a, *b)) -> b", 1},
                              {"fn(x) -> {...x, 1: 2}", 1},
                              {"fn(x) { for y in x { spoil() ; return y } }", 1}};
  for (const char* spelling : {"+", "-", "*", "/", "%", "**", "<<", ">>", "&", "|", "^", "<", "==", "in", "is"}) {
    all.push_back({std::string("(") + spelling + ")", 2});
  }
  for (const Topic& topic : library_topics()) {
    for (const Native& function : topic) {
      all.push_back({function.name, function.most == Native::kVariadic ? size_t{2} : function.most});
    }
  }
  return all;
}

// Calls the subject with every list of samples of that length, and gives the number of calls that did not fail.
size_t try_all_arguments(const Subject& subject, size_t length) {
  // The collector's stress eases as a script grows old.
  constexpr int64_t kCallsPerScript = 400;
  // These cut short what the vast range and the greatest int lead to.
  constexpr Limits kLimits = {.time = 10ms, .memory = size_t{64} << 20};
  const std::string program = "let subject = " + subject.expression + "\nlet length = " + std::to_string(length) + R"(
let lists = count ** length
fn attempt(number) {
    current = range(length) . map(fn(place) -> samples[number / (count ** place) % count]())
    repr(subject(...current))
})";
  Script script = load(program, kLimits);
  const auto lists = script.get("lists").as<int64_t>();
  size_t values = 0;
  // Of the many triples a part will do.
  const int64_t stride = length < 3 ? 1 : 31;
  for (int64_t number = 0; number < lists; number += stride) {
    if ((number / stride + 1) % kCallsPerScript == 0) script = load(program, kLimits);
    try {
      EXPECT_NE(script.call<std::string>("attempt", number), "");
      ++values;
    } catch (const Error& error) {
      EXPECT_TRUE(error.kind == Error::Kind::Script || error.kind == Error::Kind::Limit) << error.what();
    }
  }
  return values;
}

TEST(CordyLibrary, EveryCallGivesAValueOrAnError) {
  std::string always_failing;
  for (const Subject& subject : subjects()) {
    SCOPED_TRACE(subject.expression);
    for (size_t length = 0; length < subject.most_arguments; ++length) try_all_arguments(subject, length);
    if (try_all_arguments(subject, subject.most_arguments) == 0) always_failing += " " + subject.expression;
  }
  // Three only name types, the sandbox denies four, and `monitor` is not supported.
  EXPECT_EQ(always_failing, " complex function iterable read_text write_text env polyglot monitor");
}

TEST(CordyValues, EqualityOrderAndHashingAgree) {
  const Script script = load(R"(
fn faults() {
    let found = []
    let all_values = (samples + samples) . map(fn(make) -> make())
    for a in all_values { for b in all_values { for x, y in [(a, b), ((0, a), (0, b)), ([{a}], [{b}])] {
        let same = x == y
        if same != (y == x) or same != (x in {y}) or (x < y) != (y > x) or (x < y) == (x >= y) or (same and x < y) {
            found.push(repr((x, y)))
        }
    } } }
    found
}
)");
  EXPECT_EQ(script.call<std::vector<std::string>>("faults"), std::vector<std::string>());
}

TEST(CordyValues, EveryWayToSortAgreesWithAComparator) {
  const Script script = load(R"(
fn by_comparing(xs) -> xs . sort_by(fn(a, b) -> (a > b) - (a < b))
fn sorts_agree(numbers, spread) {
    let rows = numbers . map(fn(n) -> (n % 3, n >> spread, n % 5))
    let text = numbers . map(fn(n) -> char(n % 127 + 1)) . join('')
    let drained = heap(rows), by_key = enumerate(rows) . sort_by([1])
    [numbers, rows, rows . map(list), text] . all(fn(xs) -> sort(xs) == by_comparing(xs))
        and by_key == by_comparing(zip(rows, range(len(rows)))) . map([::-1])
        and rows . map(fn(_) -> drained.pop) == sort(rows)
}
)");
  EXPECT_TRUE(rc::check([&](std::vector<int64_t> numbers, uint8_t spread) {
    for (int64_t& number : numbers) number >>= 1;
    RC_ASSERT(script.call<bool>("sorts_agree", numbers, spread % 16));
  }));
}

TEST(CordyValues, RationalsAgreeWithInts) {
  const Script script = load(R"(
fn agree(a, b) {
    let x = rational(a), y = rational(b)
    [+, -, *, <, ==] . all(fn(f) -> f(x, y) == f(a, b) and f(a, y) == f(a, b))
        and (b == 0 or rational(str(x / y)) * b == a) and x in {a} and sqrt(abs(x)) == sqrt(abs(a))
}
)");
  EXPECT_TRUE(rc::check([&](int32_t left, int16_t right) { RC_ASSERT(script.call<bool>("agree", left, right)); }));
}

}  // namespace
}  // namespace quintet::cordy
