// Maps, protects and frees the memory of native code.
#include "jit/code_space.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "base/concat.h"

namespace quintet::jit {
namespace {

constexpr size_t kSpaceBytes = size_t{64} << 20;

bool protect(Address chunk, int protection) {
  return mprotect(reinterpret_cast<void*>(chunk), Chunk::kBytes, protection) == 0;
}

}  // namespace

Chunk::~Chunk() {
  madvise(reinterpret_cast<void*>(start), kBytes, MADV_DONTNEED);
  space.free_chunks_.push_back(start);
}

CodeSpace::CodeSpace() {
  void* memory = mmap(nullptr, kSpaceBytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory == MAP_FAILED) return;
  start_ = untouched_ = reinterpret_cast<Address>(memory);
  // So that a chunk's destructor never allocates.
  free_chunks_.reserve(kSpaceBytes / Chunk::kBytes);
  if (std::getenv("QUINTET_PERF_MAP") != nullptr) {
    perf_map_ = open(concat("/tmp/perf-", getpid(), ".map").c_str(),
                     O_WRONLY | O_CREAT | O_APPEND | O_NOFOLLOW | O_CLOEXEC, 0600);
  }
}

CodeSpace::~CodeSpace() {
  current_.reset();
  if (start_ != 0) munmap(reinterpret_cast<void*>(start_), kSpaceBytes);
  if (perf_map_ >= 0) close(perf_map_);
}

std::shared_ptr<Chunk> CodeSpace::chunk_with_room(size_t bytes) {
  if (current_ != nullptr && current_->room() >= bytes) return current_;
  current_.reset();
  if (!free_chunks_.empty()) {
    current_ = std::make_shared<Chunk>(*this, free_chunks_.back());
    free_chunks_.pop_back();
  } else if (start_ != 0 && untouched_ != start_ + kSpaceBytes) {
    current_ = std::make_shared<Chunk>(*this, untouched_);
    untouched_ += Chunk::kBytes;
  }
  return current_;
}

bool CodeSpace::write(std::span<const Write> writes) {
  std::vector<Address> chunks;
  for (const Write& write : writes) {
    const Address chunk = write.address - (write.address - start_) % Chunk::kBytes;
    if (!write.bytes.empty() && std::find(chunks.begin(), chunks.end(), chunk) == chunks.end()) chunks.push_back(chunk);
  }
  bool succeeded =
      std::all_of(chunks.begin(), chunks.end(), [](Address chunk) { return protect(chunk, PROT_READ | PROT_WRITE); });
  for (const Write& write : writes) {
    if (succeeded) std::copy(write.bytes.begin(), write.bytes.end(), reinterpret_cast<uint8_t*>(write.address));
  }
  for (const Address chunk : chunks) succeeded &= protect(chunk, PROT_READ | PROT_EXEC);
  return succeeded;
}

void CodeSpace::describe(Address address, size_t bytes, std::string_view name) const {
  if (perf_map_ >= 0 && bytes != 0)
    dprintf(perf_map_, "%zx %zx %.*s\n", address, bytes, static_cast<int>(name.size()), name.data());
}

}  // namespace quintet::jit
