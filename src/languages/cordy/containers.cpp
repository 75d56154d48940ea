#include "languages/cordy/containers.h"

#include <vector>

#include "languages/cordy/comparison.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/iteration.h"
#include "languages/cordy/min_heap.h"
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
bool is_small_and_has_no_map(Heap& heap, Value key, int depth_left, int& containers_left) {
  const Object* storage = storage_of(key);
  if (storage == nullptr) return true;
  if (Value(storage).is_any(Map::kTags) || depth_left == 0 || --containers_left < 0) return false;
  heap.alarm().poll();
  for (const Value& part : *static_cast<const Sequence*>(storage)) {
    if (part.tag() > Tag::String && !is_small_and_has_no_map(heap, part, depth_left - 1, containers_left)) return false;
  }
  return true;
}

// Every container that can be reached from a value. They are marked as visited while this lives.
class Reachable {
 public:
  explicit Reachable(Heap& heap) : heap_(heap) {}
  ~Reachable() {
    for (Object* container : containers_) container->flags &= static_cast<uint8_t>(~Object::kVisiting);
  }
  Reachable(const Reachable&) = delete;
  Reachable& operator=(const Reachable&) = delete;

  void explore(Value start) {
    note(start);
    // The vector grows meanwhile.
    for (size_t done = 0; done < containers_.size(); heap_.alarm().poll()) {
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
    push_charged(heap_, containers_, storage);
    storage->flags |= Object::kVisiting;
  }

  Heap& heap_;
  std::vector<Object*> containers_;
};

void add_pair(Vm& vm, Map* dict, Value pair) {
  const auto* parts = pair.to<Sequence>();
  if (parts == nullptr || parts->size != 2) {
    fail("an entry of a dict must be a pair, as a vector or list of two, not ", brief_repr(vm, pair));
  }
  put(vm.heap(), dict, parts->items[0], parts->items[1]);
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

void refuse_key_that_holds(Heap& heap, Map* map, Entry* added) {
  constexpr int kSmallDepth = 8;
  int small_containers = 256;
  if (is_small_and_has_no_map(heap, added->key(), kSmallDepth, small_containers)) return;
  Reachable reachable(heap);
  reachable.explore(added->key());
  if (!Reachable::includes(map)) return;
  remove(map, added);
  fail(map->tag == Tag::Set ? "a set cannot contain itself" : "a dict cannot have itself in a key");
}

void push(Vm& vm, Value collection, Value element) {
  Heap& heap = vm.heap();
  if (collection.is(Tag::Set)) {
    add_key(heap, collection.as<Map>(), element);
  } else if (auto* min_heap = collection.to<MinHeap>()) {
    push_to_heap(vm, min_heap, element);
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

size_t position_of(Vm& vm, const Sequence& sequence, Value wanted) {
  for (const Value& element : sequence) {
    if (element.is_identical(wanted)) return &element - sequence.begin();
    if (!element.is_object() && !wanted.is_object()) continue;
    if (equal_contents(vm, element, wanted)) return &element - sequence.begin();
    vm.poll();
  }
  return sequence.size;
}

bool contains(Vm& vm, Value container, Value element) {
  Heap& heap = vm.heap();
  if (const auto* map = container.to<Map>()) return find(heap, map, element) != nullptr;
  if (const auto* sequence = container.to<Sequence>()) return position_of(vm, *sequence, element) < sequence->size;
  if (const auto* text = container.to<String>()) {
    if (!element.is(Tag::String)) fail("only a str can be in a str, not ", a_type(element));
    if (element.as()->size == 1) return text->view().find(*element.as<String>()->data) != std::string_view::npos;
    return contains_text(text->view(), element.as<String>()->view());
  }
  if (const auto* range = container.to<Range>()) {
    const std::optional<int64_t> number = whole_number(element);
    return number && range->contains(*number);
  }
  if (const auto* min_heap = container.to<MinHeap>()) return contains(vm, min_heap->items, element);
  if (container.to<Enumerate>() == nullptr) fail("'in' needs an iterable on its right, not ", a_type(container));
  return enumerate_contains(vm, container, element);
}

void add_filtered(Heap& heap, Map* result, const Map* from, Keep keep, const Map* other) {
  for (const Entry& entry : *from) {
    heap.alarm().poll();
    if ((find(heap, other, entry.key()) != nullptr) == (keep == Keep::Shared)) find_or_add(heap, result, entry.key());
  }
}

}  // namespace quintet::cordy
