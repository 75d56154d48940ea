// The tables of built-in traits and words.
#include "languages/sls/words.h"

#include "base/ascii.h"
#include "base/concat.h"
#include "base/spelling.h"

namespace quintet::sls {
namespace {

using enum BuiltinTrait;

constexpr std::string_view kTraitNames[kBuiltinTraitCount] = {
    "Stackable", "Equatable", "Stringifiable", "Addable",      "Multiplyable", "Exponentiable", "Logarithmic",
    "Math",      "Orderable", "Comparable",    "Convertible",  "Parseable",    "Number",        "Bitwise",
    "Size",      "Logical",   "Sized",         "Selectable",   "Sliceable",    "Concatenable",  "ArrayOf",
    "Iterable",  "String",    "Identifier",    "Implementable"};

constexpr TraitSet kOrdered = trait_set(Orderable, Comparable);
constexpr TraitSet kSequence = trait_set(Sized, Selectable, Sliceable, Concatenable);
constexpr TraitSet kNumeric =
    kUniversalTraits | kOrdered |
    trait_set(Addable, Multiplyable, Exponentiable, Logarithmic, Math, Convertible, Parseable);

// In the order of Word.
constexpr BuiltinMethod kMethods[kBuiltinMethodCount] = {
    {"to_i8", Convertible, 1},
    {"to_i16", Convertible, 1},
    {"to_i32", Convertible, 1},
    {"to_i64", Convertible, 1},
    {"to_u8", Convertible, 1},
    {"to_u16", Convertible, 1},
    {"to_u32", Convertible, 1},
    {"to_u64", Convertible, 1},
    {"to_f32", Convertible, 1},
    {"to_f64", Convertible, 1},
    {"to_str", Stringifiable, 1},
    {"+", Addable, 2},
    {"-", Addable, 2},
    {"*", Multiplyable, 2},
    {"/", Multiplyable, 2},
    {"%", Multiplyable, 2},
    {"^", Exponentiable, 2},
    {"log", Logarithmic, 1},
    {"ln", Logarithmic, 1},
    {"logb", Logarithmic, 2},
    {"abs", Math, 1},
    {"sqrt", Math, 1},
    {"sin", Math, 1},
    {"cos", Math, 1},
    {"tan", Math, 1},
    {"asin", Math, 1},
    {"acos", Math, 1},
    {"atan", Math, 1},
    {"atan2", Math, 2},
    {"floor", Math, 1},
    {"ceil", Math, 1},
    {"round", Math, 1},
    {"min", Math, 2},
    {"max", Math, 2},
    {"==", Equatable, 2},
    {"!=", Equatable, 2},
    {"<", Orderable, 2},
    {"<=", Orderable, 2},
    {">", Orderable, 2},
    {">=", Orderable, 2},
    {"bitand", Bitwise, 2},
    {"bitor", Bitwise, 2},
    {"bitxor", Bitwise, 2},
    {"bitnot", Bitwise, 1},
    {"shl", Bitwise, 2},
    {"shr", Bitwise, 2},
    {"and", Logical, 2},
    {"or", Logical, 2},
    {"not", Logical, 1},
    {"length", Sized, 1},
    {"at", Selectable, 2},
    {"slice", Sliceable, 3},
    {"concat", Concatenable, 2},
};

constexpr Spelling<Word> kOtherWords[] = {
    {"dup", Word::Dup},
    {"drop", Word::Drop},
    {"swap", Word::Swap},
    {"over", Word::Over},
    {"rot", Word::Rot},
    {"pick", Word::Pick},
    {"roll", Word::Roll},
    {"depth", Word::Depth},
    {"get", Word::Get},
    {"set", Word::Set},
    {"append", Word::Append},
    {"put", Word::Put},
    {"reverse", Word::Reverse},
    {"sum", Word::Sum},
    {"implements", Word::Implements},
    {"eval", Word::Eval},
    {"if", Word::If},
    {"while", Word::While},
    {"assert", Word::Assert},
    {"for", Word::For},
    {"each", Word::Each},
    {"map", Word::Map},
    {"filter", Word::Filter},
    {"reduce", Word::FoldLeft},
    {"foldl", Word::FoldLeft},
    {"foldr", Word::FoldRight},
    {"match", Word::Match},
    {"break", Word::Break},
    {"continue", Word::Continue},
    {"fn", Word::Fn},
    {"const", Word::Const},
    {"struct", Word::Struct},
    {"union", Word::Union},
    {"enum", Word::Enum},
    {"trait", Word::Trait},
    {"inher", Word::Inher},
    {"impl", Word::Impl},
    {"&", Word::BitAnd},
    {"|", Word::BitOr},
};

constexpr std::string_view kNamedOperators[] = {
    "and",   "at",     "bitand",    "bitnot", "bitor", "bitxor", "break", "concat", "const", "continue", "depth",
    "drop",  "dup",    "each",      "enum",   "eval",  "filter", "fn",    "for",    "get",   "if",       "impl",
    "inher", "lambda", "length",    "ln",     "log",   "logb",   "map",   "match",  "not",   "or",       "over",
    "pick",  "reduce", "reverse",   "roll",   "rot",   "set",    "shl",   "shr",    "slice", "struct",   "substr",
    "swap",  "trait",  "transpose", "union",  "while", "window", "_"};

}  // namespace

std::string_view trait_name(BuiltinTrait trait) { return kTraitNames[static_cast<size_t>(trait)]; }

TraitSet ancestors_of(BuiltinTrait trait) {
  switch (trait) {
    case Comparable: return trait_set(Orderable, Equatable);
    case BuiltinTrait::Number: return kNumeric;
    case Size: return kNumeric | trait_set(BuiltinTrait::Number, Bitwise);
    default: return 0;
  }
}

TraitSet traits_built_in_for(Kind kind) {
  if (is_integer(kind)) return kNumeric | trait_set(BuiltinTrait::Number, Bitwise, Size);
  if (is_float(kind)) return kNumeric | trait_set(BuiltinTrait::Number);
  switch (kind) {
    case Kind::Bool: return kUniversalTraits | trait_set(Logical, Convertible);
    case Kind::Char:
    case Kind::Enum: return kUniversalTraits | kOrdered | trait_set(Convertible);
    case Kind::String: return kUniversalTraits | kOrdered | kSequence | trait_set(String);
    case Kind::Identifier: return kUniversalTraits | trait_set(Identifier);
    case Kind::TokenString:
    case Kind::Callable: return kUniversalTraits | trait_set(Implementable);
    case Kind::Array: return kUniversalTraits | kSequence | trait_set(ArrayOf, Iterable);
    default: return kUniversalTraits;
  }
}

const BuiltinMethod& builtin_method(Word word) { return kMethods[static_cast<size_t>(word)]; }

std::string expected_operands(Word word) {
  const BuiltinMethod& method = builtin_method(word);
  std::string text = concat("(", trait_name(method.trait));
  const BuiltinTrait further = word == Word::At || word == Word::Slice ? Size : method.trait;
  for (size_t i = 1; i < method.operands; ++i) text += concat(" ", trait_name(further));
  return text + ")";
}

std::optional<Kind> fixed_result(Word word) {
  if (is_conversion(word)) return conversion_target(word);
  if (is_comparison(word) || is_logical(word)) return Kind::Bool;
  if (word == Word::ToStr) return Kind::String;
  if (word == Word::Length) return Kind::I64;
  return std::nullopt;
}

Kind numeric_result(Word word, Kind left, Kind right) {
  const Kind common = common_kind(left, right);
  if (word == Word::ShiftLeft || word == Word::ShiftRight || (word == Word::Power && is_integer(common))) return left;
  const bool gives_float = (word >= Word::Log && word <= Word::Logb) || (word >= Word::Sqrt && word <= Word::Atan2);
  return gives_float ? float_kind(common) : common;
}

std::optional<Word> find_builtin_word(std::string_view name) {
  for (const Spelling<Word>& entry : kOtherWords) {
    if (entry.text[0] == name[0] && entry.text == name) return entry.kind;
  }
  for (size_t i = 0; i < kBuiltinMethodCount; ++i) {
    if (kMethods[i].name[0] == name[0] && kMethods[i].name == name) return static_cast<Word>(i);
  }
  return std::nullopt;
}

bool is_operator(std::string_view name) {
  for (const std::string_view known : kNamedOperators) {
    if (known == name) return true;
  }
  return !is_name_start(name[0]);
}

}  // namespace quintet::sls
