// Fields and methods, by shape.
#include "jit/translator.h"

namespace quintet::jit {
namespace {

std::optional<int32_t> slot_of_field(Heap& heap, const Shape* shape, String* name) {
  const Entry* entry = find(heap, shape->fields, name);
  return entry != nullptr ? std::optional<int32_t>(entry - shape->fields->entries) : std::nullopt;
}

}  // namespace

// Of the record in a register.
void Translator::address_field(const x86::Gp& record, int32_t position) {
  out_.mov(x86::rdx, field(record, &Sequence::items));
  if (position != 0) out_.add(x86::rdx, position * sizeof(Value));
}

bool Translator::translate_get_member() {
  String* name = pc_->relative<Site>(pc_->c).name;
  const Shape* shape = know_shape(b_, false);
  // To be sure that there is no such field, the shape has to be exact.
  if (shape != nullptr && !slot_of_field(vm_.heap(), shape, name)) shape = know_shape(b_, true);
  if (shape == nullptr) return false;
  if (const std::optional<int32_t> position = slot_of_field(vm_.heap(), shape, name)) {
    const std::optional<Value> expected = foresee(b_);
    if (!expected) return false;
    const Record& record = *expected->as<Record>();
    address_field(slots_.general(b_), *position);
    give_part(static_cast<uint32_t>(*position) < record.size ? std::optional(record[*position]) : std::nullopt);
    return true;
  }
  const Value* method = pc_->opcode == Opcode::GetMethod ? find_method(vm_.heap(), shape, name) : nullptr;
  if (method != nullptr) define_constant(a_, Value::method(*method));
  return method != nullptr;
}

bool Translator::translate_change_field() {
  const bool is_store = pc_->opcode == Opcode::SetField;
  const SlotIndex object = is_store ? a_ : b_;
  String* name = pc_->relative<Site>(is_store ? pc_->b : pc_->c).name;
  if (!know(object) || (!is_store && !foresee(object))) return false;
  const bool is_direct = !slots_[object].is(Tag::Place);
  Shape* shape = is_direct ? know_shape(object, false) : nullptr;
  if (shape != nullptr && !slot_of_field(vm_.heap(), shape, name)) shape = know_shape(object, true);
  if (is_direct && shape == nullptr) return false;
  const std::optional<Holder> holder = load_holder(object, Record::kTags);
  if (!holder) return false;
  const Record* record = holder->expected ? holder->expected->as<Record>() : nullptr;
  if (!is_direct) {
    shape = record->shape;
    if (shape->unique) return false;
    keep(shape);
    out_.compare(field(x86::rcx, &Record::shape), shape);
    retry_if(Condition::kNotEqual);
  }
  if (shape->frozen) return false;
  const std::optional<int32_t> position = slot_of_field(vm_.heap(), shape, name);
  if (!position) return is_store && add_field(shape, name, is_direct);
  address_field(x86::rcx, *position);
  const bool is_foreseen = record != nullptr && static_cast<uint32_t>(*position) < record->size;
  is_store ? store_c(true) : give_place(is_foreseen ? std::optional((*record)[*position]) : std::nullopt);
  return true;
}

// To the record in rcx, along a transition that has been taken before.
bool Translator::add_field(const Shape* shape, String* name, bool is_direct) {
  const Entry* transition =
      shape->extensible && shape->transitions != nullptr ? find(vm_.heap(), shape->transitions, name) : nullptr;
  if (transition == nullptr) return false;
  auto* next = transition->value.as<Shape>();
  keep(next);
  add_slot_at_end();
  out_.store(field(x86::rcx, &Record::shape), next);
  store_c(false);
  // Another slot may hold the same record.
  slots_.doubt_shapes();
  if (is_direct) slots_.learn_shape(a_, next);
  return true;
}

}  // namespace quintet::jit
