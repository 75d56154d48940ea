// A value of any of the languages: 16 bytes, a payload and a tag, so that every integer and double is unboxed.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

namespace quintet {

enum class Tag : uint8_t {
  // No value: a variable that is not yet set, an argument that was left out. Scripts never see it.
  Undefined,
  Nil,
  Bool,
  Int,    // 64 bits, signed
  Float,  // a double
  // Sized integers. The payload is extended to 64 bits, with the sign if the type has one.
  I8,
  I16,
  I32,
  U8,
  U16,
  U32,
  U64,
  F32,      // held as the double of the same value
  Char,     // a code point
  Decimal,  // a 64-bit coefficient; the low 8 bits of the detail are its scale, the other 16 are the language's
  Native,   // a library function
  Place,    // the address of another value, while the VM changes a part of a container

  // Objects on the heap, shared by reference.
  String,
  Tuple,
  List,
  Set,
  Dict,
  Link,
  Cell,
  Closure,
  Partial,
  Shape,
  Foreign,
  Record,

  // Objects that behave as values: they count their holders and are copied on write. See holders.h.
  Struct,
  Array,
  Table,
};

inline constexpr Tag kFirstObjectTag = Tag::String;
inline constexpr Tag kFirstCountedTag = Tag::Struct;
inline constexpr size_t kTagCount = 32;

// A set of tags, one bit each.
using TagSet = uint32_t;

template <typename... Tags>
constexpr TagSet tag_set(Tags... tags) {
  return (TagSet{0} | ... | (TagSet{1} << static_cast<unsigned>(tags)));
}
constexpr bool has_tag(TagSet set, Tag tag) { return (set & tag_set(tag)) != 0; }

inline constexpr TagSet kSizedIntegerTags = tag_set(Tag::I8, Tag::I16, Tag::I32, Tag::U8, Tag::U16, Tag::U32, Tag::U64);
inline constexpr TagSet kIntegerTags = kSizedIntegerTags | tag_set(Tag::Int);
inline constexpr TagSet kIntOrFloatTags = tag_set(Tag::Int, Tag::Float);

// The header of everything on the heap.
struct Object {
  enum Flags : uint8_t {
    kLarge = 1,     // allocated on its own, outside the pages
    kExternal = 2,  // its contents lie in a separate buffer, not straight after it
    kAscii = 4,     // String
    kInterned = 8,  // String
    kSorted = 16,   // Map
    kVisiting = 32  // free for a walk that looks for cycles, which must leave it clear
  };

  bool has(Flags flag) const { return (flags & flag) != 0; }

  Tag tag;
  uint8_t flags;
  uint16_t holders;
  // The number of elements, bytes, fields or captures; of a Foreign, its kind.
  uint32_t size;
};

struct Native;

class Value {
 public:
  constexpr Value() = default;
  constexpr Value(Tag tag, uint64_t payload, uint32_t detail = 0)
      : payload_(payload), word_(static_cast<uint32_t>(tag) | (detail << 8)) {}
  // Any object is a value.
  Value(const Object* object) : Value(object->tag, reinterpret_cast<uintptr_t>(object)) {}  // NOLINT(*-explicit-*)

  constexpr Value(const Value&) = default;
  // By halves: one 16-byte load of a value that was just stored in two would stall the processor.
  constexpr Value& operator=(const Value& other) {  // NOLINT(*-use-equals-default,*-self-assignment,cert-*)
    payload_ = other.payload_;
    word_ = other.word_;
    return *this;
  }

  static constexpr Value undefined() { return {}; }
  static constexpr Value nil() { return {Tag::Nil, 0}; }
  static constexpr Value boolean(bool truth) { return {Tag::Bool, truth ? 1U : 0U}; }
  static constexpr Value integer(int64_t number, Tag tag = Tag::Int) { return {tag, static_cast<uint64_t>(number)}; }
  static constexpr Value floating(double number, Tag tag = Tag::Float) {
    return {tag, std::bit_cast<uint64_t>(number)};
  }
  static constexpr Value character(char32_t code_point) { return {Tag::Char, code_point}; }
  static constexpr Value decimal(int64_t coefficient, uint32_t detail) {
    return {Tag::Decimal, static_cast<uint64_t>(coefficient), detail};
  }
  static Value native(const Native& function) { return {Tag::Native, reinterpret_cast<uintptr_t>(&function)}; }
  static Value place(Value* address) { return {Tag::Place, reinterpret_cast<uintptr_t>(address)}; }
  // The same function, marked as one that takes the receiver of a method call as its first argument.
  static constexpr Value method(Value function) { return {function.tag(), function.payload_, 1}; }
  static constexpr Value from_bits(uint64_t payload, uint32_t word) {
    return {static_cast<Tag>(word), payload, word >> 8};
  }

  constexpr Tag tag() const { return static_cast<Tag>(word_); }
  // 24 more bits beside the tag. Only a Decimal and a marked method have any set.
  constexpr uint32_t detail() const { return word() >> 8; }
  constexpr uint32_t word() const { return static_cast<uint32_t>(word_); }
  constexpr uint64_t payload() const { return payload_; }

  constexpr bool is(Tag wanted) const { return tag() == wanted; }
  constexpr bool is_any(TagSet wanted) const { return has_tag(wanted, tag()); }
  constexpr bool is_object() const { return tag() >= kFirstObjectTag; }
  constexpr bool is_counted() const { return tag() >= kFirstCountedTag; }
  // Bit for bit: the same object, or the same number written the same way.
  constexpr bool is_identical(Value other) const { return payload_ == other.payload_ && word_ == other.word_; }

  // None of these checks the tag.
  constexpr bool as_bool() const { return payload_ != 0; }
  constexpr int64_t as_int() const { return static_cast<int64_t>(payload_); }
  constexpr double as_float() const { return std::bit_cast<double>(payload_); }
  constexpr char32_t as_char() const { return static_cast<char32_t>(payload_); }
  const Native& as_native() const { return *std::bit_cast<const Native*>(payload_); }
  Value* as_place() const { return std::bit_cast<Value*>(payload_); }
  template <typename T = Object>
  T* as() const {
    return static_cast<T*>(std::bit_cast<Object*>(payload_));
  }

  // The object, if it is a T; else null. A Foreign class is told by its kKind.
  template <typename T>
  T* to() const {
    if (!is_any(T::kTags)) return nullptr;
    if constexpr (requires { T::kKind; }) {
      if (as()->size != static_cast<uint32_t>(T::kKind)) return nullptr;
    }
    return as<T>();
  }

 private:
  uint64_t payload_ = 0;
  uint64_t word_ = 0;
};

static_assert(sizeof(Value) == 16 && sizeof(Object) == 8);

// A view of values that lie side by side, such as the arguments of a call.
class Values {
 public:
  constexpr Values() = default;
  constexpr Values(Value* data, size_t size) : data_(data), size_(size) {}

  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  Value& operator[](size_t index) const { return data_[index]; }
  Value* begin() const { return data_; }
  Value* end() const { return data_ + size_; }
  Values from(size_t first) const { return {data_ + first, size_ - first}; }

 private:
  Value* data_ = nullptr;
  size_t size_ = 0;
};

}  // namespace quintet
