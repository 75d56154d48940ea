// Functions that go through an iterable, most of them with a callback. A callback may change the source, or collect.
#include "languages/cordy/comparison.h"
#include "languages/cordy/containers.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/iteration.h"
#include "languages/cordy/library/library.h"
#include "library/limits.h"

namespace quintet::cordy {
namespace {

List* map_elements(Vm& vm, Value function, Value iterable) {
  // The length is only a guess, since a callback may end the program long before a vast range does.
  constexpr uint64_t kMostReserved = uint64_t{1} << 24;
  const uint64_t count = count_elements(vm.heap(), iterable);
  List* results = new_list(vm.heap(), Tag::List, count < kMostReserved ? count : 0);
  const Rooted kept(vm.heap(), results);
  for (RootedCursor element(vm, iterable); element.advance();) {
    push_back(vm.heap(), results, vm.call(function, *element));
  }
  return results;
}

List* filter(Vm& vm, Value predicate, Value iterable) {
  List* results = new_list(vm.heap(), Tag::List);
  const Rooted kept(vm.heap(), results);
  for (RootedCursor element(vm, iterable); element.advance();) {
    if (vm.is_true(vm.call(predicate, *element))) push_back(vm.heap(), results, *element);
  }
  return results;
}

List* flat_map(Vm& vm, Value function, Value iterable) {
  List* results = new_list(vm.heap(), Tag::List);
  const Rooted kept(vm.heap(), results);
  for (RootedCursor element(vm, iterable); element.advance();)
    append_elements(vm, results, vm.call(function, *element));
  return results;
}

List* concatenate_all(Vm& vm, Value iterable) {
  List* results = new_list(vm.heap(), Tag::List);
  for_each_element(vm, iterable, [&](Value inner) { append_elements(vm, results, inner); });
  return results;
}

Value reduce(Vm& vm, const Native& self, Value function, Value iterable) {
  RootedCursor element(vm, iterable);
  if (!element.advance()) fail_empty(self);
  Rooted total(vm.heap(), *element);
  while (element.advance()) total.set(vm.call(function, total.get(), *element));
  return total.get();
}

// `any` looks for a true result, and `all` for a false one.
template <bool kSought>
bool quantify(Vm& vm, Value predicate, Value iterable) {
  for (RootedCursor element(vm, iterable); element.advance();) {
    if (vm.is_true(vm.call(predicate, *element)) == kSought) return kSought;
  }
  return !kSought;
}

// What the searches look for: an element that a function accepts, or else an equal one.
struct Sought {
  explicit Sought(Value value) : wanted(value), is_predicate(is_function(value)) {}

  bool matches(Vm& vm, Value element) const {
    return is_predicate ? vm.is_true(vm.call(wanted, element)) : equal(vm, element, wanted);
  }

