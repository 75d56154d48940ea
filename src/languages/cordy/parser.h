// Parses Cordy by recursive descent.
#pragma once

#include <string_view>
#include <vector>

#include "base/token_stream.h"
#include "languages/cordy/syntax.h"
#include "languages/cordy/token.h"

namespace quintet::cordy::syntax {

Program parse(const SourceRef& source);
// The text that `eval` takes, as a program of one expression statement.
Program parse_lone_expression(const SourceRef& source);

constexpr bool has_sections(Operator op) {
  return op != Operator::None && op != Operator::Subtract && op != Operator::Apply && op != Operator::And &&
         op != Operator::Or;
}

constexpr Operator prefix_operator(TokenKind kind) {
  switch (kind) {
    case TokenKind::Minus: return Operator::Negate;
    case TokenKind::Bang: return Operator::Invert;
    case TokenKind::Not: return Operator::Not;
    default: return Operator::None;
  }
}

class Parser {
 public:
  explicit Parser(Program& program);

  void program();
  void lone_expression();
  // Adds to a syntax error what the tokens around it suggest.
  void explain(ScriptError& error) const;

 private:
  // An infix operator that stands next, and how many tokens spell it.
  struct Infix {
    Operator op = Operator::None;
    size_t length = 0;
  };

  // parse_statements.cpp
  Block block(std::string_view context);
  void statement(Block& into);
  Statement* single_statement();
  Statement* if_statement();
  Statement* while_statement();
  Statement* do_statement();
  Statement* for_statement();
  Statement* return_statement();
  Statement* assert_statement();
  Block else_block();

  // parse_declarations.cpp
  void let(Block& into);
  Statement* function_declaration();
  Statement* type_declaration();
  void fields(Type& type);
  void methods(Type& type);
  Function* function_head(std::string_view name, Span first, bool may_take_self);
  void parameter(Function& function, bool may_take_self);
  Expression* function_body(Function* function);
  Expression* native_function(Function* function);
  Expression* make_function(Function* function);
  Expression* name(std::string_view context);
  std::vector<Expression*> terms();
  Expression* term();
  Expression* rest_term();
  Expression* pattern_of(std::vector<Expression*> terms);
  Expression* make_pattern(Span span, std::vector<Expression*> terms);
  void check_binds(Expression& target) const;
  Expression* as_target(Expression* left, Operator op);
  Expression* as_term(Expression* element);

  // parse_expressions.cpp
  Expression* expressions();
  Expression* expressions_after(Expression* first);
  Expression* element();
  Expression* expression();
  Infix peek_assignment() const;
  Expression* logic();
  Infix peek_infix() const;
  Infix take(Infix infix);
  Expression* combine(Operator op, Expression* left, Expression* right);
  Expression* unary();
  Expression* suffixes(Expression* subject);
  bool at_bare_argument() const;
  Expression* primary();
  Expression* literal(Kind kind, int64_t number = 0);
  Expression* conditional(Span first, Expression* condition);
  Expression* member(Kind kind, Span first, std::vector<Expression*> operands);

  // parse_brackets.cpp
  Expression* parenthesized();
  Expression* bracketed();
  Expression* braced();
  Expression* call(Expression* callee);
  Expression* subscript(Expression* container);
  void slice_parts(std::vector<Expression*>& parts, Expression* start, Span opener);
  void more_items(std::vector<Expression*>& items, TokenKind closer, Span opener);
  void close_items(TokenKind closer, Span opener);
  Expression* item();
  Expression* operator_item();

  // parser.cpp
  Statement* make_statement(StatementKind kind, Span first, Expression* value = nullptr);
  Expression* make(Kind kind, Span first, std::vector<Expression*> operands = {}, Operator op = Operator::None);

  Program& program_;
  TokenStream<Token> tokens_;
  // Within an item of some brackets, where a comma ends an arrow body.
  bool in_item_ = false;
};

}  // namespace quintet::cordy::syntax
