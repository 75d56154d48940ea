// Lays out stubs, and patches the jump that led to the one that was reached.
#include "jit/batch.h"

#include <cstring>

#include "base/concat.h"

namespace quintet::jit {
namespace {

constexpr size_t kStubBytes = Assembler::kJumpBytes + sizeof(uintptr_t);

std::array<uint8_t, 4> distance(Address from, Address to) {
  return std::bit_cast<std::array<uint8_t, 4>>(static_cast<uint32_t>(to - from));
}

std::string title_of(const Code& code) {
  const Location start = code.location_of(code.instructions.data());
  return concat(code.name.empty() ? "(no name)" : code.name, ' ', start.source->name(), ':',
                start.source->position(start.span.begin).line);
}

}  // namespace

Batch::Batch(std::shared_ptr<Chunk> chunk, const Routines& routines, NativeFunction& function, const Stub* reached)
    : chunk_(std::move(chunk)),
      routines_(routines),
      function_(function),
      reached_(reached),
      overwrites_jump_(reached != nullptr && reached->is_plain_jump && reached->jump_end == chunk_->code_end),
      out_(chunk_->code_end - (overwrites_jump_ ? Assembler::kJumpBytes : 0)),
      destination_(out_.start()) {}

Address Batch::add(Stub stub) {
  newest_ = &function_.stubs.emplace_back(std::move(stub));
  const Address address = chunk_->stubs_start - stub_bytes_.size() - kStubBytes;
  std::array<uint8_t, kStubBytes> bytes = {0xE8};
  std::memcpy(&bytes[1], distance(address + Assembler::kJumpBytes, routines_.reach_stub).data(), sizeof(uint32_t));
  std::memcpy(&bytes[Assembler::kJumpBytes], &newest_, sizeof(uintptr_t));
  stub_bytes_.insert(stub_bytes_.begin(), bytes.begin(), bytes.end());
  return address;
}

void Batch::jump_to(Stub stub) {
  out_.jump_to(add(std::move(stub)));
  newest_->jump_end = out_.here();
  newest_->is_plain_jump = true;
}

void Batch::jump_to(Stub stub, Condition condition) {
  out_.jump_to(add(std::move(stub)), condition);
  newest_->jump_end = out_.here();
}

void Batch::call_to(Stub stub) {
  out_.call_to(add(std::move(stub)));
  newest_->jump_end = out_.here();
}

void Batch::end_at(Address target) {
  // The code would be this jump alone, so the one that led here may as well go straight there.
  if (out_.offset() == 0 && !overwrites_jump_) destination_ = target;
  out_.jump_to(target);
}

Address Batch::commit() {
  const Address stubs_start = chunk_->stubs_start - stub_bytes_.size();
  if (out_.here() > stubs_start) return 0;
  std::vector<CodeSpace::Write> writes = {{out_.start(), out_.bytes()}, {stubs_start, stub_bytes_}};
  std::array<uint8_t, 4> patch{};
  if (reached_ != nullptr && reached_->jump_end != 0 && !overwrites_jump_) {
    patch = distance(reached_->jump_end, destination_);
    writes.push_back({reached_->jump_end - patch.size(), patch});
  }
  if (function_.chunks.empty() || function_.chunks.back() != chunk_) function_.chunks.push_back(chunk_);
  if (!chunk_->space.write(writes)) return 0;
  chunk_->code_end = out_.here();
  chunk_->stubs_start = stubs_start;
  if (chunk_->space.wants_descriptions())
    chunk_->space.describe(out_.start(), out_.offset(), title_of(function_.frame.code));
  return destination_;
}

}  // namespace quintet::jit
