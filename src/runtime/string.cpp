// Making, joining, hashing and indexing strings.
#include "runtime/string.h"

#include <algorithm>
#include <cstring>

#include "base/error.h"
#include "base/utf8.h"
#include "runtime/string_tables.h"

namespace quintet {
namespace {

// A joined string shorter than this is simply copied.
constexpr size_t kLeastBufferedBytes = 200;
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

// Stray bytes at the start of an appended text could complete a character that the other text left unfinished.
bool starts_cleanly(std::string_view text) { return !is_continuation_byte(text.front()); }

String* concatenate_in_buffer(Heap& heap, const String* left, std::string_view right) {
  const size_t size = left->size + right.size();
  check_size(size);
  TextBuffer* buffer = left->has(Object::kExternal) ? TextBuffer::of(left) : nullptr;
  const bool at_end = buffer != nullptr && buffer->used == left->size;
  if (!at_end || size > buffer->capacity || !starts_cleanly(right)) {
    // Only a string that is appended to for the second time gets room to spare.
    const size_t capacity = at_end ? std::min(size * 2, kMaxStringBytes) : size;
    buffer = static_cast<TextBuffer*>(heap.allocate_bytes(sizeof(TextBuffer) + capacity));
    *buffer = {left->size, static_cast<uint32_t>(capacity)};
    std::copy_n(left->data, left->size, buffer->bytes());
  }
  String* result = allocate_inline(heap, 0);
  result->size = buffer->used = size;
  result->data = buffer->bytes();
  result->flags |= Object::kExternal;
  if (copy_text(result->data + left->size, right) && left->is_ascii()) {
    result->flags |= Object::kAscii;
  } else if (left->cached_length != 0 && starts_cleanly(right)) {
    result->cached_length = left->cached_length + count_text_units(heap, right);
  }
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
  const size_t size = left->size + right.size();
  if (size >= kLeastBufferedBytes) return concatenate_in_buffer(heap, left, right);
  String* result = allocate_inline(heap, size);
  copy_text(result->data, left->view());
  if (copy_text(result->data + left->size, right) && left->is_ascii()) result->flags |= Object::kAscii;
  return result;
}

uint32_t compute_hash(const String* string) { return string->cached_hash = hash_text(string->view()); }

size_t count_units(const Heap& heap, const String* string) {
  return string->cached_length = count_text_units(heap, string->view());
}

TextPosition locate(Heap& heap, const String* string, size_t index) {
  if (string->is_ascii()) return {index, index < string->size ? size_t{1} : 0, false};
  const std::string_view text = string->view();
  TextIndex::Mark mark = {0, 0};
  if (text.size() > kMostUnindexedBytes && index >= TextIndex::kStride) {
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
