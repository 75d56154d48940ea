// Owns the nodes of a syntax tree. Nodes point at each other with plain pointers and are destroyed in one flat pass,
// so a tree of any depth is freed without recursion.
#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <type_traits>
#include <utility>
#include <vector>

namespace quintet {

class Arena {
 public:
  Arena() = default;
  Arena(Arena&& other) noexcept { swap(other); }
  Arena& operator=(Arena&& other) noexcept {
    swap(other);
    return *this;
  }
  ~Arena();

  // A node made as `Node{arguments...}`. It may hold strings and vectors, and never moves.
  template <typename Node, typename... Arguments>
  Node* make(Arguments&&... arguments) {
    static_assert(alignof(Node) <= kAlignment);
    Node* node = new (allocate(sizeof(Node))) Node{std::forward<Arguments>(arguments)...};
    if constexpr (!std::is_trivially_destructible_v<Node>) {
      destroy_later(node, [](void* object) { static_cast<Node*>(object)->~Node(); });
    }
    return node;
  }

 private:
  static constexpr size_t kAlignment = alignof(std::max_align_t);

  struct Cleanup {
    void* object;
    void (*destroy)(void*);
  };

  void* allocate(size_t size);
  void destroy_later(void* object, void (*destroy)(void*));
  void swap(Arena& other) noexcept;

  std::vector<std::unique_ptr<std::byte[]>> blocks_;
  std::vector<Cleanup> cleanups_;
  std::byte* next_ = nullptr;
  size_t left_ = 0;
};

}  // namespace quintet
