// The table of interned strings, which doesn't keep them alive, and the cache of text indices.
#include "runtime/string_tables.h"

#include <algorithm>
#include <bit>

#include "runtime/collector.h"

namespace quintet {

String*& StringTables::interned(std::string_view text, uint32_t hash) {
  if (interned_count_ * 2 >= slots_.size()) rehash(std::max<size_t>(slots_.size() * 2, 64));
  for (size_t position = hash;; ++position) {
    String*& slot = slots_[position & (slots_.size() - 1)];
    if (slot == nullptr) ++interned_count_;
    if (slot == nullptr || (slot->cached_hash == hash && slot->view() == text)) return slot;
  }
}

void StringTables::rehash(size_t slot_count) {
  std::vector<String*> slots(slot_count);
  for (String* string : slots_) {
    if (string == nullptr) continue;
    size_t position = string->cached_hash;
    while (slots[position & (slot_count - 1)] != nullptr) ++position;
    slots[position & (slot_count - 1)] = string;
  }
  slots_ = std::move(slots);
}

TextIndex& StringTables::index_of(const char* text) {
  auto* found = std::find_if(indices_.begin(), indices_.end() - 1, [&](auto& index) { return index.text == text; });
  if (found->text != text) {
    found->text = text;
    found->marks.assign(1, {0, 0});
  }
  std::rotate(indices_.begin(), found, found + 1);
  return indices_.front();
}

void StringTables::trace(Tracer& tracer) const {
  for (const String* string : short_strings) tracer.mark(string);
}

void StringTables::forget_unmarked() {
  // Another text may come to lie at the same address.
  for (TextIndex& index : indices_) index.text = nullptr;
  const size_t before = interned_count_;
  for (String*& slot : slots_) {
    if (slot == nullptr || Collector::is_marked(slot)) continue;
    slot = nullptr;
    --interned_count_;
  }
  if (interned_count_ != before) rehash(std::bit_ceil(interned_count_ * 3 + 64));
}

}  // namespace quintet
