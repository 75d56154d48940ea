// What a heap keeps about its strings: the interned ones, and indices into text that is not ASCII.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "runtime/string.h"

namespace quintet {

// Holds the bytes of kExternal strings, each of which is a stretch of it and has its address after its header. Bytes
// that have been written never change, so a string that reaches either end of them can be added to there, in place.
struct TextBuffer {
  static TextBuffer*& of(const String* string) {
    return *reinterpret_cast<TextBuffer**>(const_cast<String*>(string) + 1);
  }
  char* bytes() { return reinterpret_cast<char*>(this + 1); }
  size_t room_before(const String* string) { return string->data == bytes() + begin ? begin : 0; }
  size_t room_after(const String* string) { return string->data + string->size == bytes() + end ? capacity - end : 0; }

  // What has been written.
  uint32_t begin;
  uint32_t end;
  uint32_t capacity;
};

// The byte offsets of every kStride-th unit of a text, as far as it has been asked about.
struct TextIndex {
  static constexpr size_t kStride = 16;

  // Of the character that holds the unit.
  struct Mark {
    uint32_t offset;
    uint32_t unit;
  };

  const char* text = nullptr;
  std::vector<Mark> marks;
};

class StringTables {
 public:
  // The slot for that text in the table of interned strings: null until the caller fills it.
  String*& interned(std::string_view text, uint32_t hash);
  // The index of the text at that address, which may be a new one.
  TextIndex& index_of(const char* text);

  void trace(Tracer& tracer) const;
  void forget_unmarked();

  // By byte; the last is the empty string. Null until needed.
  std::array<String*, 257> short_strings{};

 private:
  void rehash(size_t slot_count);

  std::vector<String*> slots_;
  size_t interned_count_ = 0;
  // The most recently used first.
  std::array<TextIndex, 8> indices_;
};

}  // namespace quintet
