// Making, joining, cutting, hashing and indexing strings.
#include "runtime/string.h"

#include <algorithm>
#include <cstring>

#include "base/error.h"
#include "base/utf8.h"
#include "runtime/string_tables.h"

namespace quintet {
namespace {

// A substring keeps alive no buffer that is more than so many times as large.
constexpr size_t kMostWaste = 4;
// In a text up to this long, a character is found by walking from the start.
constexpr size_t kMostUnindexedBytes = 48;
constexpr size_t kSurrogateBytes = 3;
constexpr uint64_t kHighBits = 0x8080808080808080;

template <typename Word>
uint64_t load(const char* bytes) {
  Word word;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

// Copies the bytes and tells whether they are ASCII. Most strings are short, and a call of memcpy would dominate.
inline bool copy_text(char* out, std::string_view text) {
  const char* in = text.data();
  const size_t size = text.size();
  uint64_t seen = 0;
  const auto copy = [&]<typename Word>(size_t offset, Word /*width*/) {
    const auto word = static_cast<Word>(load<Word>(in + offset));
    std::memcpy(out + offset, &word, sizeof word);
    seen |= word;
  };
  if (size >= 8) {
    for (size_t offset = 0; offset + 8 < size; offset += 8) copy(offset, uint64_t());
    copy(size - 8, uint64_t());
  } else if (size >= 4) {
    copy(0, uint32_t());
    copy(size - 4, uint32_t());
  } else {
    for (size_t offset = 0; offset < size; ++offset) copy(offset, uint8_t());
  }
  return (seen & kHighBits) == 0;
}

uint64_t mix(uint64_t left, uint64_t right) {
  const auto product = static_cast<__uint128_t>(left ^ 0xa0761d6478bd642f) * (right ^ 0xe7037ed1a0b428db);
  return static_cast<uint64_t>(product >> 64) ^ static_cast<uint64_t>(product);
}

// Never zero.
uint32_t hash_text(std::string_view text) {
  const char* bytes = text.data();
  const size_t size = text.size();
  uint64_t state = size;
  uint64_t last = 0;
  if (size >= 8) {
    for (size_t offset = 0; offset + 8 < size; offset += 8) state = mix(load<uint64_t>(bytes + offset), state);
    last = load<uint64_t>(bytes + size - 8);
  } else if (size >= 4) {
    last = load<uint32_t>(bytes) << 32 | load<uint32_t>(bytes + size - 4);
  } else {
    for (const char byte : text) last = last << 8 | static_cast<unsigned char>(byte);
  }
  state = mix(last, state);
  return std::max<uint32_t>(state ^ (state >> 32), 1);
}

void check_size(size_t bytes) {
  if (bytes > kMaxStringBytes) fail("the string would be too long: the most is ", kMaxStringBytes, " bytes");
}

inline String* allocate_inline(Heap& heap, size_t bytes) {
  auto* string = heap.allocate<String>(Tag::String, bytes, sizeof(String) + bytes);
  string->data = reinterpret_cast<char*>(string + 1);
  string->cached_hash = 0;
  string->cached_length = 0;
  return string;
}

inline String* copy_string(Heap& heap, std::string_view text) {
  String* string = allocate_inline(heap, text.size());
  if (copy_text(string->data, text)) string->flags |= Object::kAscii;
  return string;
}

String* short_string(Heap& heap, std::string_view text) {
  String*& string = heap.strings().short_strings[text.empty() ? 256 : static_cast<unsigned char>(text[0])];
  if (string == nullptr) {
    string = copy_string(heap, text);
    string->flags |= Object::kInterned;
    compute_hash(string);
  }
  return string;
}

// One for a byte that begins no whole sequence.
size_t character_bytes(std::string_view text, size_t offset) {
  const size_t length = utf8_length(text[offset]);
  if (offset + length > text.size() || static_cast<unsigned char>(text[offset]) > 0xF4) return 1;
  for (size_t i = 1; i < length; ++i) {
    if (!is_continuation_byte(text[offset + i])) return 1;
  }
  return length;
}

size_t units_in(const Heap& heap, size_t bytes) { return bytes == 4 && heap.text_unit() == TextUnit::Utf16 ? 2 : 1; }

size_t count_text_units(const Heap& heap, std::string_view text) {
  size_t units = 0;
  for (size_t offset = 0; offset < text.size();) {
    const size_t bytes = character_bytes(text, offset);
    units += units_in(heap, bytes);
    offset += bytes;
  }
  return units;
}

// The start of the character that holds the unit, walking on from another.
TextIndex::Mark walk_to(const Heap& heap, std::string_view text, TextIndex::Mark from, size_t unit) {
  while (from.offset < text.size()) {
    const size_t bytes = character_bytes(text, from.offset);
    const size_t units = units_in(heap, bytes);
    if (from.unit + units > unit) break;
    from.offset += bytes;
    from.unit += units;
  }
  return from;
}

// The same, walking back.
TextIndex::Mark walk_back_to(const Heap& heap, std::string_view text, TextIndex::Mark from, size_t unit) {
  while (from.unit > unit) {
    size_t bytes = std::min<size_t>(from.offset, 4);
    while (bytes > 1 && character_bytes(text, from.offset - bytes) != bytes) --bytes;
    from.offset -= bytes;
    from.unit -= units_in(heap, bytes);
  }
  return from;
}

// Stray bytes at the start of an appended text could complete a character that the other text left unfinished.
bool starts_cleanly(std::string_view text) { return !is_continuation_byte(text.front()); }

TextBuffer* buffer_of(const String* string) {
  return string->has(Object::kExternal) ? TextBuffer::of(string) : nullptr;
}

TextBuffer* new_buffer(Heap& heap, size_t room_before, std::string_view text, size_t room_after) {
  const size_t capacity = room_before + text.size() + room_after;
  auto* buffer = static_cast<TextBuffer*>(heap.allocate_bytes(sizeof(TextBuffer) + capacity));
  *buffer = {static_cast<uint32_t>(room_before), static_cast<uint32_t>(capacity - room_after),
             static_cast<uint32_t>(capacity)};
  std::memcpy(buffer->bytes() + room_before, text.data(), text.size());
  return buffer;
}

// For a string that will have that size. Only one that is added to for the second time gets any.
size_t spare_room(const TextBuffer* old, size_t size) {
  return old != nullptr ? std::min(size, kMaxStringBytes - size) : 0;
}

String* string_in(Heap& heap, TextBuffer* buffer, char* data, size_t size) {
  String* string = allocate_inline(heap, sizeof(void*));
  TextBuffer::of(string) = buffer;
  string->data = data;
  string->size = size;
  string->flags |= Object::kExternal;
  return string;
}

// Writes the added text, and derives what is known of the whole from the string that it was added to.
String* complete(const Heap& heap, String* whole, char* gap, std::string_view added, const String* old, bool is_clean) {
  if (copy_text(gap, added) && old->is_ascii()) {
    whole->flags |= Object::kAscii;
  } else if (old->cached_length != 0 && is_clean) {
    whole->cached_length = old->cached_length + count_text_units(heap, added);
  }
  return whole;
}

String* append_in_buffer(Heap& heap, const String* left, std::string_view right) {
  const size_t size = left->size + right.size();
  check_size(size);
  TextBuffer* buffer = buffer_of(left);
  char* data = left->data;
  if (buffer == nullptr || buffer->room_after(left) < right.size() || !starts_cleanly(right)) {
    const bool is_at_end = buffer != nullptr && data + left->size == buffer->bytes() + buffer->end;
    const size_t before = is_at_end ? std::min(buffer->room_before(left), spare_room(buffer, size)) : 0;
    buffer = new_buffer(heap, before, left->view(), right.size() + (is_at_end ? spare_room(buffer, size) : 0));
    data = buffer->bytes() + buffer->begin;
  }
  String* result = string_in(heap, buffer, data, size);
  buffer->end += right.size();
  return complete(heap, result, data + left->size, right, left, starts_cleanly(right));
}

String* prepend_in_buffer(Heap& heap, std::string_view left, const String* right) {
  const size_t size = left.size() + right->size;
  check_size(size);
  TextBuffer* buffer = buffer_of(right);
  if (buffer == nullptr || buffer->room_before(right) < left.size()) {
    const bool is_at_start = buffer != nullptr && right->data == buffer->bytes() + buffer->begin;
    const size_t after = is_at_start ? std::min(buffer->room_after(right), spare_room(buffer, size)) : 0;
    buffer = new_buffer(heap, left.size() + (is_at_start ? spare_room(buffer, size) : 0), right->view(), after);
  }
  String* result = string_in(heap, buffer, buffer->bytes() + buffer->begin - left.size(), size);
  buffer->begin -= left.size();
  return complete(heap, result, result->data, left, right, starts_cleanly(right->view()));
}

inline String* copy_both(Heap& heap, std::string_view left, std::string_view right) {
  String* result = allocate_inline(heap, left.size() + right.size());
  const bool is_left_ascii = copy_text(result->data, left);
  if (copy_text(result->data + left.size(), right) && is_left_ascii) result->flags |= Object::kAscii;
  return result;
}

String* concatenate_pair(Heap& heap, std::string_view left, std::string_view right) {
  size_t left_offset = left.size() - kSurrogateBytes;
  size_t right_offset = 0;
  std::string text(left.substr(0, left_offset));
  append_utf8(text, join_surrogates(decode_utf8(left, left_offset), decode_utf8(right, right_offset)));
  return new_string(heap, text.append(right.substr(right_offset)));
}

}  // namespace

bool splits_surrogate_pair(std::string_view left, std::string_view right) {
  if (left.size() < kSurrogateBytes || right.size() < kSurrogateBytes || right[0] != '\xED') return false;
  size_t left_offset = left.size() - kSurrogateBytes;
  size_t right_offset = 0;
  return is_high_surrogate(decode_utf8(left, left_offset)) && is_low_surrogate(decode_utf8(right, right_offset));
}

String* new_string(Heap& heap, std::string_view text) {
  if (text.size() <= 1) return short_string(heap, text);
  check_size(text.size());
  return copy_string(heap, text);
}

String* byte_string(Heap& heap, unsigned char byte) { return short_string(heap, {reinterpret_cast<char*>(&byte), 1}); }

String* allocate_string(Heap& heap, size_t bytes) {
  check_size(bytes);
  return allocate_inline(heap, bytes);
}

String* finish_string(String* string) {
  if (is_ascii(string->view())) string->flags |= Object::kAscii;
  return string;
}

String* intern(Heap& heap, std::string_view text) {
  if (text.size() <= 1) return short_string(heap, text);
  const uint32_t hash = hash_text(text);
  String*& slot = heap.strings().interned(text, hash);
  if (slot == nullptr) {
    slot = new_string(heap, text);
    slot->flags |= Object::kInterned;
    slot->cached_hash = hash;
  }
  return slot;
}

String* concatenate(Heap& heap, String* left, std::string_view right) {
  if (right.empty()) return left;
  if (left->size == 0) return new_string(heap, right);
  if (!left->is_ascii() && heap.text_unit() == TextUnit::Utf16 && splits_surrogate_pair(left->view(), right)) {
    return concatenate_pair(heap, left->view(), right);
  }
  if (left->size + right.size() >= kLeastBufferedBytes) return append_in_buffer(heap, left, right);
  return copy_both(heap, left->view(), right);
}

String* prepend(Heap& heap, std::string_view left, String* right) {
  if (left.empty()) return right;
  if (right->size == 0) return new_string(heap, left);
  if (!right->is_ascii() && heap.text_unit() == TextUnit::Utf16 && splits_surrogate_pair(left, right->view())) {
    return concatenate_pair(heap, left, right->view());
  }
  if (left.size() + right->size >= kLeastBufferedBytes) return prepend_in_buffer(heap, left, right);
  return copy_both(heap, left, right->view());
}

String* substring(Heap& heap, String* whole, std::string_view part) {
  if (part.size() == whole->size) return whole;
  if (part.size() < kLeastBufferedBytes || part.size() < whole->size / 2) return new_string(heap, part);
  const auto offset = static_cast<size_t>(part.data() - whole->data);
  const std::string_view after = whole->view().substr(offset + part.size());
  if (!starts_cleanly(part) || (!after.empty() && !starts_cleanly(after))) return new_string(heap, part);

  TextBuffer* buffer = buffer_of(whole);
  char* data = whole->data + offset;
  if (buffer == nullptr || part.size() < buffer->capacity / kMostWaste) {
    buffer = new_buffer(heap, 0, part, 0);
    data = buffer->bytes();
  }
  String* result = string_in(heap, buffer, data, part.size());
  if (whole->is_ascii()) {
    result->flags |= Object::kAscii;
    return result;
  }
  // Each character that is not ASCII has more bytes than units, but for a stray byte.
  result->cached_length =
      length_of(heap, whole) - count_text_units(heap, whole->view().substr(0, offset)) - count_text_units(heap, after);
  return result->cached_length == result->size ? finish_string(result) : result;
}

uint32_t compute_hash(const String* string) { return string->cached_hash = hash_text(string->view()); }

size_t count_units(const Heap& heap, const String* string) {
  return string->cached_length = count_text_units(heap, string->view());
}

TextPosition locate(Heap& heap, const String* string, size_t index) {
  if (string->is_ascii()) return {index, index < string->size ? size_t{1} : 0, false};
  const std::string_view text = string->view();
  TextIndex::Mark mark = {0, 0};
  if (string->cached_length != 0 && index > string->cached_length / 2 &&
      index + TextIndex::kStride > string->cached_length) {
    // A string that is made only to have its end looked at needs no index.
    mark = walk_back_to(heap, text, {string->size, string->cached_length}, index);
  } else if (text.size() > kMostUnindexedBytes && index >= TextIndex::kStride) {
    std::vector<TextIndex::Mark>& marks = heap.strings().index_of(text.data()).marks;
    while (marks.size() * TextIndex::kStride <= index) {
      marks.push_back(walk_to(heap, text, marks.back(), marks.size() * TextIndex::kStride));
    }
    mark = marks[index / TextIndex::kStride];
  }
  mark = walk_to(heap, text, mark, index);
  return {mark.offset, mark.offset < text.size() ? character_bytes(text, mark.offset) : 0, mark.unit != index};
}

String* character_at(Heap& heap, const String* string, size_t index) {
  const TextPosition position = locate(heap, string, index);
  return new_string(heap, {string->data + position.offset, position.bytes});
}

}  // namespace quintet
