// Everything that a program has defined, beside what is predefined: its words, its types and traits, and which type
// implements what. `eval` and the REPL add to it while the program runs.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/arena.h"
#include "base/source.h"
#include "languages/sls/types.h"

namespace quintet {
class NearestName;
struct Native;
}  // namespace quintet

namespace quintet::sls {

// A function, or one type's implementation of a method.
struct Function {
  size_t index = 0;
  std::string name = {};
  Effect effect = {};
  // Made by `eval` or at the prompt, where a later impl may replace it while the program runs.
  bool replaceable = false;
};

struct Constant {
  size_t index = 0;
  std::string name = {};
  // Without a type until the check has passed the definition.
  Slot slot = {};
};

struct Method {
  bool is_builtin() const { return trait->builtin != 0; }
  // Only of a built-in method.
  Word word() const { return static_cast<Word>(index); }
  bool is_built_in_for(const OuterType& type) const { return (traits_built_in_for(type.kind) & trait->builtin) != 0; }
  const Function* own_implementation(const OuterType& type) const {
    return type.index < implementations.size() ? implementations[type.index] : nullptr;
  }
  // The function that a call on that type runs. Null if there is none, or if the type has the method built in.
  const Function* implementation(const OuterType& type) const {
    const Function* own = own_implementation(type);
    return own != nullptr || is_built_in_for(type) ? own : fallback;
  }
  bool is_overloaded() const { return !implementations.empty() || fallback != nullptr; }

  size_t index = 0;
  std::string name = {};
  const Trait* trait = nullptr;
  Effect effect = {};
  // The input whose type chooses the implementation.
  size_t receiver = 0;
  // By OuterType::index.
  std::vector<const Function*> implementations = {};
  // The default.
  const Function* fallback = nullptr;
};

// What a word means: a definition of the program, or else a row of the library, a built-in `word`, or both.
struct Symbol {
  const Function* function = nullptr;
  Constant* constant = nullptr;
  const Variant* constructor = nullptr;
  const Method* method = nullptr;
  const Native* library = nullptr;
  std::optional<Word> word = {};
  // Definitions::version when the program defined it.
  size_t version = 0;
};

class Definitions {
 public:
  Definitions();

  TypeTable& types() { return types_; }
  const OuterType& outer(Kind primitive) const { return *outer_types_[static_cast<size_t>(primitive)]; }
  const OuterType& option() const { return *outer_types_[kPrimitiveCount]; }
  const OuterType& result() const { return *outer_types_[kPrimitiveCount + 1]; }
  const std::vector<OuterType*>& outer_types() const { return outer_types_; }
  const Type* type(Kind primitive) const { return primitive_types_[static_cast<size_t>(primitive)]; }
  const Type* array_of(const Type* element) { return types_.concrete(outer(Kind::Array), {element}); }
  const Trait& trait(BuiltinTrait builtin) const { return *traits_[static_cast<size_t>(builtin)]; }
  const Method& method(Word builtin) const { return *methods_[static_cast<size_t>(builtin)]; }
  const Method& method_at(size_t index) const { return *methods_[index]; }
  const Variant& variant_at(size_t index) const { return *variants_[index]; }

  // Each gives null for an unknown name. A word is the program's, or else the library's.
  const Symbol* find_word(std::string_view name);
  OuterType* find_type(std::string_view name) const;
  Trait* find_trait(std::string_view name) const;
  bool is_defined_by_program(std::string_view word) const { return words_.contains(std::string(word)); }
  // Those that the program has defined.
  std::vector<std::string> word_names() const;
  void suggest_words(NearestName& nearest) const;
  void suggest_types_and_traits(NearestName& nearest) const;

  bool implements(const OuterType& type, const Trait& trait) const;
  // The same for a static type; `?` implements everything.
  bool implements(const Type* type, const Trait& trait) const;
  // The effect of a library function, which is kept here once it has been read.
  const Effect*& library_effect(const Native& function) { return library_effects_[&function]; }

  // None of these checks whether the name is free.
  void add_word(std::string_view name, const Symbol& symbol);
  // A program may hide it.
  void add_library_word(std::string_view name, const Symbol& symbol) { library_words_[std::string(name)] = symbol; }
  Function& add_function(std::string_view name);
  Constant& add_constant(std::string_view name);
  OuterType& add_type(std::string_view name, Kind kind);
  Variant& add_variant(OuterType& owner, std::string_view name);
  Trait& add_trait(std::string_view name);
  Method& add_method(Trait& trait, std::string_view name);
  // Without a type, these make defaults.
  void add_impl(Trait& trait, OuterType* type);
  void add_implementation(const Method& method, const OuterType* type, const Function& function);
  Arena& arena() { return arena_; }

  // Grows with each definition. Rolling back to an earlier one forgets what a faulty text had defined.
  size_t version() const { return changes_.size(); }
  void roll_back(size_t version);
  // A program can evaluate definitions without end, so they count against its memory.
  size_t estimated_bytes() const;

 private:
  struct Change {
    enum class Of : uint8_t { Word, Type, Trait, Impl, DefaultImpl, Implementation };

    Of of;
    std::string name = {};
    size_t method = 0;
    OuterType* type = nullptr;
    const Function* replaced = nullptr;
    std::optional<Symbol> replaced_word = {};
  };

  void add_builtin_traits();
  void add_builtin_methods();
  void add_builtin_unions();
  const Type* add_parameter(OuterType& type, std::string_view name);
  const Function*& implementation_slot(size_t method, const OuterType* type);
  void undo(const Change& change);

  Arena arena_;
  TypeTable types_;
  std::vector<OuterType*> outer_types_;
  std::vector<const Type*> primitive_types_;
  std::vector<const Variant*> variants_;
  std::vector<Trait*> traits_;
  std::vector<Method*> methods_;
  size_t function_count_ = 0;
  size_t constant_count_ = 0;
  std::unordered_map<std::string, Symbol> words_;
  std::unordered_map<std::string, Symbol> library_words_;
  std::unordered_map<std::string_view, OuterType*> type_names_;
  std::unordered_map<std::string_view, Trait*> trait_names_;
  std::unordered_map<const Native*, const Effect*> library_effects_;
  std::vector<Change> changes_;
};

std::string describe_missing_impl(const OuterType& type, const Method& method);
[[noreturn]] void fail_unknown_trait(const Definitions& definitions, std::string_view name,
                                     const Location& location = {});

}  // namespace quintet::sls
