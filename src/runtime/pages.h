// Where the heap's memory comes from. Small cells lie in pages of one size class, with their mark bits at the front;
// whatever is unmarked is free, so a page is swept by looking for its next run of clear bits. Large blocks stand alone.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "runtime/heap.h"

namespace quintet {

struct Page {
  static constexpr size_t kBytes = size_t{32} << 10;
  static constexpr size_t kGranules = kBytes / Heap::kGranule;
  static constexpr size_t kHeaderBytes = 320;

  static Page* of(const void* cell) {
    return reinterpret_cast<Page*>(reinterpret_cast<uintptr_t>(cell) & ~(kBytes - 1));
  }
  static size_t granule_of(const void* cell) { return (reinterpret_cast<uintptr_t>(cell) % kBytes) / Heap::kGranule; }

  bool is_marked(size_t granule) const { return ((marks[granule / 64] >> (granule % 64)) & 1) != 0; }
  // False if it was marked already.
  bool mark(size_t granule) {
    if (is_marked(granule)) return false;
    marks[granule / 64] |= uint64_t{1} << (granule % 64);
    return true;
  }

  char* cells() { return reinterpret_cast<char*>(this) + kHeaderBytes; }
  char* cells_end() { return cells() + size_t{cell_count} * cell_bytes; }
  // The first run of free cells at or after `from`; empty if there is none.
  Heap::Run free_run(char* from);

  std::array<uint64_t, kGranules / 64> marks;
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

 private:
  struct SizeClass {
    std::vector<Page*> pages;
    // The pages before this one have been swept, and this one up to `cursor`, if that is set.
    size_t current = 0;
    char* cursor = nullptr;
  };
  struct Chunk {
    void* memory;
    size_t bytes;
  };

  Page* take_page(size_t size_class);
  void map_chunk();

  std::array<SizeClass, Heap::kSizeClasses> classes_;
  std::vector<Page*> empty_pages_;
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
