// Declares library functions. One row gives a function's documentation and binds its body, a plain C++ function whose
// parameter types say how many arguments it takes and what they must be:
//
//   std::string repeat(Vm& vm, std::string_view text, int64_t times);
//   constexpr Native kText[] = {
//       define<repeat>({.name = "repeat", .parameters = "text, times", .summary = "...", .example = ..., .output =
//       ...}),
//   };
//
// A body may begin with `Vm&`, and then with `const Native&`, its own row. The other parameters are:
//   Value                      anything
//   bool, int64_t, double      a Bool, an Int, a Float
//   std::string_view           a String
//   OneOf<tags>                a value with one of the tags, as it is
//   T*                         an object with one of T::kTags, or a Foreign of T's kind
//   Tagged<T, Tag::...>        a T* with exactly that tag
//   std::optional<T>           may be left out; unless T is Value, Nil counts as left out
//   Values                     all the remaining arguments
//   Value&                     the slot of a place (Builder::update), or of an ordinary argument
// An argument with another tag goes through Semantics::convert_argument. A language adds types by specialising
// Parameter. The result is void (Nil), a Value, an object, or a bool, int64_t, double or text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>

#include "runtime/function.h"
#include "runtime/string.h"
#include "vm/vm.h"

namespace quintet {

// A call of a library function, while its arguments are unpacked.
struct NativeCall {
  // The argument, converted if need be so that it has one of the tags.
  Value argument(size_t index, TagSet wanted) const {
    return arguments[index].is_any(wanted) ? arguments[index] : convert(vm, function, arguments, index, wanted);
  }
  static Value convert(Vm& vm, const Native& function, Value* arguments, size_t index, TagSet wanted);
  // For a Foreign of the wrong kind.
  [[noreturn]] static void refuse(const Native& function, size_t index);

  Vm& vm;
  Value* arguments;
  uint32_t count;
  const Native& function;
};

template <TagSet kTags>
struct OneOf {
  Value value;
};

template <typename T, Tag kTag>
struct Tagged {
  T* operator->() const { return object; }
  operator T*() const { return object; }  // NOLINT(*-explicit-*)

