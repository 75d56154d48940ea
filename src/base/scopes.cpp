// One hash table maps each name to its latest declaration, and each declaration remembers the one that it hides.
#include "base/scopes.h"

#include <string>
#include <unordered_map>

namespace quintet {

struct ScopedNames::Index {
  struct Hash {
    using is_transparent = void;
    size_t operator()(std::string_view name) const { return std::hash<std::string_view>()(name); }
  };
  // Entries are never removed, so declarations can point into them.
  std::unordered_map<std::string, size_t, Hash, std::equal_to<>> latest;
};

ScopedNames::ScopedNames() : index_(std::make_unique<Index>()) {}
ScopedNames::ScopedNames(ScopedNames&& other) noexcept = default;
ScopedNames& ScopedNames::operator=(ScopedNames&& other) noexcept = default;
ScopedNames::~ScopedNames() = default;

void ScopedNames::close() {
  for (; declarations_.size() > starts_.back(); declarations_.pop_back()) {
    *declarations_.back().latest = declarations_.back().hidden;
  }
  starts_.pop_back();
}

void ScopedNames::declare(std::string_view name) {
  auto& [kept_name, latest] = *index_->latest.try_emplace(std::string(name), kNone).first;
  declarations_.push_back({kept_name, &latest, latest, depth()});
  latest = declarations_.size() - 1;
}

size_t ScopedNames::find(std::string_view name) const {
  const auto found = index_->latest.find(name);
  return found == index_->latest.end() ? kNone : found->second;
}

std::vector<std::string_view> ScopedNames::visible() const {
  std::vector<std::string_view> names;
  for (size_t number = 0; number < declarations_.size(); ++number) {
    if (*declarations_[number].latest == number) names.push_back(declarations_[number].name);
  }
  return names;
}

}  // namespace quintet
