// The lengths and elements of containers. A container is worked on in rcx, and the address of its element in rdx.
#include <cmath>

#include "jit/helpers.h"
#include "jit/translator.h"
#include "runtime/arithmetic.h"
#include "runtime/string_tables.h"

namespace quintet::jit {
namespace {

constexpr TagSet kIndexTags = kNarrowIntegerTags | tag_set(Tag::Int, Tag::Float);

double as_index(std::optional<Value> key) {
  if (!key) return 0;
  return key->is(Tag::Float) ? key->as_float() : static_cast<double>(key->as_int());
}

template <Tag kKey>
uintptr_t finder_for(bool adds) {
  return adds ? reinterpret_cast<uintptr_t>(&find_or_add_value<kKey>) : reinterpret_cast<uintptr_t>(&find_value<kKey>);
}

uintptr_t finder_for(Tag key, bool adds) {
  if (key == Tag::Int) return finder_for<Tag::Int>(adds);
  return key == Tag::String ? finder_for<Tag::String>(adds) : finder_for<Tag::Tuple>(adds);
}

}  // namespace

// Any element is a fair guess at the type of the one that will be read.
std::optional<Value> Translator::guess_element(const Sequence& sequence, std::optional<Value> key) {
  if (sequence.size == 0) return std::nullopt;
  const double index = as_index(key) + (as_index(key) < 0 ? sequence.size : 0);
  return sequence[index >= 0 && index < sequence.size ? static_cast<size_t>(index) : 0];
}

bool Translator::translate_length() {
  if (!know(b_) || !slots_[b_].is_any(traits_.measurable)) return false;
  std::optional<Value> expected = slots_.expected(b_);
  if (expected && expected->word() != slots_[b_].word) expected.reset();
  const x86::Gp subject = slots_.general(b_);
  out_.mov(x86::edx, field(subject, &Object::size));
  if (slots_[b_].is(Tag::String)) {
    const asmjit::Label is_ascii = out_.newLabel();
    out_.test(field(subject, &Object::flags), Object::kAscii);
    out_.short_().jnz(is_ascii);
    out_.mov(x86::edx, field(subject, &String::cached_length));
    out_.test(x86::edx, x86::edx);
    in_full_if(Condition::kZero);
    out_.bind(is_ascii);
  }
  const bool releases = pc_->has(Instruction::kDiesB) && slots_[b_].may_be_counted();
  if (releases) out_.mov(x86::rcx, subject);
  give_count(x86::rdx, expected ? std::optional(expected->as()->size) : std::nullopt);
  if (releases) release_rcx();
  return true;
}

// As the language's kind of number.
void Translator::give_count(const x86::Gp& count, std::optional<uint32_t> expected) {
  if (traits_.only_floats) {
    to_float(slots_.define_float(a_), count);
  } else {
    out_.mov(slots_.define(a_, Tag::Int), count);
  }
  if (expected) slots_.expected(a_) = traits_.only_floats ? Value::floating(*expected) : Value::integer(*expected);
}

bool Translator::translate_link(Operator operation) {
  const SlotIndex stack = operation == Operator::Prepend ? c_ : b_;
  if (counts_holders() || !know(stack) || !slots_[stack].is(Tag::Link)) return false;
  if (operation == Operator::Prepend) {
    const x86::Gp rest = slots_.general(stack);
    allocate(Tag::Link, 0, sizeof(Link));
    out_.mov(x86::ecx, field(rest, &Object::size));
    out_.inc(x86::ecx);
    out_.mov(field(x86::rdx, &Object::size), x86::ecx);
    out_.mov(field(x86::rdx, &Link::rest), rest);
    slots_.write_to(x86::ptr(x86::rdx, offset_of(&Link::top)), b_);
    give_new(Tag::Link);
    return true;
  }
  const std::optional<Value> expected = foresee(stack);
  if (!expected) return false;
  const Link* link = expected->as<Link>();
  const x86::Gp subject = slots_.general(stack);
  if (operation == Operator::Top) {
    out_.cmp(field(subject, &Object::size), 0);
    in_full_if(Condition::kEqual);
    out_.lea(x86::rdx, x86::ptr(subject, offset_of(&Link::top)));
    give_part(link->size != 0 ? std::optional(link->top) : std::nullopt);
    return true;
  }
  out_.mov(x86::rdx, field(subject, &Link::rest));
  out_.test(x86::rdx, x86::rdx);
  in_full_if(Condition::kZero);
  give_new(Tag::Link);
  if (link->rest != nullptr) slots_.expected(a_) = link->rest;
  return true;
}

// Leaves the address of the value in rdx, and sets the flags by whether that is null.
void Translator::find_in_map(SlotIndex key, bool adds) {
  slots_.read_payload(x86::rax, key);
  out_.lea(x86::rdx, in_vm(&vm_.heap()));
  slots_.call_keeping_registers(finder_for(slots_[key].tag(), adds));
  out_.mov(x86::rdx, x86::rax);
  out_.test(x86::rax, x86::rax);
  in_full_if(Condition::kSign);
}

bool Translator::translate_has_key() {
  if (!know(b_) || !slots_[b_].is_any(Map::kTags) || !know(c_) || !slots_[c_].is_any(kSimpleKeyTags)) return false;
  slots_.read_payload(x86::rcx, b_);
  find_in_map(c_);
  const bool releases = pc_->has(Instruction::kDiesB) && slots_[b_].may_be_counted();
  out_.setnz(x86::dl);
  if (releases) slots_.read_payload(x86::rcx, b_);
  out_.movzx(slots_.define(a_, Tag::Bool).r32(), x86::dl);
  if (releases) release_rcx();
  return true;
}

bool Translator::can_index(Tag container, SlotIndex key) {
  if (has_tag(kKeyedTags, container)) return slots_[key].is_any(kSimpleKeyTags);
  if (slots_[key].is(Tag::Float) && traits_.refuses_float_indices) return false;
  return has_tag(Sequence::kTags, container) && slots_[key].is_any(kIndexTags);
}

// Of the sequence in rcx, at an index that is in range.
void Translator::address_item(const x86::Gp& index) {
  out_.mov(x86::rdx, index);
  out_.shl(x86::rdx, 4);
  out_.add(x86::rdx, field(x86::rcx, &Sequence::items));
}

std::optional<Value> Translator::find_element(Tag tag, std::optional<Value> container, SlotIndex key) {
  if (has_tag(kKeyedTags, tag)) return find_entry(tag, container ? container->as<Map>() : nullptr, key);
  find_item(key);
  return container ? guess_element(*container->as<Sequence>(), slots_.expected(key)) : std::nullopt;
}

bool Translator::may_count_from_end(SlotIndex key) {
  return traits_.indexes_from_end && (failures_ > 0 || as_index(slots_.expected(key)) < 0);
}

// Gives `target`, with the index in it, and the container's size added if that is negative.
x86::Gp Translator::count_from_end(const x86::Gp& target, const x86::Gp& index, const x86::Gp& container) {
  out_.mov(x86::rax, index);
  out_.sar(x86::rax, 63);
  out_.and_(x86::eax, field(container, &Object::size));
  out_.lea(target, x86::ptr(index, x86::rax));
  return target;
}

// An index that is out of range gets a second try, as it may count from the end or append.
void Translator::find_item(SlotIndex key) {
  const auto unless_in_range = [&](Condition condition) {
    failures_ < 2 ? retry_if(condition) : in_full_if(condition);
  };
  const bool is_float = slots_[key].is(Tag::Float);
  if (const int32_t index = slots_.immediate(key).value_or(-1); !is_float && index >= 0 && index < INT16_MAX) {
    out_.cmp(field(x86::rcx, &Object::size), index);
    unless_in_range(Condition::kUnsignedLE);
    return address_field(x86::rcx, index);
  }
  if (is_float) to_whole(x86::rdx, key);
  x86::Gp position = is_float ? x86::Gp(x86::rdx) : slots_.general(key);
  if (may_count_from_end(key)) position = count_from_end(x86::rdx, position, x86::rcx);
  out_.mov(x86::eax, field(x86::rcx, &Object::size));
  out_.cmp(position, x86::rax);
  unless_in_range(Condition::kUnsignedGE);
  address_item(position);
}

// Of the list in rcx, if the index is expected to lie just past its end.
bool Translator::append_at_end(const Holder& holder) {
  if (!traits_.appends_at_end || !has_tag(List::kTags, holder.tag) || !holder.expected || !slots_.expected(b_) ||
      as_index(slots_.expected(b_)) != holder.expected->as()->size || !can_specialize()) {
    return false;
  }
  slots_[b_].is(Tag::Float) ? to_whole(x86::rdx, b_) : slots_.read_payload(x86::rdx, b_);
  out_.mov(x86::eax, field(x86::rcx, &Object::size));
  out_.cmp(x86::rdx, x86::rax);
  retry_if(Condition::kNotEqual);
  add_slot_at_end();
  store_c(false);
  return true;
}

std::optional<Value> Translator::find_entry(Tag tag, const Map* map, SlotIndex key) {
  const std::optional<Value> expected_key = slots_.expected(key);
  const bool can_look = map != nullptr && expected_key && expected_key->is_any(tag_set(Tag::Int, Tag::String));
  const Entry* entry = can_look ? find(vm_.heap(), map, *expected_key) : nullptr;
  // A small map with a name for a key is a record in all but name: its like has that key in the same position.
  if (entry != nullptr && slots_[key].is_constant && slots_[key].is(Tag::String) &&
      entry->key().is_identical(*expected_key) && map->used <= kMostEntriesLikeRecord &&
      failures_ < kMostFailures / 2) {
    const auto position = static_cast<int32_t>(entry - map->entries);
    const auto offset = static_cast<int32_t>(position * sizeof(Entry));
    out_.cmp(field(x86::rcx, &Map::used), position);
    retry_if(Condition::kUnsignedLE);
    out_.mov(x86::rdx, field(x86::rcx, &Map::entries));
    out_.compare(field(x86::rdx, &Entry::key_payload).cloneAdjusted(offset), expected_key->as());
    retry_if(Condition::kNotEqual);
    out_.cmp(field(x86::rdx, &Entry::key_word).cloneAdjusted(offset), Tag::String);
    retry_if(Condition::kNotEqual);
    out_.add(x86::rdx, offset + offset_of(&Entry::value));
    return entry->value;
  }
  const bool adds = pc_->opcode == Opcode::SetIndex && (slots_[key].is(Tag::String) || tag == Tag::Dict);
  find_in_map(key, adds);
  if (!adds) in_full_if(Condition::kZero);
  if (entry != nullptr) return entry->value;
  return map != nullptr && map->size != 0 ? std::optional(map->last().value) : std::nullopt;
}

bool Translator::translate_get_index() {
  if (!know(b_) || !know(c_)) return false;
  if (slots_[b_].is(Tag::String)) return index_text();
  if (!can_index(slots_[b_].tag(), c_)) return false;
  const std::optional<Value> container = foresee(b_);
  if (!container || !foresee(c_)) return false;
  out_.mov(x86::rcx, slots_.general(b_));
  give_part(find_element(container->tag(), container, c_));
  return true;
}

bool Translator::index_text() {
  if (!slots_[c_].is(Tag::Int) || (!traits_.indexes_text && !traits_.indexes_chars)) return false;
  const x86::Gp text = slots_.general(b_);
  x86::Gp index = slots_.general(c_);
  out_.test(field(text, &Object::flags), Object::kAscii);
  in_full_if(Condition::kZero);
  if (may_count_from_end(c_)) index = count_from_end(x86::rcx, index, text);
  out_.mov(x86::eax, field(text, &Object::size));
  out_.cmp(index, x86::rax);
  in_full_if(Condition::kUnsignedGE);
  load_character(text, index);
  out_.mov(slots_.define(a_, traits_.indexes_chars ? Tag::Char : Tag::String), x86::rdx);
  return true;
}

// Of ASCII text, into rdx.
void Translator::load_character(const x86::Gp& text, const x86::Gp& index) {
  out_.mov(x86::rdx, field(text, &String::data));
  out_.movzx(x86::edx, x86::byte_ptr(x86::rdx, index));
  if (traits_.indexes_chars && pc_->opcode == Opcode::GetIndex) return;
  out_.load(x86::rax, vm_.heap().strings().short_strings.data());
  out_.mov(x86::rdx, x86::ptr(x86::rax, x86::rdx, 3));
  out_.test(x86::rdx, x86::rdx);
  in_full_if(Condition::kZero);
}

bool Translator::translate_change_index() {
  const bool is_store = pc_->opcode == Opcode::SetIndex;
  const SlotIndex key = is_store ? b_ : c_;
  if (!know(key) || (!is_store && (!foresee(b_) || !foresee(key)))) return false;
  const std::optional<Holder> holder = load_holder(is_store ? a_ : b_, Sequence::kTags | kKeyedTags);
  if (!holder || !can_index(holder->tag, key)) return false;
  if (is_store && append_at_end(*holder)) return true;
  const std::optional<Value> element = find_element(holder->tag, holder->expected, key);
  is_store ? store_c(true) : give_place(element);
  return true;
}

bool Translator::translate_append() {
  if (know(a_) && slots_[a_].is(Tag::Set)) {
    if (!know(c_) || !slots_[c_].is_any(kSimpleKeyTags)) return false;
    slots_.read_payload(x86::rcx, a_);
    find_in_map(c_, true);
    return true;
  }
  if (!load_holder(a_, List::kTags)) return false;
  add_slot_at_end();
  store_c(false);
  return true;
}

// Of the list or record in rcx, which must have room. Leaves the slot's address in rdx.
void Translator::add_slot_at_end() {
  out_.mov(x86::edx, field(x86::rcx, &Object::size));
  out_.cmp(x86::edx, field(x86::rcx, &List::capacity));
  in_full_if(Condition::kEqual);
  out_.lea(x86::eax, x86::ptr(x86::rdx, 1));
  out_.mov(field(x86::rcx, &Object::size), x86::eax);
  address_item(x86::rdx);
}

}  // namespace quintet::jit
