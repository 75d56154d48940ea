// Where the heap's memory comes from. Small cells lie in pages of one size class. Whatever is unmarked is free, so a
// page is swept by looking for its next run of clear mark bits. Large blocks stand alone.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "runtime/heap.h"

namespace quintet {

// Pages come in aligned segments. The first page of each holds the mark bits of the others, one for each granule: at
// the start of every page they would all compete for the same few lines of the cache.
struct Page {
  static constexpr size_t kBytes = size_t{32} << 10;
  static constexpr size_t kSegmentBytes = size_t{2} << 20;
  static constexpr size_t kGranules = kBytes / Heap::kGranule;
  static constexpr size_t kMarkWords = kGranules / 64;

  static uint64_t& mark_word(const void* cell) {
    const auto address = reinterpret_cast<uintptr_t>(cell);
    return reinterpret_cast<uint64_t*>(address & ~(kSegmentBytes - 1))[address % kSegmentBytes / Heap::kGranule / 64];
  }
  static uint64_t mark_bit(const void* cell) {
    return uint64_t{1} << (reinterpret_cast<uintptr_t>(cell) / Heap::kGranule % 64);
  }
  static bool is_marked(const void* cell) { return (mark_word(cell) & mark_bit(cell)) != 0; }
  // False if it was marked already.
  static bool mark(const void* cell) {
    if (is_marked(cell)) return false;
    mark_word(cell) |= mark_bit(cell);
    return true;
  }

  std::span<uint64_t, kMarkWords> marks() const {
    return std::span<uint64_t, kMarkWords>(&mark_word(cells), kMarkWords);
  }
  // The first run of free cells at or after `from`; empty if there is none.
  Heap::Run free_run(char* from) const;

  char* cells;
  uint32_t cell_bytes;
  uint32_t cell_count;
};

class PageSpace {
 public:
  PageSpace() = default;
  ~PageSpace();
  PageSpace(const PageSpace&) = delete;
  PageSpace& operator=(const PageSpace&) = delete;

  static size_t class_of(size_t bytes);
  static size_t cell_bytes_of(size_t size_class);

  // At most `most_cells` free cells that lie side by side.
  Heap::Run next_run(size_t size_class, size_t most_cells);

  void clear_marks();
  // After marking: starts the sweep again, and gives the bytes in use. `scribble` overwrites every free cell.
  size_t restart_sweep(bool scribble);

  // The empty pages that still take memory. They are kept, as fresh ones cost a fault, until memory is short.
  size_t idle_bytes() const { return (empty_pages_.size() - given_back_) * Page::kBytes; }
  void give_back_idle();

 private:
  struct SizeClass {
    std::vector<Page> pages;
    // The pages before this one have been swept, and this one up to `cursor`, if that is set.
    size_t current = 0;
    char* cursor = nullptr;
  };
  struct Chunk {
    void* memory;
    size_t bytes;
  };

  Page take_page(size_t size_class);
  void map_chunk();

  std::array<SizeClass, Heap::kSizeClasses> classes_;
  std::vector<char*> empty_pages_;
  // That many of them, from the first, take no memory.
  size_t given_back_ = 0;
  std::vector<Chunk> chunks_;
  char* untouched_ = nullptr;
  char* untouched_end_ = nullptr;
};

// Stands just before a large allocation.
struct alignas(Heap::kGranule) LargeBlock {
  static LargeBlock* of(const void* contents) { return static_cast<LargeBlock*>(const_cast<void*>(contents)) - 1; }

  // With this header.
  size_t bytes;
  uint32_t position;
  bool marked;
};

class LargeSpace {
 public:
  LargeSpace() = default;
  ~LargeSpace();
  LargeSpace(const LargeSpace&) = delete;
  LargeSpace& operator=(const LargeSpace&) = delete;

  void* allocate(size_t bytes);
  void* grow(void* contents, size_t old_bytes, size_t new_bytes);
  // Frees the unmarked blocks, unmarks the others, and gives their bytes. Up to `spare_bytes` of the freed ones are
  // kept until the next sweep, because fresh memory costs a fault for each of its pages.
  size_t sweep(size_t spare_bytes);

 private:
  static constexpr size_t kSpareClasses = 256;

  void free_spares();

  std::vector<LargeBlock*> blocks_;
  // By size class; each block's contents begin with a pointer to the next.
  std::array<LargeBlock*, kSpareClasses> spares_{};
};

}  // namespace quintet
