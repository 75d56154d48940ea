// New objects. A small one is allocated in line, by bumping the heap's own run, and is filled in rdx.
#include <algorithm>
#include <cstring>

#include "jit/translator.h"

namespace quintet::jit {
namespace {

bool fits_inline(size_t header_bytes, size_t count, size_t each = sizeof(Value)) {
  return header_bytes + count * each <= Heap::kMaxInlineBytes;
}

}  // namespace

void Translator::allocate(Tag tag, size_t size, size_t bytes) {
  const size_t granules = (bytes + Heap::kGranule - 1) / Heap::kGranule;
  Heap::Run& run = vm_.heap().run_of(granules);
  out_.mov(x86::rdx, in_vm(&run.cursor));
  out_.cmp(x86::rdx, in_vm(&run.limit));
  in_full_if(Condition::kEqual);
  out_.lea(x86::rcx, x86::ptr(x86::rdx, static_cast<int32_t>(granules * Heap::kGranule)));
  out_.mov(in_vm(&run.cursor), x86::rcx);
  write_header(x86::ptr(x86::rdx), tag, size);
}

// A counted object starts with the count of the register that it goes into.
void Translator::write_header(const x86::Mem& object, Tag tag, size_t size) {
  const Object header = {tag, 0, tag >= kFirstCountedTag ? uint16_t{1} : uint16_t{0}, static_cast<uint32_t>(size)};
  out_.store(object, std::bit_cast<uint64_t>(header));
}

void Translator::allocate_list(Tag tag, size_t size, size_t capacity, size_t header_bytes) {
  allocate(tag, size, header_bytes + capacity * sizeof(Value));
  out_.lea(x86::rcx, x86::ptr(x86::rdx, static_cast<int32_t>(header_bytes)));
  out_.mov(field(x86::rdx, &Sequence::items), x86::rcx);
  // The head, which follows the capacity, becomes zero.
  if (tag != Tag::Tuple) out_.store(field(x86::rdx, &List::capacity), capacity);
  fill_from_window(static_cast<int32_t>(header_bytes), size);
}

void Translator::fill_from_window(int32_t offset, size_t count, int32_t stride) {
  for (SlotIndex i = 0; i < count; ++i, offset += stride) slots_.write_to(x86::ptr(x86::rdx, offset), c_ + i);
}

void Translator::give_new(Tag tag) { out_.mov(slots_.define(a_, tag), x86::rdx); }

bool Translator::translate_literal() {
  switch (pc_->opcode) {
    case Opcode::NewCell:
      allocate(Tag::Cell, 0, sizeof(Cell));
      if (!pc_->has(Instruction::kDiesC)) retain(c_);
      slots_.write_to(x86::ptr(x86::rdx, offset_of(&Cell::value)), c_);
      give_new(Tag::Cell);
      return true;
    case Opcode::NewClosure:
      if (!fits_inline(sizeof(Closure), pc_->d)) return false;
      allocate(Tag::Closure, pc_->d, sizeof(Closure) + pc_->d * sizeof(Value));
      out_.store(field(x86::rdx, &Closure::code), slots_[b_].value().as<Code>());
      fill_from_window(sizeof(Closure), pc_->d);
      give_new(Tag::Closure);
      return true;
    case Opcode::NewList: return make_list();
    case Opcode::NewMap: return make_map();
    default:
      // It is a Shape unless this path is dead, as one after a call that always fails is.
      return know_value(b_) && slots_[b_].is(Tag::Shape) && make_record(slots_[b_].value().as<Shape>());
  }
}

bool Translator::make_list() {
  const auto [tag, count] = ListLayout::unpack(pc_->b);
  if (tag == Tag::Link) return make_links(count);
  const size_t header_bytes = tag == Tag::Tuple ? sizeof(Tuple) : sizeof(List);
  if (!fits_inline(header_bytes, count)) return false;
  allocate_list(tag, count, count, header_bytes);
  give_new(tag);
  return true;
}

// They are cells side by side, taken from the run at once.
bool Translator::make_links(size_t count) {
  constexpr size_t kMostLinks = 8;
  if (count > kMostLinks) return false;
  const auto cells = static_cast<int32_t>(std::max<size_t>(count, 1));
  constexpr auto kStride = static_cast<int32_t>(sizeof(Link));
  Heap::Run& run = vm_.heap().run_of(sizeof(Link) / Heap::kGranule);
  out_.mov(x86::rdx, in_vm(&run.cursor));
  out_.lea(x86::rcx, x86::ptr(x86::rdx, cells * kStride));
  out_.cmp(x86::rcx, in_vm(&run.limit));
  in_full_if(Condition::kUnsignedGT);
  out_.mov(in_vm(&run.cursor), x86::rcx);
  out_.store(field(x86::rdx, &Link::rest), uint64_t{0});
  for (int32_t i = 0; i < cells; ++i) {
    if (i != 0) {
      out_.mov(field(x86::rdx, &Link::rest).cloneAdjusted(kStride), x86::rdx);
      out_.add(x86::rdx, kStride);
    }
    write_header(x86::ptr(x86::rdx), Tag::Link, count == 0 ? 0 : i + 1);
    if (count == 0) slots_.define_constant(Slots::kConstantC, Value::nil());
    slots_.write_to(x86::ptr(x86::rdx, offset_of(&Link::top)), count == 0 ? Slots::kConstantC : c_ + i);
  }
  give_new(Tag::Link);
  return true;
}

bool Translator::make_map() {
  const Map& keys = *slots_[b_].value().as<Map>();
  if (keys.index != nullptr || keys.used != keys.size || !fits_inline(sizeof(Map), keys.size, sizeof(Entry)))
    return false;
  allocate(keys.tag, keys.size, sizeof(Map) + keys.size * sizeof(Entry));
  out_.lea(x86::rcx, x86::ptr(x86::rdx, sizeof(Map)));
  out_.mov(field(x86::rdx, &Map::entries), x86::rcx);
  out_.mov(field(x86::rdx, &Map::used), keys.size);
  out_.mov(field(x86::rdx, &Map::capacity), keys.size);
  out_.store(field(x86::rdx, &Map::index), uint64_t{0});
  // The keys, and the values of a set, are as they stand in the model.
  const size_t words = keys.tag == Tag::Set ? 4 : 2;
  for (size_t i = 0; i < keys.size; ++i) {
    uint64_t bits[4];
    std::memcpy(bits, static_cast<const void*>(&keys.entries[i]), sizeof bits);
    for (size_t word = 0; word < words; ++word)
      out_.store(x86::ptr(x86::rcx, static_cast<int32_t>(i * sizeof(Entry) + word * 8)), bits[word]);
  }
  if (keys.tag != Tag::Set)
    fill_from_window(static_cast<int32_t>(sizeof(Map)) + offset_of(&Entry::value), keys.size, sizeof(Entry));
  give_new(keys.tag);
  return true;
}

bool Translator::make_record(Shape* shape) {
  const size_t capacity = std::max<size_t>(shape->field_count(), shape->root->expected_fields);
  if (shape->unique || !fits_inline(sizeof(Record), capacity)) return false;
  allocate_list(shape->instance_tag, shape->field_count(), capacity, sizeof(Record));
  out_.store(field(x86::rdx, &Record::shape), shape);
  give_new(shape->instance_tag);
  slots_.learn_shape(a_, shape);
  return true;
}

}  // namespace quintet::jit
