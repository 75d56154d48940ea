// `global`, `assign_global` and `delete_global` with a literal name.
//
// A function can change a global collection only by reading it, changing that copy and storing it back, which would
// copy the whole of it each time. So where the store follows at once, and the global still holds that very collection,
// the change is made to the global itself. A change that fails alters nothing, so nobody can tell.
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/library/updates.h"
#include "languages/lavendeux/lowering.h"
#include "languages/lavendeux/primitives.h"

namespace quintet::lavendeux {
namespace {

// The literal name in a call of `function` with that many arguments; else null.
const std::string* global_in(const Node& node, std::string_view function, size_t count) {
  return node.kind == NodeKind::Call && node.name == function && node.size() == count ? literal_name_in(node) : nullptr;
}

bool reads_global(const Node& node, std::string_view name) {
  const std::string* read = global_in(node, "global", 1);
  return read != nullptr && *read == name;
}

// The updating function that `node` calls, with the right number of arguments; else null.
const Native* update_in(const Node& node) {
  const Native* function = node.kind == NodeKind::Call ? find_library_function(node.name) : nullptr;
  return function != nullptr && updates_its_argument(*function) && node.size() == function->required ? function
                                                                                                     : nullptr;
}

}  // namespace

Operand Lowering::lower_global_access(const Node& node, std::string_view name) {
  const Variable global = emit_.global(state_.global(name));
  if (node.name != "assign_global") {
    const Operand value = emit_.at(node.span).read_checked(global, name);
    return node.name == "global" ? value : emit_.take(global);
  }
  const Node& given = node[1];
  const bool gives_array =
      update_in(given) != nullptr && given.name != "pop" && given.name != "dequeue" && given.name != "remove";
  if ((is_sum(given) || gives_array) && reads_global(given[0], name)) return lower_global_growth(given, global);
  const Operand value = lower(given);
  emit_.write(global, value);
  return value;
}

// `assign_global('g', global('g') + x)`, or the same with `push` or its like.
Operand Lowering::lower_global_growth(const Node& node, Variable global) {
  const std::vector<Operand> operands = lower_all(node.children);
  const Native* update = update_in(node);
  const Label apart = emit_.new_label();
  const Label done = emit_.new_label();
  emit_.at(node.span).branch_on_tags(operands[0], tag_set(Tag::Array, Tag::Table), false, apart);
  if (update != nullptr) emit_.branch_on_tags(operands[0], tag_set(Tag::Array), false, apart);
  emit_.branch(emit_.call(primitives::kIsSame, {operands[0], emit_.read(global)}), false, apart);
  const Operands others(operands.data() + 1, operands.size() - 1);
  emit_.update(update != nullptr ? *update : primitives::kAddTo, Place(global), others);
  emit_.jump(done);
  emit_.place(apart);
  emit_.write(global, update != nullptr ? emit_.call(*update, operands) : apply(Infix::Add, operands[0], operands[1]));
  emit_.place(done);
  return emit_.read(global);
}

// Notes a statement such as `m[key] = value` or `top = pop(m)` that is followed by `assign_global('m', m)`.
void Lowering::note_store_back(const Node& statement, const Node& next) {
  const std::string* name = global_in(next, "assign_global", 2);
  if (name == nullptr || next[1].kind != NodeKind::Variable) return;
  const bool keeps_result = statement.kind == NodeKind::Assign && statement.infix == Infix::None &&
                            statement[0].kind == NodeKind::Variable && statement[0].name != next[1].name;
  const Node& change = keeps_result ? statement[1] : statement;
  const bool assigns = change.kind == NodeKind::Assign || change.kind == NodeKind::Step;
  if (!assigns && change.kind != NodeKind::Delete && update_in(change) == nullptr) return;
  const Node& variable = root_of(change[0]);
  if (variable.kind == NodeKind::Variable && variable.name == next[1].name) {
    stored_back_[&variable] = emit_.global(state_.global(*name));
  }
}

}  // namespace quintet::lavendeux
