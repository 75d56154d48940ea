// How Lavendeux's values lie in the runtime's. An i64 is an Int, an array an Array and an object a Table. A fixed or
// currency amount is an unboxed Decimal unless its coefficient passes 64 bits.
#pragma once

#include <cstdint>

#include "languages/lavendeux/decimal.h"
#include "languages/lavendeux/types.h"
#include "runtime/heap.h"
#include "runtime/list.h"
#include "runtime/map.h"
#include "runtime/string.h"

namespace quintet::lavendeux {

enum class ForeignKind : uint8_t { Range, WideDecimal, FunctionFacts };

// Both ends are included, and `first <= last`.
struct Range final : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::Range;

  Range(int64_t from, int64_t to) : first(from), last(to) {}
  Int128 count() const { return Int128{last} - first + 1; }

  int64_t first;
  int64_t last;
};

// A Decimal whose coefficient needs more than 64 bits.
struct WideDecimal final : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::WideDecimal;

  WideDecimal(Int128 wide_coefficient, uint32_t decimal_detail)
      : detail(decimal_detail), coefficient(wide_coefficient) {}

  uint32_t detail;
  Int128 coefficient;
};

// The detail of a decimal has a byte each for its scale, its precision and its symbol. The last two are zero in a fixed
// number, and currency has a flag beside its symbol.
namespace decimal_detail {
constexpr uint32_t kCurrency = 1U << 23;
constexpr int scale(uint32_t detail) { return static_cast<int>(detail & 0xFF); }
constexpr int precision(uint32_t detail) { return static_cast<int>(detail >> 8 & 0xFF); }
constexpr CurrencySymbol symbol(uint32_t detail) { return static_cast<CurrencySymbol>(detail >> 16 & 0x7F); }
constexpr uint32_t of(const Currency& currency) {
  return kCurrency | static_cast<uint32_t>(currency.symbol) << 16 | static_cast<uint32_t>(currency.precision) << 8 |
         static_cast<uint32_t>(currency.amount.scale);
}
}  // namespace decimal_detail

// By `Type`, up to Float.
inline constexpr Tag kScalarTags[] = {Tag::Bool, Tag::U8,  Tag::I8,  Tag::U16, Tag::I16,
                                      Tag::U32,  Tag::I32, Tag::U64, Tag::Int, Tag::Float};

inline Type type_of(Value value) {
  const auto of_decimal = [](uint32_t detail) {
    return (detail & decimal_detail::kCurrency) != 0 ? Type::Currency : Type::Fixed;
  };
  switch (value.tag()) {
    case Tag::Int: return Type::I64;
    case Tag::Float: return Type::Float;
    case Tag::U8: return Type::U8;
    case Tag::I8: return Type::I8;
    case Tag::U16: return Type::U16;
    case Tag::I16: return Type::I16;
    case Tag::U32: return Type::U32;
    case Tag::I32: return Type::I32;
    case Tag::U64: return Type::U64;
    case Tag::Decimal: return of_decimal(value.detail());
    case Tag::String: return Type::String;
    case Tag::Array: return Type::Array;
    case Tag::Table: return Type::Object;
    case Tag::Foreign: return value.to<Range>() != nullptr ? Type::Range : of_decimal(value.as<WideDecimal>()->detail);
    default: return Type::Bool;
  }
}

// The tags that prove a value to be of a type or group. A Decimal or Foreign may be of it without that.
TagSet tags_of(Type type);

bool is_truthy(Value value);

// Integers.

// Of an integer or a bool.
inline Int128 as_integer(Value value) { return value.is(Tag::U64) ? Int128{value.payload()} : Int128{value.as_int()}; }
[[noreturn, gnu::cold]] void fail_integer_overflow(Int128 number, Type type);
inline Value make_integer(Int128 number, Type type) {
  if (!fits(number, type)) fail_integer_overflow(number, type);
  return Value::integer(static_cast<int64_t>(number), kScalarTags[static_cast<size_t>(type)]);
}

// Floats.

// An error if the number is infinite or NaN.
Value make_float(double number);

// Fixed numbers and currency.

// Of either: a fixed number comes as currency with no symbol, whose precision is its scale.
inline Currency as_currency(Value value) {
  const bool is_wide = !value.is(Tag::Decimal);
  const uint32_t detail = is_wide ? value.as<WideDecimal>()->detail : value.detail();
  const Fixed amount{is_wide ? value.as<WideDecimal>()->coefficient : value.as_int(), decimal_detail::scale(detail)};
  if ((detail & decimal_detail::kCurrency) == 0) return {amount, amount.scale};
  return {amount, decimal_detail::precision(detail), decimal_detail::symbol(detail)};
}
inline Fixed as_fixed(Value value) { return as_currency(value).amount; }

inline Value make_decimal(Heap& heap, Int128 coefficient, uint32_t detail) {
  if (const auto narrow = static_cast<int64_t>(coefficient); narrow == coefficient)
    return Value::decimal(narrow, detail);
  return heap.make<WideDecimal>(coefficient, detail);
}
inline Value make_fixed(Heap& heap, Fixed number) {
  return make_decimal(heap, number.coefficient, static_cast<uint32_t>(number.scale));
}
inline Value make_currency(Heap& heap, const Currency& currency) {
  return make_decimal(heap, currency.amount.coefficient, decimal_detail::of(currency));
}

// Collections.

inline List* new_array(Heap& heap, size_t capacity = 0) { return new_list(heap, Tag::Array, capacity); }
inline List* new_array(Heap& heap, Values elements) { return new_list(heap, Tag::Array, elements); }
inline Map* new_object(Heap& heap, size_t capacity = 0) { return new_map(heap, Tag::Table, capacity); }

// What `len` gives.
int64_t size_of(const Heap& heap, Value value);

// The form in which a value is a key. An error for a range, array or object.
Value as_key(Value value);
// Null if the key is absent, or can be none.
Entry* find_key(Heap& heap, const Map* object, Value key);
inline void put_key(Heap& heap, Map* object, Value key, Value value) { put(heap, object, as_key(key), value); }
// Gives the object, ready to be walked in the order of its keys.
Map* in_key_order(Heap& heap, Map* object);
List* keys_of(Heap& heap, Map* object);

}  // namespace quintet::lavendeux
