// Nested scopes of names, for a resolver or a lowering. A lookup takes constant time however deep the nesting is.
#pragma once

#include <cstddef>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

namespace quintet {

// The part of Scopes that doesn't depend on what a name means. Live declarations are numbered from 0, in order.
class ScopedNames {
 public:
  static constexpr size_t kNone = static_cast<size_t>(-1);

  ScopedNames();
  ScopedNames(ScopedNames&& other) noexcept;
  ScopedNames& operator=(ScopedNames&& other) noexcept;
  ~ScopedNames();

  void open() { starts_.push_back(declarations_.size()); }
  void close();
  void declare(std::string_view name);
  size_t find(std::string_view name) const;

  size_t size() const { return declarations_.size(); }
  size_t depth() const { return starts_.size(); }
  size_t depth_of(size_t number) const { return declarations_[number].depth; }
  std::vector<std::string_view> visible() const;

 private:
  struct Index;
  struct Declaration {
    std::string_view name;
    size_t* latest;
    size_t hidden;
    size_t depth;
  };

  std::unique_ptr<Index> index_;
  std::vector<Declaration> declarations_;
  std::vector<size_t> starts_;
};

// `Meaning` is what the language knows of a name. It stays at one address until its scope closes. Names are copied.
// The outermost scope, of depth 0, is open from the start.
template <typename Meaning>
class Scopes {
 public:
  void open() { names_.open(); }
  void close() {
    names_.close();
    meanings_.resize(names_.size());
  }
  size_t depth() const { return names_.depth(); }

  // Declares a name in the innermost scope. It hides any earlier one, also of the same scope.
  Meaning& declare(std::string_view name, Meaning meaning) {
    names_.declare(name);
    return *meanings_.emplace_back(std::make_unique<Meaning>(std::move(meaning)));
  }

  // The innermost declaration of `name`, or null.
  Meaning* find(std::string_view name) const {
    const size_t number = names_.find(name);
    return number != ScopedNames::kNone ? meanings_[number].get() : nullptr;
  }
  Meaning* find_in_innermost(std::string_view name) const {
    const size_t number = names_.find(name);
    return number != ScopedNames::kNone && names_.depth_of(number) == depth() ? meanings_[number].get() : nullptr;
  }

  // The names that `find` would find, oldest first.
  std::vector<std::string_view> visible_names() const { return names_.visible(); }

 private:
  ScopedNames names_;
  std::vector<std::unique_ptr<Meaning>> meanings_;
};

}  // namespace quintet
