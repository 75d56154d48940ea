// The containers against the standard library's, under random changes and collections; and the collector's own
// promises.
#include <gtest/gtest.h>

#include <algorithm>
#include <deque>
#include <random>
#include <string>
#include <vector>

#include "base/error.h"
#include "runtime/function.h"
#include "runtime/record.h"
#include "support/plain_heap.h"

namespace quintet {
namespace {

class Runtime : public testing::Test, protected PlainHeap {
 protected:
  size_t below(size_t bound) { return random_() % bound; }
  String* text(size_t number) { return new_string(heap, "key " + std::to_string(number)); }

 private:
  std::mt19937 random_{1};  // NOLINT(cert-*): repeatable on purpose
};

TEST_F(Runtime, AListIsADeque) {
  const Rooted root(heap, new_list(heap, Tag::List));
  auto* list = root.as<List>();
  std::deque<size_t> model;
  for (size_t step = 0; step < 20'000; ++step) {
    const size_t choice = below(model.empty() ? 3 : step % 4000 < 2500 ? 5 : 8);
    const size_t index = choice % 2 == 0 ? below(model.size() + 1) : 0;
    if (choice == 0) {
      push_back(heap, list, text(step));
      model.push_back(step);
    } else if (choice == 1) {
      push_front(heap, list, text(step));
      model.push_front(step);
    } else if (choice == 2) {
      insert_at(heap, list, index, text(step));
      model.insert(model.begin() + static_cast<ptrdiff_t>(index), step);
    } else {
      const size_t position = std::min(index, model.size() - 1);
      ASSERT_EQ(remove_at(list, position).as<String>()->view(), text(model[position])->view());
      model.erase(model.begin() + static_cast<ptrdiff_t>(position));
    }
    if (step % 500 == 0) heap.collect({});
  }
  ASSERT_EQ(list->size, model.size());
  for (size_t i = 0; i < model.size(); ++i) ASSERT_EQ((*list)[i].as<String>()->view(), text(model[i])->view());
}

TEST_F(Runtime, AMapKeepsItsOrderThroughRemovals) {
  const Rooted root(heap, new_map(heap, Tag::Dict));
  auto* map = root.as<Map>();
  std::vector<size_t> model;
  const auto key_of = [&](size_t n) { return n % 2 == 0 ? Value(Tag::Int, n << 32) : Value(text(n)); };
  for (size_t step = 0; step < 20'000; ++step) {
    const size_t number = below(step < 2000 ? 8 : 400);
    const auto known = std::find(model.begin(), model.end(), number);
    Entry* entry = find(heap, map, key_of(number));
    ASSERT_EQ(entry != nullptr, known != model.end());
    if (entry == nullptr) {
      put(heap, map, key_of(number), Value(Tag::Int, number));
      model.push_back(number);
    } else {
      ASSERT_EQ(remove(map, entry).payload(), number);
      model.erase(known);
    }
    if (step % 500 == 0) heap.collect({});
  }
  std::vector<size_t> order;
  for (const Entry& entry : *map) order.push_back(entry.value.payload());
  EXPECT_EQ(order, model);
}

TEST_F(Runtime, AWalkSeesEveryEntryThoughAddingClosesGaps) {
  Map* set = new_map(heap, Tag::Set);
  for (int i = 0; i < 16; ++i) find_or_add(heap, set, Value::integer(i));
  for (int i = 0; i < 4; ++i) remove(set, &set->first());
  size_t cursor = 0;
  int64_t next = 4;
  while (const Entry* entry = set->next_entry(cursor)) {
    ASSERT_EQ(entry->key().as_int(), next++);
    if (next <= 40) find_or_add(heap, set, Value::integer(next + 11));
  }
  EXPECT_EQ(next, 52);
}

TEST_F(Runtime, StringsThatShareABufferBehaveAsCopies) {
  const std::string pieces[] = {"a", "bc", "é", "🐱", std::string(150, 'x')};
  const Rooted strings(heap, new_list(heap, Tag::List));
  List& all = *strings.as<List>();
  push_back(heap, &all, new_string(heap, std::string(300, 'a')));
  std::vector<std::string> models = {std::string(300, 'a')};
  for (int round = 0; round < 3000; ++round) {
    const size_t chosen = below(4) == 0 ? below(all.size) : all.size - 1;
    auto* old = all[chosen].as<String>();
    const std::string& piece = pieces[below(std::size(pieces))];
    const size_t length = old->size > 0 ? length_of(heap, old) : 0;
    const size_t from = locate(heap, old, std::min(below(40), length / 2)).offset;
    const size_t to = locate(heap, old, length - std::min(below(2) * 30, length / 2)).offset;
    const size_t change = below(3);
    push_back(heap, &all,
              change == 0   ? concatenate(heap, old, piece)
              : change == 1 ? prepend(heap, piece, old)
                            : substring(heap, old, old->view().substr(from, to - from)));
    const std::string model = models[chosen];
    models.push_back(change == 0 ? model + piece : change == 1 ? piece + model : model.substr(from, to - from));
    if (round % 100 == 0) heap.collect({});
  }
  for (size_t i = 0; i < models.size(); ++i) {
    const String* copy = new_string(heap, models[i]);
    ASSERT_EQ(all[i].as<String>()->view(), models[i]);
    ASSERT_EQ(all[i].as<String>()->is_ascii(), copy->is_ascii());
    ASSERT_EQ(length_of(heap, all[i].as<String>()), length_of(heap, copy));
  }
}

TEST_F(Runtime, WrappingAndUnwrappingAStringSeldomCopiesIt) {
  String* text = new_string(heap, std::string(300, 'a'));
  int copies = 0;
  for (int round = 0; round < 10'000; ++round) {
    const char* before = text->data;
    text = concatenate(heap, prepend(heap, "(", text), ")");
    copies += text->data + 1 != before ? 1 : 0;
  }
  while (text->size > 300) {
    const char* before = text->data;
    text = substring(heap, text, text->view().substr(1, text->size - 2));
    copies += text->data - 1 != before ? 1 : 0;
  }
  EXPECT_EQ(text->view(), std::string(300, 'a'));
  EXPECT_LT(copies, 30);
}

TEST_F(Runtime, AppendingLeavesEarlierStringsAlone) {
  String* stem = concatenate(heap, concatenate(heap, new_string(heap, std::string(300, 'a')), "b"), "c");
  const String* first = concatenate(heap, stem, "1");
  const String* second = concatenate(heap, stem, "2");
  EXPECT_EQ(first->data, stem->data);
  EXPECT_EQ(stem->view().substr(299), "abc");
  EXPECT_EQ(first->view().substr(299), "abc1");
  EXPECT_EQ(second->view().substr(299), "abc2");
}

TEST(Text, IsIndexedByEitherUnit) {
  std::string bytes;
  for (int i = 0; i < 100; ++i) bytes += "aé🐱";
  PlainHeap by_code_point;
  const String* text = new_string(by_code_point.heap, bytes);
  EXPECT_EQ(length_of(by_code_point.heap, text), 300);
  EXPECT_EQ(character_at(by_code_point.heap, text, 298)->view(), "é");

  PlainHeap by_utf16(TextUnit::Utf16);
  text = new_string(by_utf16.heap, bytes);
  EXPECT_EQ(length_of(by_utf16.heap, text), 400);
  EXPECT_EQ(locate(by_utf16.heap, text, 399).offset, bytes.size() - 4);
  EXPECT_TRUE(locate(by_utf16.heap, text, 399).second_half);
  EXPECT_EQ(concatenate(by_utf16.heap, new_string(by_utf16.heap, "\xED\xA0\xBD"), "\xED\xB0\xB1")->view(), "🐱");
}

TEST_F(Runtime, RecordsShareShapesUnlessTheirNamesAreComputed) {
  Shape* root = new_shape(heap, Tag::Record, nullptr);
  Record* records[] = {new_record(heap, root), new_record(heap, root), new_record(heap, root)};
  for (Record* record : records) set_field(heap, record, intern(heap, "size"), Value::integer(1));
  for (size_t i = 0; i < 1000; ++i) set_field(heap, records[2], text(i), Value(Tag::Int, i));
  EXPECT_EQ(records[0]->shape, records[1]->shape);
  EXPECT_TRUE(records[2]->shape->unique);
  EXPECT_EQ(find_field(heap, records[2], text(777))->as_int(), 777);
  EXPECT_EQ(find_field(heap, records[0], text(777)), nullptr);
}

TEST_F(Runtime, DeepNestingIsMarkedAndReleasedWithoutRecursion) {
  const Rooted innermost(heap, new_list(heap, Tag::Array));
  Value nest = innermost.get();
  for (int i = 0; i < 1'000'000; ++i) nest = new_list(heap, Tag::Array, Values(&nest, 1));
  heap.collect({&nest, 1});
  EXPECT_EQ(innermost.get().as()->holders, 2);
  release(retain(nest));
  EXPECT_EQ(innermost.get().as()->holders, 1);
}

TEST_F(Runtime, ACountThatSaturatesStaysHigh) {
  Value array = new_list(heap, Tag::Array);
  for (int i = 0; i < 70'000; ++i) retain(array);
  for (int i = 0; i < 69'999; ++i) release(array);
  const Object* before = array.as();
  EXPECT_NE(make_writable<List>(heap, array), before);
}

struct Witness final : Foreign {
  static constexpr int kKind = 1;
  explicit Witness(int& count) : deaths(count) {}
  Witness(const Witness&) = delete;
  Witness& operator=(const Witness&) = delete;
  ~Witness() { ++deaths; }
  int& deaths;
};

TEST_F(Runtime, AForeignObjectIsDestroyedOnceItIsUnreachable) {
  int deaths = 0;
  Rooted root(heap, new_cell(heap, heap.make<Witness>(deaths)));
  heap.collect({});
  EXPECT_EQ(deaths, 0);
  root.set(Value());
  heap.collect({});
  heap.collect({});
  EXPECT_EQ(deaths, 1);
}

TEST_F(Runtime, RefusesWhatCannotFit) {
  EXPECT_THROW(new_list(heap, Tag::List, size_t{1} << 50), ScriptError);
  heap.set_limit(1 << 20);
  EXPECT_THROW(new_list(heap, Tag::List, 1 << 20), LimitExceeded);
}

TEST_F(Runtime, HeapsThatShareALimitFailTogether) {
  constexpr size_t kElements = 40'000;
  heap.set_limit(1 << 20);
  new_list(heap, Tag::List, kElements);
  {
    PlainHeap other;
    other.heap.share_limit_of(heap);
    EXPECT_THROW(new_list(other.heap, Tag::List, kElements), LimitExceeded);
    heap.leave_room();
    ASSERT_TRUE(heap.wants_collection());
    heap.collect({});
    EXPECT_NO_THROW(new_list(other.heap, Tag::List, kElements));
    EXPECT_THROW(new_list(heap, Tag::List, kElements), LimitExceeded);
  }
  EXPECT_NO_THROW(new_list(heap, Tag::List, kElements));
}

TEST_F(Runtime, AllocatingNoticesARequestToStop) {
  heap.alarm().stop_reason = "stop";
  EXPECT_THROW(new_list(heap, Tag::List, 1000), LimitExceeded);
}

}  // namespace
}  // namespace quintet
