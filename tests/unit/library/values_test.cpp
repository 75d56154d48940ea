// Sorting, and the walks over nested values: printing, comparing and hashing.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "library/printer.h"
#include "library/random.h"
#include "library/sort.h"
#include "support/bare_vm.h"
#include "support/errors.h"

namespace quintet {
namespace {

constexpr size_t kVeryDeep = 1'000'000;

Value number(int64_t whole) { return Value::integer(whole); }
Values view(std::vector<Value>& values) { return {values.data(), values.size()}; }

bool are_identical(const std::vector<Value>& left, const std::vector<Value>& right) {
  return std::equal(left.begin(), left.end(), right.begin(), right.end(),
                    [](Value a, Value b) { return a.is_identical(b); });
}

bool plainly_less(Value left, Value right) {
  if (left.is(Tag::String)) return left.as<String>()->view() < right.as<String>()->view();
  return left.is(Tag::Float) ? left.as_float() < right.as_float() : left.as_int() < right.as_int();
}

// Every way to sort must agree with std::stable_sort, down to which of two equal values comes first.
template <typename Make>
void expect_sorts(BareVm& vm, Make make) {
  for (const size_t count : {0, 1, 2, 7, 16, 17, 127, 128, 3000}) {
    std::vector<Value> input(count);
    std::generate(input.begin(), input.end(), make);
    std::vector<Value> expected = input;
    std::stable_sort(expected.begin(), expected.end(), plainly_less);

    std::vector<Value> plain = input;
    std::vector<Value> keyed = input;
    std::vector<Value> compared = input;
    ASSERT_TRUE(sort_plain(vm, view(plain)));
    ASSERT_TRUE(sort_by_plain_keys(vm, view(input), view(keyed)));
    sort_values(vm, view(compared), plainly_less);
    EXPECT_TRUE(are_identical(plain, expected)) << count;
    EXPECT_TRUE(are_identical(keyed, expected)) << count;
    EXPECT_TRUE(are_identical(compared, expected)) << count;
  }
}

TEST(Sort, IntsOfEverySpread) {
  BareVm vm;
  Random random(1);
  for (const int64_t most : {int64_t{0}, int64_t{5}, int64_t{1} << 31, int64_t{1} << 40, INT64_MAX}) {
    expect_sorts(vm, [&] { return number(random.between(-most - 1, most)); });
  }
  expect_sorts(vm, [&] { return number(random.between(INT64_MAX - 9, INT64_MAX)); });
}

TEST(Sort, Floats) {
  BareVm vm;
  Random random(2);
  constexpr double kSpecial[] = {0.0, -0.0, 1.0, -1.0, INFINITY, -INFINITY, 5e-324};
  expect_sorts(vm, [&] { return Value::floating(static_cast<double>(random.between(-500, 500))); });
  expect_sorts(vm, [&] { return Value::floating(random.fraction() * 200 - 100); });
  expect_sorts(vm, [&] { return Value::floating(kSpecial[random.between(0, 3)]); });
  expect_sorts(vm, [&] { return Value::floating(kSpecial[random.between(0, 6)]); });
}

TEST(Sort, Strings) {
  BareVm vm;
  Random random(3);
  for (const std::string prefix : {"", "a long common prefix"}) {
    expect_sorts(vm, [&] {
      std::string text = prefix;
      for (int64_t left = random.between(0, 14); left > 0; --left) text += "\0aaaa\xC3"[random.between(0, 5)];
      return vm.text(text);
    });
  }
}

TEST(Sort, DecimalsAndSizedIntegers) {
  BareVm vm;
  Random random(5);
  expect_sorts(vm, [&] { return Value::decimal(random.between(-900, 900), 0x800202); });
  expect_sorts(vm, [&] { return Value::integer(random.between(-128, 127), Tag::I8); });
}

TEST(Sort, Rows) {
  BareVm vm;
  Random random(6);
  const auto less = [](Value left, Value right) {
    const List& first = *left.as<List>();
    const List& second = *right.as<List>();
    return std::lexicographical_compare(first.begin(), first.end(), second.begin(), second.end(), plainly_less);
  };
  std::vector<Value> rows(2000);
  for (Value& row : rows) {
    const Value word = vm.text(concat(random.between(0, 1), " differs late ", random.between(0, 3)));
    row =
        vm.list({number(random.between(-3, 3)), word, Value::floating(static_cast<double>(random.between(0, 3)) / 2)});
  }
  std::vector<Value> expected = rows;
  std::stable_sort(expected.begin(), expected.end(), less);
  std::vector<Value> sorted = rows;
  ASSERT_TRUE(sort_by_plain_rows(vm, view(sorted), view(sorted)));
  EXPECT_TRUE(are_identical(sorted, expected));

  // A shorter row makes it fall back on comparing.
  rows.push_back(vm.list({number(9)}));
  expected.push_back(rows.back());
  sorted = rows;
  EXPECT_FALSE(sort_by_plain_rows(vm, view(rows), view(sorted)));
  sort_by_keys(vm, view(rows), view(sorted), less);
  EXPECT_TRUE(are_identical(sorted, expected));
}

TEST(Sort, LeavesWhatIsNotPlain) {
  BareVm vm({}, {.text_unit = TextUnit::Utf16});
  for (std::vector<Value> values : {std::vector{number(2), Value::floating(1)},
                                    {Value::floating(2), Value::floating(NAN)},
                                    {Value::decimal(2, 0), Value::decimal(1, 1)},
                                    {vm.text("\uFFFD"), vm.text("\U0001F431")}}) {
    const std::vector<Value> before = values;
    EXPECT_FALSE(sort_plain(vm, view(values)));
    EXPECT_TRUE(are_identical(values, before));
  }
}

TEST(Sort, SurvivesAComparisonThatLiesOrThrows) {
  BareVm vm;
  Random random(4);
  std::vector<Value> values(1000);
  std::generate(values.begin(), values.end(), [next = 0]() mutable { return number(next++); });
  const std::vector<Value> ascending = values;

  sort_values(vm, view(values), [&](Value, Value) { return random.fraction() < 0.5; });
  const std::vector<Value> shuffled = values;
  int calls = 0;
  error_of([&] {
    sort_values(vm, view(values), [&](Value left, Value right) {
      if (++calls == 5000) fail("enough");
      return plainly_less(left, right);
    });
  });
  EXPECT_TRUE(are_identical(values, shuffled));
  sort_plain(vm, view(values));
  EXPECT_TRUE(are_identical(values, ascending));
}

// It collects before each Int, as a call into the VM might, and refuses Nil.
class TestPrinter final : public Printer {
 public:
  using Printer::Printer;

