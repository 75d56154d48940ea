// The shared library's long calls stop when they are told to, and keep their buffers within the memory limit.
#include "library/limits.h"

#include <gtest/gtest.h>

#include <functional>

#include "base/unicode.h"
#include "library/digest.h"
#include "library/encodings.h"
#include "library/json_values.h"
#include "library/regex.h"
#include "library/sort.h"
#include "library/text.h"
#include "support/bare_vm.h"

namespace quintet {
namespace {

constexpr size_t kMegabyte = size_t{1} << 20;

std::string repeated(std::string_view part, size_t count) {
  std::string text;
  for (size_t copy = 0; copy < count; ++copy) text += part;
  return text;
}

// It allocates nothing of its own, so only the reader can notice a limit.
struct NilReader final : JsonValueReader {
  explicit NilReader(Vm& vm) : JsonValueReader(vm, Value::nil()) {}

  Value make_number(std::string_view) override { return Value::nil(); }
  Value make_string(std::string_view) override { return Value::nil(); }
  Value make_array(Values) override { return Value::nil(); }
  Value make_object(Values) override { return Value::nil(); }
};

struct TextWork {
  const char* name;
  std::function<void(Vm&, std::string_view, std::string&)> run;
};

// Each makes a text at least half as long as the one that it is given.
const TextWork kTextWork[] = {
    {"upper_case", [](Vm& vm, auto text, auto&) { upper_case(vm, text); }},
    {"lower_case", [](Vm& vm, auto text, auto&) { lower_case(vm, text); }},
    {"reverse_characters", [](Vm& vm, auto text, auto&) { reverse_characters(vm, text); }},
    {"replace_all", [](Vm& vm, auto text, auto&) { replace_all(vm, text, "b", "c"); }},
    {"append_escaped", [](Vm& vm, auto text, auto& out) { append_escaped(vm, out, text, "a"); }},
    {"append_json_string", [](Vm& vm, auto text, auto& out) { append_json_string(vm, out, text); }},
    {"base64_encode", [](Vm& vm, auto text, auto&) { base64_encode(vm, text); }},
    {"base64_decode", [](Vm& vm, auto text, auto&) { base64_decode(vm, text); }},
    {"percent_encode", [](Vm& vm, auto text, auto&) { percent_encode(vm, text); }},
    {"percent_decode", [](Vm& vm, auto text, auto&) { percent_decode(vm, text); }},
    {"split_text", [](Vm& vm, auto text, auto&) { split_text(vm, Tag::List, text, "a"); }},
};

TEST(Limits, WorkOnTextStopsWhenTold) {
  const std::string text(kMegabyte, 'a');
  BareVm vm;
  vm->interrupt("cancelled");
  for (const TextWork& work : kTextWork) {
    std::string out;
    EXPECT_THROW(work.run(vm, text, out), LimitExceeded) << work.name;
  }
  EXPECT_THROW(sha256_digest(vm, text), LimitExceeded);
  EXPECT_THROW(NilReader(vm).read(text), LimitExceeded);
}

TEST(Limits, WorkOnTextCountsItsResult) {
  const std::string text(kMegabyte, 'a');
  for (const TextWork& work : kTextWork) {
    BareVm vm({.memory_limit = kMegabyte});
    std::string out;
    EXPECT_THROW(work.run(vm, text, out), LimitExceeded) << work.name;
  }
}

TEST(Limits, JsonCountsItsCopyAndItsStack) {
  for (const std::string& text : {std::string(2 * kMegabyte, ' '), concat("[", repeated("1,", 100'000), "1]")}) {
    BareVm vm({.memory_limit = kMegabyte});
    EXPECT_THROW(NilReader(vm).read(text), LimitExceeded);
  }
}

TEST(Limits, ComparingAndSortingStopWhenTold) {
  BareVm vm;
  const std::vector<Value> numbers(100, Value::integer(1));
  List* left = vm.list(numbers);
  List* right = vm.list(numbers);
  List* strings = vm.list(std::vector<Value>(100, vm.text("same")));
  vm->interrupt("cancelled");
  EXPECT_THROW(vm.order(left, right), LimitExceeded);
  EXPECT_THROW(sort_plain(vm, strings->values()), LimitExceeded);
}

// Ten billion parts in all.
TEST(Limits, HashingHasABudgetOfParts) {
  BareVm vm;
  const auto grid = [&](int64_t cell) {
    return vm.list(std::vector<Value>(100'000, vm.list(std::vector<Value>(100'000, Value::integer(cell)))));
  };
  const uint32_t zeros = vm.hash_key(grid(0));
  EXPECT_EQ(vm.hash_key(grid(0)), zeros);
  EXPECT_NE(vm.hash_key(grid(1)), zeros);
}

TEST(Limits, BlocksChangeNoResult) {
  BareVm vm;
  // Every place in this part comes to lie at the end of the first block.
  const std::string part = "ΑΣ.'Β ΑΣ. Σ😀ΣΣ\xED\xA0\xBDΣß";
  for (size_t shift = 0; shift <= part.size(); ++shift) {
    const std::string padding(kStepsBetweenPolls - shift, ' ');
    const std::string text = concat(padding, part, "    ");
    ASSERT_TRUE(lower_case(vm, text) == concat(padding, unicode::to_lower(part), "    ")) << shift;
    ASSERT_TRUE(upper_case(vm, text) == concat(padding, unicode::to_upper(part), "    ")) << shift;
    ASSERT_TRUE(reverse_characters(vm, text) == concat("    ", reverse_characters(vm, part), padding)) << shift;
  }
}

TEST(Limits, APatternTooLargeForCalloutsIsNotCalledInvalid) {
  const std::string pattern = repeated("a.", 6000);
  BareVm free;
  EXPECT_TRUE(Regex::get(free, pattern)->is_valid());
  BareVm confined({.confined = true});
  EXPECT_THROW(Regex::get(confined, pattern), ScriptError);
}

}  // namespace
}  // namespace quintet
