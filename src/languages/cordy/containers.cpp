#include "languages/cordy/containers.h"

#include <vector>

#include "languages/cordy/comparison.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/iteration.h"
#include "languages/cordy/printing.h"
#include "languages/cordy/rational.h"
#include "library/text.h"

namespace quintet::cordy {
namespace {

// The List, Tuple, Record or Map in which a value keeps others; null if it has none.
Object* storage_of(Value value) {
  unwrap_enumerates(value);
  if (const auto* min_heap = value.to<MinHeap>()) return min_heap->items;
  return value.is_any(Sequence::kTags | Record::kTags | Map::kTags) ? value.as() : nullptr;
}

// Whether a key plainly holds no map. It gives up on one that is large or deep.
bool is_small_and_has_no_map(Value key, int depth_left, int& containers_left) {
  const Object* storage = storage_of(key);
  if (storage == nullptr) return true;
  if (Value(storage).is_any(Map::kTags) || depth_left == 0 || --containers_left < 0) return false;
  for (const Value& part : *static_cast<const Sequence*>(storage)) {
    if (part.tag() > Tag::String && !is_small_and_has_no_map(part, depth_left - 1, containers_left)) return false;
  }
  return true;
}

// Every container that can be reached from a value. They are marked as visited while this lives.
class Reachable {
 public:
  Reachable() = default;
  ~Reachable() {
    for (Object* container : containers_) container->flags &= static_cast<uint8_t>(~Object::kVisiting);
  }
  Reachable(const Reachable&) = delete;
  Reachable& operator=(const Reachable&) = delete;

  void explore(Value start) {
    note(start);
    // The vector grows meanwhile.
    for (size_t done = 0; done < containers_.size();) {
      const Value container = containers_[done++];
      const auto* map = container.to<Map>();
      Parts parts = map != nullptr ? Parts::entries(map) : Parts::elements(container.as<Sequence>());
      for (Value part; !(part = parts.next()).is(Tag::Undefined);) note(part);
    }
  }
  static bool includes(const Object* container) { return container->has(Object::kVisiting); }

 private:
  void note(Value value) {
    Object* storage = value.is_object() ? storage_of(value) : nullptr;
    if (storage == nullptr || includes(storage)) return;
    containers_.push_back(storage);
    storage->flags |= Object::kVisiting;
  }

