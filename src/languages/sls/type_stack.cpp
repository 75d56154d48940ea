// Merging and describing stacks of static types.
#include "languages/sls/type_stack.h"

#include <vector>

#include "base/concat.h"

namespace quintet::sls {

Slot merge_slots(TypeTable& types, Slot left, Slot right) {
  const Type* type = types.merge(left.type, right.type);
  return {type, left.proven && right.proven && type != nullptr && !type->is_unknown()};
}

const TypeStack::Entry* merge_entries(TypeTable& types, Arena& arena, const TypeStack::Entry* left,
                                      const TypeStack::Entry* right, bool& conflict) {
  const TypeStack::Entry* const whole_left = left;
  std::vector<Slot> merged;
  bool changed = false;
  for (; left != right && left != nullptr && right != nullptr; left = left->beneath, right = right->beneath) {
    Slot& slot = merged.emplace_back(merge_slots(types, left->slot, right->slot));
    if (slot.type == nullptr) {
      conflict = true;
      slot.type = types.unknown();
    }
    changed = changed || slot != left->slot;
  }
  const TypeStack::Entry* result = left == right ? left : nullptr;
  if (!changed && result == left) return whole_left;
  for (size_t i = merged.size(); i-- > 0;) result = arena.make<TypeStack::Entry>(merged[i], result);
  return result;
}

std::string describe(const TypeStack& stack) {
  constexpr int64_t kMostShown = 8;
  const int64_t count = stack.height - stack.floor;
  std::string text;
  int64_t shown = 0;
  const TypeStack::Entry* entry = stack.top;
  for (; shown < count && shown < kMostShown && (entry != nullptr || !stack.is_open()); ++shown) {
    text = concat(entry != nullptr ? describe(entry->slot.type) : "?", shown == 0 ? "" : " ", text);
    if (entry != nullptr) entry = entry->beneath;
  }
  return concat("(", shown == count ? "" : shown == 0 ? "..." : "... ", text, ")");
}

}  // namespace quintet::sls
