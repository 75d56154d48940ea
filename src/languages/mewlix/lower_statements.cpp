// Lowers blocks and statements.
#include <utility>

#include "base/machine_stack.h"
#include "languages/mewlix/errors.h"
#include "languages/mewlix/lowering.h"
#include "languages/mewlix/printing.h"

namespace quintet::mewlix {

using syntax::ExpressionKind;
using syntax::StatementKind;

void Lowering::lower_block(const syntax::Block& block) {
  scopes_.open();
  lower_statements(block);
  scopes_.close();
}

void Lowering::lower_statements(const syntax::Block& block) {
  check_machine_stack();
  declare_names(block);
  for (const Statement* statement : block.statements) lower_statement(*statement);
}

void Lowering::lower_statement(const Statement& statement) {
  const auto value = [&] { return lower(*statement.as<syntax::ValueStatement>().value); };
  builder_.at(statement.span);
  switch (statement.kind) {
    case StatementKind::Escape: builder_.jump(loop_.exit); break;
    case StatementKind::Catnap: builder_.jump(loop_.next_turn); break;
    case StatementKind::Rethrow: builder_.call(kRethrow, {caught_error_}); break;
    case StatementKind::Evaluate: value(); break;
    case StatementKind::Bring: builder_.return_value(value()); break;
    case StatementKind::Explode: explode(statement.as<syntax::ValueStatement>(), value()); break;
    case StatementKind::Assert: lower_assert(statement.as<syntax::ValueStatement>()); break;
    case StatementKind::Declaration: lower_declaration(statement.as<syntax::Declaration>()); break;
    case StatementKind::Assignment: lower_assignment(statement.as<syntax::Assignment>()); break;
    case StatementKind::Clowder: lower_clowder(statement.as<syntax::Clowder>()); break;
    case StatementKind::LookOutside: lower_look_outside(statement.as<syntax::LookOutside>()); break;
    case StatementKind::CatTree: lower_cat_tree(statement.as<syntax::CatTree>()); break;
    case StatementKind::Branches: lower_branches(statement.as<syntax::Branches>()); break;
    case StatementKind::While: lower_while(statement.as<syntax::While>()); break;
    case StatementKind::Chase: lower_chase(statement.as<syntax::Chase>()); break;
    case StatementKind::Watch: lower_watch(statement.as<syntax::Watch>()); break;
    case StatementKind::Import: lower_import(statement.as<syntax::Import>()); break;
  }
}

void Lowering::lower_declaration(const syntax::Declaration& declaration) {
  // Nothing can call a function between its making and its declaration, so it may use its own name unchecked.
  if (declaration.value->kind == ExpressionKind::Lambda) scopes_.find(declaration.name.text)->is_ready = true;
  initialize(declaration.name, lower(*declaration.value));
}

void Lowering::lower_assignment(const syntax::Assignment& assignment) {
  const Expression& target = *assignment.target;
  if (target.kind == ExpressionKind::Variable) {
    write_name(target.as<syntax::Variable>().name, target.span, lower(*assignment.value));
  } else if (target.kind == ExpressionKind::Property) {
    const auto& property = target.as<syntax::Property>();
    const Operand object = lower_assigned_object(*property.object);
    const Operand value = lower(*assignment.value);
    builder_.at(target.span).set_field(Place(object), property.name.text, value);
  } else {
    const auto& index = target.as<syntax::Index>();
    const Operand object = lower_assigned_object(*index.object);
    const Operand key = lower(*index.key);
    const Operand value = lower(*assignment.value);
    builder_.at(target.span).set_index(Place(object), key, value);
  }
}

void Lowering::lower_branches(const syntax::Branches& statement) {
  const Label end = builder_.new_label();
  for (const syntax::Branch& arm : statement.branches) {
    const Label next = builder_.new_label();
    branch(*arm.condition, false, next);
    lower_block(arm.body);
    if (&arm != &statement.branches.back() || !statement.otherwise.statements.empty()) builder_.jump(end);
    builder_.place(next);
  }
  lower_block(statement.otherwise);
  builder_.place(end);
}

void Lowering::lower_while(const syntax::While& statement) {
  const Loop loop{builder_.new_label(), builder_.new_label()};
  const Label body = builder_.new_label();
  builder_.jump(loop.next_turn);
  builder_.place(body);
  lower_loop_body(statement.body, loop);
  builder_.at(statement.condition->span);
  branch(*statement.condition, true, body);
  builder_.place(loop.exit);
}

void Lowering::lower_chase(const syntax::Chase& statement) {
  const Loop loop{builder_.new_label(), builder_.new_label()};
  const Label body = builder_.new_label();
  const Series series = begin_series(*statement.items);
  builder_.jump(loop.next_turn);
  builder_.place(body);
  scopes_.open();
  bind(statement.variable, series.walk.item, true);
  lower_loop_body(statement.body, loop);
  scopes_.close();
  builder_.at(statement.items->span);
  step(series, body);
  builder_.place(loop.exit);
}

void Lowering::lower_loop_body(const syntax::Block& body, const Loop& loop) {
  const Loop outer = std::exchange(loop_, loop);
  lower_block(body);
  loop_ = outer;
  builder_.place(loop.next_turn);
}

void Lowering::lower_watch(const syntax::Watch& statement) {
  const Label handler = builder_.new_label();
  const Label end = builder_.new_label();
  builder_.begin_try(handler);
  lower_block(statement.body);
  builder_.end_try();
  builder_.jump(end);

  const Operand outer = std::exchange(caught_error_, builder_.place_handler(handler));
  scopes_.open();
  bind(statement.error, builder_.at(statement.error.span).call(kErrorBox, {caught_error_}), true);
  lower_statements(statement.handler);
  scopes_.close();
  caught_error_ = outer;
  builder_.place(end);
}

void Lowering::lower_assert(const syntax::ValueStatement& statement) {
  const Label passed = builder_.new_label();
  // A skipped assertion is still lowered, so that it has the same errors before running.
  if (options_.release) builder_.jump(passed);
  branch(*statement.value, true, passed);
  explode(statement, builder_.string("Assertion failed: "));
  builder_.place(passed);
}

void Lowering::explode(const syntax::ValueStatement& statement, Operand value) {
  const uint32_t line = file_.source->position(statement.value->span.begin).line;
  const Operand place = builder_.string(concat("\n -> In yarn ball \"", path_, "\", at line ", line));
  builder_.at(statement.span).call(kExplode, {value, place});
}

void Lowering::lower_cat_tree(const syntax::CatTree& tree) {
  Map* seen = new_map(heap_, Tag::Set);
  List* fruits = new_list(heap_, Tag::List);
  for (const syntax::Name& fruit : tree.fruits) {
    String* name = intern(heap_, fruit.text);
    find_or_add(heap_, seen, name);
    if (seen->size == fruits->size) {
      fail_at(file_.source, fruit.span, "the cat tree '", tree.name.text, "' already has a fruit '", fruit.text, "'");
    }
    push_back(heap_, fruits, name);
  }
  const Operand names = builder_.constant(new_tuple(heap_, fruits->values()));
  initialize(tree.name, builder_.call(kMakeCatTree, {interned(tree.name.text), names}));
}

}  // namespace quintet::mewlix
