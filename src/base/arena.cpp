// Bump allocation out of blocks.
#include "base/arena.h"

namespace quintet {
namespace {

// Small, because every call of `eval` makes an arena.
constexpr size_t kBlockSize = 8192;

}  // namespace

Arena::~Arena() {
  for (const Cleanup& cleanup : cleanups_) cleanup.destroy(cleanup.object);
}

void* Arena::allocate(size_t size) {
  size = (size + kAlignment - 1) & ~(kAlignment - 1);
  if (size > left_) {
    const size_t block_size = size > kBlockSize ? size : kBlockSize;
    blocks_.push_back(std::make_unique_for_overwrite<std::byte[]>(block_size));
    next_ = blocks_.back().get();
    left_ = block_size;
  }
  left_ -= size;
  return std::exchange(next_, next_ + size);
}

void Arena::destroy_later(void* object, void (*destroy)(void*)) { cleanups_.push_back({object, destroy}); }

void Arena::swap(Arena& other) noexcept {
  blocks_.swap(other.blocks_);
  cleanups_.swap(other.cleanups_);
  std::swap(next_, other.next_);
  std::swap(left_, other.left_);
}

}  // namespace quintet
