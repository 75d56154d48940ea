// Parses blocks and the statements that declare nothing.
#include <utility>

#include "languages/cordy/parser.h"

namespace quintet::cordy::syntax {

Block Parser::block(std::string_view context) {
  const Span opener = tokens_.expect(TokenKind::LeftBrace, context).span;
  const bool was_in_item = std::exchange(in_item_, false);
  Block statements;
  while (!is_closing_bracket(tokens_.peek().kind) && !tokens_.at_end()) {
    statement(statements);
  }
  tokens_.expect_closing(TokenKind::RightBrace, opener);
  statements.span = tokens_.span_from(opener);
  in_item_ = was_in_item;
  return statements;
}

void Parser::statement(Block& into) {
  check_machine_stack();
  if (tokens_.accept(TokenKind::Semicolon)) return;
  if (tokens_.at(TokenKind::Let)) {
    let(into);
  } else {
    into.push_back(single_statement());
  }
}

Statement* Parser::single_statement() {
  const Span first = tokens_.peek().span;
  switch (tokens_.peek().kind) {
    case TokenKind::Fn:
      if (tokens_.at(TokenKind::LeftParenthesis, 1)) break;
      return function_declaration();
    case TokenKind::At: return function_declaration();
    case TokenKind::Struct:
    case TokenKind::Module:
    case TokenKind::Native: return type_declaration();
    case TokenKind::If: return if_statement();
    case TokenKind::Loop:
    case TokenKind::While: return while_statement();
    case TokenKind::Do: return do_statement();
    case TokenKind::For: return for_statement();
    case TokenKind::Break: return make_statement(StatementKind::Break, tokens_.advance().span);
    case TokenKind::Continue: return make_statement(StatementKind::Continue, tokens_.advance().span);
    case TokenKind::Return: return return_statement();
    case TokenKind::Assert: return assert_statement();
    default: break;
  }
  return make_statement(StatementKind::Expression, first, expressions());
}

Statement* Parser::if_statement() {
  const Span first = tokens_.advance().span;
  Expression* condition = expression();
  if (tokens_.at(TokenKind::Then)) {
    return make_statement(StatementKind::Expression, first, expressions_after(conditional(first, condition)));
  }
  Statement* statement = make_statement(StatementKind::If, first);
  statement->arms.push_back({condition, block("or 'then' after the condition")});
  while (tokens_.accept(TokenKind::Elif)) statement->arms.push_back({expression(), block("after the condition")});
  statement->otherwise = else_block();
  return statement;
}

Statement* Parser::while_statement() {
  const Token& keyword = tokens_.advance();
  Expression* condition = keyword.kind == TokenKind::While ? expressions() : nullptr;
  Statement* statement = make_statement(StatementKind::While, keyword.span, condition);
  statement->body = block(condition != nullptr ? "after the condition" : "after 'loop'");
  if (condition != nullptr) statement->otherwise = else_block();
  return statement;
}

Statement* Parser::do_statement() {
  Statement* statement = make_statement(StatementKind::Do, tokens_.advance().span);
  statement->body = block("after 'do'");
  if (tokens_.accept(TokenKind::While)) statement->value = expressions();
  statement->otherwise = else_block();
  return statement;
}

Statement* Parser::for_statement() {
  const Span first = tokens_.advance().span;
  Expression* target = pattern_of(terms());
  tokens_.expect(TokenKind::In, "after the loop's variables");
  Statement* statement = make_statement(StatementKind::For, first, expressions());
  statement->target = target;
  statement->body = block("to start the loop's body");
  statement->otherwise = else_block();
  return statement;
}

Statement* Parser::return_statement() {
  const Span first = tokens_.advance().span;
  const bool bare = tokens_.at(TokenKind::RightBrace) || tokens_.at(TokenKind::Semicolon);
  return make_statement(StatementKind::Return, first, bare ? make(Kind::Nil, first) : expressions());
}

Statement* Parser::assert_statement() {
  const Span first = tokens_.advance().span;
  Statement* statement = make_statement(StatementKind::Assert, first, expression());
  if (tokens_.accept(TokenKind::Colon)) statement->message = expressions();
  return statement;
}

Block Parser::else_block() { return tokens_.accept(TokenKind::Else) ? block("after 'else'") : Block{}; }

}  // namespace quintet::cordy::syntax
