#include "languages/cordy/iteration.h"

#include "base/utf8.h"
#include "languages/cordy/calls.h"
#include "languages/cordy/integers.h"
#include "library/limits.h"

namespace quintet::cordy {
namespace {

[[noreturn]] void fail_not_iterable(Value value) {
  throw_error(concat("cannot go through ", a_type(value), ": it is not iterable"), {},
              value.is(Tag::Int) ? "to count, use range(n); to make a collection of one element, put that in [ ]"
                                 : partial_call_help(value));
}

Value next_character(Heap& heap, const String* string, size_t& offset) {
  if (offset >= string->size) return {};
  const char* start = string->data + offset;
  const size_t bytes = utf8_length(*start);
  offset += bytes;
  return bytes == 1 ? byte_string(heap, *start) : new_string(heap, {start, bytes});
}

// Of anything but a heap or an enumerate, whose walks need more than a position.
Value next_at(Heap& heap, Value source, size_t& position) {
  if (const auto* range = source.to<Range>()) return position < range->length ? range->at(position++) : Value();
  if (const auto* string = source.to<String>()) return next_character(heap, string, position);
  if (const auto* sequence = source.to<Sequence>()) {
    return position < sequence->size ? sequence->items[position++] : Value();
  }
  const auto* map = source.to<Map>();
  if (map == nullptr) fail_not_iterable(source);
  const Entry* entry = map->next_entry(position);
  if (entry == nullptr) return {};
  return source.is(Tag::Set) ? entry->key() : new_pair(heap, entry->key(), entry->value);
}

Value enumerated(Heap& heap, Value element, int64_t index, size_t layers) {
  for (; layers > 0; --layers) element = new_pair(heap, Value::integer(index), element);
  return element;
}

// The position of a `for` loop over a heap or an enumerate.
struct LoopCursor final : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::LoopCursor;

  explicit LoopCursor(const Cursor& walk) : cursor(walk) {}
  void trace(Tracer& tracer) const override { tracer.mark(cursor.source()); }

  Cursor cursor;
};

}  // namespace

uint64_t count_elements(Heap& heap, Value iterable) {
  if (iterable.is_any(Sequence::kTags | Map::kTags)) return iterable.as()->size;
  if (const auto* string = iterable.to<String>()) return length_of(heap, string);
  if (const auto* range = iterable.to<Range>()) return range->length;
  if (const auto* min_heap = iterable.to<MinHeap>()) return min_heap->items->size;
  if (unwrap_enumerates(iterable) == 0) fail_not_iterable(iterable);
  return count_elements(heap, iterable);
}

Cursor::Cursor(Heap& heap, Value iterable) : source_(iterable) {
  if (!source_.is_any(Sequence::kTags)) {
    layers_ = unwrap_enumerates(source_);
    if (!has_type(source_, ValueType::Iterable)) fail_not_iterable(source_);
    if (const auto* min_heap = source_.to<MinHeap>()) source_ = new_list(heap, Tag::List, min_heap->items->values());
  }
  if (layers_ == 0) sequence_ = source_.to<Sequence>();
}

Value Cursor::next_of_other(Vm& vm) {
  vm.poll();
  const Value element = next_at(vm.heap(), source_, position_);
  if (layers_ == 0 || element.is(Tag::Undefined)) return element;
  return enumerated(vm.heap(), element, index_++, layers_);
}

void append_elements(Vm& vm, List* list, Value iterable) {
  Heap& heap = vm.heap();
  if (const auto* sequence = iterable.to<Sequence>()) return append_all(heap, list, sequence->values());
  const uint64_t count = count_elements(heap, iterable);
  reserve(heap, list, list->size + count);
  Value* const added = list->end();
  if (const auto* range = iterable.to<Range>()) {
    for_each_index(vm, count, [=](size_t i) { added[i] = range->at(i); });
    list->size += count;
  } else if (const auto* string = iterable.to<String>(); string != nullptr && string->is_ascii()) {
    for_each_index(vm, count, [&](size_t i) { added[i] = byte_string(heap, string->data[i]); });
    list->size += count;
  } else {
    for_each_element(vm, iterable, [&](Value element) { push_back(heap, list, element); });
  }
}

List* to_list(Vm& vm, Value iterable) {
  List* list = new_list(vm.heap(), Tag::List, count_elements(vm.heap(), iterable));
  append_elements(vm, list, iterable);
  return list;
}

Sequence* as_sequence(Vm& vm, Value iterable) {
  return iterable.is_any(Sequence::kTags) ? iterable.as<Sequence>() : to_list(vm, iterable);
}

RandomAccess::RandomAccess(Vm& vm, Value iterable)
    : heap_(vm.heap()), source_(vm.heap()), layers_(unwrap_enumerates(iterable)) {
  const bool computed = iterable.is(Tag::String) || iterable.to<Range>() != nullptr;
  source_.set(computed ? iterable : as_sequence(vm, iterable));
}

Value RandomAccess::at(uint64_t index) const {
  const Value source = source_.get();
  Value element;
  if (const auto* range = source.to<Range>()) {
    element = range->at(index);
  } else if (const auto* string = source.to<String>()) {
    element = character_at(heap_, string, index);
  } else {
    element = source.as<Sequence>()->items[index];
  }
  return enumerated(heap_, element, wrapped_int(index).as_int(), layers_);
}

Value next_in_loop(Vm& vm, Value iterable, Value& position) {
  if (iterable.to<Enumerate>() != nullptr || iterable.to<MinHeap>() != nullptr) {
    if (position.is(Tag::Int)) position = vm.heap().make<LoopCursor>(Cursor(vm.heap(), iterable));
    return position.as<LoopCursor>()->cursor.next(vm);
  }
  size_t place = position.payload();
  const Value element = next_at(vm.heap(), iterable, place);
  position = Value::integer(static_cast<int64_t>(place));
  return element;
}

}  // namespace quintet::cordy
