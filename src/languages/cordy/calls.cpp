#include "languages/cordy/calls.h"

#include "base/machine_stack.h"
#include "languages/cordy/indexing.h"
#include "languages/cordy/printing.h"
#include "languages/cordy/structs.h"
#include "languages/cordy/values.h"

namespace quintet::cordy {
namespace {

[[noreturn]] void fail_count(Vm& vm, Value callee, size_t required, size_t most, size_t given) {
  fail(brief_repr(vm, callee), " takes ", required < most ? "at most " : "", most,
       most == 1 ? " argument" : " arguments", ", but got ", given);
}

// The arguments are too few or too many.
Value apply_partially(Vm& vm, Value function, Values arguments, size_t required, size_t most) {
  if (arguments.size() > most) fail_count(vm, function, required, most, arguments.size());
  return arguments.empty() ? function : new_partial(vm.heap(), function, arguments);
}

Value only_argument(Vm& vm, Value callee, Values arguments) {
  if (arguments.size() != 1) fail_count(vm, callee, 1, 1, arguments.size());
  return arguments[0];
}

// Out of line, to keep the frame small that a deep recursion repeats.
[[gnu::noinline]] const Entry* find_result(Heap& heap, const Memoized* memoized, Values arguments) {
  if (arguments.size() == 1) return find(heap, memoized->by_argument, arguments[0]);
  // A lookup keeps no key, so this one need not be on the heap.
  const Tuple key{{{Tag::Tuple, 0, 0, static_cast<uint32_t>(arguments.size())}, arguments.begin()}};
  return find(heap, memoized->by_tuple, &key);
}

Value call_memoized(Vm& vm, const Memoized* memoized, Values arguments) {
  Heap& heap = vm.heap();
  if (const Entry* known = find_result(heap, memoized, arguments)) return known->value;
  check_machine_stack();
  const Rooted kept(heap, memoized);
  const Value result = vm.apply(memoized->function, arguments);
  if (arguments.size() == 1) {
    put(heap, memoized->by_argument, arguments[0], result);
  } else {
    put(heap, memoized->by_tuple, new_tuple(heap, arguments), result);
  }
  return result;
}

[[gnu::noinline]] Value call_other(Vm& vm, Value callee, Values arguments) {
  if (const auto* closure = callee.to<Closure>()) {
    const Signature& signature = closure->signature();
    return apply_partially(vm, callee, arguments, signature.required, signature.parameters);
  }
  if (callee.is(Tag::Native)) {
    return apply_partially(vm, callee, arguments, callee.as_native().required, callee.as_native().most);
  }
  if (const auto* list = callee.to<List>()) {
    if (list->size != 1) fail("only a list of one element can be called, and this one has ", list->size);
    return get_element(vm, only_argument(vm, callee, arguments), list->items[0]);
  }
  if (const auto* slice = callee.to<Slice>()) {
    return take_slice(vm, only_argument(vm, callee, arguments), slice->bounds);
  }
  if (const auto* accessor = callee.to<Accessor>()) {
    return get_member(vm, only_argument(vm, callee, arguments), accessor->name);
  }
  if (const auto* type = callee.to<Shape>()) {
    if (is_module(type)) fail("cannot call the module ", type->name->view());
    fail_count(vm, callee, type->field_count(), type->field_count(), arguments.size());
  }
  if (callee.is(Tag::Nil)) fail("cannot call nil: it is not a function");
  throw_error(concat("cannot call ", brief_repr(vm, callee), ": it is ", a_type(callee), ", not a function"), {},
              "two values side by side are a call: is a comma, an operator or a ';' missing between them?");
}

}  // namespace

Value call_value(Vm& vm, Value callee, Values arguments) {
  if (const auto* memoized = callee.to<Memoized>()) return call_memoized(vm, memoized, arguments);
  return call_other(vm, callee, arguments);
}

std::optional<int64_t> arguments_required(Value callee) {
  int64_t held = 0;
  while (true) {
    if (const auto* partial = callee.to<Partial>()) {
      held += partial->size;
      callee = partial->function;
    } else if (const auto* memoized = callee.to<Memoized>()) {
      callee = memoized->function;
    } else {
      break;
    }
  }
  if (const auto* closure = callee.to<Closure>()) return closure->signature().required - held;
  if (callee.is(Tag::Native)) {
    const Native& native = callee.as_native();
    return native.most == Native::kVariadic && native.required == 0 ? 1 : native.required - held;
  }
  if (const auto* type = callee.to<Shape>()) return type->field_count();
  if (is_function(callee) || (callee.is(Tag::List) && callee.as()->size == 1)) return 1;
  return std::nullopt;
}

std::string partial_call_help(Value value) {
  if (!value.is(Tag::Partial)) return {};
  const int64_t missing = arguments_required(value).value_or(0);
  if (missing <= 0) return "this method has not been called: add ()";
  return concat("a call with too few arguments gives a function, and this one still waits for ", missing, " more");
}

}  // namespace quintet::cordy
