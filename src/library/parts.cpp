#include "library/parts.h"

namespace quintet {
namespace {

// Moves `position` on to the first entry at or after it. False if there is none.
bool seek_entry(const Map& map, uint32_t& position) {
  if (position == 0) position = static_cast<uint32_t>(map.first_position());
  while (position < map.used && map.entries[position].is_gap()) ++position;
  return position < map.used;
}

Value next_key_or_value(const Map& map, uint32_t& position, bool wants_key) {
  if (!seek_entry(map, position)) return {};
  const Entry& entry = map.entries[position++];
  return wants_key ? entry.key() : entry.value;
}

// The position counts halves of entries.
Value next_of_entries(const Map& map, uint32_t& position) {
  uint32_t place = position / 2;
  if (position % 2 == 1) {
    ++position;
    const bool was_removed = place >= map.used || map.entries[place].is_gap();
    return was_removed ? Value::nil() : map.entries[place].value;
  }
  if (!seek_entry(map, place)) return {};
  position = 2 * place + 1;
  return map.entries[place].key();
}

Value next_of_fields(const Record& record, uint32_t& position) {
  const size_t slot = position / 2;
  if (slot >= record.size) return {};
  return position++ % 2 == 0 ? record.shape->field_name(slot) : record[slot];
}

}  // namespace

Parts Parts::bottom_first(Heap& heap, const Link* stack) {
  Tuple* items = allocate_tuple(heap, stack->size);
  for (size_t index = items->size; index > 0; stack = stack->rest) (*items)[--index] = stack->top;
  return elements(items);
}

Value Parts::next_of_other_kind() {
  switch (kind_) {
    case Kind::None: return {};
    case Kind::Elements:
    case Kind::Pairs: {
      const auto& sequence = *static_cast<const Sequence*>(container_);
      return position_ < sequence.size ? sequence[position_++] : Value();
    }
    case Kind::Fields: return next_of_fields(*static_cast<const Record*>(container_), position_);
    case Kind::Keys:
    case Kind::Values: return next_key_or_value(*static_cast<const Map*>(container_), position_, kind_ == Kind::Keys);
    case Kind::Entries: return next_of_entries(*static_cast<const Map*>(container_), position_);
    case Kind::Chain: {
      const auto* link = static_cast<const Link*>(container_);
      if (link == nullptr || link->size == 0) return {};
      container_ = link->rest;
      return link->top;
    }
  }
  return {};
}

}  // namespace quintet
