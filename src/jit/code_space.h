// Executable memory. It is one reservation, so that any piece of code reaches any other with a 32-bit jump, and is
// handed out in chunks that are freed when the last function with code in them dies. No page is ever writable and
// executable at once.
//
// Code arrives in many small pieces, and changing a page's protection takes ten times as long as a plain system call.
// So the memory is a file that is only ever mapped as executable, and is written through its descriptor. Where there is
// no such file to be had, and for `perf`, which names only anonymous code, pages are made writable for each write.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

namespace quintet::jit {

using Address = uintptr_t;

class CodeSpace;

// Code grows up from its start, and stubs down from its end, out of the way of the code that runs.
struct Chunk {
  static constexpr size_t kBytes = size_t{128} << 10;

  Chunk(CodeSpace& owner, Address first) : space(owner), start(first), code_end(first), stubs_start(first + kBytes) {}
  ~Chunk();
  Chunk(const Chunk&) = delete;
  Chunk& operator=(const Chunk&) = delete;

  size_t room() const { return stubs_start - code_end; }

  CodeSpace& space;
  Address start;
  Address code_end;
  Address stubs_start;
};

class CodeSpace {
 public:
  // Bytes to be put at an address.
  struct Write {
    Address address;
    std::span<const uint8_t> bytes;
  };

  CodeSpace();
  ~CodeSpace();
  CodeSpace(const CodeSpace&) = delete;
  CodeSpace& operator=(const CodeSpace&) = delete;

  // False in the child of a fork, which would otherwise share its parent's code and see it change.
  bool is_usable() const { return owner_mark_ != nullptr && *owner_mark_ != 0; }
  // The chunk to add to, with at least that much room. Null if the space is full, or there is none.
  std::shared_ptr<Chunk> chunk_with_room(size_t bytes);
  // In their order. False if the system refuses one.
  bool write(std::span<const Write> writes);
  bool wants_descriptions() const { return perf_map_ >= 0; }
  // Adds a line to the `perf` map, if one is wanted.
  void describe(Address address, size_t bytes, std::string_view name) const;

 private:
  friend struct Chunk;

  bool map_file();
  bool write(const Write& write) const;

  Address start_ = 0;
  int file_ = -1;
  // In a page that a fork wipes.
  char* owner_mark_ = nullptr;
  Address untouched_ = 0;
  std::vector<Address> free_chunks_;
  std::shared_ptr<Chunk> current_;
  int perf_map_ = -1;
};

}  // namespace quintet::jit
