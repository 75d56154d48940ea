#include "languages/cordy/indexing.h"

#include <string>

#include "languages/cordy/calls.h"
#include "languages/cordy/containers.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/iteration.h"
#include "languages/cordy/printing.h"
#include "library/text.h"

namespace quintet::cordy {
namespace {

bool is_lazy(Value value) { return value.to<Range>() != nullptr || value.to<Enumerate>() != nullptr; }

// For a value that can't be indexed.
std::string help_for(Value container) {
  return container.is(Tag::Set) && container.as()->size == 0 ? "{} is an empty set: an empty dict is dict()"
                                                             : partial_call_help(container);
}

uint64_t position_in(Value container, Value index, uint64_t length) {
  if (!is_integer(index)) fail("the index into ", a_type(container), " must be an int, not ", a_type(index));
  const uint64_t position = index.as_int() < 0 ? length - magnitude(index.as_int()) : index.payload();
  if (position >= length) {
    fail("the index ", index.as_int(), " is out of bounds for ", a_type(container), " of length ", length);
  }
  return position;
}

Value store_default(Vm& vm, Map* dict, Value key) {
  Value element = dict->attachment();
  if (element.is(Tag::Undefined)) fail("the dict has no key ", brief_repr(vm, key));
  if (is_function(element)) {
    const Rooted kept_dict(vm.heap(), dict);
    const Rooted kept_key(vm.heap(), key);
    element = vm.call(element);
  }
  // The function may have stored something under the key, which then stays.
  const uint32_t size = dict->size;
  Entry* entry = add_key(vm.heap(), dict, key);
  if (dict->size != size) entry->value = element;
  return entry->value;
}

// The positions that a slice picks.
struct Stride {
  Stride(const SliceBounds& bounds, uint64_t length) : step(bounds.step.is(Tag::Nil) ? 1 : bounds.step.as_int()) {
    if (step == 0) fail("the step of a slice cannot be zero");
    const auto size = static_cast<int64_t>(length);
    // Going down, the walk may start at the last element and stop before the first.
    const int64_t lowest = step > 0 ? 0 : -1;
    const int64_t highest = size + lowest;
    const auto clamped = [&](Value bound, int64_t omitted) {
      if (bound.is(Tag::Nil)) return omitted;
      const int64_t place = bound.as_int() < 0 ? bound.as_int() + size : bound.as_int();
      if (place < lowest) return lowest;
      return place > highest ? highest : place;
    };
    first = clamped(bounds.start, step > 0 ? lowest : highest);
    const int64_t stop = clamped(bounds.stop, step > 0 ? highest : lowest);
    const int64_t distance = step > 0 ? stop - first : first - stop;
    if (distance > 0) count = step == 1 ? distance : (distance - 1) / magnitude(step) + 1;
  }

  uint64_t operator[](uint64_t index) const { return first + static_cast<int64_t>(index) * step; }

  int64_t step;
  int64_t first = 0;
  uint64_t count = 0;
};

Value slice_string(Vm& vm, String* string, const Stride& stride) {
  Heap& heap = vm.heap();
  if (stride.count == 0) return new_string(heap, {});
  if (stride.step == 1) return characters_between(heap, string, stride[0], stride[stride.count]);
  check_text_size(vm, stride.count);
  std::string text;
  if (string->is_ascii()) {
    text.resize(stride.count);
    for_each_index(vm, stride.count,
                   [stride, from = string->data, to = text.data()](size_t i) { to[i] = from[stride[i]]; });
  } else {
    for (uint64_t i = 0; i < stride.count; ++i) {
      const TextPosition character = locate(heap, string, stride[i]);
      append_checked(vm, text, {string->data + character.offset, character.bytes});
    }
  }
  return new_string(heap, text);
}

Value slice_part(Value part) {
  if (is_integer(part)) return Value::integer(part.as_int());
  if (!part.is(Tag::Nil)) fail("each part of a slice must be an int or nil, not ", a_type(part));
  return part;
}

}  // namespace

Value get_element(Vm& vm, Value container, Value key) {
  Heap& heap = vm.heap();
  if (container.is(Tag::Dict)) {
    const Entry* entry = find(heap, container.as<Map>(), key);
    return entry != nullptr ? entry->value : store_default(vm, container.as<Map>(), key);
  }
  if (const auto* sequence = container.to<Sequence>()) return (*sequence)[position_in(container, key, sequence->size)];
  if (const auto* string = container.to<String>()) {
    return character_at(heap, string, position_in(container, key, length_of(heap, string)));
  }
  if (!is_lazy(container)) throw_error(concat("cannot index ", a_type(container)), {}, help_for(container));
  const RandomAccess elements(vm, container);
  return elements.at(position_in(container, key, elements.size()));
}

void set_element(Vm& vm, Value container, Value key, Value element) {
  if (container.is(Tag::Dict)) {
    add_key(vm.heap(), container.as<Map>(), key)->value = element;
  } else if (const auto* sequence = container.to<Sequence>()) {
    (*sequence)[position_in(container, key, sequence->size)] = element;
  } else {
    throw_error(concat("cannot assign to an element of ", a_type(container), ": only to one of a list, vector or dict"),
                {}, help_for(container));
  }
}

SliceBounds slice_bounds(Value start, Value stop, Value step) {
  return {slice_part(start), slice_part(stop), slice_part(step)};
}

Value take_slice(Vm& vm, Value source, const SliceBounds& bounds) {
  Heap& heap = vm.heap();
  if (auto* string = source.to<String>()) return slice_string(vm, string, {bounds, length_of(heap, string)});
  if (const auto* sequence = source.to<Sequence>()) {
    const Stride stride(bounds, sequence->size);
    Sequence* result = allocate_sequence(heap, source.tag(), stride.count);
    for_each_index(vm, stride.count,
                   [stride, from = sequence->items, to = result->items](size_t i) { to[i] = from[stride[i]]; });
    return result;
  }
  if (!is_lazy(source)) fail("cannot slice ", a_type(source));
  const RandomAccess elements(vm, source);
  const Stride stride(bounds, elements.size());
  List* result = new_list(heap, Tag::List, stride.count);
  for_each_index(vm, stride.count, [&](size_t i) { push_back(heap, result, elements.at(stride[i])); });
  return result;
}

Value unpack(Vm& vm, Value value, uint64_t count, bool has_rest) {
  const char* help =
      count == 1 && !has_rest ? "parentheses add a level to a pattern: for a pair, write a, b without any" : "";
  if (!has_type(value, ValueType::Iterable)) {
    throw_error(concat("cannot unpack ", a_type(value), ": it is not iterable"), {}, help);
  }
  const uint64_t length = count_elements(vm.heap(), value);
  if (has_rest ? length < count : length != count) {
    throw_error(concat("cannot unpack ", brief_repr(vm, value), ": it has length ", length, ", and the pattern needs ",
                       has_rest ? "at least " : "", count),
                {}, help);
  }
  return value.is(Tag::String) ? value : as_sequence(vm, value);
}

}  // namespace quintet::cordy
