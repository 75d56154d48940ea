// Marking: the one place that knows what every kind of object refers to.
#include "runtime/collector.h"

#include "runtime/code.h"
#include "runtime/function.h"
#include "runtime/record.h"
#include "runtime/string_tables.h"

namespace quintet {

void Tracer::mark(const Object* object) { collector_.mark(object); }
void Tracer::mark(Values values) { collector_.mark(values); }
void Tracer::count_bytes(size_t bytes) { collector_.live_bytes += bytes; }

inline void Collector::scan(const Object* object) {
  const auto mark_value = [this](Value value) {
    if (value.is_object()) unscanned_.push_back(value.as());
  };
  auto* contents = const_cast<Object*>(object);
  switch (object->tag) {
    case Tag::String:
      if (object->has(Object::kExternal)) {
        const TextBuffer* buffer = TextBuffer::of(static_cast<String*>(contents));
        mark_buffer(buffer, sizeof(TextBuffer) + buffer->capacity);
      }
      break;
    case Tag::Record:
    case Tag::Struct: mark(static_cast<Record*>(contents)->shape); [[fallthrough]];
    case Tag::List:
    case Tag::Array:
      if (object->has(Object::kExternal)) {
        const auto* list = static_cast<List*>(contents);
        mark_buffer(list->items - list->head, (size_t{list->head} + list->capacity) * sizeof(Value));
      }
      [[fallthrough]];
    case Tag::Tuple:
      for (const Value value : *static_cast<Sequence*>(contents)) mark_value(value);
      break;
    case Tag::Set:
    case Tag::Dict:
    case Tag::Table: {
      const auto* map = static_cast<Map*>(contents);
      if (map->has(Object::kExternal)) mark_buffer(map->entries, map->capacity * sizeof(Entry));
      if (map->index != nullptr) mark_buffer(map->index, map->index->bytes());
      mark_value(map->attachment());
      for (const Entry& entry : *map) {
        mark_value(entry.key());
        mark_value(entry.value);
      }
      break;
    }
    case Tag::Link:
      mark(static_cast<Link*>(contents)->rest);
      mark_value(static_cast<Link*>(contents)->top);
      break;
    case Tag::Cell: mark_value(static_cast<Cell*>(contents)->value); break;
    case Tag::Closure:
      mark(static_cast<Closure*>(contents)->code);
      mark({static_cast<Closure*>(contents)->captures(), object->size});
      break;
    case Tag::Partial:
      mark_value(static_cast<Partial*>(contents)->function);
      mark(static_cast<Partial*>(contents)->arguments());
      break;
    case Tag::Shape: {
      const auto* shape = static_cast<Shape*>(contents);
      mark_value(shape->details);
      for (const Object* part : std::initializer_list<const Object*>{shape->name, shape->methods, shape->constructor,
                                                                     shape->root, shape->fields, shape->transitions}) {
        mark(part);
      }
      break;
    }
    default: {
      Tracer tracer(*this);
      static_cast<Foreign*>(contents)->trace(tracer);
    }
  }
}

void Collector::mark(Values values) {
  for (const Value value : values) {
    if (value.is_object()) mark(value.as());
  }
}

// Marking waits mostly for memory. So objects pass from the stack through a short queue, and are fetched on the way.
void Collector::mark_reachable() {
  constexpr size_t kQueueLength = 16;
  std::array<const Object*, kQueueLength> queue{};
  size_t entered = 0;
  for (size_t left = 0;; ++left) {
    for (; entered - left < kQueueLength && !unscanned_.empty(); unscanned_.pop_back()) {
      __builtin_prefetch(queue[entered++ % kQueueLength] = unscanned_.back());
    }
    if (left == entered) return;
    const Object* object = queue[left % kQueueLength];
    if (mark_memory(object, object->has(Object::kLarge))) scan(object);
  }
}

void Collector::finalize_unmarked() {
  size_t kept = 0;
  for (const Finalizer finalizer : finalizers) {
    if (is_marked(finalizer.object)) {
      finalizers[kept++] = finalizer;
    } else {
      finalizer.destroy(finalizer.object);
    }
  }
  finalizers.resize(kept);
}

}  // namespace quintet