  std::vector<Object*> containers_;
};

void sift_up(Vm& vm, Value* items, size_t index, Value element) {
  while (index > 0 && order(vm, element, items[(index - 1) / 2]) < 0) {
    items[index] = items[(index - 1) / 2];
    index = (index - 1) / 2;
  }
  items[index] = element;
}

// Of an element that has a child. The right one wins a tie.
size_t smaller_child(Vm& vm, const List& list, size_t index) {
  const size_t left = 2 * index + 1;
  return left + static_cast<size_t>(left + 1 < list.size && order(vm, list[left], list[left + 1]) >= 0);
}

void sift_down(Vm& vm, const List& list, size_t index) {
  const Value element = list[index];
  while (2 * index + 1 < list.size) {
    const size_t child = smaller_child(vm, list, index);
    if (order(vm, element, list[child]) <= 0) break;
    list[index] = list[child];
    index = child;
  }
  list[index] = element;
}

void add_pair(Vm& vm, Map* dict, Value pair) {
  const auto* parts = pair.to<Sequence>();
  if (parts == nullptr || parts->size != 2) {
    fail("an entry of a dict must be a pair, as a vector or list of two, not ", brief_repr(vm, pair));
  }
  put(vm.heap(), dict, parts->items[0], parts->items[1]);
}

bool sequence_contains(Vm& vm, const Sequence& sequence, Value wanted) {
  for (const Value& element : sequence) {
    if (equal(vm, element, wanted)) return true;
    vm.poll();
  }
  return false;
}

std::optional<int64_t> whole_number(Value value) {
  if (is_integer(value)) return value.as_int();
  return is_rational(value) ? rational::to_int(value) : std::nullopt;
}

// The pair itself says where it would be.
bool enumerate_contains(Vm& vm, Value enumerate, Value wanted) {
  const RandomAccess elements(vm, enumerate);
  if (!wanted.is(Tag::Tuple) || wanted.as()->size != 2) return false;
  const std::optional<int64_t> index = whole_number(wanted.as<Tuple>()->items[0]);
  return index && static_cast<uint64_t>(*index) < elements.size() && equal(vm, elements.at(*index), wanted);
}

}  // namespace

void refuse_key_that_holds(Map* map, Entry* added) {
  constexpr int kSmallDepth = 8;
  int small_containers = 256;
  if (is_small_and_has_no_map(added->key(), kSmallDepth, small_containers)) return;
  Reachable reachable;
  reachable.explore(added->key());
  if (!Reachable::includes(map)) return;
  remove(map, added);
  fail(map->tag == Tag::Set ? "a set cannot contain itself" : "a dict cannot have itself in a key");
}

void push(Vm& vm, Value collection, Value element) {
  Heap& heap = vm.heap();
  if (collection.is(Tag::Set)) {
    add_key(heap, collection.as<Map>(), element);
  } else if (const auto* min_heap = collection.to<MinHeap>()) {
    push_back(heap, min_heap->items, element);
    sift_up(vm, min_heap->items->items, min_heap->items->size - 1, element);
  } else if (auto* list = collection.to<List>()) {
    push_back(heap, list, element);
  } else {
    fail("push needs a list, set or heap, not ", a_type(collection));
  }
}

void fill(Vm& vm, Value collection, Value iterable) {
  if (auto* list = collection.to<List>()) return append_elements(vm, list, iterable);
  auto* map = collection.as<Map>();
  if (collection.is(Tag::Set)) {
    for_each_element(vm, iterable, [&](Value element) { find_or_add(vm.heap(), map, element); });
  } else {
    for_each_element(vm, iterable, [&](Value pair) { add_pair(vm, map, pair); });
  }
}

bool contains(Vm& vm, Value container, Value element) {
  Heap& heap = vm.heap();
  if (const auto* map = container.to<Map>()) return find(heap, map, element) != nullptr;
  if (const auto* sequence = container.to<Sequence>()) return sequence_contains(vm, *sequence, element);
  if (const auto* text = container.to<String>()) {
    if (!element.is(Tag::String)) fail("only a str can be in a str, not ", a_type(element));
    if (element.as()->size == 1) return text->view().find(*element.as<String>()->data) != std::string_view::npos;
    return contains_text(text->view(), element.as<String>()->view());
  }
  if (const auto* range = container.to<Range>()) {
    const std::optional<int64_t> number = whole_number(element);
    return number && range->contains(*number);
  }
  if (const auto* min_heap = container.to<MinHeap>()) return sequence_contains(vm, *min_heap->items, element);
  if (container.to<Enumerate>() == nullptr) fail("'in' needs an iterable on its right, not ", a_type(container));
  return enumerate_contains(vm, container, element);
}

void add_filtered(Heap& heap, Map* result, const Map* from, Keep keep, const Map* other) {
  for (const Entry& entry : *from) {
    if ((find(heap, other, entry.key()) != nullptr) == (keep == Keep::Shared)) find_or_add(heap, result, entry.key());
  }
}

MinHeap* make_heap(Vm& vm, List* elements) {
  for (size_t index = elements->size / 2; index > 0; --index, vm.poll()) sift_down(vm, *elements, index - 1);
  return vm.heap().make<MinHeap>(elements);
}

Value pop_least(Vm& vm, MinHeap* min_heap) {
  List& list = *min_heap->items;
  const Value least = list[0];
  const Value last = pop_back(&list);
  if (list.size == 0) return least;
  size_t hole = 0;
  while (2 * hole + 1 < list.size) {
    const size_t child = smaller_child(vm, list, hole);
    list[hole] = list[child];
    hole = child;
  }
  sift_up(vm, list.items, hole, last);
  return least;
}

}  // namespace quintet::cordy
