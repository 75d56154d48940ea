// Functions that put elements in some order, or choose by it.
#include <bit>
#include <numeric>
#include <utility>
#include <vector>

#include "languages/cordy/calls.h"
#include "languages/cordy/comparison.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/iteration.h"
#include "languages/cordy/library/library.h"
#include "languages/cordy/printing.h"
#include "library/limits.h"
#include "library/sort.h"

namespace quintet::cordy {
namespace {

enum class Extreme : bool { Least, Greatest };

// `verdict` orders the best so far against a later element. Of ties the first is the least, and the last the greatest.
constexpr bool is_beaten(Extreme extreme, int64_t verdict) { return (verdict > 0) == (extreme == Extreme::Least); }

template <Extreme kExtreme>
Value best_of(Vm& vm, const Native& self, Values elements) {
  if (elements.empty()) fail_empty(self);
  const Value* best = elements.begin();
  for (const Value& element : elements.from(1)) {
    if (is_beaten(kExtreme, order(vm, *best, element))) best = &element;
    vm.poll();
  }
  return *best;
}

template <Extreme kExtreme>
Value extreme(Vm& vm, const Native& self, Values arguments) {
  if (arguments.size() > 1) return best_of<kExtreme>(vm, self, arguments);
  const Value iterable = elements_given(vm, self, arguments);
  if (const auto* sequence = iterable.to<Sequence>()) return best_of<kExtreme>(vm, self, sequence->values());
  if (iterable.is(Tag::Native) && type_named_by(iterable.as_native()) == ValueType::Int) {
    return Value::integer(kExtreme == Extreme::Least ? kLeastInt : kGreatestInt);
  }
  if (const auto* range = iterable.to<Range>(); range != nullptr && range->length != 0) {
    return range->at(is_beaten(kExtreme, -range->step) ? range->length - 1 : 0);
  }
  RootedCursor element(vm, iterable);
  if (!element.advance()) fail_empty(self);
  Rooted best(vm.heap(), *element);
  while (element.advance()) {
    if (is_beaten(kExtreme, order(vm, best.get(), *element))) best.set(*element);
  }
  return best.get();
}

// Otherwise it is a key.
bool is_comparator(Vm& vm, const Native& self, Value function) {
  const std::optional<int64_t> required = arguments_required(function);
  if (!required) fail_type(self, "a function as its key or comparator", function);
  if (*required != 1 && *required != 2) {
    fail(self.name, " needs a key of one argument or a comparator of two, not ", brief_repr(vm, function));
  }
  return *required == 2;
}

int64_t ask_comparator(Vm& vm, Value comparator, Value left, Value right) {
  const Value verdict = vm.call(comparator, left, right);
  if (!is_integer(verdict)) fail("a comparator must give an int, not ", a_type(verdict));
  return verdict.as_int();
}

template <Extreme kExtreme>
Value extreme_by(Vm& vm, const Native& self, Value function, Value iterable) {
  const bool compares = is_comparator(vm, self, function);
  RootedCursor element(vm, iterable);
  if (!element.advance()) fail_empty(self);
  Rooted best(vm.heap(), *element);
  Rooted best_key(vm.heap(), compares ? Value() : vm.call(function, *element));
  while (element.advance()) {
    const Value key = compares ? Value() : vm.call(function, *element);
    if (is_beaten(kExtreme,
                  compares ? ask_comparator(vm, function, best.get(), *element) : order(vm, best_key.get(), key))) {
      best.set(*element);
      best_key.set(key);
    }
  }
  return best.get();
}

auto ascending(Vm& vm) {
  return [&vm](const Value& left, const Value& right) { return order(vm, left, right) < 0; };
}

// The characters of an ASCII string are counted, not compared.
List* sorted_ascii(Vm& vm, std::string_view text) {
  Heap& heap = vm.heap();
  uint32_t counts[128] = {};
  // A bit for each character that is there, so that a short word does not pay for all the counts.
  uint64_t present[2] = {};
  for (const unsigned char character : text) {
    ++counts[character];
    present[character / 64] |= uint64_t{1} << character % 64;
  }
  List* list = new_list(heap, Tag::List, text.size());
  for (int half = 0; half < 2; ++half) {
    for (uint64_t bits = present[half]; bits != 0; bits &= bits - 1) {
      const int character = half * 64 + std::countr_zero(bits);
      const Value element = byte_string(heap, character);
      for_each_index(vm, counts[character], [=](size_t /*index*/) { list->items[list->size++] = element; });
    }
  }
  return list;
}

List* sort(Vm& vm, const Native& self, Values arguments) {
  const Value iterable = elements_given(vm, self, arguments);
  if (const auto* string = iterable.to<String>(); string != nullptr && string->is_ascii()) {
    return sorted_ascii(vm, string->view());
  }
  List* list = to_list(vm, iterable);
  sort_ascending(vm, list->values(), ascending(vm));
  return list;
}

List* sort_by(Vm& vm, const Native& self, Value function, Value iterable) {
  Heap& heap = vm.heap();
  const bool compares = is_comparator(vm, self, function);
  List* list = to_list(vm, iterable);
  const Rooted kept(heap, list);
  if (compares) {
    sort_values(vm, list->values(), [&](Value a, Value b) { return ask_comparator(vm, function, a, b) < 0; });
    return list;
  }
  List* keys = new_list(heap, Tag::List, list->size);
  const Rooted kept_keys(heap, keys);
  for (const Value& element : *list) push_back(heap, keys, vm.call(function, element));
  sort_by_keys(vm, keys->values(), list->values(), ascending(vm));
  return list;
}

List* reverse(Vm& vm, const Native& self, Values arguments) {
  List* list = to_list(vm, elements_given(vm, self, arguments));
  for (size_t i = 0; i < list->size / 2; ++i) std::swap(list->items[i], list->items[list->size - 1 - i]);
  return list;
}

// These two step through the ways to choose `taken` of `total` positions, in lexicographic order. A `count` above
// kMaxElements is not exact.

class Permutations {
 public:
  static uint64_t count(uint64_t taken, uint64_t total) {
    uint64_t ways = 1;
    for (uint64_t i = 0; i < taken && ways <= kMaxElements; ++i) ways *= total - i;
    return ways;
  }

