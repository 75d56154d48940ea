// The names of Lavendeux's types, and the widths of its integers.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace quintet::lavendeux {

// Wide enough for a value of any integer type, and for the coefficient of a decimal.
using Int128 = __int128_t;
using UInt128 = __uint128_t;

// The types of values in rank order, so that the common type of two is the greater; then the groups.
enum class Type : uint8_t {
  Bool,
  U8,
  I8,
  U16,
  I16,
  U32,
  I32,
  U64,
  I64,
  Float,
  Fixed,
  Currency,
  String,
  Range,
  Array,
  Object,
  Int,
  Numeric,
  Collection,
  Any,
};

// In the order of `Type`.
std::span<const std::string_view> type_names();
std::string_view type_name(Type type);
// Letter case does not matter.
std::optional<Type> find_type(std::string_view name);

constexpr bool is_integer(Type type) { return type >= Type::U8 && type <= Type::I64; }
constexpr bool is_decimal(Type type) { return type == Type::Fixed || type == Type::Currency; }
// A bool is not a number.
constexpr bool is_number(Type type) { return type >= Type::U8 && type <= Type::Currency; }
// A range, array or object: what cannot be a key, and names several places as an index.
constexpr bool is_compound(Type type) { return type >= Type::Range && type <= Type::Object; }

// Whether a value of `type` has the type `wanted`, or belongs to that group.
constexpr bool belongs_to(Type type, Type wanted) {
  switch (wanted) {
    case Type::Int: return is_integer(type);
    case Type::Numeric: return is_number(type);
    case Type::Collection: return type >= Type::String;
    case Type::Any: return true;
    default: return type == wanted;
  }
}

// What follows is for the eight integer types only.

constexpr bool is_signed(Type type) { return static_cast<int>(type) % 2 == 0; }
constexpr int width_of(Type type) { return 8 << ((static_cast<int>(type) - 1) / 2); }

// The low bits of `number`, as many as the type has.
constexpr uint64_t bits_of(Int128 number, Type type) {
  return static_cast<uint64_t>(number) & (~uint64_t{0} >> (64 - width_of(type)));
}

// The value of the type that has the same low bits as `number`.
constexpr Int128 wrap_to(Int128 number, Type type) {
  const int spare = 64 - width_of(type);
  const uint64_t at_top = static_cast<uint64_t>(number) << spare;
  return is_signed(type) ? Int128{static_cast<int64_t>(at_top) >> spare} : Int128{at_top >> spare};
}

constexpr bool fits(Int128 number, Type type) { return wrap_to(number, type) == number; }

constexpr UInt128 magnitude_of(Int128 number) {
  return number < 0 ? -static_cast<UInt128>(number) : static_cast<UInt128>(number);
}

}  // namespace quintet::lavendeux
