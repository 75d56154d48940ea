#include "languages/cordy/primitives.h"

#include "languages/cordy/comparison.h"
#include "languages/cordy/containers.h"
#include "languages/cordy/indexing.h"
#include "languages/cordy/native_modules.h"
#include "languages/cordy/operators.h"
#include "languages/cordy/printing.h"
#include "languages/cordy/structs.h"
#include "library/table.h"

namespace quintet::cordy {
namespace {

Value minus(Vm& vm, Value left, std::optional<Value> right) {
  return right ? arithmetic<Arithmetic::Subtract>(vm, left, *right) : negate(vm, left);
}

bool logical_not(Value operand) { return !is_truthy(operand); }

template <Comparison kComparison, bool kWanted = true>
bool comparison(Vm& vm, Value left, Value right) {
  return holds(vm, kComparison, left, right) == kWanted;
}

template <bool kWanted>
bool membership(Vm& vm, Value element, Value container) {
  return contains(vm, container, element) == kWanted;
}

template <bool kWanted>
bool type_test(Vm& vm, Value value, Value type) {
  return is_instance(vm, value, type) == kWanted;
}

template <auto kBody>
constexpr Native binary(const char* name) {
  return define<kBody>({.name = name, .parameters = "lhs, rhs"});
}

constexpr Native kOperators[] = {
    binary<arithmetic<Arithmetic::Add>>("(+)"),
    binary<arithmetic<Arithmetic::Multiply>>("(*)"),
    binary<arithmetic<Arithmetic::Divide>>("(/)"),
    binary<arithmetic<Arithmetic::Modulo>>("(%)"),
    binary<arithmetic<Arithmetic::Power>>("(**)"),
    binary<arithmetic<Arithmetic::ShiftLeft>>("(<<)"),
    binary<arithmetic<Arithmetic::ShiftRight>>("(>>)"),
    binary<arithmetic<Arithmetic::And>>("(&)"),
    binary<arithmetic<Arithmetic::Or>>("(|)"),
    binary<arithmetic<Arithmetic::Xor>>("(^)"),
    binary<comparison<Comparison::Less>>("(<)"),
    binary<comparison<Comparison::LessOrEqual>>("(<=)"),
    binary<comparison<Comparison::Greater>>("(>)"),
    binary<comparison<Comparison::GreaterOrEqual>>("(>=)"),
    binary<comparison<Comparison::Equal>>("(==)"),
    binary<comparison<Comparison::Equal, false>>("(!=)"),
    binary<membership<true>>("(in)"),
    binary<membership<false>>("(not in)"),
    binary<type_test<true>>("(is)"),
    binary<type_test<false>>("(is not)"),
    define<minus>({.name = "(-)", .parameters = "x"}),
    define<invert>({.name = "(!)", .parameters = "x"}),
    define<logical_not>({.name = "(not)", .parameters = "x"}),
};

Value slice(Vm& vm, Value source, Value start, Value stop, Value step) {
  return take_slice(vm, source, slice_bounds(start, stop, step));
}

Value make_slice(Vm& vm, Value start, Value stop, Value step) {
  return vm.heap().make<Slice>(slice_bounds(start, stop, step));
}

Value make_accessor(Vm& vm, String* name) { return vm.heap().make<Accessor>(name); }

Value unpack_for_pattern(Vm& vm, Value value, int64_t count, bool has_rest) {
  return unpack(vm, value, count, has_rest);
}

Value spread(Vm& vm, Value target, Value iterable) {
  fill(vm, target, iterable);
  return target;
}

void add_literal_key(Vm& vm, Map* target, Value key, Value value) { put(vm.heap(), target, key, value); }

Value call_with(Vm& vm, Value function, List* arguments) { return vm.apply(function, arguments->values()); }

void attach_method(Vm& vm, Shape* type, String* name, Value function, bool takes_self) {
  add_function(vm.heap(), type, name, function, takes_self);
}

void assert_failed(Vm& vm, Value message, Values compared) {
  std::string text = "assertion failed";
  if (!message.is(Tag::Undefined) && !message.is(Tag::Nil)) append_str(vm, text += ": ", message);
  if (!compared.empty()) {
    text += concat(": ", brief_repr(vm, compared[0]), " ", compared[1].as<String>()->view(), " ",
                   brief_repr(vm, compared[2]), " is false");
  }
  throw_error(std::move(text));
}

void exit_script() { throw ScriptExit(); }

}  // namespace

const Native& operator_function(std::string_view spelling) {
  const std::string name = concat("(", spelling, ")");
  for (const Native& function : kOperators) {
    if (function.name == name) return function;
  }
  fail("'", spelling, "' cannot be used as a function");
}

namespace primitives {

constexpr Native kSlice = define<slice>({.name = "slice"});
constexpr Native kMakeSlice = define<make_slice>({.name = "make_slice"});
constexpr Native kAccessor = define<make_accessor>({.name = "accessor"});
constexpr Native kUnpack = define<unpack_for_pattern>({.name = "unpack"});
constexpr Native kSpread = define<spread>({.name = "spread"});
constexpr Native kAddKey = define<add_literal_key>({.name = "add_key"});
constexpr Native kCallWith = define<call_with>({.name = "call_with"});
constexpr Native kAddMethod = define<attach_method>({.name = "add_method"});
constexpr Native kCallNative = define<call_native_function>({.name = "call_native"});
constexpr Native kAssertFailed = define<assert_failed>({.name = "assert_failed"});
constexpr Native kExit = define<exit_script>({.name = "exit"});

}  // namespace primitives
}  // namespace quintet::cordy
