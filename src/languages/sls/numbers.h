// The kinds of value, and the rules for numbers that the lexer, the check and the running program all apply.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace quintet::sls {

// Signed before unsigned, each by width, and then the floats: the predicates below rely on the order.
enum class Kind : uint8_t {
  I8,
  I16,
  I32,
  I64,
  U8,
  U16,
  U32,
  U64,
  F32,
  F64,
  Bool,
  Char,
  String,
  Identifier,
  TokenString,
  Callable,
  Array,
  Struct,
  Union,
  Enum,
};

// The kinds before Struct are types by themselves.
constexpr size_t kPrimitiveCount = static_cast<size_t>(Kind::Struct);

constexpr bool is_integer(Kind kind) { return kind <= Kind::U64; }
constexpr bool is_signed(Kind kind) { return kind <= Kind::I64; }
constexpr bool is_number(Kind kind) { return kind <= Kind::F64; }
constexpr bool is_float(Kind kind) { return kind == Kind::F32 || kind == Kind::F64; }
constexpr bool is_narrow(Kind kind) { return is_number(kind) && kind != Kind::I64 && kind != Kind::F64; }
constexpr int bit_width(Kind integer) { return 8 << (static_cast<int>(integer) % 4); }
constexpr uint64_t highest_of(Kind integer) {
  return ~uint64_t{0} >> (64 - bit_width(integer) + (is_signed(integer) ? 1 : 0));
}

std::string_view primitive_name(Kind kind);

// The type in which two numbers are added.
constexpr Kind common_kind(Kind left, Kind right) {
  const Kind later = left > right ? left : right;
  if (is_float(later) || bit_width(left) == bit_width(right)) return later;
  return bit_width(left) > bit_width(right) ? left : right;
}

// The type of a root, a logarithm or an angle.
constexpr Kind float_kind(Kind kind) { return kind == Kind::F32 ? Kind::F32 : Kind::F64; }

// The low bits of an integer, extended again as its type extends them.
constexpr int64_t wrap(Kind integer, uint64_t bits) {
  const int unused = 64 - bit_width(integer);
  bits <<= unused;
  return is_signed(integer) ? static_cast<int64_t>(bits) >> unused : static_cast<int64_t>(bits >> unused);
}

struct Number {
  static Number of_integer(Kind kind, uint64_t bits) { return {kind, wrap(kind, bits), 0}; }
  static Number of_float(Kind kind, double real) {
    return {kind, 0, kind == Kind::F32 ? static_cast<double>(static_cast<float>(real)) : real};
  }

  bool is_negative_integer() const { return is_signed(kind) && integer < 0; }
  // Whether this integer lies in the range of another integer type.
  bool fits(Kind target) const {
    const Number narrowed = of_integer(target, static_cast<uint64_t>(integer));
    return narrowed.integer == integer && narrowed.is_negative_integer() == is_negative_integer();
  }
  // As `to_i8` and the like do: an integer wraps, and a float is truncated and clamped.
  Number converted(Kind target) const;
  // The type that an unannotated literal takes directly before an operator whose other operand is `other`.
  Kind adapted_kind(Kind other) const {
    return other == Kind::F32 || (is_integer(kind) && is_integer(other) && fits(other)) ? other : kind;
  }

  Kind kind = Kind::I64;
  // Of a u64, its bits.
  int64_t integer = 0;
  double real = 0;
};

// A number literal read from the start of a text, which must be a digit or a minus sign before one.
struct NumberLiteral {
  Number number;
  bool annotated = false;
  size_t length = 0;
  // Empty unless the literal is wrong.
  std::string error;
};

bool starts_with_number(std::string_view text);
NumberLiteral read_number(std::string_view text);

}  // namespace quintet::sls