  Permutations(size_t taken, size_t total) : positions_(total), turns_(taken) {
    std::iota(positions_.begin(), positions_.end(), 0);
  }
  uint32_t operator[](size_t place) const { return positions_[place]; }

  // Each place takes its turn with every later position, and then rotates them back into ascending order.
  void advance() {
    const size_t total = positions_.size();
    for (size_t place = turns_.size(); place-- > 0;) {
      if (place + ++turns_[place] < total) return std::swap(positions_[place], positions_[place + turns_[place]]);
      turns_[place] = 0;
      for (size_t i = place; i + 1 < total; ++i) std::swap(positions_[i], positions_[i + 1]);
    }
  }

 private:
  // The chosen ones come first.
  std::vector<uint32_t> positions_;
  std::vector<uint32_t> turns_;
};

class Combinations {
 public:
  static uint64_t count(uint64_t taken, uint64_t total) {
    if (taken > total - taken) taken = total - taken;
    uint64_t ways = 1;
    for (uint64_t i = 0; i < taken && ways <= kMaxElements; ++i) ways = ways * (total - i) / (i + 1);
    return ways;
  }

  Combinations(size_t taken, size_t total) : positions_(taken), left_out_(total - taken) {
    std::iota(positions_.begin(), positions_.end(), 0);
  }
  uint32_t operator[](size_t place) const { return positions_[place]; }

  // The last position that can still move does, and the later ones close up behind it.
  void advance() {
    for (size_t place = positions_.size(); place-- > 0;) {
      if (positions_[place] == place + left_out_) continue;
      return std::iota(&positions_[place], positions_.data() + positions_.size(), positions_[place] + 1);
    }
  }

