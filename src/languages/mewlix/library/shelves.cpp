// The functions of `std` that measure, cut and rearrange shelves; most take strings as well. A shelf's positions count
// from its top.
#include <cmath>
#include <optional>
#include <utility>

#include "languages/mewlix/comparison.h"
#include "languages/mewlix/library/library.h"
#include "languages/mewlix/printing.h"
#include "languages/mewlix/strings.h"
#include "library/random.h"
#include "library/sort.h"
#include "library/text.h"

namespace quintet::mewlix {
namespace {

size_t depth_within(double depth, const Link* shelf) { return position_within(std::ceil(depth), shelf->size); }

// A negative position counts from the far end.
double from_either_end(double position, size_t length) {
  return position < 0 ? std::fmax(0, static_cast<double>(length) + position) : position;
}

// What lies under the top `depth` items.
Link* below(Heap& heap, Link* shelf, size_t depth) {
  for (; depth > 0; --depth) shelf = rest_of(heap, shelf);
  return shelf;
}

// The top `depth` items of `shelf`, put on `base`.
Link* move_onto(Heap& heap, const Link* shelf, size_t depth, Link* base) {
  ShelfBuilder result(heap, depth + base->size);
  for (; depth > 0; --depth, shelf = shelf->rest) result.add(shelf->top);
  return result.finish(base);
}

// The top `depth` items, in reverse.
Link* pour(Heap& heap, const Link* shelf, size_t depth) {
  Link* result = depth == 0 ? empty_shelf(heap) : nullptr;
  for (; depth > 0; --depth, shelf = shelf->rest) result = new_link(heap, shelf->top, result);
  return result;
}

bool empty(ShelfOrString sequence) { return sequence.value.as()->size == 0; }

Value poke(Vm& vm, ShelfOrString sequence, std::optional<double> position) {
  if (String* text = sequence.value.to<String>()) {
    const size_t length = length_of(vm.heap(), text);
    const double wanted = from_either_end(position.value_or(0), length);
    const size_t index = position_within(wanted, length);
    if (index == length || static_cast<double>(index) != wanted) return Value::nil();
    if (text->is_ascii()) return byte_string(vm.heap(), static_cast<unsigned char>(text->data[index]));
    return slice(vm.heap(), text, index, index + 1);
  }
  const Link* shelf = sequence.value.as<Link>();
  size_t depth = depth_within(from_either_end(position.value_or(0), shelf->size), shelf);
  if (depth == shelf->size) return Value::nil();
  for (; depth > 0; --depth) shelf = shelf->rest;
  return shelf->top;
}

Value join(Vm& vm, const Native& self, ShelfOrString first, Value second) {
  if (first.value.tag() != second.tag()) fail_argument(self, 1, second, type_phrase(first.value));
  if (String* text = second.to<String>()) return concatenate(vm.heap(), first.value.as<String>(), text);
  return move_onto(vm.heap(), second.as<Link>(), second.as<Link>()->size, first.value.as<Link>());
}

size_t cut_of(double count, size_t length) {
  return position_within(from_either_end(std::trunc(count), length), length);
}

Value take(Vm& vm, ShelfOrString sequence, double count) {
  if (const Link* shelf = sequence.value.to<Link>()) return pour(vm.heap(), shelf, depth_within(count, shelf));
  auto* text = sequence.value.as<String>();
  return slice(vm.heap(), text, 0, cut_of(count, length_of(vm.heap(), text)));
}

Value drop(Vm& vm, ShelfOrString sequence, double count) {
  if (Link* shelf = sequence.value.to<Link>()) return below(vm.heap(), shelf, depth_within(count, shelf));
  auto* text = sequence.value.as<String>();
  const size_t length = length_of(vm.heap(), text);
  return slice(vm.heap(), text, cut_of(count, length), length);
}

Value reverse(Vm& vm, ShelfOrString sequence) {
  if (const Link* shelf = sequence.value.to<Link>()) return pour(vm.heap(), shelf, shelf->size);
  return new_string(vm.heap(), join_halves(reverse_characters(vm, sequence.value.as<String>()->view())));
}

Link* insert(Vm& vm, Link* shelf, Value item, std::optional<double> position) {
  const size_t depth = depth_within(from_either_end(position.value_or(0), size_t{shelf->size} + 1), shelf);
  return move_onto(vm.heap(), shelf, depth, new_link(vm.heap(), item, below(vm.heap(), shelf, depth)));
}

Link* remove(Vm& vm, Link* shelf, std::optional<double> position) {
  const size_t depth = depth_within(from_either_end(position.value_or(0), shelf->size), shelf);
  return depth == shelf->size ? shelf : move_onto(vm.heap(), shelf, depth, below(vm.heap(), shelf, depth + 1));
}

Link* sort(Vm& vm, Link* shelf, std::optional<Callback> compare) {
  const Rooted tuple(vm.heap(), items_as_tuple(vm.heap(), shelf));
  const Values items = tuple.as<Tuple>()->values();
  if (compare) {
    sort_values(vm, items, [&](Value later, Value earlier) {
      const Value verdict = vm.call(compare->value, later, earlier);
      if (!verdict.is(Tag::Float)) {
        raise(ErrorId::TypeMismatch, "the comparison of std.sort must give a number, not ", type_phrase(verdict));
      }
      return verdict.as_float() < 0;
    });
  } else if (!sort_plain(vm, items)) {
    sort_values(vm, items, [&vm](Value later, Value earlier) { return order_of(vm, later, earlier) < 0; });
  }
  return new_links(vm.heap(), items);
}

Link* shuffle(Vm& vm, Link* shelf) {
  const Values items = items_as_tuple(vm.heap(), shelf)->values();
  Random& random = random_of(vm);
  for (size_t last = 1; last < items.size(); ++last) {
    std::swap(items[last], items[static_cast<size_t>(random.between(0, static_cast<int64_t>(last)))]);
  }
  return new_links(vm.heap(), items);
}

Link* zip(Vm& vm, Link* firsts, Link* seconds) {
  size_t count = firsts->size < seconds->size ? firsts->size : seconds->size;
  ShelfBuilder pairs(vm.heap(), count);
  for (; count > 0; --count, firsts = firsts->rest, seconds = seconds->rest) {
    pairs.add(new_pair(vm, firsts->top, seconds->top));
  }
  return pairs.finish();
}

Link* count(Vm& vm, std::optional<double> one, std::optional<double> other) {
  const double first = other ? std::floor(one.value_or(0)) : 0;
  const double last = std::floor(other ? *other : one.value_or(0));
  const double steps = std::fabs(last - first);
  if (!(steps < kMaxElements)) {
    raise(ErrorId::InvalidOperation, "std.count cannot count from ", number_text(first), " to ", number_text(last));
  }
  const size_t length = static_cast<size_t>(steps) + 1;
  vm.heap().check_room(length * sizeof(Link));
  ShelfBuilder numbers(vm.heap(), length);
  const double step = first < last ? 1 : -1;
  for (size_t i = 0; i < length; ++i) numbers.add(Value::floating(first + step * static_cast<double>(i)));
  return numbers.finish();
}

constexpr Native kRows[] = {
    define<empty>({.name = "std.empty",
                   .parameters = "sequence",
                   .result = "boolean",
                   .summary = "Whether a shelf or a string has nothing in it.",
                   .example = R"(meow [std.empty([]), std.empty("x")])",
                   .output = "[true, false]",
                   .details = kTestsEmptiness}),
    define<poke>({.name = "std.poke",
                  .parameters = "sequence, position?",
                  .result = "any",
                  .summary = "The item of a shelf that lies so far under its top, or the unit of a string at that "
                             "position; `nothing` past the end. A negative position counts from the other end.",
                  .example = R"(meow [std.poke([7, 8, 9], 0), std.poke("plum", -1)])",
                  .output = R"([9, "m"])",
                  .details = kCurriedIn2}),
    define<join>({.name = "std.join",
                  .parameters = "first, second",
                  .result = "shelf or string",
                  .summary = "Two shelves as one, the second on top; or two strings as one.",
                  .example = "meow std.join([7], [8, 9])",
                  .output = "[7, 8, 9]",
                  .details = kCurriedIn2}),
    define<take>({.name = "std.take",
                  .parameters = "sequence, count",
                  .result = "shelf or string",
                  .summary = "The top items of a shelf, moved one by one to a new shelf, which reverses them; or the "
                             "start of a string, where a negative count is a position from its end.",
                  .example = R"(meow [std.take([7, 8, 9], 2), std.take("plum", 3)])",
                  .output = R"([[9, 8], "plu"])",
                  .details = kCurriedIn2}),
    define<drop>({.name = "std.drop",
                  .parameters = "sequence, count",
                  .result = "shelf or string",
                  .summary = "What `std.take` leaves: the shelf under the top items, or the rest of the string.",
                  .example = R"(meow [std.drop([7, 8, 9], 2), std.drop("plum", 3)])",
                  .output = R"([[7], "m"])",
                  .details = kCurriedIn2}),
    define<reverse>({.name = "std.reverse",
                     .parameters = "sequence",
                     .result = "shelf or string",
                     .summary = "A shelf upside down, or a string with its code points in reverse.",
                     .example = R"(meow std.reverse("drawer"))",
                     .output = "reward"}),
    define<insert>({.name = "std.insert",
                    .parameters = "shelf, item, position?",
                    .result = "shelf",
                    .summary = "The shelf with one more item, under `position` others. At -1 it is the bottom one.",
                    .example = "meow std.insert([7, 8, 9], 0, 2)",
                    .output = "[7, 0, 8, 9]",
                    .details = kCurriedIn3}),
    define<remove>({.name = "std.remove",
                    .parameters = "shelf, position?",
                    .result = "shelf",
                    .summary = "The shelf without the item that `std.poke` finds at that position.",
                    .example = "meow std.remove([7, 8, 9], 1)",
                    .output = "[7, 9]",
                    .details = kCurriedIn2}),
    define<sort>({.name = "std.sort",
                  .parameters = "shelf, compare?",
                  .result = "shelf",
                  .summary = "The items in order, the least at the bottom; equal ones keep their order. "
                             "`compare(a, b)` gives a negative number to put `a` below `b`.",
                  .example = "meow std.sort([20, 3, 100])",
                  .output = "[3, 20, 100]"}),
    define<shuffle>({.name = "std.shuffle",
                     .parameters = "shelf",
                     .result = "shelf",
                     .summary = "The items in a random order.",
                     .example = "meow std.sort(std.shuffle([7, 8, 9]))",
                     .output = "[7, 8, 9]"}),
    define<zip>({.name = "std.zip",
                 .parameters = "firsts, seconds",
                 .result = "shelf",
                 .summary = "Tuples of the items that lie equally far under the two tops, until one shelf runs out.",
                 .example = R"(meow std.zip([7, 8], ["z"]))",
                 .output = R"([📦 ["first": 8, "second": "z"]])",
                 .details = kCurriedIn2}),
    define<count>({.name = "std.count",
                   .parameters = "first?, last?",
                   .result = "shelf",
                   .summary = "The whole numbers from `first`, on top, up or down to `last`. With one argument it "
                              "counts from 0 to that.",
                   .example = "meow std.count(5, 8)",
                   .output = "[8, 7, 6, 5]",
                   .details = kCurriedIn2 | kCounts}),
};

}  // namespace

constexpr Topic kShelfTopic("std: shelves and strings", kRows);

}  // namespace quintet::mewlix
