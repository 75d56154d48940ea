// Finds the known name that a misspelt one most likely meant.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace quintet {

// "did you mean 'length'?", for ScriptError::help; empty for an empty name.
std::string did_you_mean(std::string_view name);

class NearestName {
 public:
  explicit NearestName(std::string_view unknown);

  // Of equally near names the first wins, so offer the most likely ones first.
  void consider(std::string_view known);
  template <typename Names>
  NearestName& consider_all(const Names& names) {
    for (const auto& name : names) consider(name);
    return *this;
  }

  // Both are empty if no name is near enough.
  const std::string& name() const { return nearest_; }
  std::string help() const { return did_you_mean(nearest_); }

 private:
  std::string unknown_;
  std::string nearest_;
  size_t cost_to_beat_;
};

}  // namespace quintet
