// Names are resolved by the scopes that the language reports. Types are unknown, so a member matches by name alone.
#include "engine/names.h"

#include <algorithm>
#include <tuple>

#include "engine/analysis.h"
#include "library/language.h"
#include "library/manual.h"

namespace quintet {
namespace {

using Kind = Declaration::Kind;

bool is_member(Kind kind) { return kind == Kind::Field || kind == Kind::Method; }

// With its end, where the cursor of someone who is typing stands.
bool holds(Span span, uint32_t offset) { return span.begin <= offset && offset <= span.end; }

// Of the declarations whose scopes hold one place, the innermost comes first.
bool hides(const Declaration* left, const Declaration* right) {
  return std::tuple(right->scope.begin, left->scope.end, left->name.begin) <
         std::tuple(left->scope.begin, right->scope.end, right->name.begin);
}

// A library says which rows are methods in the titles of its topics.
bool holds_methods(const Topic& topic) { return ascii_lower(topic.title).find("methods") != std::string::npos; }

const Entity* find_entity(const std::vector<Entity>& entities, std::string_view name) {
  const auto found = std::ranges::find(entities, name, &Entity::name);
  return found != entities.end() ? &*found : nullptr;
}

}  // namespace

std::string_view bare_name(std::string_view text) {
  return text.starts_with("::") && text.size() > 2 ? text.substr(2) : text;
}

const ClassifiedToken* token_at(const std::vector<ClassifiedToken>& tokens, uint32_t offset) {
  const auto found = std::ranges::upper_bound(tokens, offset, {}, [](const auto& token) { return token.span.end; });
  return found != tokens.end() && found->span.begin <= offset ? &*found : nullptr;
}

std::string Entity::signature() const {
  if (row != nullptr) return signature_of(*row);
  if (!is_callable() && parameters.empty()) return name;
  return signature_of({.name = name.c_str(), .parameters = parameters.c_str()});
}

Entity entity_of(const Declaration& declaration, const Source& source) {
  return {std::string(bare_name(source.text(declaration.name))), declaration.kind, declaration.parameters};
}

LibraryNames::LibraryNames(const Language& language) : members_{{"", {}}} {
  for (const Topic& topic : language.facts().library) {
    const bool are_methods = holds_methods(topic);
    for (const Native& row : topic) {
      const std::string_view full = row.name;
      const size_t dot = full.rfind('.');
      const std::string_view module = dot == std::string_view::npos || are_methods ? "" : full.substr(0, dot);
      if (!module.empty() && !is_module(module)) globals_.push_back({std::string(module), Kind::Module});
      std::vector<Entity>& home = are_methods || !module.empty() ? members_[module] : globals_;
      home.push_back(
          {std::string(full.substr(dot + 1)), are_methods ? Kind::Method : Kind::Function, row.parameters, &row});
    }
  }
}

const std::vector<Entity>& LibraryNames::members_of(std::string_view qualifier) const {
  return members_.at(is_module(qualifier) ? qualifier : "");
}

std::string_view qualifier_of(const ClassifiedToken& member, const std::vector<ClassifiedToken>& tokens,
                              std::string_view text) {
  const auto index = static_cast<size_t>(&member - tokens.data());
  if (index < 2 || !is_name(tokens[index - 2])) return {};
  const Span span = tokens[index - 2].span;
  return text.substr(span.begin, span.end - span.begin);
}

Names::Names(const Analysis& analysis) : analysis_(analysis), library_(*analysis.language) {
  for (const Declaration& declaration : analysis.declarations) order_.push_back(&declaration);
  std::sort(order_.begin(), order_.end(), hides);
  for (const Declaration* declaration : order_) {
    const std::string_view name = bare_name(analysis.source->text(declaration->name));
    by_end_of_name_.emplace(declaration->name.end, declaration);
    if (is_member(declaration->kind)) {
      members_.emplace(name, declaration);
    } else {
      scoped_[name].push_back(declaration);
    }
  }
}

Names::Meaning Names::meaning_of(const ClassifiedToken& token) const {
  if (const auto own = by_end_of_name_.find(token.span.end); own != by_end_of_name_.end())
    return {.declaration = own->second};
  const std::string_view name = bare_name(analysis_.source->text(token.span));
  if (token.kind == TokenClass::Member) {
    const std::string_view qualifier = qualifier_of(token, analysis_.tokens, analysis_.source->text());
    const Entity* built_in = find_entity(library_.members_of(qualifier), name);
    const auto declared = members_.find(name);
    if (declared == members_.end() || (built_in != nullptr && library_.is_module(qualifier)))
      return {.built_in = built_in};
    return {.declaration = declared->second};
  }
  if (token.kind == TokenClass::Name) {
    if (const Declaration* declaration = find_in_scope(name, token.span.begin)) return {.declaration = declaration};
  }
  // Some libraries describe keywords and operators too.
  const bool may_be_row = is_name(token) || token.kind == TokenClass::Keyword || token.kind == TokenClass::Operator;
  return {.built_in = may_be_row ? find_entity(library_.globals(), name) : nullptr};
}

std::vector<Entity> Names::visible_at(uint32_t offset) const {
  std::vector<Entity> entities;
  for (const Declaration* declaration : order_) {
    const bool is_being_typed = holds(declaration->name, offset);
    if (!is_being_typed && (is_member(declaration->kind) || holds(declaration->scope, offset))) {
      entities.push_back(entity_of(*declaration, *analysis_.source));
    }
  }
  return entities;
}

const Declaration* Names::find_in_scope(std::string_view name, uint32_t offset) const {
  const auto named = scoped_.find(name);
  if (named == scoped_.end()) return nullptr;
  const std::vector<const Declaration*>& all = named->second;
  const auto begun =
      std::partition_point(all.begin(), all.end(), [&](auto* each) { return each->scope.begin > offset; });
  const auto found = std::find_if(begun, all.end(), [&](auto* each) { return holds(each->scope, offset); });
  return found != all.end() ? *found : nullptr;
}

}  // namespace quintet
