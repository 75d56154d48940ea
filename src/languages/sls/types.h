// The static types of SLS. They are interned, so equal types are the same pointer.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/arena.h"
#include "languages/sls/numbers.h"
#include "languages/sls/words.h"

namespace quintet::sls {

struct Method;
struct OuterType;
struct Type;

struct Trait {
  // Whether this is `other` or descends from it.
  bool includes(const Trait& other) const;

  std::string name = {};
  // The bit of a built-in trait; zero for a program's.
  TraitSet builtin = 0;
  std::vector<const Trait*> parents = {};
  // The parents, theirs, and so on.
  std::vector<const Trait*> ancestors = {};
  std::vector<const Method*> methods = {};
  // False until the parser has passed the definition: impls and heirs must follow it.
  bool declared = false;
  bool has_default_impl = false;
};

// A type parameter. Each use of a trait as a type is one too, named after the trait.
struct TypeParameter {
  std::string name = {};
  std::vector<const Trait*> bounds = {};
};

// A tuple: what a word takes and what it leaves, the top of the stack last.
struct Effect {
  std::vector<const Type*> inputs = {};
  std::vector<const Type*> outputs = {};
};

// A case of a union or enum. A struct has exactly one.
struct Variant {
  const OuterType* owner = nullptr;
  // Counts the variants of all types.
  size_t index = 0;
  std::string name = {};
  std::vector<const Type*> payload = {};
  std::vector<std::string> field_names = {};
  int64_t number = 0;
};

// A type without its arguments: all that a value knows of itself at run time.
struct OuterType {
  const Variant* find_variant(std::string_view variant_name) const;
  // The variant that a pattern such as `Some` or `Option::Some` names.
  const Variant* find_pattern(std::string_view pattern) const;
  // The position of a struct's field, or -1.
  int find_field(std::string_view field_name) const;

  Kind kind = Kind::Struct;
  size_t index = 0;
  std::string name = {};
  std::vector<const Type*> parameters = {};
  std::vector<const Variant*> variants = {};
  // The traits that impls name for this type.
  std::vector<const Trait*> traits = {};
};

// With neither an outer type nor a parameter it is `?`, the unknown type.
struct Type {
  bool is_unknown() const { return outer == nullptr && parameter == nullptr; }
  bool is(Kind kind) const { return outer != nullptr && outer->kind == kind; }
  bool is_number() const { return outer != nullptr && sls::is_number(outer->kind); }
  bool is_integer() const { return outer != nullptr && sls::is_integer(outer->kind); }

  const OuterType* outer = nullptr;
  const TypeParameter* parameter = nullptr;
  // Those missing at the end are unknown.
  std::vector<const Type*> arguments = {};
  // How many names it takes to write.
  size_t size = 1;
  // Compiled code refers to a type by this.
  size_t index = 0;
};

// What the check knows of one value on the stack.
struct Slot {
  bool operator==(const Slot&) const = default;
  bool is_surely(Kind kind) const { return proven && type->is(kind); }

  const Type* type = nullptr;
  // Admission doesn't look inside containers, so the type of what comes out of one is only a claim. The compiler drops
  // a run-time test only for a proven type.
  bool proven = false;
};

// Whether a value that was admitted to the type surely has it. A TokenString may yet be a Callable.
inline bool is_proven_by_admission(const Type* declared) {
  return !declared->is_unknown() && !declared->is(Kind::TokenString);
}

// "1 value", "2 values".
std::string counted(size_t count, std::string_view noun);

class TypeTable {
 public:
  const Type* unknown() const { return &unknown_; }
  size_t size() const { return all_.size(); }
  const Type* at(size_t index) const { return index == 0 ? unknown() : all_[index - 1]; }
  const Type* concrete(const OuterType& outer, std::vector<const Type*> arguments = {});
  // Call it once for each parameter.
  const Type* of_parameter(const TypeParameter& parameter);
  const Type* argument(const Type* type, size_t index) const {
    return index < type->arguments.size() ? type->arguments[index] : unknown();
  }

  // Null if the two conflict.
  const Type* merge(const Type* left, const Type* right);
  const Type* merge_or_unknown(const Type* left, const Type* right);

 private:
  const Type* add(Type type);

  Arena arena_;
  Type unknown_;
  std::vector<const Type*> all_;
  std::unordered_multimap<size_t, const Type*> interned_;
};

// The name of its constructor: `Point`, `Option::Some`.
std::string qualified_name(const Variant& variant);
std::string describe(const Type* type);
std::string describe(const Effect& effect);
// The types with spaces between them.
std::string describe(std::span<const Type* const> types);

}  // namespace quintet::sls
