// Maps memory for the heap, and finds the free parts of it.
#include "runtime/pages.h"

#include <sys/mman.h>

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <cstring>
#include <new>

namespace quintet {
namespace {

constexpr size_t kInlineClasses = Heap::kMaxInlineBytes / Heap::kGranule;
constexpr size_t kSmallestMappedBlock = size_t{1} << 20;

static_assert(Page::kSegmentBytes / Heap::kGranule / 8 <= Page::kBytes);

// Above the classes that are multiples of the granule, there are four to each doubling.
constexpr size_t quarter_class(size_t bytes) {
  const size_t shift = std::bit_width(bytes - 1) - 3;
  return shift * 4 + ((bytes - 1) >> shift) - 4;
}
constexpr size_t quarter_class_bytes(size_t quarter) { return (quarter % 4 + 5) << (quarter / 4); }

constexpr size_t kQuarterBias = quarter_class(Heap::kMaxInlineBytes) - kInlineClasses;
static_assert(quarter_class(Heap::kMaxPagedBytes) - kQuarterBias == Heap::kSizeClasses - 1);

void* map_memory(size_t bytes) {
  void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  return memory;
}

LargeBlock*& next_spare(LargeBlock* block) { return *reinterpret_cast<LargeBlock**>(block + 1); }

LargeBlock* new_block(size_t bytes) {
  if (bytes < kSmallestMappedBlock) return static_cast<LargeBlock*>(::operator new(bytes));
  void* memory = map_memory(bytes);
  madvise(memory, bytes, MADV_HUGEPAGE);
  return static_cast<LargeBlock*>(memory);
}

void free_block(LargeBlock* block) {
  if (block->bytes < kSmallestMappedBlock) {
    ::operator delete(block);
  } else {
    munmap(block, block->bytes);
  }
}

}  // namespace

Heap::Run Page::free_run(char* from) const {
  char* const end = cells + size_t{cell_count} * cell_bytes;
  while (from != end && is_marked(from)) from += cell_bytes;
  if (from == end) return {};
  size_t word = &mark_word(from) - marks().data();
  uint64_t bits = marks()[word] & -mark_bit(from);
  while (bits == 0) {
    if (++word == kMarkWords) return {from, end};
    bits = marks()[word];
  }
  return {from, cells + (word * 64 + std::countr_zero(bits)) * Heap::kGranule};
}

PageSpace::~PageSpace() {
  for (const Chunk& chunk : chunks_) munmap(chunk.memory, chunk.bytes);
}

size_t PageSpace::class_of(size_t bytes) {
  if (bytes > Heap::kMaxInlineBytes) return quarter_class(bytes) - kQuarterBias;
  return std::max<size_t>((bytes + Heap::kGranule - 1) / Heap::kGranule, 1);
}

size_t PageSpace::cell_bytes_of(size_t size_class) {
  return size_class <= kInlineClasses ? size_class * Heap::kGranule : quarter_class_bytes(size_class + kQuarterBias);
}

Heap::Run PageSpace::next_run(size_t size_class, size_t most_cells) {
  SizeClass& state = classes_[size_class];
  for (;; ++state.current, state.cursor = nullptr) {
    if (state.current == state.pages.size()) state.pages.push_back(take_page(size_class));
    const Page& page = state.pages[state.current];
    Heap::Run run = page.free_run(state.cursor != nullptr ? state.cursor : page.cells);
    if (run.cursor == run.limit) continue;
    run.limit = run.cursor + std::min<size_t>(run.limit - run.cursor, most_cells * page.cell_bytes);
    state.cursor = run.limit;
    return run;
  }
}

Page PageSpace::take_page(size_t size_class) {
  const auto cell_bytes = static_cast<uint32_t>(cell_bytes_of(size_class));
  Page page = {nullptr, cell_bytes, static_cast<uint32_t>(Page::kBytes / cell_bytes)};
  if (!empty_pages_.empty()) {
    page.cells = empty_pages_.back();
    empty_pages_.pop_back();
    given_back_ = std::min(given_back_, empty_pages_.size());
    return page;
  }
  if (untouched_ == untouched_end_) map_chunk();
  if (reinterpret_cast<uintptr_t>(untouched_) % Page::kSegmentBytes == 0) untouched_ += Page::kBytes;
  page.cells = std::exchange(untouched_, untouched_ + Page::kBytes);
  return page;
}

// The first chunk is half a segment of ordinary pages, so that a short script touches little. The rest are huge pages.
void PageSpace::map_chunk() {
  const size_t bytes =
      chunks_.empty() ? Page::kSegmentBytes / 2 : Page::kSegmentBytes * std::min<size_t>(chunks_.size(), 16);
  chunks_.reserve(chunks_.size() + 1);
  void* memory = map_memory(bytes + Page::kSegmentBytes);
  untouched_ = reinterpret_cast<char*>((reinterpret_cast<uintptr_t>(memory) + Page::kSegmentBytes - 1) &
                                       ~(Page::kSegmentBytes - 1));
  untouched_end_ = untouched_ + bytes;
  madvise(untouched_, bytes, chunks_.empty() ? MADV_NOHUGEPAGE : MADV_HUGEPAGE);
  chunks_.push_back({memory, bytes + Page::kSegmentBytes});
}

void PageSpace::clear_marks() {
  for (const SizeClass& state : classes_) {
    for (const Page& page : state.pages) std::fill_n(page.marks().begin(), Page::kMarkWords, 0);
  }
}

size_t PageSpace::restart_sweep(bool scribble) {
  size_t live_bytes = 0;
  for (SizeClass& state : classes_) {
    state.current = 0;
    state.cursor = nullptr;
    size_t kept = 0;
    for (const Page page : state.pages) {
      for (Heap::Run run = {nullptr, page.cells}; scribble && run.limit != nullptr;) {
        run = page.free_run(run.limit);
        std::fill(run.cursor, run.limit, '\xDB');
      }
      size_t live_cells = 0;
      for (const uint64_t word : page.marks()) live_cells += word != 0 ? std::popcount(word) : 0;
      live_bytes += live_cells * page.cell_bytes;
      if (live_cells == 0) {
        empty_pages_.push_back(page.cells);
        continue;
      }
      state.pages[kept++] = page;
      // A page that is nearly full is not worth sweeping: put it among those that count as swept.
      if (live_cells > page.cell_count - page.cell_count / 8) {
        std::swap(state.pages[state.current++], state.pages[kept - 1]);
      }
    }
    state.pages.resize(kept);
  }
  return live_bytes;
}

void PageSpace::give_back_idle() {
  std::sort(empty_pages_.begin() + static_cast<ptrdiff_t>(given_back_), empty_pages_.end());
  while (given_back_ < empty_pages_.size()) {
    char* const first = empty_pages_[given_back_];
    char* end = first;
    for (; given_back_ < empty_pages_.size() && empty_pages_[given_back_] == end; ++given_back_) end += Page::kBytes;
    madvise(first, end - first, MADV_DONTNEED);
  }
}

LargeSpace::~LargeSpace() {
  free_spares();
  for (LargeBlock* block : blocks_) free_block(block);
}

void* LargeSpace::allocate(size_t bytes) {
  const size_t size_class = quarter_class(bytes + sizeof(LargeBlock));
  if (blocks_.size() == blocks_.capacity()) blocks_.reserve(2 * blocks_.size() + 1);
  LargeBlock* block = spares_[size_class];
  if (block != nullptr) {
    spares_[size_class] = next_spare(block);
  } else {
    block = new_block(quarter_class_bytes(size_class));
  }
  *block = {quarter_class_bytes(size_class), static_cast<uint32_t>(blocks_.size()), false};
  blocks_.push_back(block);
  return block + 1;
}

void* LargeSpace::grow(void* contents, size_t old_bytes, size_t new_bytes) {
  LargeBlock* block = LargeBlock::of(contents);
  const size_t size_class = quarter_class(new_bytes + sizeof(LargeBlock));
  const size_t bytes = quarter_class_bytes(size_class);
  if (bytes <= block->bytes) return contents;
  if (block->bytes < kSmallestMappedBlock || spares_[size_class] != nullptr) {
    return std::memcpy(allocate(new_bytes), contents, old_bytes);
  }
  void* moved = mremap(block, block->bytes, bytes, MREMAP_MAYMOVE);
  if (moved == MAP_FAILED) throw std::bad_alloc();
  block = static_cast<LargeBlock*>(moved);
  block->bytes = bytes;
  blocks_[block->position] = block;
  return block + 1;
}

size_t LargeSpace::sweep(size_t spare_bytes) {
  free_spares();
  size_t live_bytes = 0;
  uint32_t kept = 0;
  for (LargeBlock* block : blocks_) {
    if (block->marked) {
      block->marked = false;
      block->position = kept;
      blocks_[kept++] = block;
      live_bytes += block->bytes;
    } else if (block->bytes <= spare_bytes) {
      spare_bytes -= block->bytes;
      next_spare(block) = std::exchange(spares_[quarter_class(block->bytes)], block);
    } else {
      free_block(block);
    }
  }
  blocks_.resize(kept);
  return live_bytes;
}

void LargeSpace::free_spares() {
  for (LargeBlock*& first : spares_) {
    while (first != nullptr) free_block(std::exchange(first, next_spare(first)));
  }
}

}  // namespace quintet
