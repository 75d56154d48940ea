// Lowers blocks and control flow. Loops test at their foot, so that a pass takes one jump.
#include <utility>

#include "languages/cordy/lowering.h"
#include "languages/cordy/primitives.h"

namespace quintet::cordy {

using syntax::StatementKind;

void Lowering::block(const syntax::Block& statements) {
  check_machine_stack();
  for (const Statement* each : statements) statement(*each);
}

void Lowering::statement(const Statement& statement) {
  builder_.at(statement.span);
  switch (statement.kind) {
    case StatementKind::Expression: return effect(*statement.value);
    case StatementKind::Let: return match(*statement.target, *statement.value, nullptr);
    case StatementKind::Function: return function_declaration(statement);
    case StatementKind::Type: return type_declaration(statement);
    case StatementKind::If: return if_statement(statement);
    case StatementKind::While: return while_statement(statement);
    case StatementKind::Do: return do_statement(statement);
    case StatementKind::For: return for_statement(statement);
    case StatementKind::Break: return builder_.jump(exits_.on_break);
    case StatementKind::Continue: return builder_.jump(exits_.on_continue);
    case StatementKind::Return: return return_statement(*statement.value);
    case StatementKind::Assert: return assert_statement(statement);
  }
}

void Lowering::if_statement(const Statement& statement) {
  const Label end = builder_.new_label();
  for (const syntax::Arm& arm : statement.arms) {
    const Label next = builder_.new_label();
    branch(*arm.condition, false, next);
    block(arm.body);
    if (&arm != &statement.arms.back() || !statement.otherwise.empty()) builder_.jump(end);
    builder_.place(next);
  }
  block(statement.otherwise);
  builder_.place(end);
}

void Lowering::while_statement(const Statement& statement) {
  const Label body = builder_.new_label();
  const Label test = builder_.new_label();
  const Label end = builder_.new_label();
  if (statement.value != nullptr) builder_.jump(test);
  builder_.place(body);
  loop_block(statement.body, end, test);
  builder_.place(test);
  if (statement.value != nullptr) {
    branch(*statement.value, true, body);
  } else {
    builder_.at(statement.span).jump(body);
  }
  loop_block(statement.otherwise, end, test);
  builder_.place(end);
}

void Lowering::do_statement(const Statement& statement) {
  const Label body = builder_.new_label();
  const Label end = builder_.new_label();
  builder_.place(body);
  loop_block(statement.body, end, body);
  if (statement.value != nullptr) branch(*statement.value, true, body);
  loop_block(statement.otherwise, end, body);
  builder_.place(end);
}

void Lowering::for_statement(const Statement& statement) {
  const Label end = builder_.new_label();
  Loop loop = source(*statement.value, {Fusion::None, target_may_keep(*statement.target)});
  open_loop(loop);
  bind(*statement.target, loop.item);
  loop_block(statement.body, end, loop.next);
  close_loop(loop);
  loop_block(statement.otherwise, end, {});
  builder_.place(end);
}

void Lowering::loop_block(const syntax::Block& statements, Label on_break, Label on_continue) {
  const Exits outer = exits_;
  exits_.on_break = on_break;
  exits_.on_continue = on_continue;
  block(statements);
  exits_ = outer;
}

// Each branch of a conditional returns for itself, which saves a move and a jump.
void Lowering::return_statement(const Expression& result) {
  check_machine_stack();
  if (result.kind != Kind::Conditional) return leave_function(value(result));
  for (size_t i = 0; i + 1 < result.operands.size(); i += 2) {
    const Label next = builder_.new_label();
    branch(result[i], false, next);
    return_statement(result[i + 1]);
    builder_.place(next);
  }
  return_statement(*result.operands.back());
}

void Lowering::leave_function(Operand result) {
  if (exits_.result.is_none()) return builder_.return_value(result);
  builder_.move(exits_.result, result);
  builder_.jump(exits_.on_return);
}

void Lowering::assert_statement(const Statement& statement) {
  const Expression& condition = *statement.value;
  const Label holds = builder_.new_label();
  std::vector<Operand> details;
  if (condition.kind == Kind::Binary && syntax::is_comparison(condition.op)) {
    details = values(condition);
    builder_.branch(operate(condition.op, details[0], details[1], condition.span), true, holds);
    details.insert(details.begin() + 1, builder_.string(spelling(condition.op)));
  } else {
    branch(condition, true, holds);
  }
  const Operand message = statement.message != nullptr ? builder_.join({value(*statement.message)}) : builder_.nil();
  details.insert(details.begin(), message);
  builder_.at(condition.span).call(primitives::kAssertFailed, details);
  builder_.place(holds);
}

}  // namespace quintet::cordy
