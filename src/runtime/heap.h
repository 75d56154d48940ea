// The heap: size-class pages, bump allocation through runs of free cells, and a precise mark and sweep that never
// moves anything. Allocating never collects; it only rings the alarm, and the VM collects at its next safepoint. So C++
// code roots a value only across a call back into the VM.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <string_view>
#include <type_traits>
#include <utility>

#include "runtime/holders.h"
#include "runtime/value.h"

namespace quintet {

class Collector;
class Rooted;
class StringTables;

// Is told of everything that an object or a root refers to.
class Tracer {
 public:
  explicit Tracer(Collector& collector) : collector_(collector) {}

  void mark(Value value) {
    if (value.is_object()) mark(value.as());
  }
  // Null is fine.
  void mark(const Object* object);
  void mark(Values values);
  // Counts memory that the object being traced owns outside the heap.
  void count_bytes(size_t bytes);

 private:
  Collector& collector_;
};

// The base of a kind of object that only one language has. A subclass declares `static constexpr ... kKind`, a number
// or enumerator that is unique in its language, and is made by Heap::make. Its destructor runs when it is collected,
// and must not touch other objects.
struct Foreign : Object {
  static constexpr TagSet kTags = tag_set(Tag::Foreign);

  virtual void trace(Tracer& /*tracer*/) const {}

 protected:
  Foreign() = default;
  ~Foreign() = default;
};

// What the heap and its containers need to know of a language.
class HeapRules {
 public:
  virtual ~HeapRules() = default;

  // Marks the objects that the language itself keeps.
  virtual void trace(Tracer& /*tracer*/) const {}
  // For keys other than Nil, Bool, Int, Char and String. One that equals such a key hashes as it does: see map.h.
  virtual uint32_t hash_key(Value key) = 0;
  // Asked of two keys with the same hash that are not identical, unless both are of those five kinds.
  virtual bool same_key(Value left, Value right) = 0;
};

// What the length of a string, and an index into it, count.
enum class TextUnit : uint8_t { CodePoint, Utf16 };

// The one word that running code polls. It is the address at which the VM's stack needs attention, so that a call
// checks both at once; ringing sets it to zero. Any thread may ring.
struct Alarm {
  void ring() { threshold.store(0); }
  bool is_ringing() const { return threshold.load(std::memory_order_relaxed) == 0; }
  // Throws LimitExceeded if the script has been told to stop.
  void poll() {
    if (const char* reason = stop_reason.load()) stop(reason);
  }

  std::atomic<uintptr_t> threshold = 0;
  // Why the script must stop, or null.
  std::atomic<const char*> stop_reason = nullptr;

 private:
  [[noreturn]] void stop(const char* reason);
};

class Heap {
 public:
  static constexpr size_t kGranule = 16;
  // Up to this size there is a class for every multiple of the granule, and allocation is in line.
  static constexpr size_t kMaxInlineBytes = 256;
  static constexpr size_t kSizeClasses = 29;

  // The free cells of one class that are being handed out.
  struct Run {
    char* cursor = nullptr;
    char* limit = nullptr;
  };

  // Under `stress` it asks for a collection after every allocation (less often as a run grows long), and overwrites
  // what it frees.
  Heap(HeapRules& rules, TextUnit text_unit, bool stress);
  ~Heap();
  Heap(const Heap&) = delete;
  Heap& operator=(const Heap&) = delete;

  // A new object with its header set and the rest unwritten.
  template <typename T>
  T* allocate(Tag tag, size_t size, size_t bytes = sizeof(T)) {
    T* object = static_cast<T*>(allocate_bytes(bytes));
    static_cast<Object&>(*object) = {tag, placement_flag(bytes), 0, static_cast<uint32_t>(size)};
    return object;
  }

