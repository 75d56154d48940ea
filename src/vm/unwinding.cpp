// Errors leave frames. The way to a handler costs nothing until then: it is looked up by the position of the fault.
#include <unordered_map>

#include "vm/flow.h"
#include "vm/machine.h"

namespace quintet {
namespace {

CallRecord record_of(Value* frame, const Instruction* pc) {
  const Code& code = *closure_of(frame)->code;
  return {code.name, code.location_of(pc)};
}

// Adds a frame to the calls of an error, of which only both ends are kept. `remaining` more are about to follow.
void add_call(ScriptError& error, Value* frame, const Instruction* pc, size_t remaining) {
  if (error.calls.size() >= ScriptError::kInnermostCalls && remaining >= ScriptError::kOutermostCalls) {
    ++error.omitted_calls;
    return;
  }
  if (error.calls.size() == ScriptError::kInnermostCalls + ScriptError::kOutermostCalls) {
    error.calls.erase(error.calls.begin() + ScriptError::kInnermostCalls);
    ++error.omitted_calls;
  }
  error.calls.push_back(record_of(frame, pc));
}

// Drops the counts that the frames being left hold, so that a caught error doesn't make the next change a copy. Only a
// register that is live on both sides of the instruction is sure to have its count; the others may keep theirs.
class FrameReleaser {
 public:
  void release_frame(Value* frame, const Instruction* pc) {
    const Code& code = *closure_of(frame)->code;
    if (!falls_through(pc->opcode) || !Flow::is_small_enough(code)) return;
    const bool writes = info_of(pc->opcode).roles[0] == Role::Write;
    for (size_t index = 0; index < code.frame_bytes / sizeof(Value); ++index) {
      if (!frame[index].is_counted() || (writes && &frame[index] == &slot_at(frame, pc->a))) continue;
      const Flow& flow = flows_.try_emplace(&code, code).first->second;
      if (flow.is_live(pc, index) && flow.is_live(pc + 1, index)) release(frame[index]);
    }
  }

 private:
  std::unordered_map<const Code*, Flow> flows_;
};

}  // namespace

const Instruction* Machine::unwind(Vm& vm, ScriptError& error, bool can_be_caught) {
  const Instruction* handler = nullptr;
  Value* handler_frame = nullptr;
  size_t frames_left = 0;
  for_each_frame(vm.activation_, [&](Value* frame, const Instruction* pc) {
    const Code& code = *closure_of(frame)->code;
    if (error.location.source == nullptr) error.location = code.location_of(pc);
    handler = can_be_caught ? code.handler_of(pc) : nullptr;
    handler_frame = frame;
    frames_left += handler == nullptr ? 1 : 0;
    return handler == nullptr;
  });
  FrameReleaser releaser;
  for_each_frame(vm.activation_, [&](Value* frame, const Instruction* pc) {
    if (frames_left == 0) return false;
    if (can_be_caught && vm.traits_.counts_holders) releaser.release_frame(frame, pc);
    add_call(error, frame, pc, --frames_left);
    return true;
  });
  if (handler == nullptr) return nullptr;
  leave_script(vm, handler_frame, handler);
  slot_at(handler_frame, handler->a) = vm.semantics_.caught(vm, error);
  return handler;
}

std::vector<CallRecord> Vm::calls(size_t most) const {
  std::vector<CallRecord> records;
  for (const Activation* activation = &activation_; activation != nullptr; activation = activation->outer) {
    const bool wants_more = Machine::for_each_frame(*activation, [&](Value* frame, const Instruction* pc) {
      if (records.size() < most) records.push_back(record_of(frame, pc));
      return records.size() < most;
    });
    if (!wants_more) break;
  }
  return records;
}

}  // namespace quintet
