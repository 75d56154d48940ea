// Copying a counted container, and letting go of one.
#include "runtime/holders.h"

#include <vector>

#include "runtime/record.h"

namespace quintet {
namespace {

// Bounds the recursion of a release. Deeper containers wait in a list.
constexpr int kMaxReleaseDepth = 64;

void empty(Object* container, int depth, std::vector<Object*>& postponed) {
  const auto drop = [&](Value& slot) {
    if (!slot.is_counted()) return;
    Object* element = disown(slot).as();
    slot = Value::nil();
    if (element->holders != 0) return;
    if (depth < kMaxReleaseDepth) return empty(element, depth + 1, postponed);
    postponed.push_back(element);
  };
  if (container->tag == Tag::Table) {
    for (Entry& entry : *static_cast<Map*>(container)) drop(entry.value);
  } else {
    for (Value& element : *static_cast<Sequence*>(container)) drop(element);
  }
}

}  // namespace

void release_contents(Object* container) {
  std::vector<Object*> postponed;
  empty(container, 0, postponed);
  while (!postponed.empty()) {
    Object* next = postponed.back();
    postponed.pop_back();
    empty(next, 0, postponed);
  }
}

Value copy_container(Heap& heap, Value container) {
  if (auto* map = container.to<Map>()) return copy_map(heap, map);
  if (auto* record = container.to<Record>()) return new_record(heap, record->shape, record->values());
  return new_list(heap, container.tag(), container.as<List>()->values());
}

}  // namespace quintet