  // A new object of a subclass of Foreign.
  template <typename T, typename... Arguments>
  T* make(Arguments&&... arguments) {
    static_assert(sizeof(T) <= kMaxPagedBytes);
    T* object = new (allocate_bytes(sizeof(T))) T(std::forward<Arguments>(arguments)...);
    static_cast<Object&>(*object) = {Tag::Foreign, 0, 0, static_cast<uint32_t>(T::kKind)};
    if constexpr (!std::is_trivially_destructible_v<T>) {
      destroy_when_collected(object, [](Foreign* dead) { static_cast<T*>(dead)->T::~T(); });
    }
    return object;
  }

  // Bare memory, which lives for as long as the collector is shown it. Only the runtime's own containers do that.
  void* allocate_bytes(size_t bytes) {
    if (bytes <= kMaxInlineBytes) {
      const size_t granules = (bytes + kGranule - 1) / kGranule;
      Run& run = runs_[granules];
      char* cell = run.cursor;
      if (cell != run.limit) [[likely]] {
        run.cursor = cell + granules * kGranule;
        return cell;
      }
    }
    return allocate_slowly(bytes);
  }
  // Replaces a buffer from allocate_bytes by a larger one with the same contents.
  void* grow_buffer(void* buffer, size_t old_bytes, size_t new_bytes);

  // Fails, as a script error or as the memory limit, unless that much more could be allocated. Call it before building
  // something big outside the heap. It polls the alarm too, so no loop that allocates outlasts a time limit.
  void check_room(size_t bytes);
  // The same, and counts the bytes towards the next collection. For memory that a Foreign is about to own.
  void charge(size_t bytes);

  // The memory limit in bytes; zero for none.
  void set_limit(size_t bytes);
  // From now on this heap counts against the limit of the other, which is used on the same thread.
  void share_limit_of(const Heap& other);
  // Before another heap under the same limit goes on: asks for a collection, if that may leave it much more room.
  void leave_room();
  // The stacks count against the limit too. Fails if they have grown beyond it.
  void set_stack_bytes(size_t bytes);
  bool wants_collection() const;
  // `roots` is the VM's stack.
  void collect(Values roots);

  HeapRules& rules() const { return rules_; }
  TextUnit text_unit() const { return text_unit_; }
  StringTables& strings() const { return *strings_; }
  Alarm& alarm() { return alarm_; }
  Run& run_of(size_t granules) { return runs_[granules]; }

  static constexpr size_t kMaxPagedBytes = 2048;

 private:
  friend class Rooted;

  static uint8_t placement_flag(size_t bytes) { return bytes > kMaxPagedBytes ? Object::kLarge : 0; }
  void* allocate_slowly(size_t bytes);
  void destroy_when_collected(Foreign* object, void (*destroy)(Foreign*));

  Alarm alarm_;
  Run runs_[kSizeClasses];
  HeapRules& rules_;
  TextUnit text_unit_;
  Rooted* rooted_ = nullptr;
  std::unique_ptr<Collector> collector_;
  std::unique_ptr<StringTables> strings_;
};

// Keeps a value alive, and counts as a holder of it. Roots may end in any order, but before their heap.
class Rooted {
 public:
  explicit Rooted(Heap& heap, Value value = {}) : value_(retain(value)), next_(heap.rooted_), previous_(&heap.rooted_) {
    if (next_ != nullptr) next_->previous_ = &next_;
    link_from(previous_);
  }
  ~Rooted() {
    disown(value_);
    *previous_ = next_;
    if (next_ != nullptr) next_->previous_ = previous_;
  }
  Rooted(const Rooted&) = delete;
  Rooted& operator=(const Rooted&) = delete;

  Value get() const { return value_; }
  template <typename T>
  T* as() const {
    return value_.as<T>();
  }
  void set(Value value) {
    retain(value);
    disown(value_);
    value_ = value;
  }

 private:
  friend class Heap;

  // g++ can't see that the destructor takes this address out of the heap again.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wdangling-pointer"
#endif
  void link_from(Rooted** link) { *link = this; }
#pragma GCC diagnostic pop

  Value value_;
  Rooted* next_;
  Rooted** previous_;
};

}  // namespace quintet
