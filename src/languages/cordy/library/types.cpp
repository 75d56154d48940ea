// The functions that name a type, most of which also make or convert to it, and those that work on any value.
#include <string>

#include "base/numbers.h"
#include "languages/cordy/complex.h"
#include "languages/cordy/containers.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/iteration.h"
#include "languages/cordy/language.h"
#include "languages/cordy/library/library.h"
#include "languages/cordy/min_heap.h"
#include "languages/cordy/operators.h"
#include "languages/cordy/printing.h"
#include "languages/cordy/rational.h"
#include "runtime/record.h"

namespace quintet::cordy {
namespace {

Value to_int(Vm& vm, const Native& self, Value value, std::optional<Value> fallback) {
  if (is_integer(value) || value.is(Tag::Nil)) return Value::integer(value.as_int());
  if (const auto* text = value.to<String>()) {
    if (const std::optional<int64_t> number = parse_integer(text->view())) return wrapped_int(*number);
    if (fallback) return *fallback;
    fail("cannot read ", brief_repr(vm, value), " as an int");
  }
  if (!is_rational(value)) fail_type(self, "nil, a bool, int, rational or str", value);
  const std::optional<int64_t> whole = rational::to_int(value);
  if (!whole) fail("the rational ", brief_repr(vm, value), " is not a whole number that fits an int");
  return Value::integer(*whole);
}

Value to_rational(Vm& vm, const Native& self, Value value, std::optional<Value> divisor) {
  if (value.is(Tag::String) && !divisor) {
    const std::optional<Value> number = rational::parse(vm, value.as<String>()->view());
    if (!number) fail("cannot read ", brief_repr(vm, value), " as a rational");
    return *number;
  }
  for (const Value part : {value, divisor.value_or(value)}) {
    if (!has_type(part, ValueType::Rational)) fail_type(self, "ints or rationals, or one str", part);
  }
  return divisor ? rational::divide(vm, value, *divisor) : rational::from(vm, value);
}

void only_a_type(const Native& self, Values /*arguments*/) {
  fail("cannot call ", self.name, ": it only names a type, for use with 'is' and typeof");
}

List* make_list(Vm& vm, Values arguments) {
  return arguments.size() == 1 ? to_list(vm, arguments[0]) : new_list(vm.heap(), Tag::List, arguments);
}

Value make_vector(Vm& vm, Values arguments) {
  if (arguments.size() != 1) return new_tuple(vm.heap(), arguments);
  if (const std::optional<Gaussian> number = as_gaussian(arguments[0])) {
    return new_pair(vm.heap(), wrapped_int(number->real), wrapped_int(number->imaginary));
  }
  return new_tuple(vm.heap(), as_sequence(vm, arguments[0])->values());
}

template <Tag kTag>
Value make_map(Vm& vm, const Native& self, Values arguments) {
  if (arguments.empty()) return new_map(vm.heap(), kTag);
  const Value elements = elements_given(vm, self, arguments);
  if (elements.is(kTag)) return copy_without_default(vm.heap(), elements.as<Map>());
  // The keys of a dict seldom repeat, while a set is often made to be rid of repeats.
  const uint64_t most_reserved = kTag == Tag::Dict ? uint64_t{1} << 20 : Map::kMaxSmall;
  const uint64_t count = count_elements(vm.heap(), elements);
  Map* map = new_map(vm.heap(), kTag, count < most_reserved ? count : most_reserved);
  fill(vm, map, elements);
  return map;
}

Value make_min_heap(Vm& vm, Values arguments) { return make_heap(vm, make_list(vm, arguments)); }

Value make_range(Vm& vm, const Native& self, int64_t first, std::optional<Value> stop, std::optional<Value> step) {
  if (!stop) return vm.heap().make<Range>(0, first, 1);
  const Value by = step.value_or(Value::integer(1));
  if (!is_integer(*stop) || !is_integer(by)) fail_type(self, "ints", is_integer(by) ? *stop : by);
  if (by.as_int() == 0) fail("the step of a range cannot be zero");
  return vm.heap().make<Range>(first, stop->as_int(), by.as_int());
}

Value make_enumerate(Vm& vm, Value source) { return vm.heap().make<Enumerate>(source); }

Value type_function(Value value) {
  if (value.is(Tag::Nil)) return value;
  if (const auto* instance = value.to<Record>()) return instance->shape;
  return Value::native(kTypeFunctions.functions[static_cast<size_t>(type_of(value))]);
}

std::string repr(Vm& vm, Value value) {
  std::string text;
  append_repr(vm, text, value);
  return text;
}

Value memoize(Vm& vm, const Native& self, Value function) {
  if (!is_function(function)) fail_type(self, "a function", function);
  return vm.heap().make<Memoized>(vm.heap(), function);
}

// The first rows are in the order of ValueType.
constexpr Native kRows[] = {
    define<is_truthy>({
        .name = "bool",
        .parameters = "x",
        .result = "bool",
        .summary = "Whether `x` counts as true. Only nil, false, zero and an empty iterable do not.",
        .example = "print(bool([]), bool('0'))",
        .output = "false true",
        .details = names_type(ValueType::Bool),
    }),
    define<to_int>({
        .name = "int",
        .parameters = "x, default?",
        .result = "int",
        .summary = "Converts nil, a bool, a whole rational, or a string of decimal digits with an optional sign. Any "
                   "other string gives `default`, or is an error without one.",
        .example = "print(int('-42'), int(true), int('n/a', 0))",
        .output = "-42 1 0",
        .details = names_type(ValueType::Int),
    }),
    define<only_a_type>({
        .name = "complex",
        .result = "type",
        .summary = "Names the type of complex numbers, which takes in ints and bools. It cannot be called.",
        .example = "print(3i is complex, 3 is complex, nil is complex)",
        .output = "true true false",
        .details = names_type(ValueType::Complex) | kDeclarable,
    }),
    define<to_rational>({
        .name = "rational",
        .parameters = "x",
        .result = "rational",
        .summary = "An exact fraction of any size: of one number, of a numerator and a denominator, or from text such "
                   "as `'3/4'`.",
        .example = "print(rational(10, 4), rational('1/3') + 1, rational(2) ** 70)",
        .output = "5 / 2 4 / 3 1180591620717411303424 / 1",
        .details = names_type(ValueType::Rational) | kDeclarable,
    }),
    define<to_str>({
        .name = "str",
        .parameters = "x",
        .result = "str",
        .summary = "The text that `print` shows for `x`.",
        .example = "print(str(2024)[2:], str([nil, 'a']))",
        .output = "24 [nil, 'a']",
        .details = names_type(ValueType::Str),
    }),
    define<make_list>({
        .name = "list",
        .parameters = "...",
        .result = "list",
        .summary = "A new list of the elements of one iterable, or else of the arguments.",
        .example = "print(list(range(3)), list('ab', 'c'))",
        .output = "[0, 1, 2] ['ab', 'c']",
        .details = names_type(ValueType::List),
    }),
    define<make_map<Tag::Set>>({
        .name = "set",
        .parameters = "...",
        .result = "set",
        .summary = "A new set of the elements of one iterable, or else of the arguments, in order of first appearance.",
        .example = "print(set('level'), set(2, 2, 1))",
        .output = "{'l', 'e', 'v'} {2, 1}",
        .details = names_type(ValueType::Set),
    }),
    define<make_map<Tag::Dict>>({
        .name = "dict",
        .parameters = "...",
        .result = "dict",
        .summary = "A new dict from one iterable of pairs, or else from the arguments, which are pairs.",
        .example = "print(dict(zip('xy', [3, 4])), dict())",
        .output = "{'x': 3, 'y': 4} {}",
        .details = names_type(ValueType::Dict),
    }),
    define<make_min_heap>({
        .name = "heap",
        .parameters = "...",
        .result = "heap",
        .summary = "A new heap of the elements of one iterable, or else of the arguments. `pop` takes its least.",
        .example = "let tasks = heap((2, 'wash'), (1, 'eat'))\nprint(tasks.pop)",
        .output = "(1, 'eat')",
        .details = names_type(ValueType::Heap),
    }),
    define<make_vector>({
        .name = "vector",
        .parameters = "...",
        .result = "vector",
        .summary = "A new vector of the elements of one iterable, or else of the arguments. Of one complex number or "
                   "int it is the real and the imaginary part.",
        .example = "print(vector([1, 2]) * 10, vector(3 - 1i))",
        .output = "(10, 20) (3, -1)",
        .details = names_type(ValueType::Vector),
    }),
    define<make_range>({
        .name = "range",
        .parameters = "start, stop, step",
        .result = "range",
        .summary = "The ints from `start` up or down to `stop`, which is left out, made only as they are needed. "
                   "`step` is 1 unless given, and a single argument is the `stop`.",
        .example = "print(list(range(3)), list(range(10, 0, -4)))",
        .output = "[0, 1, 2] [10, 6, 2]",
        .details = names_type(ValueType::Range),
    }),
    define<make_enumerate>({
        .name = "enumerate",
        .parameters = "iter",
        .result = "enumerate",
        .summary = "A live view of an iterable, which gives a vector of each index and its element.",
        .example = "for i, name in enumerate(['Ada', 'Bo']) { print(i, name) }",
        .output = "0 Ada\n1 Bo",
        .details = names_type(ValueType::Enumerate),
    }),
    define<only_a_type>({
        .name = "function",
        .result = "type",
        .summary = "Names the type of modules, and of everything callable but a list. It cannot be called.",
        .example = "print((+ 1) is function, [0] is function)",
        .output = "true false",
        .details = names_type(ValueType::Function),
    }),
    define<only_a_type>({
        .name = "iterable",
        .result = "type",
        .summary = "Names the type of everything that `for` can go through. It cannot be called.",
        .example = "print(range(2) is iterable, nil is iterable)",
        .output = "true false",
        .details = names_type(ValueType::Iterable),
    }),
    define<type_function>({
        .name = "typeof",
        .parameters = "x",
        .result = "function",
        .summary = "The function that names the type of `x`; of an instance its struct, and of nil nil.",
        .example = "print(typeof((1, 2)), typeof('a') == str)",
        .output = "vector true",
        .details = kDeclarable,
    }),
    define<repr>({
        .name = "repr",
        .parameters = "x",
        .result = "str",
        .summary = "The text of `x` with strings quoted and escaped, and functions shown with their parameters.",
        .example = "print(repr('a\\tb'), repr(len))",
        .output = "'a\\tb' fn len(x)",
    }),
    define<evaluate>({
        .name = "eval",
        .parameters = "expr",
        .result = "any",
        .summary = "The value of an expression given as text. It can use the library, but no variable.",
        .example = "print(eval('[4, [5]]')[1], eval('max(2, 7)'))",
        .output = "[5] 7",
    }),
    define<deep_copy>({
        .name = "copy",
        .parameters = "it",
        .result = "any",
        .summary = "A copy of a value and of everything in it. Parts that were shared are shared in the copy too.",
        .example = "let grid = [[0]], twin = copy(grid)\ntwin[0][0] = 1\nprint(grid, twin)",
        .output = "[[0]] [[1]]",
        .details = kDeclarable,
    }),
    define<memoize>({
        .name = "memoize",
        .parameters = "f",
        .result = "function",
        .summary = "A function that calls `f` only once for each list of arguments, and remembers the result.",
        .example = "@memoize\nfn ways(n) -> if n < 2 then 1 else ways(n - 1) + ways(n - 2)\nprint(ways(80))",
        .output = "37889062373143906",
    }),
};

}  // namespace

constexpr Topic kTypeFunctions("Types and values", kRows);

}  // namespace quintet::cordy
