// The public API, used as an embedder would: through its headers alone.
#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <set>
#include <thread>

#include "quintet/quintet.h"
#include "support/scratch_folder.h"

namespace quintet {
namespace {

using namespace std::chrono_literals;
using Kind = Error::Kind;

template <typename Work>
Error failure_of(const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    return error;
  }
  ADD_FAILURE() << "no error was thrown";
  return {Kind::Exit, ""};
}

struct Sample {
  std::string language;
  // Defines `same(x)`; `twice(n)`, which calls the host's `add`; `broken()`, which fails on line 3; and `spin()`,
  // which calls the host's `started` and never ends.
  std::string text;
};

const Sample kSamples[] = {
    {"cordy", "fn same(x) -> x\nfn twice(n) -> add(n, n)\nfn broken() -> [][0]\nfn spin() { started() ; loop {} }"},
    {"lavendeux",
     "same(x) = x\ntwice(n) = add(n, n)\nbroken() = 1 / 0\nspin() = { started(); for 1..10 ** 15 { 1 }; 1 }"},
    {"lowscript",
     "func same(x) { return x }\nfunc twice(n) { return add(n, n) }\nfunc broken() { return 1 + 'a' }\n"
     "func spin() { started() while (true) {} }"},
    {"mewlix",
     "🐱 same(x); bring x; ~meow\n🐱 twice(n); bring add(n, n); ~meow\n🐱 broken(); bring 1 / 0; ~meow\n"
     "🐱 spin(); started(); stare while true; ~meow; ~meow"},
    {"sls",
     "(T -- T) { } ::same fn\n(i64 -- i64) { dup add } ::twice fn\n(-- i64) { 1 0 / } ::broken fn\n"
     "(--) { started { true } { } while } ::spin fn"},
};

Script start(
    Engine& engine, const Sample& sample, std::function<void()> started = [] {}) {
  engine.define("add", [](int left, int right) {
    if (left < 0) throw std::invalid_argument("too small");
    return left + right;
  });
  engine.define("started", std::move(started));
  return engine.run(sample.language, sample.text);
}

class EveryLanguage : public testing::TestWithParam<Sample> {
 protected:
  Engine engine;
};

INSTANTIATE_TEST_SUITE_P(Api, EveryLanguage, testing::ValuesIn(kSamples),
                         [](const auto& sample) { return sample.param.language; });

TEST_P(EveryLanguage, ValuesGoInAndComeBack) {
  const Script script = start(engine, GetParam());
  for (const Data& value : Data::List{true, -5, "é🐈", std::vector<std::vector<int>>{{1, 2}, {3}}}) {
    EXPECT_TRUE(script.call("same", value) == value);
  }
  if (GetParam().language != "cordy") {
    EXPECT_EQ(script.call<double>("same", 2.5), 2.5);
  }
  using Ages = std::map<std::string, int>;
  if (GetParam().language != "sls") {
    EXPECT_EQ(script.call<Ages>("same", Ages{{"a", 1}, {"b", 2}}), (Ages{{"a", 1}, {"b", 2}}));
  }
}

TEST_P(EveryLanguage, CallsTheHostAndSurvivesItsException) {
  const Script script = start(engine, GetParam());
  const Error error = failure_of([&] { script.call("twice", -1); });
  EXPECT_EQ(error.kind, Kind::Script);
  EXPECT_EQ(error.message, "add: too small");
  EXPECT_EQ(error.position.line, 2U);
  EXPECT_EQ(script.call<int>("twice", 21), 42);
}

TEST_P(EveryLanguage, AnErrorTellsWhereAndLeavesTheScriptUsable) {
  const Script script = start(engine, GetParam());
  const Error error = failure_of([&] { script.call("broken"); });
  EXPECT_EQ(error.position.file, "<script>");
  EXPECT_EQ(error.position.line, 3U);
  ASSERT_FALSE(error.calls.empty());
  EXPECT_EQ(error.calls[0].function, "broken");
  EXPECT_EQ(failure_of([&] { script.call("absent"); }).kind, Kind::Usage);
  EXPECT_EQ(script.call<int>("twice", 1), 2);
}

TEST_P(EveryLanguage, AnotherThreadCancels) {
  std::jthread canceller;
  const Script script = start(engine, GetParam(), [&] { canceller = std::jthread([&] { engine.cancel(); }); });
  EXPECT_EQ(failure_of([&] { script.call("spin"); }).kind, Kind::Cancelled);
  canceller.join();
  engine.cancel();
  EXPECT_EQ(script.call<int>("twice", 1), 2);
}

TEST_P(EveryLanguage, EachCallHasItsOwnTime) {
  Engine limited({.limits = {.time = 500ms}});
  const Script script = start(limited, GetParam());
  for (int round = 0; round < 2; ++round) {
    EXPECT_EQ(failure_of([&] { script.call("spin"); }).kind, Kind::Limit);
    EXPECT_EQ(script.call<int>("twice", 1), 2);
  }
}

TEST(Api, AHandleOutlivesCollectionsAndItsEngine) {
  std::optional<Handle> counter;
  {
    Engine engine;
    const Script script = engine.run("cordy", R"(
        fn make() { let seen = [] ; fn(x) { seen.push(x) ; seen } }
        fn churn() { for i in range(300000) { str([i] * 20) } })");
    counter = script.call<Handle>("make");
    counter->call<void>("a");
    script.call<void>("churn");
  }
  EXPECT_EQ(counter->call<std::vector<std::string>>("b"), (std::vector<std::string>{"a", "b"}));
  EXPECT_EQ(failure_of([&] { counter->as<Data>(); }).kind, Kind::Script);
}

TEST(Api, AHostFunctionMayCallBack) {
  Engine engine({.limits = {.time = 500ms}});
  engine.define("apply", [](const Handle& function, std::string_view text) { return function.call<Handle>(text); });
  EXPECT_EQ(engine.run("cordy", "let n = apply(fn(s) -> apply(len, s + s), 'abc')").get("n").as<int>(), 6);
  const char* const hides_the_limit = "watch\napply(🐈 (s) -> spin(), '')\npounce on e\n~meow";
  const std::string spin = "🐱 spin(); stare while true; ~meow; ~meow\n";
  EXPECT_EQ(failure_of([&] { engine.run("mewlix", spin + hides_the_limit); }).kind, Kind::Limit);
  EXPECT_EQ(failure_of([&] { engine.run("cordy", "apply(len, 5)"); }).message,
            "apply: expected a string, found an integer");
}

TEST(Api, AHandleFromAnotherScriptIsCopied) {
  Engine engine;
  const Handle list = engine.run("lowscript", "numbers = [1, 2, 3]").get("numbers");
  EXPECT_EQ(engine.run("cordy", "fn total(items) -> sum(items)").call<int>("total", list), 6);
}

TEST(Api, ExitEndsOnlyTheScript) {
  std::string printed;
  Engine engine({.output = [&](std::string_view text) { printed += text; }});
  const Script script = engine.run("cordy", "fn leave() -> exit\nprint(1) exit\nprint(2)");
  EXPECT_EQ(printed, "1\n");
  EXPECT_EQ(script.exit_status(), 0);
  EXPECT_EQ(failure_of([&] { script.call("leave"); }).kind, Kind::Exit);
}

TEST(Api, NamesStayAfterAnErrorAtTheTopLevel) {
  Engine engine;
  Script script = engine.load({.text = "let early = 7\n[][0]", .language = "cordy"});
  EXPECT_EQ(failure_of([&] { script.get("early"); }).kind, Kind::Usage);
  EXPECT_EQ(failure_of([&] { script.run(); }).kind, Kind::Script);
  EXPECT_EQ(script.get("early").as<int>(), 7);
  EXPECT_EQ(failure_of([&] { script.run(); }).kind, Kind::Usage);
}

TEST(Api, StartsWithNoGrants) {
  const ScratchFolder folder;
  const std::string program = folder.write("main.cor", "let text = read_text('" + folder.write("in/a", "7") + "')");
  EXPECT_TRUE(failure_of([&] { Engine().run_file(program); }).message.starts_with("the sandbox denies"));
  EXPECT_EQ(Engine({.grants = {.read = {folder / "in"}}}).run_file(program).get("text").as<std::string>(), "7");
}

TEST(Api, RecoversFromTheMemoryLimit) {
  Engine engine({.limits = {.memory = 16 << 20}});
  const Script script = engine.run("cordy", "fn grow(n) -> range(n) . map(fn(i) -> [i]) . list . len");
  EXPECT_EQ(failure_of([&] { script.call("grow", 10'000'000); }).kind, Kind::Limit);
  EXPECT_EQ(script.call<int>("grow", 10'000), 10'000);
}

TEST(Api, EachScriptHasAMemoryLimitOfItsOwn) {
  Engine engine({.limits = {.memory = 16 << 20}});
  std::vector<Script> scripts;
  for (int i = 0; i < 4; ++i) scripts.push_back(engine.run("cordy", "let kept = [0] * 500000\nfn f() -> len(kept)"));
  for (const Script& script : scripts) EXPECT_EQ(script.call<int>("f"), 500'000);
}

TEST(Api, AFailingSinkIsAnError) {
  Engine engine({.output = [](std::string_view) { throw std::runtime_error("jammed"); }});
  EXPECT_TRUE(failure_of([&] { engine.run("cordy", "print(1)"); }).message.ends_with("jammed"));
}

// The two processes share the file through which native code is written, so only the parent may go on writing it.
TEST(Api, AHotScriptGoesOnInBothHalvesOfAFork) {
  Engine engine;
  const Script script = engine.run("cordy", R"(
      fn add_up(x) { let total = x ; for _ in range(999) { total += x } ; total }
      fn count(n) { let total = 0 ; for i in range(n) { total += i % 2 } ; total })");
  ASSERT_EQ(script.call<int>("add_up", 2), 2000);
  const auto works = [&] {
    // A new type and a new function each ask for more native code.
    return script.call<int>("add_up", 3) == 3000 && script.call<std::string>("add_up", "a") == std::string(1000, 'a') &&
           script.call<int>("count", 5000) == 2500;
  };
  const pid_t child = fork();
  if (child == 0) _exit(works() ? 0 : 1);
  EXPECT_TRUE(works());
  int status = -1;
  ASSERT_EQ(waitpid(child, &status, 0), child);
  EXPECT_EQ(status, 0);
  EXPECT_TRUE(works());
}

TEST(Data, ConvertsOnlyWithoutLoss) {
  EXPECT_EQ(Data(3.0).as<int>(), 3);
  EXPECT_EQ(Data(3).as<double>(), 3.0);
  EXPECT_EQ(Data().as<std::optional<int>>(), std::nullopt);
  EXPECT_EQ(Data(std::vector{2, 1, 2}).as<std::set<int>>(), (std::set{1, 2}));
  EXPECT_EQ(failure_of([] { Data(3.5).as<int>(); }).message, "expected an integer, found a float");
  EXPECT_EQ(failure_of([] { Data(300).as<uint8_t>(); }).message, "the number 300 is out of range");
  EXPECT_EQ(failure_of([] { Data(1e30).as<int64_t>(); }).kind, Kind::Usage);
  EXPECT_EQ(failure_of([] { return Data(UINT64_MAX); }).kind, Kind::Usage);
}

// These two are most telling under ThreadSanitizer and LeakSanitizer.
TEST(Isolation, EightEnginesRunOnEightThreads) {
  // It reaches the collector, and the libraries for regular expressions and large numbers.
  static constexpr std::string_view kBusy = R"(
      let found = 0
      for i in range(100) {
          found += len(search('^[0-9]+', str(numer(rational(3) ** (100 + i)))))
          [i] * 5000
      })";
  std::atomic<int> total = 0;
  {
    std::vector<std::jthread> threads;
    for (size_t i = 0; i < 8; ++i) {
      threads.emplace_back([&total, i] {
        Engine engine({.limits = {.time = 600s}});
        const Script script = start(engine, kSamples[i % std::size(kSamples)]);
        for (int round = 0; round < 2000; ++round) total += script.call<int>("twice", 1);
        total += engine.run("cordy", kBusy).get("found").as<int>();
      });
    }
  }
  EXPECT_EQ(total, 8 * (2000 * 2 + 100));
}

TEST(Isolation, TenThousandEnginesComeAndGo) {
  const auto witness = std::make_shared<int>();
  for (size_t i = 0; i < 10'000; ++i) {
    Engine engine;
    const auto kept = std::make_shared<std::optional<Handle>>();
    // The engine holds a function that holds a handle that holds the engine.
    *kept = start(engine, kSamples[i % std::size(kSamples)], [witness, kept] {}).get("same");
  }
  EXPECT_EQ(witness.use_count(), 1);
}

}  // namespace
}  // namespace quintet
