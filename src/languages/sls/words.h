// The words that the compiler knows by heart: the methods of the built-in traits, and those that shuffle the stack,
// take blocks or define things. All other words are plain functions, and only the library's tables know them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "languages/sls/numbers.h"

namespace quintet::sls {

enum class BuiltinTrait : uint8_t {
  Stackable,
  Equatable,
  Stringifiable,
  Addable,
  Multiplyable,
  Exponentiable,
  Logarithmic,
  Math,
  Orderable,
  Comparable,
  Convertible,
  Parseable,
  Number,
  Bitwise,
  Size,
  Logical,
  Sized,
  Selectable,
  Sliceable,
  Concatenable,
  ArrayOf,
  Iterable,
  String,
  Identifier,
  Implementable,
};
constexpr size_t kBuiltinTraitCount = static_cast<size_t>(BuiltinTrait::Implementable) + 1;

// One bit for each BuiltinTrait.
using TraitSet = uint32_t;

template <typename... Traits>
constexpr TraitSet trait_set(Traits... traits) {
  return ((TraitSet{1} << static_cast<int>(traits)) | ...);
}

// Those that every type has.
constexpr TraitSet kUniversalTraits =
    trait_set(BuiltinTrait::Stackable, BuiltinTrait::Equatable, BuiltinTrait::Stringifiable);

std::string_view trait_name(BuiltinTrait trait);
TraitSet ancestors_of(BuiltinTrait trait);
TraitSet traits_built_in_for(Kind kind);

enum class Word : uint8_t {
  // The methods of the built-in traits. The conversions are in the order of Kind.
  ToI8,
  ToI16,
  ToI32,
  ToI64,
  ToU8,
  ToU16,
  ToU32,
  ToU64,
  ToF32,
  ToF64,
  ToStr,
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Power,
  Log,
  Ln,
  Logb,
  Abs,
  Sqrt,
  Sin,
  Cos,
  Tan,
  Asin,
  Acos,
  Atan,
  Atan2,
  Floor,
  Ceil,
  Round,
  Min,
  Max,
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  BitAnd,
  BitOr,
  BitXor,
  BitNot,
  ShiftLeft,
  ShiftRight,
  And,
  Or,
  Not,
  Length,
  At,
  Slice,
  Concat,
  // The others.
  Dup,
  Drop,
  Swap,
  Over,
  Rot,
  Pick,
  Roll,
  Depth,
  Get,
  Set,
  Append,
  Put,
  Reverse,
  Sum,
  Implements,
  Eval,
  If,
  While,
  Assert,
  For,
  Each,
  Map,
  Filter,
  FoldLeft,
  FoldRight,
  Match,
  Break,
  Continue,
  Fn,
  Const,
  Struct,
  Union,
  Enum,
  Trait,
  Inher,
  Impl,
};
constexpr size_t kBuiltinMethodCount = static_cast<size_t>(Word::Concat) + 1;

constexpr bool is_method(Word word) { return word <= Word::Concat; }
constexpr bool is_conversion(Word word) { return word <= Word::ToF64; }
constexpr Kind conversion_target(Word word) { return static_cast<Kind>(word); }
constexpr Word conversion_to(Kind target) { return static_cast<Word>(target); }
constexpr bool is_comparison(Word word) { return word >= Word::Equal && word <= Word::GreaterEqual; }
constexpr bool is_equality(Word word) { return word == Word::Equal || word == Word::NotEqual; }
constexpr bool is_logical(Word word) { return word >= Word::And && word <= Word::Not; }
constexpr bool is_fold(Word word) { return word == Word::FoldLeft || word == Word::FoldRight; }
// The loops that must leave the stack's height as it was.
constexpr bool keeps_height(Word word) { return word >= Word::Map && word <= Word::FoldRight; }
constexpr bool is_defining(Word word) { return word >= Word::Fn; }

// Whether an unannotated number directly before the word takes the type of the other operand.
constexpr bool adapts_literal(Word word) {
  return (word >= Word::Add && word <= Word::Remainder) || (word >= Word::Min && word <= Word::BitXor);
}

struct BuiltinMethod {
  std::string_view name;
  BuiltinTrait trait;
  uint8_t operands;
};

const BuiltinMethod& builtin_method(Word word);
// As in "(Selectable Size)".
std::string expected_operands(Word word);
// The type that the method gives for operands of any type, if there is one.
std::optional<Kind> fixed_result(Word word);
// The type that a method of numbers gives. For one operand, pass it twice.
Kind numeric_result(Word word, Kind left, Kind right);

std::optional<Word> find_builtin_word(std::string_view name);
// Whether a program is barred from defining the name.
bool is_operator(std::string_view name);

}  // namespace quintet::sls