 private:
  void write(Value value, Role role) override {
    static constexpr Punctuation kList = {.open = "[", .close = "]", .circular = "[...]"};
    static constexpr Punctuation kDict = {.open = "{", .close = "}", .between = "; ", .after_key = "="};
    if (value.is(Tag::List)) return descend(value, Parts::elements(value.as<List>()), kList);
    if (value.is(Tag::Link)) return descend(value, Parts::bottom_first(vm().heap(), value.as<Link>()), kList);
    if (value.is(Tag::Dict)) return descend(value, Parts::entries(value.as<Map>()), kDict);
    if (value.is(Tag::Record)) return descend(value, Parts::fields(value.as<Record>()), kDict);
    if (value.is(Tag::Nil)) fail("nil");
    if (value.is(Tag::Int)) vm().heap().collect({});
    out() += role == Role::Key ? "#" : "";
    out() += value.is(Tag::Int) ? concat(value.as_int()) : concat(value.as<String>()->view());
  }
};

std::string text_of(Vm& vm, Value value) {
  std::string text;
  TestPrinter(vm, text).print(value);
  return text;
}

Value nest(BareVm& vm, Value innermost, size_t depth) {
  for (; depth > 0; --depth) innermost = vm.list({innermost});
  return innermost;
}

// A small value that is a tree of 2^depth leaves.
Value share(BareVm& vm, Value leaf, size_t depth) {
  for (; depth > 0; --depth) leaf = vm.list({leaf, leaf});
  return leaf;
}

// [1, [1, [1, ...]]], which comes back to its start after `length` lists.
List* ring(BareVm& vm, size_t length) {
  List* last = vm.list({number(1)});
  List* first = last;
  while (--length > 0) first = vm.list({number(1), first});
  push_back(vm.heap(), last, first);
  return first;
}

TEST(Printer, EveryKindOfContainerAcrossCollections) {
  BareVm vm({.stress_collector = true});
  Value items[] = {number(1), vm.text("top")};
  Value field = intern(vm.heap(), "x");
  Shape* shape = new_shape(vm.heap(), Tag::Record, intern(vm.heap(), "P"), {&field, 1});
  Map* map = vm.dict({{number(7), number(0)}, {number(8), vm.list({})}, {number(9), number(0)}, {number(3), items[1]}});
  remove(map, find(vm.heap(), map, number(7)));
  remove(map, find(vm.heap(), map, number(9)));
  const Value all = vm.list({map, new_links(vm.heap(), {items, 2}), new_record(vm.heap(), shape, {items, 1})});
  EXPECT_EQ(text_of(vm, all), "[{#8=[]; #3=top}, [1, top], {#x=1}]");
}

TEST(Printer, MarksCyclesButNotSharing) {
  BareVm vm;
  EXPECT_EQ(text_of(vm, ring(vm, 2)), "[1, [1, [...]]]");
  EXPECT_EQ(text_of(vm, share(vm, number(0), 2)), "[[0, 0], [0, 0]]");
}

TEST(Printer, LeavesNoMarkAfterAnError) {
  BareVm vm;
  List* inner = vm.list({Value::nil()});
  const Value outer = vm.list({inner});
  error_of([&] { text_of(vm, outer); });
  (*inner)[0] = number(1);
  EXPECT_EQ(text_of(vm, outer), "[[1]]");
}

TEST(Printer, AnyDepthButNotAnyLength) {
  BareVm vm;
  EXPECT_EQ(text_of(vm, nest(vm, vm.text("x"), kVeryDeep)).size(), 2 * kVeryDeep + 1);
  BareVm small({.memory_limit = 4 << 20});
  EXPECT_THROW(text_of(small, share(small, small.text("a long leaf of the tree"), 60)), LimitExceeded);
}

TEST(Compare, GoesByTheFirstDifference) {
  BareVm vm;
  const auto pair = [&](Value first, int64_t second) { return vm.list({first, number(second)}); };
  EXPECT_EQ(vm.order(pair(number(1), 2), pair(number(1), 2)), 0);
  EXPECT_LT(vm.order(pair(number(1), 9), pair(number(2), 0)), 0);
  EXPECT_GT(vm.order(pair(number(1), 0), vm.list({number(1)})), 0);
  EXPECT_LT(vm.order(pair(vm.list({}), 9), pair(vm.list({number(0)}), 0)), 0);
  EXPECT_GT(vm.order(pair(nest(vm, number(0), 9), 2), pair(nest(vm, number(0), 9), 1)), 0);
  Value rising[] = {number(1), number(2)};
  Value falling[] = {number(2), number(1)};
  EXPECT_GT(vm.order(new_links(vm.heap(), {rising, 2}), new_links(vm.heap(), {falling, 2})), 0);
  EXPECT_LT(vm.order(new_links(vm.heap(), {}), new_links(vm.heap(), {rising, 1})), 0);
}

TEST(Compare, MapsInAnyOrder) {
  BareVm vm;
  const auto key = [&] { return vm.list({number(1)}); };
  const Value map = vm.dict({{key(), number(1)}, {number(2), key()}});
  const Value turned = vm.dict({{number(2), key()}, {key(), number(1)}});
  EXPECT_EQ(vm.order(map, turned), 0);
  EXPECT_EQ(vm.hash_key(map), vm.hash_key(turned));
  EXPECT_NE(vm.order(map, vm.dict({{key(), number(1)}, {number(3), key()}})), 0);
  EXPECT_NE(vm.order(map, vm.dict({{key(), number(0)}, {number(2), key()}})), 0);
}

TEST(Compare, DeepSharedAndCyclicValues) {
  BareVm vm;
  const std::pair<Value, Value> equal[] = {{nest(vm, number(1), kVeryDeep), nest(vm, number(1), kVeryDeep)},
                                           {share(vm, number(1), 100), share(vm, number(1), 100)},
                                           {ring(vm, 1), ring(vm, 1)},
                                           {ring(vm, 3), ring(vm, 70)}};
  for (const auto& [left, right] : equal) {
    EXPECT_EQ(vm.order(left, right), 0);
    EXPECT_EQ(vm.hash_key(left), vm.hash_key(right));
    EXPECT_LT(vm.order(vm.list({left, number(1)}), vm.list({right, number(2)})), 0);
  }
  EXPECT_LT(vm.order(equal[0].first, nest(vm, number(2), kVeryDeep)), 0);
}

TEST(Hash, SpreadsTheCellsOfAGrid) {
  BareVm vm;
  std::set<uint32_t> buckets;
  for (int64_t cell = 0; cell < 4096; ++cell) {
    buckets.insert(vm.hash_key(vm.list({vm.list({number(cell / 64)}), number(cell % 64)})) % 4096);
  }
  // Random numbers would fill 63% of them.
  EXPECT_GT(buckets.size(), 2450);
}

}  // namespace
}  // namespace quintet
