// The interpreter: threaded dispatch over register bytecode. A handler does only the commonest case of its instruction,
// and one that can neither fail nor allocate; for anything else it goes to `in_full`, and so to operations.cpp.
#include <cmath>

#include "runtime/arithmetic.h"
#include "runtime/record.h"
#include "vm/machine.h"
#include "vm/native_compiler.h"

namespace quintet {
namespace {

// The address of a label is an extension, which both g++ and clang have.
#define QUINTET_DISPATCH() goto* kHandlers[static_cast<size_t>(pc->opcode)]
#define QUINTET_NEXT() \
  ++pc;                \
  QUINTET_DISPATCH()
#define QUINTET_NEXT_IF(done) \
  if (!(done)) [[unlikely]]   \
    goto in_full;             \
  QUINTET_NEXT()
#define QUINTET_JUMP()                                   \
  {                                                      \
    const bool is_backward = pc->a <= 0;                 \
    pc = pc->target();                                   \
    if (is_backward && needs_pause(vm)) goto pause_loop; \
    QUINTET_DISPATCH();                                  \
  }
#define QUINTET_BRANCH(test)                                     \
  if ((test) == pc->has(Instruction::kWhenTrue)) QUINTET_JUMP(); \
  QUINTET_NEXT()
#define QUINTET_COMPARE_AND_BRANCH(comparison)                            \
  {                                                                       \
    const Value& left = operand_b(frame, pc);                             \
    const Value& right = operand_c(frame, pc);                            \
    if (both(Tag::Int, left, right)) [[likely]] {                         \
      QUINTET_BRANCH(holds(comparison, left.as_int(), right.as_int()));   \
    }                                                                     \
    if (!are_plain_floats(vm, left, right)) goto branch_in_full;          \
    QUINTET_BRANCH(holds(comparison, left.as_float(), right.as_float())); \
  }

using Overflow = Traits::Overflow;

[[gnu::always_inline]] inline bool both(Tag tag, const Value& left, const Value& right) {
  return left.is(tag) && right.is(tag);
}

[[gnu::always_inline]] inline bool needs_pause(Vm& vm) {
  return --Machine::fuel(vm) < 0 || vm.heap().alarm().is_ringing();
}

// Two Floats that can be compared without the language.
[[gnu::always_inline]] inline bool are_plain_floats(const Vm& vm, const Value& left, const Value& right) {
  if (!both(Tag::Float, left, right)) return false;
  const double x = left.as_float();
  const double y = right.as_float();
  if (std::isunordered(x, y)) return false;
  return !vm.traits().tolerant_comparison || x == y || std::fabs(x - y) > kTolerance * std::fabs(x);
}

template <Operator kOperator, Overflow kOverflow>
[[gnu::always_inline]] inline bool arithmetic(Value* frame, const Instruction* pc) {
  const Value& left = operand_b(frame, pc);
  const Value& right = operand_c(frame, pc);
  if (both(Tag::Int, left, right)) [[likely]] {
    int64_t result = 0;
    const bool overflows = kOperator == Operator::Add ? __builtin_add_overflow(left.as_int(), right.as_int(), &result)
                           : kOperator == Operator::Subtract
                               ? __builtin_sub_overflow(left.as_int(), right.as_int(), &result)
                               : __builtin_mul_overflow(left.as_int(), right.as_int(), &result);
    if (kOverflow == Overflow::Ask && overflows) return false;
    slot_at(frame, pc->a) = Value::integer(kOverflow == Overflow::Wrap63 ? wrap63(result) : result);
    return true;
  }
  double x = left.as_float();
  double y = right.as_float();
  if (!both(Tag::Float, left, right)) {
    if (left.is(Tag::Int) && right.is(Tag::Float)) {
      x = static_cast<double>(left.as_int());
    } else if (left.is(Tag::Float) && right.is(Tag::Int)) {
      y = static_cast<double>(right.as_int());
    } else {
      return false;
    }
  }
  const double result = kOperator == Operator::Add ? x + y : kOperator == Operator::Subtract ? x - y : x * y;
  if (kOverflow == Overflow::Ask && !std::isfinite(result)) return false;
  slot_at(frame, pc->a) = Value::floating(result);
  return true;
}

// Every way of rounding agrees on these.
[[gnu::always_inline]] inline bool are_natural(int64_t dividend, int64_t divisor) {
  return dividend >= 0 && divisor > 0;
}

[[gnu::always_inline]] inline bool divide(const Vm& vm, Value* frame, const Instruction* pc) {
  const Value& left = operand_b(frame, pc);
  const Value& right = operand_c(frame, pc);
  if (both(Tag::Int, left, right)) {
    if (!are_natural(left.as_int(), right.as_int()) || vm.traits().division == Traits::Division::Float) return false;
    slot_at(frame, pc->a) = Value::integer(left.as_int() / right.as_int());
    return true;
  }
  const double quotient =
      both(Tag::Float, left, right) && right.as_float() != 0 ? left.as_float() / right.as_float() : NAN;
  if (!std::isfinite(quotient)) return false;
  slot_at(frame, pc->a) = Value::floating(quotient);
  return true;
}

[[gnu::always_inline]] inline bool remainder(Value* frame, const Instruction* pc) {
  const Value& left = operand_b(frame, pc);
  const Value& right = operand_c(frame, pc);
  if (both(Tag::Int, left, right) && are_natural(left.as_int(), right.as_int())) [[likely]] {
    slot_at(frame, pc->a) = Value::integer(left.as_int() % right.as_int());
    return true;
  }
  // As bits, positive doubles are in order, and negative ones and NaN come after them.
  constexpr uint64_t kLimit = Value::floating(kExactInFloat * 0.5).payload();
  if (!both(Tag::Float, left, right) || left.payload() >= kLimit || right.payload() - 1 >= kLimit) return false;
  const auto dividend = static_cast<int64_t>(left.as_float());
  const auto divisor = static_cast<int64_t>(right.as_float());
  if (static_cast<double>(dividend) != left.as_float() || static_cast<double>(divisor) != right.as_float())
    return false;
  slot_at(frame, pc->a) = Value::floating(static_cast<double>(dividend % divisor));
  return true;
}

// Writes a result that was read out of operand b.
[[gnu::always_inline]] inline bool give_part(Value* frame, const Instruction* pc, Value whole, Value part) {
  slot_at(frame, pc->a) = retain(part);
  if (pc->has(Instruction::kDiesB)) release(whole);
  return true;
}

// Operand c, with a count for the slot that it is about to go into.
[[gnu::always_inline]] inline Value take_c(Value* frame, const Instruction* pc) {
  return pc->has(Instruction::kDiesC) ? operand_c(frame, pc) : retain(operand_c(frame, pc));
}

[[gnu::always_inline]] inline bool replace_with_c(Value& slot, Value* frame, const Instruction* pc) {
  const Value old = slot;
  slot = take_c(frame, pc);
  release(old);
  return true;
}

// The container in a register or in the place that it points to, if it is a T and may be changed.
template <typename T>
[[gnu::always_inline]] inline T* writable(const Value& operand) {
  T* container = (operand.is(Tag::Place) ? *operand.as_place() : operand).to<T>();
  return container != nullptr && container->holders <= 1 ? container : nullptr;
}

[[gnu::always_inline]] inline bool has_index(const Sequence* sequence, const Value& key) {
  return sequence != nullptr && key.is(Tag::Int) && key.payload() < sequence->size;
}

[[gnu::always_inline]] inline bool length(const Vm& vm, Value* frame, const Instruction* pc) {
  const Value subject = operand_b(frame, pc);
  if (!subject.is_any(vm.traits().measurable) || (subject.is(Tag::String) && !subject.as<String>()->is_ascii()))
    return false;
  const uint32_t size = subject.as()->size;
  return give_part(frame, pc, subject, vm.traits().only_floats ? Value::floating(size) : Value::integer(size));
}

[[gnu::always_inline]] inline bool get_index(Value* frame, const Instruction* pc) {
  const Value container = operand_b(frame, pc);
  const Value& key = operand_c(frame, pc);
  if (const auto* sequence = container.to<Sequence>(); has_index(sequence, key)) [[likely]] {
    return give_part(frame, pc, container, sequence->items[key.payload()]);
  }
  // A small table with a name for a key is a record in all but name.
  if (!container.is(Tag::Table) || container.as<Map>()->used > Map::kMaxSmall) return false;
  for (const Entry& entry : std::span(container.as<Map>()->entries, container.as<Map>()->used)) {
    if (entry.key().is_identical(key)) return key.is(Tag::String) && give_part(frame, pc, container, entry.value);
  }
  return false;
}

[[gnu::always_inline]] inline bool set_index(Value* frame, const Instruction* pc) {
  auto* sequence = writable<Sequence>(slot_at(frame, pc->a));
  const Value& key = operand_b(frame, pc);
  return has_index(sequence, key) && replace_with_c(sequence->items[key.payload()], frame, pc);
}

[[gnu::always_inline]] inline bool place_of_index(Value* frame, const Instruction* pc) {
  auto* sequence = writable<Sequence>(slot_at(frame, pc->b));
  const Value& key = operand_c(frame, pc);
  if (!has_index(sequence, key)) return false;
  slot_at(frame, pc->a) = Value::place(sequence->items + key.payload());
  return true;
}

[[gnu::always_inline]] inline bool append_to(List* list, Value* frame, const Instruction* pc) {
  if (list == nullptr || list->size == list->capacity) return false;
  list->items[list->size++] = take_c(frame, pc);
  return true;
}

[[gnu::always_inline]] inline bool walk(Value* frame, const Instruction* pc) {
  const auto* sequence = operand_b(frame, pc).to<Sequence>();
  Value& position = slot_at(frame, pc->c);
  if (sequence == nullptr) return false;
  const uint64_t index = position.payload();
  position = Value(Tag::Int, index + 1);
  slot_at(frame, pc->a) = index < sequence->size ? retain(sequence->items[index]) : Value();
  return true;
}

[[gnu::always_inline]] inline bool get_member(Value* frame, const Instruction* pc) {
  const Value object = operand_b(frame, pc);
  const Site& site = pc->relative<Site>(pc->c);
  const auto* record = object.to<Record>();
  if (record == nullptr || record->shape != site.shape) return false;
  return give_part(frame, pc, object, site.found.is(Tag::Int) ? record->items[site.found.payload()] : site.found);
}

[[gnu::always_inline]] inline bool set_field(Value* frame, const Instruction* pc) {
  auto* record = writable<Record>(slot_at(frame, pc->a));
  const Site& site = pc->relative<Site>(pc->b);
  if (record == nullptr || record->shape != site.shape) return false;
  if (site.found.is(Tag::Int)) return replace_with_c(record->items[site.found.payload()], frame, pc);
  if (!append_to(record, frame, pc)) return false;
  record->shape = site.found.as<Shape>();
  return true;
}

[[gnu::always_inline]] inline bool place_of_field(Value* frame, const Instruction* pc) {
  auto* record = writable<Record>(slot_at(frame, pc->b));
  const Site& site = pc->relative<Site>(pc->c);
  if (record == nullptr || record->shape != site.shape) return false;
  slot_at(frame, pc->a) = Value::place(record->items + site.found.payload());
  return true;
}

}  // namespace

// NOLINTNEXTLINE(readability-function-*): threaded dispatch needs all the handlers in one function.
void Machine::interpret(Vm& vm, Value* frame, const Instruction* pc) {
  static const void* const kHandlers[] = {
#define QUINTET_HANDLER(name, a, b, c) &&name,
      QUINTET_OPCODES(QUINTET_HANDLER)
#undef QUINTET_HANDLER
  };
  const auto a = [&]() -> Value& { return slot_at(frame, pc->a); };
  const auto b = [&]() -> Value& { return operand_b(frame, pc); };
  const auto c = [&]() -> Value& { return operand_c(frame, pc); };
  const auto cell = [&]() -> Value& { return b().as<Cell>()->value; };
  // Between the steps of a call or a return.
  Code* code = nullptr;
  const void* entry = nullptr;
  Value result;

  QUINTET_DISPATCH();

Move:
  a() = b();
  QUINTET_NEXT();
Copy:
  a() = retain(b());
  QUINTET_NEXT();
Release:
  release(b());
  QUINTET_NEXT();
Touch:
Catch:
  QUINTET_NEXT();
CheckDefined:
  QUINTET_NEXT_IF(!b().is(Tag::Undefined));

GetCapture:
  a() = retain(closure_of(frame)->captures()[pc->b]);
  QUINTET_NEXT();
GetCell:
  if (cell().is(Tag::Undefined) && c().is(Tag::String)) goto in_full;
  a() = retain(cell());
  QUINTET_NEXT();
TakeCell:
  a() = std::exchange(cell(), Value());
  QUINTET_NEXT();
SetCell:
  replace_with_c(cell(), frame, pc);
  QUINTET_NEXT();
PlaceOfCell:
  a() = Value::place(&cell());
  QUINTET_NEXT();

AddChecked:
  QUINTET_NEXT_IF((arithmetic<Operator::Add, Overflow::Ask>(frame, pc)));
AddWrapping63:
  QUINTET_NEXT_IF((arithmetic<Operator::Add, Overflow::Wrap63>(frame, pc)));
AddWrapping64:
  QUINTET_NEXT_IF((arithmetic<Operator::Add, Overflow::Wrap64>(frame, pc)));
SubtractChecked:
  QUINTET_NEXT_IF((arithmetic<Operator::Subtract, Overflow::Ask>(frame, pc)));
SubtractWrapping63:
  QUINTET_NEXT_IF((arithmetic<Operator::Subtract, Overflow::Wrap63>(frame, pc)));
SubtractWrapping64:
  QUINTET_NEXT_IF((arithmetic<Operator::Subtract, Overflow::Wrap64>(frame, pc)));
MultiplyChecked:
  QUINTET_NEXT_IF((arithmetic<Operator::Multiply, Overflow::Ask>(frame, pc)));
MultiplyWrapping63:
  QUINTET_NEXT_IF((arithmetic<Operator::Multiply, Overflow::Wrap63>(frame, pc)));
MultiplyWrapping64:
  QUINTET_NEXT_IF((arithmetic<Operator::Multiply, Overflow::Wrap64>(frame, pc)));
Divide:
  QUINTET_NEXT_IF(divide(vm, frame, pc));
Remainder:
  QUINTET_NEXT_IF(remainder(frame, pc));
Length:
  QUINTET_NEXT_IF(length(vm, frame, pc));
Compare:
  if (!both(Tag::Int, b(), c())) goto in_full;
  a() = Value::boolean(holds(static_cast<Comparison>(pc->d), b().as_int(), c().as_int()));
  QUINTET_NEXT();
Not:
  if (!b().is(Tag::Bool)) goto in_full;
  a() = Value::boolean(!b().as_bool());
  QUINTET_NEXT();

Jump:
  QUINTET_JUMP();
JumpIf:
  if (!b().is_any(vm.traits().true_unless_zero | tag_set(Tag::Bool))) goto branch_in_full;
  QUINTET_BRANCH(b().as_bool());
JumpIfTags:
  QUINTET_BRANCH(b().is_any(pc->c));
JumpIfShape:
  QUINTET_BRANCH(b().is_any(Record::kTags) && b().as<Record>()->shape == c().as<Shape>());
JumpIfLess:
  QUINTET_COMPARE_AND_BRANCH(Comparison::Less);
JumpIfLessOrEqual:
  QUINTET_COMPARE_AND_BRANCH(Comparison::LessOrEqual);
JumpIfGreater:
  QUINTET_COMPARE_AND_BRANCH(Comparison::Greater);
JumpIfGreaterOrEqual:
  QUINTET_COMPARE_AND_BRANCH(Comparison::GreaterOrEqual);
JumpIfEqual:
  if (both(Tag::String, b(), c())) {
    QUINTET_BRANCH(same_text(b().as<String>(), c().as<String>()));
  }
  QUINTET_COMPARE_AND_BRANCH(Comparison::Equal);
CountUp:
  if (Value& counter = slot_at(frame, pc->b); counter.as_int() < c().as_int()) [[likely]] {
    counter = Value::integer(counter.as_int() + 1);
    QUINTET_JUMP();
  }
  QUINTET_NEXT();
Walk:
  QUINTET_NEXT_IF(walk(frame, pc));

GetIndex:
  QUINTET_NEXT_IF(get_index(frame, pc));
SetIndex:
  QUINTET_NEXT_IF(set_index(frame, pc));
Append:
  QUINTET_NEXT_IF(append_to(writable<List>(a()), frame, pc));
GetField:
  QUINTET_NEXT_IF(get_member(frame, pc));
GetMethod:
  QUINTET_NEXT_IF(get_member(frame, pc));
SetField:
  QUINTET_NEXT_IF(set_field(frame, pc));
PlaceOf:
  a() = b().is(Tag::Place) ? b() : Value::place(&b());
  QUINTET_NEXT();
PlaceOfIndex:
  QUINTET_NEXT_IF(place_of_index(frame, pc));
PlaceOfField:
  QUINTET_NEXT_IF(place_of_field(frame, pc));

Operate:
NewCell:
NewClosure:
NewList:
NewMap:
NewRecord:
Join:
in_full:
  kOperations[static_cast<size_t>(pc->opcode)](vm, frame, pc);
  QUINTET_NEXT();
branch_in_full:
  QUINTET_BRANCH(kOperations[static_cast<size_t>(pc->opcode)](vm, frame, pc));

CallNative:
  a() = call_native(vm, frame, pc, b().as_native());
  QUINTET_NEXT();
CallMethod:
  if (b().detail() == 0) goto call_in_full;
Call:
  if (const Value callee = b(); callee.is(Tag::Closure)) [[likely]] {
    code = callee.as<Closure>()->code;
    Value* window = &slot_at(frame, pc->c);
    if (code->exact_arguments == pc->d &&
        is_below_threshold(vm, &slot_at(window, static_cast<int32_t>(code->frame_bytes)))) [[likely]] {
      window[-1] = callee;
      goto enter;
    }
  }
call_in_full:
  code = begin_call(vm, frame, pc);
  if (code == nullptr) {
    a() = (&slot_at(frame, pc->c))[-1];
    QUINTET_NEXT();
  }
enter:
  frame = &slot_at(frame, pc->c);
  frame[-2] = link_to(pc);
  pc = code->instructions.data();
  if (--code->warmth >= 0) [[likely]] {
    QUINTET_DISPATCH();
  }
  code->warmth = 0;
  entry = code->native_entry;
  if (entry != nullptr) goto run_natively;
  goto find_native_entry;

Return:
  result = b();
leave:
  pc = link_of(frame);
  frame = &slot_at(frame, -pc->c);
  a() = result;
  QUINTET_NEXT();
Exit:
  return;

pause_loop:
  leave_script(vm, frame, pc);
  if (fuel(vm) >= 0) QUINTET_DISPATCH();
  refuel(vm);
  code = closure_of(frame)->code;
find_native_entry:
  // Compiling may run out of memory, which is then an error at this instruction.
  stand_at(vm, frame, pc);
  entry = native_entry(vm, *code, pc);
  if (entry == nullptr) QUINTET_DISPATCH();
run_natively:
  if (vm.native_compiler_->run(frame, entry)) {
    result = frame[-1];
    goto leave;
  }
  frame = vm.activation_.frame;
  pc = vm.activation_.pc;
  QUINTET_DISPATCH();
}

}  // namespace quintet
