// A cursor over the values inside a container, whatever its layout. It is what lets one printer, one comparison and one
// hash serve every language. It goes by position, so it stays safe if the container changes meanwhile.
#pragma once

#include <cstddef>
#include <cstdint>

#include "runtime/list.h"
#include "runtime/map.h"
#include "runtime/record.h"

namespace quintet {

class Parts {
 public:
  enum class Kind : uint8_t { None, Elements, Pairs, Fields, Keys, Values, Entries, Chain };

  // No container at all.
  Parts() = default;

  // Of a Tuple, List or Array; or the fields of a Record or Struct, without their names.
  static Parts elements(const Sequence* sequence) { return {Kind::Elements, sequence}; }
  static Parts keys(const Map* map) { return {Kind::Keys, map}; }
  static Parts values(const Map* map) { return {Kind::Values, map}; }
  static Parts top_first(const Link* stack) { return {Kind::Chain, stack}; }
  // This one copies the stack.
  static Parts bottom_first(Heap& heap, const Link* stack);

  // These give a key, then its value, and so on.
  static Parts entries(const Map* map) { return {Kind::Entries, map}; }
  static Parts fields(const Record* record) { return {Kind::Fields, record}; }
  static Parts pairs(const Sequence* keys_and_values) { return {Kind::Pairs, keys_and_values}; }

  Kind kind() const { return kind_; }
  bool has_keys() const { return kind_ == Kind::Pairs || kind_ == Kind::Fields || kind_ == Kind::Entries; }
  // What must stay alive while the cursor is in use. For a stack it is the part that is still to come, or null.
  const Object* container() const { return container_; }

  // The next part, or Undefined after the last.
  Value next() {
    if (kind_ != Kind::Elements) return next_of_other_kind();
    const auto& sequence = *static_cast<const Sequence*>(container_);
    return position_ < sequence.size ? sequence[position_++] : Value();
  }

 private:
  Parts(Kind kind, const Object* container) : container_(container), kind_(kind) {}

  Value next_of_other_kind();

  const Object* container_ = nullptr;
  uint32_t position_ = 0;
  Kind kind_ = Kind::None;
};

}  // namespace quintet
