// How LowScript's values are laid on the runtime's.
//
//   number    Int or Float              function  Closure, Native, or a Partial for a bound method
//   set       Array or Table (sets.h)   class     Shape
//   file      a File                    instance  Record
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "languages/lowscript/numbers.h"
#include "runtime/heap.h"
#include "runtime/string.h"

namespace quintet::lowscript {

inline constexpr TagSet kNumberTags = kIntOrFloatTags;
inline constexpr TagSet kSetTags = tag_set(Tag::Array, Tag::Table);
inline constexpr TagSet kFunctionTags = tag_set(Tag::Closure, Tag::Native, Tag::Partial);

enum class ForeignKind : uint8_t { File, Namespace };

// No descriptor stays open: every read and write goes to the path anew.
struct File : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::File;
  enum class Access : uint8_t { Read, Replace, Append };

  File(const String* where, Access how, bool raw) : path(where), access(how), binary(raw) {}
  void trace(Tracer& tracer) const override { tracer.mark(static_cast<const Object*>(path)); }

  const String* path;
  Access access;
  bool binary;
};

// `math`, `files` or `sys`, as a value.
struct Namespace : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::Namespace;

  explicit Namespace(std::string_view title) : name(title) {}

  std::string_view name;
};

// The details of a Closure or a Native whose first parameter is its receiver, which messages don't count.
inline constexpr uint32_t kTakesReceiver = 1;

// Attributes and methods that only compiled code uses have names that no program can write.
bool is_hidden_member(std::string_view name);

inline Value to_value(const Number& number) {
  return number.is_integer ? Value::integer(number.integer) : Value::floating(number.real);
}
inline double to_double(Value number) {
  return number.is(Tag::Int) ? static_cast<double>(number.as_int()) : number.as_float();
}
inline bool is_true(Value value) { return value.is(Tag::Bool) && value.as_bool(); }

// The value of an Int, or of a Float that is whole and fits one.
std::optional<int64_t> as_integer(Value value);
// Whether it is a number without a fraction, of any size.
bool is_whole(Value value);
// An Int if the number is whole and fits one.
Value integer_if_possible(double number);

// What `type` gives.
std::string_view type_name(Value value);
// "a number", "null", "an instance of 'point'": for messages.
std::string describe_type(Value value);

// The tags of the values whose type has this name; none for a class or a file, which no tag tells.
TagSet tags_of_type(std::string_view name);
// Whether an annotation admits the value. `choice` is the names of types, with bars between them.
bool fits(Value value, std::string_view choice);

}  // namespace quintet::lowscript
