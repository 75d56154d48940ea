// How the values of SLS are held. An i64 is an Int and an f64 a Float; the other numbers have tags of their own. An
// array is an Array, and a struct or a union's case is a Struct whose shape knows its variant. Each variant of an enum
// is one Record, which the VM compares by identity. Identifiers and blocks are the two kinds of Foreign.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "base/source.h"
#include "languages/sls/numbers.h"
#include "languages/sls/words.h"
#include "runtime/function.h"
#include "runtime/record.h"
#include "runtime/string.h"

namespace quintet::sls {

enum class ForeignKind : uint8_t { Identifier, Block };

// There is one for each name, so equal identifiers are identical.
struct Identifier : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::Identifier;

  explicit Identifier(String* interned_name) : name(interned_name) {}
  void trace(Tracer& tracer) const override { tracer.mark(name); }

  String* name;
};

// The functions compiled from a block or a text, which serve until something is defined.
//
// Each works on the operand stack, but takes the topmost values as its arguments, and returns the value that it leaves
// on top, or Undefined if all are on the operand stack. So a block such as `{ 2 * }` never touches that stack.
struct Compiled {
  static constexpr size_t kMostArguments = 2;

  void trace(Tracer& tracer) const {
    for (const Closure* function : by_arguments) tracer.mark(function);
  }

  Closure* by_arguments[kMostArguments + 1] = {};
  size_t definitions_version = 0;
};

// A TokenString, or the Callable that `lambda` made of one.
struct Block final : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::Block;

  Block(SourceRef text, Span between_braces) : source(std::move(text)), contents(between_braces) {}
  void trace(Tracer& tracer) const override {
    compiled.trace(tracer);
    tracer.mark(callable);
  }

  // Its tokens as the source spells them, in braces.
  std::string spelling() const;

  SourceRef source;
  Span contents;
  // The Callable made of it, which for a Callable is itself. Null until there is one.
  Block* callable = nullptr;
  Compiled compiled;
};

constexpr TagSet kNumberTags = kIntegerTags | tag_set(Tag::F32, Tag::Float);

constexpr Tag tag_of(Kind kind) {
  constexpr Tag kTags[] = {Tag::I8,      Tag::I16,     Tag::I32,   Tag::Int,    Tag::U8,     Tag::U16,    Tag::U32,
                           Tag::U64,     Tag::F32,     Tag::Float, Tag::Bool,   Tag::Char,   Tag::String, Tag::Foreign,
                           Tag::Foreign, Tag::Foreign, Tag::Array, Tag::Struct, Tag::Struct, Tag::Record};
  return kTags[static_cast<size_t>(kind)];
}

// Whether its tag alone tells that a value is of this kind.
constexpr bool has_own_tag(Kind kind) { return kind < Kind::Struct && tag_of(kind) != Tag::Foreign; }

// Of a struct, a union or an enum.
inline bool is_instance(Value value) { return value.is_any(Record::kTags); }

// Of anything but an instance.
Kind primitive_kind(Value value);

inline Number number_of(Value number) {
  if (number.is(Tag::Int)) return {Kind::I64, number.as_int(), 0};
  if (number.is(Tag::Float)) return {Kind::F64, 0, number.as_float()};
  if (number.is(Tag::F32)) return {Kind::F32, 0, number.as_float()};
  return {primitive_kind(number), number.as_int(), 0};
}

inline Value value_of(const Number& number) {
  return is_float(number.kind) ? Value::floating(number.real, tag_of(number.kind))
                               : Value::integer(number.integer, tag_of(number.kind));
}

// The name under which a Struct keeps a value of its variant's payload. No field can have such a name.
std::string payload_name(size_t index);

}  // namespace quintet::sls
