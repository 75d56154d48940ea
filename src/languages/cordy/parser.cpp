// The way into the parser, and the steps that all its parts take.
#include "languages/cordy/parser.h"

#include <utility>

#include "languages/cordy/hints.h"
#include "languages/cordy/lexer.h"

namespace quintet::cordy::syntax {
namespace {

Program parse_by(const SourceRef& source, void (Parser::*rule)()) {
  Program program{source};
  Parser parser(program);
  try {
    (parser.*rule)();
  } catch (ScriptError& error) {
    parser.explain(error);
    throw;
  }
  return program;
}

}  // namespace

Program parse(const SourceRef& source) { return parse_by(source, &Parser::program); }

Program parse_lone_expression(const SourceRef& source) { return parse_by(source, &Parser::lone_expression); }

Parser::Parser(Program& program) : program_(program), tokens_(program.source, tokenize(program.source)) {}

void Parser::program() {
  while (!tokens_.at_end()) {
    const Token& next = tokens_.peek();
    if (is_closing_bracket(next.kind)) {
      tokens_.fail(next.span, "this ", describe(next.kind), " closes nothing");
    }
    statement(program_.statements);
  }
}

void Parser::lone_expression() {
  Expression* value = expressions();
  if (!tokens_.at_end()) tokens_.fail_expected("the end of the expression");
  program_.statements.push_back(make_statement(StatementKind::Expression, value->span, value));
}

void Parser::explain(ScriptError& error) const {
  // Only the machine stack's error comes without a place.
  if (!error.location.source) {
    error.location = {program_.source, tokens_.peek().span};
  } else if (const std::string_view hint = help_for_syntax(tokens_); !hint.empty()) {
    error.help = hint;
  }
}

// The node's span reaches from `first` to the last token taken.
Expression* Parser::make(Kind kind, Span first, std::vector<Expression*> operands, Operator op) {
  return program_.arena.make<Expression>(kind, tokens_.span_from(first), std::move(operands), op);
}

// The span reaches to the last token taken, so that of a compound statement covers its head.
Statement* Parser::make_statement(StatementKind kind, Span first, Expression* value) {
  return program_.arena.make<Statement>(kind, tokens_.span_from(first), nullptr, value);
}

}  // namespace quintet::cordy::syntax
