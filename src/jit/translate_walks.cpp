// The steps of a loop over items.
#include "jit/translator.h"

namespace quintet::jit {

// The way out of a walk goes on to the test of its item, which is then decided.
void Translator::end_walk_if(Condition condition) {
  Slots at_end(out_, slots_.context(), frame_->end());
  at_end.define_constant(a_, Value());
  batch_.jump_to({*frame_, pc_ + 1, at_end.context(), Stub::Kind::Jump}, condition);
}

bool Translator::translate_walk() {
  if (!know(b_) || !know(c_)) return false;
  if (slots_[b_].is(Tag::Link)) return walk_links();
  if (!slots_[c_].is(Tag::Int)) return false;
  if (slots_[b_].is(Tag::String)) return traits_.walks_text && walk_text();
  if (slots_[b_].is(Tag::Set)) return walk_set();
  if (!slots_[b_].is_any(Sequence::kTags)) return false;
  const std::optional<Value> subject = foresee(b_);
  const std::optional<Value> taken = foresee(c_);
  if (!subject || !taken) return false;
  const x86::Gp position = slots_.general(c_);
  out_.mov(x86::rcx, slots_.general(b_));
  out_.cmp(position.r32(), field(x86::rcx, &Object::size));
  end_walk_if(Condition::kUnsignedGE);
  address_item(position);
  const std::optional<Value> item = guess_element(*subject->as<Sequence>(), taken);
  const uint32_t word = guard_word_at_rdx(item);
  out_.inc(slots_.define(c_, Tag::Int));
  slots_.expected(c_) = Value(Tag::Int, taken->payload() + 1);
  give_part(word, item);
  return true;
}

bool Translator::walk_text() {
  const x86::Gp text = slots_.general(b_);
  const x86::Gp position = slots_.general(c_);
  out_.test(field(text, &Object::flags), Object::kAscii);
  in_full_if(Condition::kZero);
  out_.cmp(position.r32(), field(text, &Object::size));
  end_walk_if(Condition::kUnsignedGE);
  load_character(text, position);
  out_.inc(slots_.define(c_, Tag::Int));
  give_new(Tag::String);
  return true;
}

// As Map::next_entry, while the set has no gaps and the walk has met none: both halves of its cursor then agree.
bool Translator::walk_set() {
  const std::optional<Value> subject = can_specialize() ? foresee(b_) : std::nullopt;
  const std::optional<Value> taken = subject ? foresee(c_) : std::nullopt;
  if (!taken) return false;
  size_t expected_cursor = taken->payload();
  const Entry* entry = subject->as<Map>()->next_entry(expected_cursor);
  const Value item = entry != nullptr ? entry->key() : Value::nil();
  const x86::Gp set = slots_.general(b_);
  const x86::Gp cursor = slots_.general(c_);
  out_.mov(x86::ecx, field(set, &Object::size));
  out_.cmp(x86::ecx, field(set, &Map::used));
  in_full_if(Condition::kNotEqual);
  out_.mov(x86::rdx, cursor);
  out_.shr(x86::rdx, 32);
  out_.cmp(x86::edx, cursor.r32());
  in_full_if(Condition::kNotEqual);
  out_.cmp(x86::edx, x86::ecx);
  end_walk_if(Condition::kUnsignedGE);
  out_.imul(x86::rdx, x86::rdx, sizeof(Entry));
  out_.add(x86::rdx, field(set, &Map::entries));
  const uint32_t word = guard_word_at_rdx(item);
  out_.load(x86::rcx, (uint64_t{1} << 32) + 1);
  out_.add(slots_.define(c_, Tag::Int), x86::rcx);
  give_part(word, item);
  return true;
}

// The position is an Int at the start, then the rest of the stack, and Nil if there is none.
bool Translator::walk_links() {
  if (slots_[c_].is(Tag::Nil)) {
    slots_.define_constant(a_, Value());
    return true;
  }
  const SlotIndex rest = slots_[c_].is(Tag::Int) ? b_ : c_;
  const std::optional<Value> expected = foresee(rest);
  if (!expected) return false;
  const Link* link = expected->as<Link>();
  const x86::Gp cell = slots_.general(rest);
  out_.cmp(field(cell, &Object::size), 0);
  end_walk_if(Condition::kEqual);
  out_.lea(x86::rdx, x86::ptr(cell, offset_of(&Link::top)));
  const std::optional<Value> item = link->size != 0 ? std::optional(link->top) : std::nullopt;
  const uint32_t word = guard_word_at_rdx(item);
  out_.mov(x86::rcx, field(cell, &Link::rest));
  out_.test(x86::rcx, x86::rcx);
  in_full_if(Condition::kZero);
  out_.mov(slots_.define(c_, Tag::Link), x86::rcx);
  if (link->rest != nullptr) slots_.expected(c_) = link->rest;
  give_part(word, item);
  return true;
}

}  // namespace quintet::jit
