// Native code has no unwinding tables, so every exception is caught on this side of it.
#include "jit/helpers.h"

#include "runtime/list.h"
#include "runtime/point_keys.h"

namespace quintet::jit {
namespace {

constexpr int kParked = -1;

struct ParkedException {
  std::exception_ptr exception;
};

template <typename Result, typename Work>
[[gnu::always_inline]] inline Result parking_exceptions(Vm& vm, Result failure, Work work) noexcept {
  try {
    return work();
  } catch (...) {
    parked_exception(vm) = std::current_exception();
    return failure;
  }
}

template <typename Find>
[[gnu::always_inline]] inline intptr_t value_of_entry(Find find) noexcept {
  try {
    Entry* entry = find();
    return entry != nullptr ? reinterpret_cast<intptr_t>(&entry->value) : 0;
  } catch (...) {
    // The instruction will be done again in full, and fail in good order.
    return -1;
  }
}

}  // namespace

std::exception_ptr& parked_exception(Vm& vm) { return vm.state<ParkedException>().exception; }

int32_t do_in_full(Vm& vm, Value* frame, const Instruction* pc, Operation operation) noexcept {
  return parking_exceptions(vm, kParked, [&] { return operation(vm, frame, pc) ? 1 : 0; });
}

int32_t pause(Vm& vm, Value* frame, const Instruction* pc) noexcept {
  return parking_exceptions(vm, kParked, [&] {
    Machine::leave_script(vm, frame, pc);
    return 0;
  });
}

CallResult ask_operator(Vm& vm, Value* frame, const Instruction* pc, Value* top) noexcept {
  return parking_exceptions(vm, CallResult{0, kParked}, [&] {
    Machine::leave_script(vm, frame, pc, top);
    const Value result =
        retain(vm.semantics().operate(vm, static_cast<Operator>(pc->d), operand_b(frame, pc), operand_c(frame, pc)));
    return CallResult{result.payload(), result.word()};
  });
}

CallResult call_native(Vm& vm, Value* frame, const Instruction* pc, const Native& native) noexcept {
  return parking_exceptions(vm, CallResult{0, kParked}, [&] {
    const Value result = Machine::call_native(vm, frame, pc, native);
    return CallResult{result.payload(), result.word()};
  });
}

intptr_t begin_call(Vm& vm, Value* frame, const Instruction* pc) noexcept {
  return parking_exceptions(vm, intptr_t{kParked}, [&]() -> intptr_t {
    Code* code = Machine::begin_call(vm, frame, pc);
    if (code == nullptr) return 0;
    Value* window = &slot_at(frame, pc->c);
    // A site with ever new callees may be running code that `eval` has made, each piece only once.
    if (const void* entry = Machine::count_call(vm, *code)) {
      window[-2] = link_to(pc);
      return reinterpret_cast<intptr_t>(entry);
    }
    Machine::activation(vm).top = &slot_at(window, static_cast<int32_t>(code->frame_bytes));
    Machine::run(vm, window, nullptr);
    return 0;
  });
}

template <Tag kKey>
intptr_t find_value(const Map* map, uint64_t key, Heap& heap) noexcept {
  return value_of_entry([&] { return find(heap, map, Value(kKey, key)); });
}
template intptr_t find_value<Tag::Int>(const Map*, uint64_t, Heap&) noexcept;
template intptr_t find_value<Tag::String>(const Map*, uint64_t, Heap&) noexcept;
template intptr_t find_value<Tag::Tuple>(const Map*, uint64_t, Heap&) noexcept;

template <Tag kKey>
intptr_t find_or_add_value(Map* map, uint64_t key, Heap& heap) noexcept {
  if (kKey == Tag::Tuple && hash_of_point(Value(kKey, key).as<Tuple>()->values()) == 0) {
    // Only the language adds such a key.
    const intptr_t known = find_value<kKey>(map, key, heap);
    return known != 0 ? known : -1;
  }
  return value_of_entry([&] { return find_or_add(heap, map, Value(kKey, key)); });
}
template intptr_t find_or_add_value<Tag::Int>(Map*, uint64_t, Heap&) noexcept;
template intptr_t find_or_add_value<Tag::String>(Map*, uint64_t, Heap&) noexcept;
template intptr_t find_or_add_value<Tag::Tuple>(Map*, uint64_t, Heap&) noexcept;

bool are_equal_strings(const String* left, const String* right) noexcept { return same_text(left, right); }

void empty_container(Object* container) noexcept {
  try {
    release_contents(container);
  } catch (const std::bad_alloc&) {
    // Some counts stay too high, which is allowed.
    return;
  }
}

}  // namespace quintet::jit
