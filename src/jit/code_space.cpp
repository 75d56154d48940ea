// Maps, protects and frees the memory of native code.
#include "jit/code_space.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include "base/concat.h"

namespace quintet::jit {
namespace {

constexpr size_t kSpaceBytes = size_t{64} << 20;

constexpr size_t kPageBytes = 4096;

void* map_anonymous(size_t bytes, int protection) {
  void* memory = mmap(nullptr, bytes, protection, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return memory != MAP_FAILED ? memory : nullptr;
}

}  // namespace

Chunk::~Chunk() {
  if (space.file_ < 0) {
    madvise(reinterpret_cast<void*>(start), kBytes, MADV_DONTNEED);
  } else if (space.is_usable()) {
    fallocate(space.file_, FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, static_cast<off_t>(start - space.start_),
              kBytes);
  }
  space.free_chunks_.push_back(start);
}

CodeSpace::CodeSpace() : owner_mark_(static_cast<char*>(map_anonymous(kPageBytes, PROT_READ | PROT_WRITE))) {
  // So that a chunk's destructor never allocates.
  free_chunks_.reserve(kSpaceBytes / Chunk::kBytes);
  if (std::getenv("QUINTET_PERF_MAP") != nullptr) {
    const std::string path = concat("/tmp/perf-", getpid(), ".map");
    perf_map_ = open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_NOFOLLOW | O_CLOEXEC, 0600);
  }
  if (owner_mark_ == nullptr) return;
  if (wants_descriptions() || !map_file()) start_ = reinterpret_cast<Address>(map_anonymous(kSpaceBytes, PROT_NONE));
  untouched_ = start_;
  *owner_mark_ = start_ != 0 ? 1 : 0;
}

bool CodeSpace::map_file() {
  // Growing a file beyond the limit would be a signal.
  rlimit file_size{};
  if (getrlimit(RLIMIT_FSIZE, &file_size) != 0 || file_size.rlim_cur < kSpaceBytes) return false;
  file_ = memfd_create("quintet-code", MFD_CLOEXEC);
  if (file_ < 0) return false;
  void* memory = ftruncate(file_, kSpaceBytes) == 0 && madvise(owner_mark_, kPageBytes, MADV_WIPEONFORK) == 0
                     ? mmap(nullptr, kSpaceBytes, PROT_READ | PROT_EXEC, MAP_SHARED, file_, 0)
                     : MAP_FAILED;
  if (memory == MAP_FAILED) close(std::exchange(file_, -1));
  if (memory != MAP_FAILED) start_ = reinterpret_cast<Address>(memory);
  return start_ != 0;
}

CodeSpace::~CodeSpace() {
  current_.reset();
  if (start_ != 0) munmap(reinterpret_cast<void*>(start_), kSpaceBytes);
  if (owner_mark_ != nullptr) munmap(owner_mark_, kPageBytes);
  if (file_ >= 0) close(file_);
  if (perf_map_ >= 0) close(perf_map_);
}

std::shared_ptr<Chunk> CodeSpace::chunk_with_room(size_t bytes) {
  if (!is_usable()) return nullptr;
  if (current_ != nullptr && current_->room() >= bytes) return current_;
  current_.reset();
  if (!free_chunks_.empty()) {
    current_ = std::make_shared<Chunk>(*this, free_chunks_.back());
    free_chunks_.pop_back();
  } else if (untouched_ != start_ + kSpaceBytes) {
    current_ = std::make_shared<Chunk>(*this, untouched_);
    untouched_ += Chunk::kBytes;
  }
  return current_;
}

bool CodeSpace::write(std::span<const Write> writes) {
  return std::all_of(writes.begin(), writes.end(),
                     [this](const Write& one) { return one.bytes.empty() || write(one); });
}

bool CodeSpace::write(const Write& write) const {
  const size_t size = write.bytes.size();
  if (file_ >= 0)
    return pwrite(file_, write.bytes.data(), size, static_cast<off_t>(write.address - start_)) ==
           static_cast<ssize_t>(size);
  const size_t into_page = write.address % kPageBytes;
  auto* pages = reinterpret_cast<uint8_t*>(write.address - into_page);
  if (mprotect(pages, into_page + size, PROT_READ | PROT_WRITE) != 0) return false;
  std::copy(write.bytes.begin(), write.bytes.end(), pages + into_page);
  return mprotect(pages, into_page + size, PROT_READ | PROT_EXEC) == 0;
}

void CodeSpace::describe(Address address, size_t bytes, std::string_view name) const {
  if (perf_map_ >= 0 && bytes != 0)
    dprintf(perf_map_, "%zx %zx %.*s\n", address, bytes, static_cast<int>(name.size()), name.data());
}

}  // namespace quintet::jit