 private:
  std::vector<uint32_t> positions_;
  size_t left_out_;
};

template <typename Ways>
List* choose(Vm& vm, const Native& self, int64_t size, Value iterable) {
  if (size < 0) fail(self.name, " cannot choose a negative number of elements: ", size);
  Heap& heap = vm.heap();
  const auto taken = static_cast<size_t>(size);
  if (taken > count_elements(heap, iterable)) return new_list(heap, Tag::List);
  const Sequence& elements = *as_sequence(vm, iterable);
  const uint64_t count = Ways::count(taken, elements.size);
  if (count > kMaxElements) fail("there would be too many ", self.name, ": the most is ", kMaxElements);
  heap.check_room(count * taken > SIZE_MAX / sizeof(Value) ? SIZE_MAX : count * taken * sizeof(Value));

  List* choices = new_list(heap, Tag::List, count);
  for (Ways positions(taken, elements.size); choices->size < count; positions.advance()) {
    vm.poll();
    Tuple* choice = allocate_tuple(heap, taken);
    for (size_t place = 0; place < taken; ++place) choice->items[place] = elements[positions[place]];
    push_back(heap, choices, choice);
  }
  return choices;
}

constexpr Native kRows[] = {
    define<extreme<Extreme::Least>>({
        .name = "min",
        .parameters = "...",
        .result = "any",
        .summary = "The least element of one iterable, or else the least argument; of ties, the first. `min(int)` is "
                   "the least int.",
        .example = "print(min(4, -2), min(['pear', 'fig']))",
        .output = "-2 fig",
        .intrinsic = Intrinsic::Minimum,
    }),
    define<extreme<Extreme::Greatest>>({
        .name = "max",
        .parameters = "...",
        .result = "any",
        .summary = "The greatest element of one iterable, or else the greatest argument; of ties, the last. `max(int)` "
                   "is the greatest int.",
        .example = "print(max((1, 9), (2, 0)), max(int))",
        .output = "(2, 0) 4611686018427387903",
        .intrinsic = Intrinsic::Maximum,
    }),
    define<extreme_by<Extreme::Least>>({
        .name = "min_by",
        .parameters = "key_or_cmp, iter",
        .result = "any",
        .summary = "The element that `sort_by` would put first.",
        .example = "print([-8, 3, -3] . min_by(abs))",
        .output = "3",
    }),
    define<extreme_by<Extreme::Greatest>>({
        .name = "max_by",
        .parameters = "key_or_cmp, iter",
        .result = "any",
        .summary = "The element that `sort_by` would put last.",
        .example = "print({'tea': 4, 'milk': 1} . max_by([1]))",
        .output = "('tea', 4)",
    }),
    define<sort>({
        .name = "sort",
        .parameters = "...",
        .result = "list",
        .summary = "A new list of the elements of one iterable, or else of the arguments, from least to greatest.",
        .example = "print(sort('sort'), sort(9, -1))",
        .output = "['o', 'r', 's', 't'] [-1, 9]",
    }),
    define<sort_by>({
        .name = "sort_by",
        .parameters = "key_or_cmp, iter",
        .result = "list",
        .summary = "A new sorted list, in which ties keep their order. A function of one argument gives each element's "
                   "key; one of two compares, and gives an int below, at or above zero.",
        .example = "print(['ccc', 'a', 'bb'] . sort_by(len), [1, 3, 2] . sort_by(fn(a, b) -> b - a))",
        .output = "['a', 'bb', 'ccc'] [3, 2, 1]",
    }),
    define<reverse>({
        .name = "reverse",
        .parameters = "...",
        .result = "list",
        .summary = "A new list of the elements of one iterable, or else of the arguments, from last to first.",
        .example = "print(reverse('stop') . join(''))",
        .output = "pots",
    }),
    define<choose<Permutations>>({
        .name = "permutations",
        .parameters = "n, iter",
        .result = "list",
        .summary = "Every way to line up `n` of the elements, each as a vector.",
        .example = "print('xyz' . permutations(2) . map(join('')))",
        .output = "['xy', 'xz', 'yx', 'yz', 'zx', 'zy']",
    }),
    define<choose<Combinations>>({
        .name = "combinations",
        .parameters = "n, iter",
        .result = "list",
        .summary = "Every way to pick `n` of the elements, each as a vector in their own order.",
        .example = "print('wxyz' . combinations(3) . map(join('')))",
        .output = "['wxy', 'wxz', 'wyz', 'xyz']",
    }),
};

}  // namespace

constexpr Topic kOrderFunctions("Order", kRows);

}  // namespace quintet::cordy
