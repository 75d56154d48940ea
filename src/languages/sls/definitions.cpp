// The table of definitions, the predefined types and traits, and the rule for what implements a trait.
#include "languages/sls/definitions.h"

#include <algorithm>

#include "base/error.h"
#include "base/suggestion.h"
#include "languages/sls/library/library.h"
#include "library/lookup.h"

namespace quintet::sls {
namespace {

bool implements_directly(const OuterType& type, const Trait& trait) {
  return (traits_built_in_for(type.kind) & trait.builtin) != 0 || trait.has_default_impl ||
         std::any_of(type.traits.begin(), type.traits.end(),
                     [&](const Trait* named) { return named->includes(trait); });
}

// Whether a type that implements all its parents implements it too.
bool is_sum_of_parents(const Trait& trait) {
  return trait.builtin == 0 ? trait.methods.empty() && !trait.parents.empty()
                            : trait.builtin == trait_set(BuiltinTrait::Comparable);
}

}  // namespace

Definitions::Definitions() {
  for (size_t i = 0; i < kPrimitiveCount; ++i) {
    const auto kind = static_cast<Kind>(i);
    primitive_types_.push_back(types_.concrete(add_type(primitive_name(kind), kind)));
  }
  add_parameter(*outer_types_[static_cast<size_t>(Kind::Array)], "T");
  add_builtin_unions();
  add_builtin_traits();
  add_builtin_methods();
  changes_.clear();
}

const Type* Definitions::add_parameter(OuterType& type, std::string_view name) {
  return type.parameters.emplace_back(types_.of_parameter(*arena_.make<TypeParameter>(std::string(name))));
}

void Definitions::add_builtin_unions() {
  OuterType& option = add_type("Option", Kind::Union);
  add_variant(option, "Some").payload = {add_parameter(option, "T")};
  add_variant(option, "None");
  OuterType& result = add_type("Result", Kind::Union);
  add_variant(result, "Ok").payload = {add_parameter(result, "T")};
  add_variant(result, "Err").payload = {add_parameter(result, "E")};
}

void Definitions::add_builtin_traits() {
  for (size_t i = 0; i < kBuiltinTraitCount; ++i) {
    const auto builtin = static_cast<BuiltinTrait>(i);
    Trait& trait = add_trait(trait_name(builtin));
    trait.builtin = trait_set(builtin);
    trait.declared = true;
    for (const Trait* earlier : traits_) {
      if ((ancestors_of(builtin) & earlier->builtin) != 0) trait.parents.push_back(earlier);
    }
    trait.ancestors = trait.parents;
  }
}

void Definitions::add_builtin_methods() {
  for (size_t i = 0; i < kBuiltinMethodCount; ++i) {
    const BuiltinMethod& builtin = builtin_method(static_cast<Word>(i));
    Method& method = add_method(*traits_[static_cast<size_t>(builtin.trait)], builtin.name);
    const std::optional<Kind> result = fixed_result(method.word());
    method.effect.inputs.assign(builtin.operands, types_.unknown());
    method.effect.outputs = {result ? type(*result) : types_.unknown()};
  }
}

const Symbol* Definitions::find_word(std::string_view name) {
  std::string key(name);
  if (const auto found = words_.find(key); found != words_.end()) return &found->second;
  if (const auto found = library_words_.find(key); found != library_words_.end()) return &found->second;
  Symbol symbol;
  symbol.word = find_builtin_word(name);
  symbol.library = find_library_function(name);
  if (!symbol.word && symbol.library == nullptr) return nullptr;
  if (symbol.word && is_method(*symbol.word)) symbol.method = &method(*symbol.word);
  return &library_words_.emplace(std::move(key), symbol).first->second;
}

OuterType* Definitions::find_type(std::string_view name) const {
  const auto found = type_names_.find(name);
  return found != type_names_.end() ? found->second : nullptr;
}

Trait* Definitions::find_trait(std::string_view name) const {
  const auto found = trait_names_.find(name);
  return found != trait_names_.end() ? found->second : nullptr;
}

std::vector<std::string> Definitions::word_names() const {
  std::vector<std::string> names;
  names.reserve(words_.size());
  for (const auto& [name, symbol] : words_) names.push_back(name);
  return names;
}

void Definitions::suggest_words(NearestName& nearest) const {
  nearest.consider_all(word_names());
  consider_rows(nearest, library_topics());
}

void Definitions::suggest_types_and_traits(NearestName& nearest) const {
  for (const OuterType* type : outer_types_) nearest.consider(type->name);
  for (const Trait* trait : traits_) nearest.consider(trait->name);
}

bool Definitions::implements(const OuterType& type, const Trait& trait) const {
  if (implements_directly(type, trait)) return true;
  if (!is_sum_of_parents(trait)) return false;
  // Many ways may lead to one ancestor, and it is looked at once.
  std::vector<const Trait*> lacking = {&trait};
  for (size_t next = 0; next < lacking.size(); ++next) {
    for (const Trait* parent : lacking[next]->parents) {
      if (implements_directly(type, *parent)) continue;
      if (!is_sum_of_parents(*parent)) return false;
      if (std::find(lacking.begin(), lacking.end(), parent) == lacking.end()) lacking.push_back(parent);
    }
  }
  return true;
}

bool Definitions::implements(const Type* type, const Trait& trait) const {
  if (type->outer != nullptr) return implements(*type->outer, trait);
  if (type->is_unknown() || trait.has_default_impl || (kUniversalTraits & trait.builtin) != 0) return true;
  for (const Trait* bound : type->parameter->bounds) {
    if (bound->includes(trait)) return true;
  }
  return false;
}

void Definitions::add_word(std::string_view name, const Symbol& symbol) {
  Change change{Change::Of::Word, std::string(name)};
  const auto [entry, is_new] = words_.try_emplace(change.name);
  if (!is_new) change.replaced_word = entry->second;
  entry->second = symbol;
  entry->second.version = version();
  changes_.push_back(std::move(change));
}

Function& Definitions::add_function(std::string_view name) {
  return *arena_.make<Function>(function_count_++, std::string(name));
}

Constant& Definitions::add_constant(std::string_view name) {
  Constant* constant = arena_.make<Constant>(constant_count_++, std::string(name));
  add_word(name, {.constant = constant});
  return *constant;
}

OuterType& Definitions::add_type(std::string_view name, Kind kind) {
  OuterType* type = outer_types_.emplace_back(arena_.make<OuterType>(kind, outer_types_.size(), std::string(name)));
  type_names_.emplace(type->name, type);
  changes_.push_back({Change::Of::Type, type->name});
  return *type;
}

Variant& Definitions::add_variant(OuterType& owner, std::string_view name) {
  Variant* variant = arena_.make<Variant>(&owner, variants_.size(), std::string(name));
  variants_.push_back(variant);
  owner.variants.push_back(variant);
  add_word(qualified_name(*variant), {.constructor = variant});
  return *variant;
}

Trait& Definitions::add_trait(std::string_view name) {
  Trait* trait = traits_.emplace_back(arena_.make<Trait>(std::string(name)));
  trait_names_.emplace(trait->name, trait);
  changes_.push_back({Change::Of::Trait, trait->name});
  return *trait;
}

Method& Definitions::add_method(Trait& trait, std::string_view name) {
  Method* method = methods_.emplace_back(arena_.make<Method>(methods_.size(), std::string(name), &trait));
  trait.methods.push_back(method);
  if (!method->is_builtin()) add_word(name, {.method = method});
  return *method;
}

void Definitions::add_impl(Trait& trait, OuterType* type) {
  if (type != nullptr) {
    type->traits.push_back(&trait);
    changes_.push_back({Change::Of::Impl, {}, 0, type});
  } else if (!trait.has_default_impl) {
    trait.has_default_impl = true;
    changes_.push_back({Change::Of::DefaultImpl, trait.name});
  }
}

const Function*& Definitions::implementation_slot(size_t method, const OuterType* type) {
  if (type == nullptr) return methods_[method]->fallback;
  std::vector<const Function*>& implementations = methods_[method]->implementations;
  if (implementations.size() <= type->index) implementations.resize(type->index + 1);
  return implementations[type->index];
}

void Definitions::add_implementation(const Method& method, const OuterType* type, const Function& function) {
  const Function*& slot = implementation_slot(method.index, type);
  changes_.push_back(
      {Change::Of::Implementation, {}, method.index, type != nullptr ? outer_types_[type->index] : nullptr, slot});
  slot = &function;
}

size_t Definitions::estimated_bytes() const {
  constexpr size_t kBytesPerChange = 1200;
  constexpr size_t kBytesPerType = 450;
  return changes_.size() * kBytesPerChange + types_.size() * kBytesPerType;
}

void Definitions::roll_back(size_t version) {
  for (; changes_.size() > version; changes_.pop_back()) undo(changes_.back());
}

void Definitions::undo(const Change& change) {
  switch (change.of) {
    case Change::Of::Word:
      words_.erase(change.name);
      if (change.replaced_word) words_.emplace(change.name, *change.replaced_word);
      break;
    case Change::Of::Type:
      type_names_.erase(change.name);
      outer_types_.pop_back();
      break;
    case Change::Of::Trait:
      trait_names_.erase(change.name);
      traits_.pop_back();
      break;
    case Change::Of::Impl: change.type->traits.pop_back(); break;
    case Change::Of::DefaultImpl: find_trait(change.name)->has_default_impl = false; break;
    case Change::Of::Implementation: implementation_slot(change.method, change.type) = change.replaced; break;
  }
}

std::string describe_missing_impl(const OuterType& type, const Method& method) {
  return concat("the type ", type.name, " has no impl of '", method.name, "', a method of the trait '",
                method.trait->name, "'");
}

void fail_unknown_trait(const Definitions& definitions, std::string_view name, const Location& location) {
  if (definitions.find_type(name) != nullptr) throw_error(concat("'", name, "' is a type, not a trait"), location);
  NearestName nearest(name);
  definitions.suggest_types_and_traits(nearest);
  throw_error(concat("unknown trait '", name, "'"), location, nearest.help());
}

}  // namespace quintet::sls
