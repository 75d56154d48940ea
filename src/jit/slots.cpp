// Loads, stores and moves the values of slots.
#include "jit/slots.h"

#include <algorithm>

#include "vm/vm.h"

namespace quintet::jit {
namespace {

// Those that C++ keeps come first: rbp and r12 to r14.
constexpr MachineRegister kGeneralRegisters[] = {5, 12, 13, 14, 6, 7, 8, 9, 10, 11};
constexpr MachineRegister kVectorRegisters[] = {18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31};
constexpr uint32_t kFloatWord = static_cast<uint32_t>(Tag::Float);

bool is_vector(MachineRegister id) { return id >= kFirstVector; }
bool is_callee_saved(MachineRegister id) { return id == 5 || (id >= 12 && id < kFirstVector); }
x86::Gp as_general(MachineRegister id) { return x86::gpq(id); }
x86::Xmm as_vector(MachineRegister id) { return x86::xmm(id - kFirstVector); }

}  // namespace

Slots::Slots(Assembler& assembler, const Context& context, size_t most_slots) : out_(assembler), context_(context) {
  entries_.reserve(most_slots);
  for (const auto& [index, slot] : context) {
    entry(index).slot = slot;
    if (slot.home == kNoRegister) continue;
    owners_[slot.home] = index;
    last_uses_[slot.home] = ++clock_;
  }
}

x86::Mem Slots::address_of(SlotIndex index) {
  return x86::ptr(kFrame, static_cast<int32_t>((index - Vm::kFrameHeader) * sizeof(Value)));
}

MachineRegister Slots::take_register(SlotIndex index, bool is_vector) {
  const std::span<const MachineRegister> candidates =
      is_vector ? std::span<const MachineRegister>(kVectorRegisters) : kGeneralRegisters;
  const MachineRegister id = *std::min_element(candidates.begin(), candidates.end(),
                                               [&](auto x, auto y) { return last_uses_[x] < last_uses_[y]; });
  if (last_uses_[id] != 0) {
    // A constant can be made again, and so needs no store.
    if (!entry(owners_[id]).slot.is_constant) store(owners_[id]);
    give_back(entry(owners_[id]).slot);
  }
  owners_[id] = index;
  last_uses_[id] = ++clock_;
  return id;
}

void Slots::give_back(Slot& slot) {
  if (slot.home != kNoRegister) last_uses_[std::exchange(slot.home, kNoRegister)] = 0;
}

// From wherever it is, but a register of the same kind.
void Slots::load_into(MachineRegister target, SlotIndex index) {
  const Slot& slot = entry(index).slot;
  if (!is_vector(target)) return read_payload(as_general(target), index);
  if (!slot.is_constant) {
    out_.movsd(as_vector(target), payload_at(address_of(index)));
  } else if (slot.constant == 0) {
    out_.xorps(as_vector(target), as_vector(target));
  } else {
    out_.load(x86::rax, slot.constant);
    out_.movq(as_vector(target), x86::rax);
  }
}

x86::Gp Slots::general(SlotIndex index) {
  if (entry(index).slot.home == kNoRegister) {
    const MachineRegister id = take_register(index, false);
    load_into(id, index);
    entry(index).slot.home = id;
  }
  last_uses_[entry(index).slot.home] = ++clock_;
  return as_general(entry(index).slot.home);
}

x86::Xmm Slots::vector(SlotIndex index) {
  if (entry(index).slot.home == kNoRegister) {
    const MachineRegister id = take_register(index, true);
    load_into(id, index);
    entry(index).slot.home = id;
  }
  last_uses_[entry(index).slot.home] = ++clock_;
  return as_vector(entry(index).slot.home);
}

std::optional<int32_t> Slots::immediate(SlotIndex index) {
  const Slot& slot = entry(index).slot;
  if (!slot.is_constant || !fits_int32(static_cast<int64_t>(slot.constant))) return std::nullopt;
  return static_cast<int32_t>(slot.constant);
}

void Slots::read_payload(const x86::Gp& target, SlotIndex index) {
  const Slot& slot = entry(index).slot;
  if (slot.is_constant) {
    out_.load(target, slot.constant);
  } else if (slot.home == kNoRegister) {
    out_.mov(target, payload_at(address_of(index)));
  } else if (is_vector(slot.home)) {
    out_.movq(target, as_vector(slot.home));
  } else {
    out_.mov(target, as_general(slot.home));
  }
}

void Slots::write_payload(const x86::Mem& target, SlotIndex index) {
  const Slot& slot = entry(index).slot;
  if (slot.home != kNoRegister) {
    is_vector(slot.home) ? out_.movsd(payload_at(target), as_vector(slot.home))
                         : out_.mov(payload_at(target), as_general(slot.home));
  } else if (slot.is_constant) {
    out_.store(target, slot.constant);
  } else {
    read_payload(x86::rax, index);
    out_.mov(payload_at(target), x86::rax);
  }
}

void Slots::write_to(const x86::Mem& target, SlotIndex index) {
  write_payload(target, index);
  if (entry(index).slot.is_known()) return out_.store(word_at(target), entry(index).slot.word);
  out_.mov(x86::rax, word_at(address_of(index), 8));
  out_.mov(word_at(target, 8), x86::rax);
}

// Keeps the slot's register if it is of the right kind, so that a variable stays in one round a loop.
MachineRegister Slots::redefine(SlotIndex index, uint32_t word, bool needs_register) {
  Slot& old = entry(index).slot;
  if (!needs_register || is_vector(old.home) != (word == kFloatWord)) give_back(old);
  const bool is_tag_stored = old.word == word && old.is_tag_stored;
  MachineRegister home = old.home;
  if (needs_register && home == kNoRegister) home = take_register(index, word == kFloatWord);
  if (needs_register) last_uses_[home] = ++clock_;
  entry(index) = {{.word = word, .home = home, .is_stored = false, .is_tag_stored = is_tag_stored}, std::nullopt};
  return home;
}

x86::Gp Slots::define(SlotIndex index, uint32_t word) { return as_general(redefine(index, word, true)); }
x86::Xmm Slots::define_float(SlotIndex index) { return as_vector(redefine(index, kFloatWord, true)); }

void Slots::define_constant(SlotIndex index, Value value) {
  redefine(index, value.word(), false);
  learn_constant(index, value.payload());
}

void Slots::define_from(SlotIndex index, const x86::Mem& source, uint32_t word) {
  if (word == Slot::kUnknown) {
    forget(index);
    out_.mov(x86::rax, payload_at(source));
    out_.mov(payload_at(address_of(index)), x86::rax);
    out_.mov(x86::rax, word_at(source, 8));
    out_.mov(word_at(address_of(index), 8), x86::rax);
  } else if (word <= static_cast<uint32_t>(Tag::Nil)) {
    define_constant(index, Value::from_bits(0, word));
  } else if (word == kFloatWord) {
    out_.movsd(define_float(index), payload_at(source));
  } else {
    out_.mov(define(index, word), payload_at(source));
  }
}

void Slots::copy(SlotIndex target, SlotIndex source, bool is_last_use) {
  if (target == source) return;
  const Entry from = entry(source);
  if (from.slot.is_constant) {
    define_constant(target, from.slot.value());
  } else if (from.slot.home == kNoRegister) {
    define_from(target, address_of(source), from.slot.word);
  } else if (is_last_use) {
    redefine(target, from.slot.word, false);
    entry(target).slot.home = from.slot.home;
    owners_[from.slot.home] = target;
    entry(source) = {};
  } else {
    last_uses_[from.slot.home] = ++clock_;
    move_register(redefine(target, from.slot.word, true), from.slot.home);
  }
  learn_shape(target, from.slot.shape, from.slot.is_shape_exact);
  entry(target).expected = from.expected;
}

void Slots::learn_word(SlotIndex index, uint32_t word) {
  entry(index).slot.word = word;
  if (word <= static_cast<uint32_t>(Tag::Nil)) learn_constant(index, 0);
}

void Slots::learn_constant(SlotIndex index, uint64_t payload) {
  Entry& known = entry(index);
  known.slot.is_constant = true;
  known.slot.constant = payload;
  known.expected = known.slot.value();
}

void Slots::learn_shape(SlotIndex index, Shape* shape, bool is_exact) {
  entry(index).slot.shape = shape;
  entry(index).slot.is_shape_exact = shape != nullptr && is_exact;
}

void Slots::doubt_shapes() {
  for (Entry& known : entries_) {
    if (known.slot.is(Tag::Record)) known.slot.is_shape_exact = false;
  }
}

void Slots::drop_constant(SlotIndex index) {
  if (!entry(index).slot.is_constant) return;
  if (!entry(index).slot.is_stored) entry(index).slot.word == kFloatWord ? void(vector(index)) : void(general(index));
  entry(index).slot.is_constant = false;
  entry(index).slot.constant = 0;
}

void Slots::forget(SlotIndex index) {
  give_back(entry(index).slot);
  entry(index) = {};
}

void Slots::store(SlotIndex index) {
  Slot& slot = entry(index).slot;
  if (!slot.is_stored) write_payload(address_of(index), index);
  if (!slot.is_tag_stored) out_.store(word_at(address_of(index)), slot.word);
  slot.is_stored = slot.is_tag_stored = true;
}

void Slots::store_all() {
  for (SlotIndex index = 0; index < count(); ++index) store(index);
}

void Slots::lose_registers(bool keeps_callee_saved) {
  for (MachineRegister id = 0; id < kRegisterCount; ++id) {
    if (last_uses_[id] != 0 && !(keeps_callee_saved && is_callee_saved(id))) give_back(entry(owners_[id]).slot);
  }
}

void Slots::call_keeping_registers(uintptr_t function) {
  std::vector<MachineRegister> saved;
  for (MachineRegister id = 0; id < kRegisterCount; ++id) {
    if (last_uses_[id] != 0 && !is_callee_saved(id)) saved.push_back(id);
  }
  const auto bytes = static_cast<int32_t>((saved.size() + 1) / 2 * 16);
  const auto spot = [](size_t position) { return x86::qword_ptr(x86::rsp, static_cast<int32_t>(position * 8)); };
  if (bytes != 0) out_.lea(x86::rsp, x86::ptr(x86::rsp, -bytes));
  for (size_t i = 0; i < saved.size(); ++i) {
    is_vector(saved[i]) ? out_.movsd(spot(i), as_vector(saved[i])) : out_.mov(spot(i), as_general(saved[i]));
  }
  out_.mov(x86::rdi, x86::rcx);
  out_.mov(x86::rsi, x86::rax);
  out_.load(x86::rax, function);
  out_.call(x86::rax);
  for (size_t i = 0; i < saved.size(); ++i) {
    is_vector(saved[i]) ? out_.movsd(as_vector(saved[i]), spot(i)) : out_.mov(as_general(saved[i]), spot(i));
  }
  if (bytes != 0) out_.lea(x86::rsp, x86::ptr(x86::rsp, bytes));
}

const Context& Slots::context() {
  known_.clear();
  for (SlotIndex index = 0; index < count(); ++index) {
    if (entries_[index].slot.is_known()) known_.push_back({index, entries_[index].slot});
  }
  if (!std::equal(known_.begin(), known_.end(), context_.begin(), context_.end())) context_ = Context(known_);
  return context_;
}

void Slots::conform_to(const Context& target) {
  std::vector<Move> moves;
  for (SlotIndex index = 0; index < count(); ++index) {
    const Slot& ours = entries_[index].slot;
    const Slot& theirs = target.at(index);
    if (theirs.is_stored || (theirs.is_tag_stored && !ours.is_tag_stored)) store(index);
    if (theirs.home != kNoRegister && ours.home != kNoRegister && ours.home != theirs.home) {
      moves.push_back({theirs.home, ours.home});
    }
  }
  move_in_parallel(std::move(moves));
  for (const auto& [index, theirs] : target) {
    if (theirs.home != kNoRegister && entry(index).slot.home == kNoRegister) load_into(theirs.home, index);
  }
}

void Slots::move_register(MachineRegister to, MachineRegister from) {
  is_vector(to) ? out_.movaps(as_vector(to), as_vector(from)) : out_.mov(as_general(to), as_general(from));
}

void Slots::move_in_parallel(std::vector<Move> moves) {
  while (!moves.empty()) {
    const auto ready = std::find_if(moves.begin(), moves.end(), [&](Move move) {
      return std::none_of(moves.begin(), moves.end(), [&](Move other) { return other.from == move.to; });
    });
    if (ready != moves.end()) {
      move_register(ready->to, ready->from);
      moves.erase(ready);
      continue;
    }
    // Only cycles are left. Break one through rax or xmm0.
    const MachineRegister scratch = is_vector(moves.front().from) ? kFirstVector : 0;
    move_register(scratch, std::exchange(moves.front().from, scratch));
  }
}

}  // namespace quintet::jit
