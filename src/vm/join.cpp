// The longest string among the parts is not copied: the others are added before and after it.
#include "vm/join.h"

#include <charconv>
#include <cmath>
#include <iterator>
#include <string>

#include "vm/vm.h"

namespace quintet {
namespace {

// Less than this outside the heap is not worth asking about.
constexpr size_t kMostUncountedBytes = 4096;

void append_string(Heap& heap, std::string& text, const String* string) {
  // It is copied once more, into the result.
  if (string->size > kMostUncountedBytes) heap.check_room(2 * (text.size() + string->size));
  if (!string->is_ascii() && splits_surrogate_pair(text, string->view())) {
    text = concatenate(heap, new_string(heap, text), string->view())->view();
  } else {
    text += string->view();
  }
}

void append_text(Vm& vm, std::string& text, Value value) {
  constexpr double kMostPlainDigits = 1e15;
  if (value.is(Tag::Float) && vm.traits().only_floats && std::fabs(value.as_float()) < kMostPlainDigits) {
    const auto whole = static_cast<int64_t>(value.as_float());
    if (static_cast<double>(whole) == value.as_float()) value = Value::integer(whole);
  }
  if (value.is(Tag::Int)) {
    char digits[24];
    text.append(digits, std::to_chars(digits, std::end(digits), value.as_int()).ptr - digits);
  } else if (value.is(Tag::String)) {
    append_string(vm.heap(), text, value.as<String>());
  } else {
    vm.semantics().append_text(vm, text, value);
  }
}

// Null if there is no string that is worth keeping apart. The first always is, as the rest is often one short piece.
const Value* find_core(Values parts) {
  const Value* core = !parts.empty() && parts[0].is(Tag::String) ? parts.begin() : nullptr;
  size_t longest = core != nullptr && core->as()->size > kLeastBufferedBytes ? core->as()->size : kLeastBufferedBytes;
  for (const Value& part : parts) {
    if (!part.is(Tag::String) || part.as()->size <= longest) continue;
    core = &part;
    longest = part.as()->size;
  }
  return core;
}

}  // namespace

String* join_texts(Vm& vm, Values parts) {
  Heap& heap = vm.heap();
  if (parts.size() == 2 && parts[0].is(Tag::String) && parts[1].is(Tag::String)) {
    return concatenate(heap, parts[0].as<String>(), parts[1].as<String>());
  }
  const Value* core = find_core(parts);
  std::string before;
  std::string after;
  for (const Value& part : parts) {
    if (&part != core) append_text(vm, core != nullptr && &part < core ? before : after, part);
  }
  if (core == nullptr) return new_string(heap, after);
  return concatenate(heap, before.empty() ? core->as<String>() : prepend(heap, before, core->as<String>()), after);
}

}  // namespace quintet
