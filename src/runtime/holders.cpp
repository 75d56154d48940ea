// Copying a counted container, and letting go of one.
#include "runtime/holders.h"

#include <vector>

#include "runtime/record.h"

namespace quintet {
namespace {

// Bounds the recursion of a release. Deeper containers go through a list.
constexpr int kMaxReleaseDepth = 64;

// Calls `visit` with each slot that holds a counted value.
template <typename Visit>
[[gnu::always_inline]] inline void for_each_counted(Object* container, Visit visit) {
  if (container->tag == Tag::Table) {
    for (Entry& entry : *static_cast<Map*>(container)) {
      if (entry.value.is_counted()) visit(entry.value);
    }
    return;
  }
  for (Value& element : *static_cast<Sequence*>(container)) {
    if (element.is_counted()) visit(element);
  }
}

// Gives the element if that was its last holder.
[[gnu::always_inline]] inline Object* let_go(Value& slot) {
  Object* element = disown(std::exchange(slot, Value::nil())).as();
  return element->holders == 0 ? element : nullptr;
}

[[gnu::noinline]] void empty_without_recursion(Object* container) {
  for (std::vector<Object*> pending = {container}; !pending.empty();) {
    Object* next = pending.back();
    pending.pop_back();
    for_each_counted(next, [&](Value& slot) {
      if (Object* element = let_go(slot)) pending.push_back(element);
    });
  }
}

[[gnu::noinline]] void empty(Object* container, int depth) {
  if (depth == kMaxReleaseDepth) return empty_without_recursion(container);
  for_each_counted(container, [depth](Value& slot) {
    if (Object* element = let_go(slot); element != nullptr && element->size != 0) empty(element, depth + 1);
  });
}

}  // namespace

void release_contents(Object* container) {
  // Most that die are small and flat, and for them this is a loop that needs no frame.
  constexpr size_t kMostPeeked = 16;
  bool is_flat = container->size <= kMostPeeked;
  if (is_flat) for_each_counted(container, [&](Value&) { is_flat = false; });
  if (!is_flat) empty(container, 0);
}

Value copy_container(Heap& heap, Value container) {
  if (auto* map = container.to<Map>()) return copy_map(heap, map);
  if (auto* record = container.to<Record>()) return new_record(heap, record->shape, record->values());
  return new_list(heap, container.tag(), container.as<List>()->values());
}

}  // namespace quintet
