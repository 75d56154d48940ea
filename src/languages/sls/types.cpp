// Interning, merging and describing static types.
#include "languages/sls/types.h"

#include "base/concat.h"

namespace quintet::sls {
namespace {

// A program can double a type with every few words. Beyond this size the arguments count as unknown, which bounds both
// the work and the depth of every walk over a type.
constexpr size_t kLargestType = 256;

}  // namespace

bool Trait::includes(const Trait& other) const {
  for (const Trait* ancestor : ancestors) {
    if (ancestor == &other) return true;
  }
  return this == &other;
}

const Variant* OuterType::find_variant(std::string_view variant_name) const {
  if (kind == Kind::Struct) return nullptr;
  for (const Variant* variant : variants) {
    if (variant->name == variant_name) return variant;
  }
  return nullptr;
}

const Variant* OuterType::find_pattern(std::string_view pattern) const {
  const size_t separator = pattern.find("::");
  if (separator == std::string_view::npos) return find_variant(pattern);
  return pattern.substr(0, separator) == name ? find_variant(pattern.substr(separator + 2)) : nullptr;
}

int OuterType::find_field(std::string_view field_name) const {
  if (kind != Kind::Struct) return -1;
  const std::vector<std::string>& names = variants[0]->field_names;
  for (size_t i = 0; i < names.size(); ++i) {
    if (names[i] == field_name) return static_cast<int>(i);
  }
  return -1;
}

const Type* TypeTable::concrete(const OuterType& outer, std::vector<const Type*> arguments) {
  while (!arguments.empty() && arguments.back()->is_unknown()) arguments.pop_back();
  size_t hash = outer.index;
  size_t size = 1;
  for (const Type* argument : arguments) {
    hash = hash * 31 + reinterpret_cast<uintptr_t>(argument);
    size += argument->size;
  }
  if (size > kLargestType) return concrete(outer);
  for (auto [entry, end] = interned_.equal_range(hash); entry != end; ++entry) {
    if (entry->second->outer == &outer && entry->second->arguments == arguments) return entry->second;
  }
  return interned_.emplace(hash, add({&outer, nullptr, std::move(arguments), size}))->second;
}

const Type* TypeTable::of_parameter(const TypeParameter& parameter) { return add({nullptr, &parameter}); }

const Type* TypeTable::add(Type type) {
  type.index = all_.size() + 1;
  return all_.emplace_back(arena_.make<Type>(std::move(type)));
}

const Type* TypeTable::merge(const Type* left, const Type* right) {
  if (left == right) return left;
  if (left->outer == nullptr || right->outer == nullptr || (left->is_number() && right->is_number())) return unknown();
  if (left->outer != right->outer) return nullptr;
  std::vector<const Type*> arguments;
  for (size_t i = 0; i < left->arguments.size(); ++i) {
    arguments.push_back(merge_or_unknown(left->arguments[i], argument(right, i)));
  }
  return concrete(*left->outer, std::move(arguments));
}

const Type* TypeTable::merge_or_unknown(const Type* left, const Type* right) {
  const Type* merged = merge(left, right);
  return merged != nullptr ? merged : unknown();
}

std::string counted(size_t count, std::string_view noun) { return concat(count, " ", noun, count == 1 ? "" : "s"); }

std::string qualified_name(const Variant& variant) {
  return variant.owner->kind == Kind::Struct ? variant.name : concat(variant.owner->name, "::", variant.name);
}

std::string describe(const Type* type) {
  if (type->is_unknown()) return "?";
  if (const TypeParameter* parameter = type->parameter) {
    std::string text = parameter->name;
    for (const Trait* bound : parameter->bounds) {
      if (bound->name != parameter->name) text += concat(":", bound->name);
    }
    return text;
  }
  if (type->arguments.empty()) return type->outer->name;
  std::string text = concat(type->outer->name, "<", describe(type->arguments));
  for (size_t i = type->arguments.size(); i < type->outer->parameters.size(); ++i) text += " ?";
  return text + ">";
}

std::string describe(const Effect& effect) {
  return concat("(", describe(effect.inputs), effect.inputs.empty() ? "--" : " --", effect.outputs.empty() ? "" : " ",
                describe(effect.outputs), ")");
}

std::string describe(std::span<const Type* const> types) {
  std::string text;
  for (const Type* type : types) text += concat(text.empty() ? "" : " ", describe(type));
  return text;
}

}  // namespace quintet::sls