  Value wanted;
  bool is_predicate;
};

struct Found {
  Value index = Value::integer(-1);
  Value element = Value::nil();
};

Found search_forwards(Vm& vm, const Sought& sought, Value iterable) {
  const Value wanted = sought.wanted;
  if (const auto* sequence = iterable.to<Sequence>(); sequence != nullptr && !sought.is_predicate) {
    const size_t position = position_of(vm, *sequence, wanted);
    return position < sequence->size ? Found{wrapped_int(position), (*sequence)[position]} : Found{};
  }
  if (const auto* text = iterable.to<String>(); text != nullptr && text->is_ascii() && wanted.is(Tag::String)) {
    const size_t position = wanted.as()->size == 1 ? text->view().find(*wanted.as<String>()->data) : text->size;
    return position < text->size ? Found{wrapped_int(position), wanted} : Found{};
  }
  uint64_t index = 0;
  for (RootedCursor element(vm, iterable); element.advance(); ++index) {
    if (sought.matches(vm, *element)) return {wrapped_int(index), *element};
  }
  return {};
}

Found search_backwards(Vm& vm, const Sought& sought, Value iterable) {
  const RandomAccess elements(vm, iterable);
  Rooted element(vm.heap());
  for (uint64_t index = elements.size(); index-- > 0; vm.safepoint()) {
    if (index >= elements.size()) continue;
    element.set(elements.at(index));
    if (sought.matches(vm, element.get())) return {wrapped_int(index), element.get()};
  }
  return {};
}

template <auto kSearch, Value Found::*kPart>
Value search(Vm& vm, Value wanted, Value iterable) {
  return kSearch(vm, Sought(wanted), iterable).*kPart;
}

List* zip(Vm& vm, const Native& self, Values arguments) {
  Heap& heap = vm.heap();
  const Sequence* sources = as_sequence(vm, elements_given(vm, self, arguments));
  if (sources->size == 0) fail_empty(self);
  uint64_t shortest = UINT64_MAX;
  for (const Value source : *sources) {
    const uint64_t count = count_elements(heap, source);
    if (count < shortest) shortest = count;
  }
  List* rows = new_list(heap, Tag::List, shortest);
  while (rows->size < shortest) push_back(heap, rows, allocate_tuple(heap, sources->size));
  for (size_t column = 0; column < sources->size; ++column) {
    Cursor cursor(heap, sources->items[column]);
    for_each_index(vm, shortest, [&](size_t row) { (*rows)[row].as<Tuple>()->items[column] = cursor.next(vm); });
  }
  return rows;
}

List* chunks(Vm& vm, int64_t size, Value iterable) {
  if (size <= 0) fail("the size of a group must be positive, not ", size);
  List* groups = new_list(vm.heap(), Tag::List);
  for (Values rest = as_sequence(vm, iterable)->values(); !rest.empty();) {
    const size_t taken = rest.size() < static_cast<size_t>(size) ? rest.size() : size;
    push_back(vm.heap(), groups, new_tuple(vm.heap(), {rest.begin(), taken}));
    rest = rest.from(taken);
  }
  return groups;
}

Value group_by(Vm& vm, Value key, Value iterable) {
  if (is_integer(key)) return chunks(vm, key.as_int(), iterable);
  Heap& heap = vm.heap();
  Map* groups = new_map(heap, Tag::Dict);
  const Rooted kept(heap, groups);
  for (RootedCursor element(vm, iterable); element.advance();) {
    Value& group = find_or_add(heap, groups, vm.call(key, *element))->value;
    if (group.is(Tag::Nil)) group = new_list(heap, Tag::List, 2);
    push_back(heap, group.as<List>(), *element);
  }
  for (Entry& entry : *groups) entry.value = new_tuple(heap, entry.value.as<List>()->values());
  return groups;
}

Map* counter(Vm& vm, Value iterable) {
  Map* counts = new_map(vm.heap(), Tag::Dict);
  for_each_element(vm, iterable, [&](Value element) {
    // A new entry holds nil, whose payload is zero.
    Value& count = find_or_add(vm.heap(), counts, element)->value;
    count = Value::integer(count.as_int() + 1);
  });
  return counts;
}

constexpr Native kRows[] = {
    define<map_elements>({
        .name = "map",
        .parameters = "f, iter",
        .result = "list",
        .summary = "A list of what `f` gives for each element.",
        .example = "print('7 80 9' . split(' ') . map(int) . map(* 2))",
        .output = "[14, 160, 18]",
    }),
    define<filter>({
        .name = "filter",
        .parameters = "f, iter",
        .result = "list",
        .summary = "A list of the elements for which `f` gives something true.",
        .example = "print('quintet' . filter(in 'aeiou'))",
        .output = "['u', 'i', 'e']",
    }),
    define<flat_map>({
        .name = "flat_map",
        .parameters = "f, iter",
        .result = "list",
        .summary = "One list of the elements of all the iterables that `f` gives.",
        .example = "print([3, 5] . flat_map(fn(n) -> (n, -n)))",
        .output = "[3, -3, 5, -5]",
    }),
    define<concatenate_all>({
        .name = "concat",
        .parameters = "iter",
        .result = "list",
        .summary = "Flattens an iterable of iterables by one level.",
        .example = "print(concat(['ab', [[0]]]))",
        .output = "['a', 'b', [0]]",
    }),
    define<reduce>({
        .name = "reduce",
        .parameters = "f, iter",
        .result = "any",
        .summary = "Starts from the first element, and combines the result so far with each further one by `f`. There "
                   "must be an element.",
        .example = "print([2, 0, 5] . reduce(fn(number, digit) -> number * 10 + digit))",
        .output = "205",
    }),
    define<quantify<true>>({
        .name = "any",
        .parameters = "f, it",
        .result = "bool",
        .summary =
            "Whether `f` accepts some element; it stops at the first. After `is`, it names the type of all values.",
        .example = "print(['ox', ''] . any(== ''))",
        .output = "true",
        .details = names_type(ValueType::Any),
    }),
    define<quantify<false>>({
        .name = "all",
        .parameters = "f, it",
        .result = "bool",
        .summary = "Whether `f` accepts every element; it stops at the first that is refused.",
        .example = "print('1011' . all(in '01'))",
        .output = "true",
    }),
    define<search<search_forwards, &Found::element>>({
        .name = "find",
        .parameters = "predicate, collection",
        .result = "any",
        .summary = "The first element that a function accepts, or that equals any other value; nil if there is none.",
        .example = "print([3, 12, 40] . find(> 9), [3] . find(4))",
        .output = "12 nil",
    }),
    define<search<search_backwards, &Found::element>>({
        .name = "rfind",
        .parameters = "predicate, collection",
        .result = "any",
        .summary = "As `find`, but from the end.",
        .example = "print([3, 12, 40] . rfind(> 9))",
        .output = "40",
    }),
    define<search<search_forwards, &Found::index>>({
        .name = "index_of",
        .parameters = "value_or_predicate, collection",
        .result = "int",
        .summary = "The index of what `find` finds, or -1. In a string it looks at single characters.",
        .example = "print('a-b-c' . index_of('-'), [1, 2] . index_of(> 5))",
        .output = "1 -1",
    }),
    define<search<search_backwards, &Found::index>>({
        .name = "rindex_of",
        .parameters = "value_or_predicate, collection",
        .result = "int",
        .summary = "The index of what `rfind` finds, or -1.",
        .example = "print('a-b-c' . rindex_of('-'))",
        .output = "3",
    }),
    define<zip>({
        .name = "zip",
        .parameters = "...",
        .result = "list",
        .summary = "A vector of the first elements of several iterables, one of the second, and so on until one runs "
                   "out. A single argument holds the iterables, so `zip` transposes a grid.",
        .example = "print(zip('abc', [1, 2]), zip([[1, 2], [3, 4]]))",
        .output = "[('a', 1), ('b', 2)] [(1, 3), (2, 4)]",
    }),
    define<group_by>({
        .name = "group_by",
        .parameters = "f, iter",
        .result = "dict | list",
        .summary =
            "A dict from each result of `f` to a vector of the elements that gave it. With an int for `f`, a list "
            "of vectors of that many neighbours.",
        .example = "print(range(5) . group_by(% 2), range(5) . group_by(2))",
        .output = "{0: (0, 2, 4), 1: (1, 3)} [(0, 1), (2, 3), (4)]",
        .details = kDeclarable,
    }),
    define<counter>({
        .name = "counter",
        .parameters = "it",
        .result = "dict",
        .summary = "A dict from each element to the number of times that it appears.",
        .example = "print(counter('abba!'))",
        .output = "{'a': 2, 'b': 2, '!': 1}",
        .details = kDeclarable,
    }),
};

}  // namespace

constexpr Topic kPipelineFunctions("Pipelines", kRows);

}  // namespace quintet::cordy
