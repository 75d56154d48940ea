// The inside of the heap: its spaces, its accounts, and marking.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "runtime/heap.h"
#include "runtime/pages.h"

namespace quintet {

// What some heaps may take together, and what they have taken.
struct MemoryBudget {
  // Zero for none.
  size_t limit = 0;
  size_t taken = 0;
};

class Collector {
 public:
  struct Finalizer {
    Foreign* object;
    void (*destroy)(Foreign*);
  };

  static bool is_marked(const Object* object) {
    return object->has(Object::kLarge) ? LargeBlock::of(object)->marked : Page::is_marked(object);
  }

  // It is not looked at until its turn comes, by when it will have been fetched.
  void mark(const Object* object) {
    if (object != nullptr) unscanned_.push_back(object);
  }
  void mark(Values values);
  // Marks all that the marked objects lead to.
  void mark_reachable();
  // Destroys the Foreign objects that are not marked.
  void finalize_unmarked();

  PageSpace pages;
  LargeSpace large;
  std::vector<Finalizer> finalizers;

  // What the last collection found, what has been allocated since, and how much of that starts the next.
  size_t live_bytes = 0;
  size_t new_bytes = 0;
  size_t allowance = 0;
  size_t stack_bytes = 0;
  // Since the last Heap::leave_room that collected.
  size_t bytes_in_turn = 0;

  // Brings this heap's part of the budget up to date.
  void report(size_t bytes) { budget->taken += bytes - std::exchange(reported_bytes, bytes); }
  void report() { report(live_bytes + new_bytes + stack_bytes); }
  std::shared_ptr<MemoryBudget> budget = std::make_shared<MemoryBudget>();
  size_t reported_bytes = 0;

  // Under stress: the allocations so far, and the one at which to collect next.
  bool stress = false;
  size_t allocations = 0;
  size_t stress_at = 0;

 private:
  // False if it was marked already.
  static bool mark_memory(const void* memory, bool is_large) {
    if (is_large) return !std::exchange(LargeBlock::of(memory)->marked, true);
    return Page::mark(memory);
  }
  static void mark_buffer(const void* buffer, size_t bytes) { mark_memory(buffer, bytes > Heap::kMaxPagedBytes); }

  void scan(const Object* object);

  std::vector<const Object*> unscanned_;
};

}  // namespace quintet