  T* object;
};

template <typename T>
struct Parameter;

template <>
struct Parameter<Value> {
  static Value unpack(const NativeCall& call, size_t index) { return call.arguments[index]; }
};
template <>
struct Parameter<Value&> {
  static Value& unpack(const NativeCall& call, size_t index) {
    Value& argument = call.arguments[index];
    return argument.is(Tag::Place) ? *argument.as_place() : argument;
  }
};
template <>
struct Parameter<Values> {
  static Values unpack(const NativeCall& call, size_t index) {
    return {call.arguments + index, call.count > index ? call.count - index : 0};
  }
};
template <>
struct Parameter<bool> {
  static bool unpack(const NativeCall& call, size_t index) {
    return call.argument(index, tag_set(Tag::Bool)).as_bool();
  }
};
template <>
struct Parameter<int64_t> {
  static int64_t unpack(const NativeCall& call, size_t index) {
    return call.argument(index, tag_set(Tag::Int)).as_int();
  }
};
template <>
struct Parameter<double> {
  static double unpack(const NativeCall& call, size_t index) {
    return call.argument(index, tag_set(Tag::Float)).as_float();
  }
};
template <>
struct Parameter<std::string_view> {
  static std::string_view unpack(const NativeCall& call, size_t index) {
    return call.argument(index, String::kTags).as<String>()->view();
  }
};
template <TagSet kTags>
struct Parameter<OneOf<kTags>> {
  static OneOf<kTags> unpack(const NativeCall& call, size_t index) { return {call.argument(index, kTags)}; }
};
template <typename T>
struct Parameter<T*> {
  static T* unpack(const NativeCall& call, size_t index) {
    T* object = call.argument(index, T::kTags).template to<T>();
    if (object == nullptr) NativeCall::refuse(call.function, index);
    return object;
  }
};
template <typename T, Tag kTag>
struct Parameter<Tagged<T, kTag>> {
  static Tagged<T, kTag> unpack(const NativeCall& call, size_t index) {
    return {call.argument(index, tag_set(kTag)).template as<T>()};
  }
};
template <typename T>
struct Parameter<std::optional<T>> {
  static std::optional<T> unpack(const NativeCall& call, size_t index) {
    if (index >= call.count || (!std::is_same_v<T, Value> && call.arguments[index].is(Tag::Nil))) return std::nullopt;
    return Parameter<T>::unpack(call, index);
  }
};

namespace binding {

template <typename T>
inline constexpr bool kIsOptional = std::is_same_v<T, Values>;
template <typename T>
inline constexpr bool kIsOptional<std::optional<T>> = true;

template <typename Result>
Value to_value([[maybe_unused]] Vm& vm, const Result& result) {
  if constexpr (std::is_same_v<Result, bool>) {
    return Value::boolean(result);
  } else if constexpr (std::is_same_v<Result, int64_t>) {
    return Value::integer(result);
  } else if constexpr (std::is_same_v<Result, double>) {
    return Value::floating(result);
  } else if constexpr (std::is_convertible_v<Result, std::string_view>) {
    return new_string(vm.heap(), result);
  } else {
    return result;
  }
}

// Calls a body. It is built from a list in braces, which unpacks the arguments from left to right, so that an error
// names the first bad one.
template <auto kBody, typename Result, typename... Parameters>
struct Invocation {
  Invocation([[maybe_unused]] Vm& vm, Parameters... parameters) {  // NOLINT(*-explicit-*)
    if constexpr (std::is_void_v<Result>) {
      kBody(std::forward<Parameters>(parameters)...);
    } else {
      result = to_value(vm, kBody(std::forward<Parameters>(parameters)...));
    }
  }
  Value result = Value::nil();
};

template <typename T>
inline constexpr bool kIsContext = std::is_same_v<T, Vm&> || std::is_same_v<T, const Native&>;

template <typename T>
T unpack(const NativeCall& call, [[maybe_unused]] size_t index) {
  if constexpr (std::is_same_v<T, Vm&>) {
    return call.vm;
  } else if constexpr (std::is_same_v<T, const Native&>) {
    return call.function;
  } else {
    return Parameter<T>::unpack(call, index);
  }
}

template <auto kBody, typename Type = decltype(kBody)>
struct Binding;

template <auto kBody, typename Result, typename... Parameters>
struct Binding<kBody, Result (*)(Parameters...)> {
  static constexpr size_t kContext = (size_t{0} + ... + kIsContext<Parameters>);
  static constexpr size_t kCount = sizeof...(Parameters) - kContext;
  static constexpr uint16_t kRequired = kCount - (size_t{0} + ... + kIsOptional<Parameters>);
  static constexpr uint16_t kMost = (std::is_same_v<Parameters, Values> || ...) ? Native::kVariadic : kCount;

  template <size_t... kPositions>
  static Value run_with(const NativeCall& call, std::index_sequence<kPositions...> /*positions*/) {
    return Invocation<kBody, Result, Parameters...>{call.vm, unpack<Parameters>(call, kPositions - kContext)...}.result;
  }
  static Value run(Vm& vm, Value* arguments, uint32_t count, const Native& self) {
    return run_with({vm, arguments, count, self}, std::index_sequence_for<Parameters...>());
  }
};

}  // namespace binding

// Completes a row. A function that only the lowering calls needs no more than a name.
template <auto kBody>
constexpr Native define(Native row) {
  using Binding = binding::Binding<kBody>;
  row.function = &Binding::run;
  row.required = Binding::kRequired;
  row.most = Binding::kMost;
  return row;
}

// The rows of one topic, such as the functions on strings.
struct Topic {
  template <size_t kCount>
  constexpr Topic(const char* heading, const Native (&rows)[kCount]) : title(heading), functions(rows), count(kCount) {}

  const Native* begin() const { return functions; }
  const Native* end() const { return functions + count; }

  const char* title;
  const Native* functions;
  size_t count;
};

}  // namespace quintet
