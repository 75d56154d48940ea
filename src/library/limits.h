// What keeps a long library call within the limits on time and memory: loops that poll, and checks of the buffers that
// lie outside the heap. Short work pays a comparison for them, and no more.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "base/utf8.h"
#include "vm/vm.h"

namespace quintet {

// Of bytes or of elements: at most a few milliseconds of work.
inline constexpr size_t kStepsBetweenPolls = size_t{1} << 16;

// Calls `step` with each index below `count`. It is for loops so tight that a poll in each pass would show.
template <typename Step>
void for_each_index(Vm& vm, size_t count, Step step) {
  for (size_t index = 0; index < count; vm.poll()) {
    const size_t end = count - index > kStepsBetweenPolls ? index + kStepsBetweenPolls : count;
    for (; index < end; ++index) step(index);
  }
}

// Calls `visit` with the text in blocks, none of which ends inside a character, and polls between them.
template <typename Visit>
void for_each_block(Vm& vm, std::string_view text, Visit visit) {
  constexpr size_t kMostContinuationBytes = 3;
  for (; text.size() > kStepsBetweenPolls + kMostContinuationBytes; vm.poll()) {
    size_t end = kStepsBetweenPolls;
    while (end < kStepsBetweenPolls + kMostContinuationBytes && is_continuation_byte(text[end])) ++end;
    visit(text.substr(0, end));
    text.remove_prefix(end);
  }
  visit(text);
}

// For a vector that grows as a script's data does. Its buffer counts as the heap's until the next collection.
template <typename Item>
void push_charged(Heap& heap, std::vector<Item>& items, const Item& item) {
  constexpr size_t kFewItems = 1024;
  if (items.size() == items.capacity() && items.size() >= kFewItems) heap.charge(items.size() * sizeof(Item));
  items.push_back(item);
}

// Polls, and fails unless the program may build a text of that many bytes and then make a string of it.
void check_text_size(Vm& vm, size_t bytes);

// `out += text`, with that check whenever `out` is about to have grown by another block.
inline void append_checked(Vm& vm, std::string& out, std::string_view text) {
  const size_t size = out.size() + text.size();
  if (size / kStepsBetweenPolls != out.size() / kStepsBetweenPolls) check_text_size(vm, size);
  out += text;
}

// Watches a text that a loop builds from many small parts.
class TextGrowth {
 public:
  TextGrowth(Vm& vm, const std::string& text) : vm_(vm), text_(text), checked_size_(text.size()) {}

  // Call it after each part.
  void check() {
    if (text_.size() - checked_size_ < kStepsBetweenPolls) return;
    checked_size_ = text_.size();
    check_text_size(vm_, checked_size_);
  }

 private:
  Vm& vm_;
  const std::string& text_;
  size_t checked_size_;
};

// Has `append(block)` add to `out` what each block of `text` becomes.
template <typename Append>
void append_by_blocks(Vm& vm, std::string& out, std::string_view text, Append append) {
  TextGrowth growth(vm, out);
  for_each_block(vm, text, [&](std::string_view block) {
    append(block);
    growth.check();
  });
}

}  // namespace quintet
