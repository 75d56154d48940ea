// Immutable strings of UTF-8. A surrogate may stand in one as three bytes, and any other invalid byte counts as one
// character. A long string shares a buffer with what is made by adding to it or cutting from it at either end, so a
// loop that does so is linear.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "runtime/heap.h"

namespace quintet {

inline constexpr size_t kMaxStringBytes = size_t{1} << 31;
// A string shorter than this is simply copied, and never shares a buffer.
inline constexpr size_t kLeastBufferedBytes = 200;

// `size` is in bytes. No NUL follows them.
struct String : Object {
  static constexpr TagSet kTags = tag_set(Tag::String);

  std::string_view view() const { return {data, size}; }
  bool is_ascii() const { return has(kAscii); }

  char* data;
  // Both are zero until they are first needed.
  mutable uint32_t cached_hash;
  mutable uint32_t cached_length;
};

// Strings of no or one byte are made once for each heap, so taking a character of ASCII text allocates nothing.
String* new_string(Heap& heap, std::string_view text);
String* byte_string(Heap& heap, unsigned char byte);

// A string to be filled in place: write `data`, then pass it through finish_string.
String* allocate_string(Heap& heap, size_t bytes);
String* finish_string(String* string);

// The one string of this heap with that text. The names of fields and methods are interned.
String* intern(Heap& heap, std::string_view text);

// Takes time in proportion to `right` alone, on average, when `left` came from here too.
// Where UTF-16 is counted, two surrogates that meet become one character.
String* concatenate(Heap& heap, String* left, std::string_view right);
// Likewise, in proportion to `left` alone.
String* prepend(Heap& heap, std::string_view left, String* right);
// In proportion to the shorter.
inline String* concatenate(Heap& heap, String* left, String* right) {
  return left->size < right->size ? prepend(heap, left->view(), right) : concatenate(heap, left, right->view());
}
// `part` lies within `whole`. Cutting a little from a string that came from here takes time in proportion to the cut.
String* substring(Heap& heap, String* whole, std::string_view part);
// Whether `left` ends with a high surrogate and `right` starts with a low one.
bool splits_surrogate_pair(std::string_view left, std::string_view right);

uint32_t compute_hash(const String* string);
inline uint32_t hash_of(const String* string) {
  return string->cached_hash != 0 ? string->cached_hash : compute_hash(string);
}

inline bool same_text(const String* left, const String* right) {
  if (left == right) return true;
  return (left->flags & right->flags & Object::kInterned) == 0 && left->view() == right->view();
}

// In the heap's TextUnit.
size_t count_units(const Heap& heap, const String* string);
inline size_t length_of(const Heap& heap, const String* string) {
  if (string->is_ascii()) return string->size;
  return string->cached_length != 0 ? string->cached_length : count_units(heap, string);
}

// Where the character that holds a unit lies.
struct TextPosition {
  size_t offset;
  size_t bytes;
  // The unit is the second of the two that UTF-16 has for that character.
  bool second_half;
};

// Constant time on average, for any text. `index` may be the length, which gives the end.
TextPosition locate(Heap& heap, const String* string, size_t index);

// The character that holds a unit, as a string. `index` is below the length.
String* character_at(Heap& heap, const String* string, size_t index);

}  // namespace quintet
