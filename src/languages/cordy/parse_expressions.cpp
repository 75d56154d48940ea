// Parses expressions: assignments, operators by precedence, suffixes and the primaries that have no brackets.
#include <utility>

#include "base/precedence.h"
#include "languages/cordy/integers.h"
#include "languages/cordy/lexer.h"
#include "languages/cordy/parser.h"

namespace quintet::cordy::syntax {
namespace {

struct OperatorRule {
  Operator op;
  std::string_view spelling;
  // As an infix operator, and in a compound assignment; End where one token doesn't spell it.
  TokenKind token = TokenKind::End;
  TokenKind assignment = TokenKind::End;
  int level = 0;
};

// In the order of the enumeration.
constexpr OperatorRule kOperators[] = {
    {Operator::None, "=", TokenKind::End, TokenKind::Equal},
    {Operator::Multiply, "*", TokenKind::Star, TokenKind::StarEqual, 7},
    {Operator::Divide, "/", TokenKind::Slash, TokenKind::SlashEqual, 7},
    {Operator::Modulo, "%", TokenKind::Percent, TokenKind::PercentEqual, 7},
    {Operator::Power, "**", TokenKind::StarStar, TokenKind::StarStarEqual, 7},
    {Operator::Is, "is", TokenKind::Is, TokenKind::End, 7},
    {Operator::IsNot, "is not", TokenKind::End, TokenKind::End, 7},
    {Operator::In, "in", TokenKind::In, TokenKind::End, 7},
    {Operator::NotIn, "not in", TokenKind::End, TokenKind::End, 7},
    {Operator::Add, "+", TokenKind::Plus, TokenKind::PlusEqual, 6},
    {Operator::Subtract, "-", TokenKind::Minus, TokenKind::MinusEqual, 6},
    {Operator::ShiftLeft, "<<", TokenKind::LessLess, TokenKind::LessLessEqual, 5},
    {Operator::ShiftRight, ">>", TokenKind::GreaterGreater, TokenKind::GreaterGreaterEqual, 5},
    {Operator::BitAnd, "&", TokenKind::Ampersand, TokenKind::AmpersandEqual, 4},
    {Operator::BitOr, "|", TokenKind::Bar, TokenKind::BarEqual, 4},
    {Operator::BitXor, "^", TokenKind::Caret, TokenKind::CaretEqual, 4},
    {Operator::Apply, ".", TokenKind::Dot, TokenKind::DotEqual, 3},
    {Operator::Less, "<", TokenKind::Less, TokenKind::End, 2},
    {Operator::LessEqual, "<=", TokenKind::LessEqual, TokenKind::End, 2},
    {Operator::Greater, ">", TokenKind::Greater, TokenKind::End, 2},
    {Operator::GreaterEqual, ">=", TokenKind::GreaterEqual, TokenKind::End, 2},
    {Operator::Equal, "==", TokenKind::EqualEqual, TokenKind::End, 2},
    {Operator::NotEqual, "!=", TokenKind::BangEqual, TokenKind::End, 2},
    {Operator::And, "and", TokenKind::And, TokenKind::End, 1},
    {Operator::Or, "or", TokenKind::Or, TokenKind::End, 1},
    {Operator::Max, "max"},
    {Operator::Min, "min"},
    {Operator::Negate, "-"},
    {Operator::Invert, "!"},
    {Operator::Not, "not"},
};

const OperatorRule& rule_of(Operator op) { return kOperators[static_cast<size_t>(op)]; }

// The rule whose `column` holds `kind`, if there is one.
const OperatorRule* find_rule(TokenKind OperatorRule::*column, TokenKind kind) {
  if (kind == TokenKind::End) return nullptr;
  for (const OperatorRule& rule : kOperators) {
    if (rule.*column == kind) return &rule;
  }
  return nullptr;
}

}  // namespace

std::string_view spelling(Operator op) { return rule_of(op).spelling; }

Expression* Parser::expressions() { return expressions_after(element()); }

Expression* Parser::expressions_after(Expression* first) {
  Expression* left = first;
  if (tokens_.at(TokenKind::Comma)) {
    std::vector<Expression*> elements{first};
    while (tokens_.accept(TokenKind::Comma)) elements.push_back(element());
    left = make(Kind::Vector, first->span, std::move(elements));
  }
  const Infix assignment = take(peek_assignment());
  if (assignment.length == 0) return left;
  return make(Kind::Assign, left->span, {as_target(left, assignment.op), expressions()}, assignment.op);
}

// What stands between bare commas. The resolver refuses a starred name that no assignment made a pattern of.
Expression* Parser::element() {
  const bool starred =
      tokens_.at(TokenKind::Star) && (tokens_.at(TokenKind::Name, 1) || tokens_.at(TokenKind::Underscore, 1));
  return starred ? rest_term() : logic();
}

Expression* Parser::expression() {
  Expression* left = logic();
  const Infix assignment = take(peek_assignment());
  if (assignment.length == 0) return left;
  return make(Kind::Assign, left->span, {as_target(left, assignment.op), expression()}, assignment.op);
}

Parser::Infix Parser::peek_assignment() const {
  if (tokens_.at(TokenKind::Name) && tokens_.at(TokenKind::Equal, 1)) {
    const std::string_view word = tokens_.text(tokens_.peek());
    if (word == "max") return {Operator::Max, 2};
    if (word == "min") return {Operator::Min, 2};
  }
  const OperatorRule* rule = find_rule(&OperatorRule::assignment, tokens_.peek().kind);
  return rule != nullptr ? Infix{rule->op, 1} : Infix{};
}

Expression* Parser::logic() {
  return climb_precedence(
      1, [&] { return unary(); },
      [&] {
        const Infix next = peek_infix();
        const bool ends_section =
            in_item_ && has_sections(next.op) && tokens_.at(TokenKind::RightParenthesis, next.length);
        return Precedence{ends_section ? 0 : rule_of(next.op).level};
      },
      [&] { return take(peek_infix()).op; },
      [&](Operator op, Expression* left, Expression* right) { return combine(op, left, right); });
}

Parser::Infix Parser::peek_infix() const {
  if (tokens_.at(TokenKind::Is) && tokens_.at(TokenKind::Not, 1)) return {Operator::IsNot, 2};
  if (tokens_.at(TokenKind::Not) && tokens_.at(TokenKind::In, 1)) return {Operator::NotIn, 2};
  const OperatorRule* rule = find_rule(&OperatorRule::token, tokens_.peek().kind);
  return rule != nullptr ? Infix{rule->op, 1} : Infix{};
}

Parser::Infix Parser::take(Infix infix) {
  tokens_.skip(infix.length);
  return infix;
}

Expression* Parser::combine(Operator op, Expression* left, Expression* right) {
  if (op == Operator::Apply) return make(Kind::Apply, left->span, {left, right});
  if (op == Operator::And || op == Operator::Or) return make(Kind::Logical, left->span, {left, right}, op);
  const bool after_comparison = left->kind == Kind::Chain || (left->kind == Kind::Binary && is_comparison(left->op));
  if (!is_comparison(op) || !after_comparison || left->parentheses > 0) {
    return make(Kind::Binary, left->span, {left, right}, op);
  }
  Expression* chain = left->kind == Kind::Chain ? left : make(Kind::Chain, left->span, {left});
  chain->operands.push_back(make(Kind::Binary, (*chain->operands.back())[1].span, {nullptr, right}, op));
  chain->span = tokens_.span_from(chain->span);
  return chain;
}

Expression* Parser::unary() {
  check_machine_stack();
  const Operator op = prefix_operator(tokens_.peek().kind);
  if (op == Operator::None) return suffixes(primary());
  const Span first = tokens_.advance().span;
  Expression* operand = unary();
  if (op != Operator::Negate || operand->kind != Kind::Integer) return make(Kind::Unary, first, {operand}, op);
  Expression* negative = make(Kind::Integer, first);
  negative->number = wrapped_int(-operand->number).as_int();
  return negative;
}

Expression* Parser::suffixes(Expression* subject) {
  for (;;) {
    if (tokens_.accept(TokenKind::Arrow)) {
      subject = member(Kind::Member, subject->span, {subject});
    } else if (tokens_.peek().starts_line) {
      return subject;
    } else if (tokens_.at(TokenKind::LeftParenthesis)) {
      subject = call(subject);
    } else if (tokens_.at(TokenKind::LeftBracket)) {
      subject = subscript(subject);
    } else if (at_bare_argument()) {
      subject = make(Kind::Call, subject->span, {subject, primary()});
    } else {
      return subject;
    }
  }
}

bool Parser::at_bare_argument() const {
  switch (tokens_.peek().kind) {
    case TokenKind::Integer:
    case TokenKind::Imaginary:
    case TokenKind::String:
    case TokenKind::Nil:
    case TokenKind::True:
    case TokenKind::False:
    case TokenKind::Exit:
    case TokenKind::If: return true;
    case TokenKind::Fn: return tokens_.at(TokenKind::LeftParenthesis, 1);
    case TokenKind::Name: return !tokens_.at(TokenKind::Equal, 1);
    default: return false;
  }
}

Expression* Parser::primary() {
  const Token& token = tokens_.peek();
  switch (token.kind) {
    case TokenKind::Nil: return literal(Kind::Nil);
    case TokenKind::True: return literal(Kind::Bool, 1);
    case TokenKind::False: return literal(Kind::Bool, 0);
    case TokenKind::Exit: return literal(Kind::Exit);
    case TokenKind::Integer: return literal(Kind::Integer, wrapped_int(token.number).as_int());
    case TokenKind::Imaginary: return literal(Kind::Imaginary, token.number);
    case TokenKind::Self:
    case TokenKind::Name: return literal(Kind::Name);
    case TokenKind::String: {
      Expression* string = literal(Kind::String);
      string->text = *program_.arena.make<std::string>(string_contents(string->text));
      return string;
    }
    case TokenKind::Underscore: {
      const Token& next = tokens_.peek(1);
      if (next.kind == TokenKind::Name && next.span.begin == token.span.end) {
        tokens_.fail(token.span.to(next.span), "a name cannot start with '_'");
      }
      return literal(Kind::Discard);
    }
    case TokenKind::LeftParenthesis: return parenthesized();
    case TokenKind::LeftBracket: return bracketed();
    case TokenKind::LeftBrace: return braced();
    case TokenKind::Fn: return function_body(function_head("_", tokens_.advance().span, false));
    case TokenKind::If: tokens_.advance(); return conditional(token.span, expression());
    default: tokens_.fail_expected("an expression");
  }
}

// A node of the next token alone.
Expression* Parser::literal(Kind kind, int64_t number) {
  const Token& token = tokens_.advance();
  Expression* node = make(kind, token.span);
  node->name_span = token.span;
  node->text = tokens_.text(token);
  node->number = number;
  return node;
}

Expression* Parser::conditional(Span first, Expression* condition) {
  std::vector<Expression*> operands;
  for (;; condition = expression()) {
    if (tokens_.at(TokenKind::LeftBrace)) {
      tokens_.fail_with_help(
          tokens_.peek().span, "expected 'then' after the condition, found '{'",
          "a value is chosen with 'if c then a else b'; an 'if' statement needs a new line or a ';' before it");
    }
    tokens_.expect(TokenKind::Then, "after the condition, as in 'if c then a else b'");
    operands.push_back(condition);
    operands.push_back(expression());
    if (!tokens_.accept(TokenKind::Elif)) break;
  }
  tokens_.expect(TokenKind::Else, "to complete 'if c then a else b'");
  operands.push_back(expression());
  return make(Kind::Conditional, first, std::move(operands));
}

// What follows an arrow.
Expression* Parser::member(Kind kind, Span first, std::vector<Expression*> operands) {
  const Token& name = tokens_.expect(TokenKind::Name, "after '->'");
  Expression* node = make(kind, first, std::move(operands));
  node->name_span = name.span;
  node->text = tokens_.text(name);
  return node;
}

}  // namespace quintet::cordy::syntax
