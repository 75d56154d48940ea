// The deep copy. Each container is first copied as it is, and its parts are replaced by their copies afterwards, so
// neither depth nor cycles need recursion.
#include <vector>

#include "languages/cordy/containers.h"
#include "runtime/record.h"

namespace quintet::cordy {
namespace {

bool is_copied(Value value) {
  return value.is_any(Sequence::kTags | Record::kTags | Map::kTags) || value.to<MinHeap>() != nullptr ||
         value.to<Enumerate>() != nullptr;
}

Value shallow_copy(Heap& heap, Value value) {
  if (const auto* tuple = value.to<Tuple>()) return new_tuple(heap, tuple->values());
  if (const auto* list = value.to<List>()) return new_list(heap, Tag::List, list->values());
  if (const auto* record = value.to<Record>()) return new_record(heap, record->shape, record->values());
  if (const auto* enumerate = value.to<Enumerate>()) return heap.make<Enumerate>(enumerate->source);
  if (const auto* min_heap = value.to<MinHeap>()) {
    return heap.make<MinHeap>(new_list(heap, Tag::List, min_heap->items->values()));
  }
  return copy_without_default(heap, value.as<Map>());
}

class Copier {
 public:
  Copier(Vm& vm, Value original) : vm_(vm), original_(original), copy_(shallow_copy(vm.heap(), original)) {}

  Value finish() {
    replace_parts(copy_);
    for (size_t position = 0; copies_ != nullptr && position < copies_->used; ++position) {
      vm_.poll();
      replace_parts(copies_->entries[position].value);
    }
    return copy_;
  }

 private:
  void replace_parts(Value container) {
    if (auto* map = container.to<Map>()) return replace_entries(*map);
    if (auto* enumerate = container.to<Enumerate>()) return replace(enumerate->source);
    const auto* min_heap = container.to<MinHeap>();
    for (Value& part : min_heap != nullptr ? *min_heap->items : *container.as<Sequence>()) replace(part);
  }

  // A key's copy will be equal to it, so the entry keeps its hash and its place.
  void replace_entries(const Map& map) {
    for (Entry& entry : map) {
      Value key = entry.key();
      replace(key);
      entry.key_payload = key.payload();
      replace(entry.value);
    }
  }

  void replace(Value& part) {
    if (is_copied(part)) part = part.is_identical(original_) ? copy_ : copy_of(part);
  }

  Value copy_of(Value part) {
    Heap& heap = vm_.heap();
    if (copies_ == nullptr) copies_ = new_map(heap, Tag::Dict);
    Entry* entry = find_or_add(heap, copies_, Value(Tag::Int, part.payload()));
    if (entry->value.is(Tag::Nil)) entry->value = shallow_copy(heap, part);
    return entry->value;
  }

  Vm& vm_;
  Value original_;
  Value copy_;
  // From the address of each inner container to its copy, in the order in which they are to be finished.
  Map* copies_ = nullptr;
};

}  // namespace

Map* copy_without_default(Heap& heap, const Map* map) {
  Map* copy = copy_map(heap, map);
  if (!copy->attachment().is(Tag::Undefined)) set_attachment(heap, copy, Value());
  return copy;
}

Value deep_copy(Vm& vm, Value value) { return is_copied(value) ? Copier(vm, value).finish() : value; }

}  // namespace quintet::cordy
