// A compiled function: its bytecode, and what errors and native code need to know of it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "base/source.h"
#include "runtime/function.h"
#include "runtime/instruction.h"

namespace quintet {

// What a native compiler keeps for a function. It ends with the Code.
class NativeCode {
 public:
  virtual ~NativeCode() = default;
  virtual void trace(Tracer& tracer) const = 0;
};

// Set in the `size` of a Cell that is never assigned again once it has a value.
inline constexpr uint32_t kConstantCell = 1;

struct Code final : Foreign {
  static constexpr uint32_t kKind = UINT32_MAX;

  // Errors in the instructions [begin, end) go to the one at `target`.
  struct Handler {
    uint32_t begin;
    uint32_t end;
    uint32_t target;
  };
  // The source of the instructions from `begin` on.
  struct Origin {
    uint32_t begin;
    SourceRef source;
  };

  // Allocates the block that holds the three rows.
  void allocate(size_t instruction_count, size_t constant_count, size_t site_count);
  void trace(Tracer& tracer) const override;

  size_t index_of(const Instruction* pc) const { return pc - instructions.data(); }
  Location location_of(const Instruction* pc) const;
  // The Catch for an error at `pc`, or null.
  const Instruction* handler_of(const Instruction* pc) const;

  // What a call looks at comes first.
  std::span<Instruction> instructions;
  uint32_t frame_bytes = 0;
  // The number of arguments that can be taken as they are; no call has this many if extra ones are collected.
  uint32_t exact_arguments = 0;
  // Counts calls down. Below zero the function is hot.
  int32_t warmth = 0;
  uint32_t capture_count = 0;
  // Where native code for a call begins, if there is any.
  const void* native_entry = nullptr;

  bool has_run = false;
  bool is_top_level = false;
  std::span<Value> constants;
  std::span<Site> sites;
  Signature signature;
  std::string name;
  Value details;
  // One for each instruction.
  std::vector<Span> spans;
  std::vector<Origin> origins;
  // Inner regions first.
  std::vector<Handler> handlers;
  std::unique_ptr<NativeCode> native;

 private:
  std::vector<std::byte> block_;
};

// The captures are the caller's to write.
inline Closure* allocate_closure(Heap& heap, Code* code) {
  auto* closure =
      heap.allocate<Closure>(Tag::Closure, code->capture_count, sizeof(Closure) + code->capture_count * sizeof(Value));
  closure->code = code;
  return closure;
}

}  // namespace quintet
