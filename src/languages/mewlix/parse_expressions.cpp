// Parses expressions. Prefix operators have levels among the binary ones, and a level takes at most one of its own,
// so the climb carries two limits: the loosest prefix and the loosest binary operator that may come.
#include "base/machine_stack.h"
#include "base/numbers.h"
#include "languages/mewlix/hints.h"
#include "languages/mewlix/lexer.h"
#include "languages/mewlix/parser.h"

namespace quintet::mewlix {
namespace {

using enum TokenKind;
using syntax::BinaryOperator;
using syntax::ExpressionKind;
using syntax::UnaryOperator;

// Tightest first.
enum Level : int {
  TermLevel = 1,
  LengthLevel,
  ShelfLevel,
  JoinLevel,
  PowerLevel,
  SignLevel,
  ProductLevel,
  SumLevel,
  OrderLevel,
  EqualityLevel,
  AndLevel,
  OrLevel,
  NandLevel,
  NorLevel,
  ConditionalLevel,
  PipeLevel,
  ComposeLevel,
  NoLevel,
};

struct Infix {
  Level level = NoLevel;
  BinaryOperator operation = {};
};

Infix infix_of(TokenKind kind) {
  switch (kind) {
    case Is: return {LengthLevel, BinaryOperator::Is};
    case Push: return {ShelfLevel, BinaryOperator::Push};
    case DotDot: return {JoinLevel, BinaryOperator::Join};
    case In: return {JoinLevel, BinaryOperator::In};
    case Caret: return {PowerLevel, BinaryOperator::Power};
    case Star: return {ProductLevel, BinaryOperator::Multiply};
    case Slash: return {ProductLevel, BinaryOperator::Divide};
    case SlashSlash: return {ProductLevel, BinaryOperator::FloorDivide};
    case Percent: return {ProductLevel, BinaryOperator::Modulo};
    case Plus: return {SumLevel, BinaryOperator::Add};
    case Minus: return {SumLevel, BinaryOperator::Subtract};
    case Less: return {OrderLevel, BinaryOperator::Less};
    case LessEqual: return {OrderLevel, BinaryOperator::LessEqual};
    case Greater: return {OrderLevel, BinaryOperator::Greater};
    case GreaterEqual: return {OrderLevel, BinaryOperator::GreaterEqual};
    case EqualEqual: return {EqualityLevel, BinaryOperator::Equal};
    case BangEqual: return {EqualityLevel, BinaryOperator::NotEqual};
    case And: return {AndLevel, BinaryOperator::And};
    case Or: return {OrLevel, BinaryOperator::Or};
    case Nand: return {NandLevel, BinaryOperator::And};
    case Nor: return {NorLevel, BinaryOperator::Or};
    case If: return {ConditionalLevel};
    case Pipe: return {PipeLevel};
    case Compose: return {ComposeLevel};
    default: return {};
  }
}

struct PrefixPair {
  std::string_view words;
  Level level;
  UnaryOperator operation;
};

constexpr PrefixPair kPrefixPairs[] = {
    {"type of", LengthLevel, UnaryOperator::TypeOf},
    {"claw at", LengthLevel, UnaryOperator::ClawAt},
    {"paw at", ShelfLevel, UnaryOperator::PawAt},
    {"knock over", ShelfLevel, UnaryOperator::KnockOver},
};

// The parameter of a composition. No program can spell it.
constexpr std::string_view kComposedParameter = "____argument";

}  // namespace

const syntax::Expression* Parser::parse_expression() {
  check_machine_stack();
  const Span start = tokens_.peek().span;
  if (tokens_.accept(Meow)) {
    const Expression* operand = parse_expression();
    return make<syntax::Unary>(ExpressionKind::Unary, start, UnaryOperator::Meow, operand);
  }
  return tokens_.at(Lambda) ? parse_lambda() : parse_operators(ComposeLevel, ComposeLevel);
}

const syntax::Expression* Parser::parse_lambda() {
  const Span start = tokens_.advance().span;
  syntax::Function function{{{}, start}, parse_parameters(), {}};
  skip_gap();
  tokens_.expect(Arrow, "after the lambda's parameters");
  skip_gap();
  const Expression* result = parse_expression();
  const Statement* body = make<syntax::ValueStatement>(syntax::StatementKind::Bring, result->span, result);
  function.body = {{body}, body->span};
  return make<syntax::Lambda>(ExpressionKind::Lambda, start, std::move(function));
}

const syntax::Expression* Parser::parse_operators(int loosest_prefix, int loosest_binary) {
  check_machine_stack();
  const Span start = tokens_.peek().span;
  const Expression* left = parse_operand(loosest_prefix);
  while (infix_of(tokens_.peek().kind).level <= loosest_binary) left = parse_infix(start, left);
  return left;
}

const syntax::Expression* Parser::parse_operand(int loosest_prefix) {
  const Span start = tokens_.peek().span;
  const auto apply = [&](UnaryOperator operation, int level) {
    const Expression* operand = level == LengthLevel ? parse_postfix() : parse_operators(level - 1, level - 1);
    return make<syntax::Unary>(ExpressionKind::Unary, start, operation, operand);
  };
  if (loosest_prefix >= SignLevel) {
    if (tokens_.accept(Minus)) return apply(UnaryOperator::Minus, SignLevel);
    if (tokens_.accept(Plus)) return apply(UnaryOperator::Plus, SignLevel);
    if (tokens_.accept(Not)) return apply(UnaryOperator::Not, SignLevel);
  }
  for (const PrefixPair& prefix : kPrefixPairs) {
    if (prefix.level > loosest_prefix || !accept_pair(prefix.words)) continue;
    const Expression* result = apply(prefix.operation, prefix.level);
    return prefix.level == LengthLevel ? parse_length(start, result) : result;
  }
  return parse_length(start, parse_postfix());
}

const syntax::Expression* Parser::parse_length(Span start, const Expression* operand) {
  if (!tokens_.accept(Length)) return operand;
  return make<syntax::Unary>(ExpressionKind::Unary, start, UnaryOperator::Length, operand);
}

const syntax::Expression* Parser::parse_infix(Span start, const Expression* left) {
  const Token& token = tokens_.advance();
  if (token.kind == If) {
    const Expression* condition = parse_operators(ConditionalLevel, ConditionalLevel);
    tokens_.expect(Else, "after the condition");
    const Expression* otherwise = parse_operators(ConditionalLevel, ConditionalLevel);
    return make<syntax::Conditional>(ExpressionKind::Conditional, start, condition, left, otherwise);
  }
  const Infix infix = infix_of(token.kind);
  if (tokens_.at(Equal) && touches_previous() && infix.level != EqualityLevel) {
    const std::string_view target = file_.source->text(left->span);
    const std::string_view symbol = tokens_.text(token);
    tokens_.fail_with_help(token.span.to(tokens_.peek().span), concat("there is no '", symbol, "='"),
                           concat("write ", target, " = ", target, " ", symbol, " value"));
  }
  const Expression* right = parse_operators(infix.level, infix.level - 1);
  if (token.kind == Compose) return compose(start, left, right);
  if (token.kind == Pipe) return make<syntax::Call>(ExpressionKind::Call, start, right, syntax::Expressions{left});
  const Expression* result = make<syntax::Binary>(ExpressionKind::Binary, start, infix.operation, left, right);
  if (token.kind != Nand && token.kind != Nor) return result;
  return make<syntax::Unary>(ExpressionKind::Unary, start, UnaryOperator::Not, result);
}

const syntax::Expression* Parser::compose(Span start, const Expression* first, const Expression* second) {
  const Expression* value = make<syntax::Variable>(ExpressionKind::Variable, start, kComposedParameter);
  for (const Expression* callee : {first, second}) {
    value = file_.arena.make<syntax::Call>(Expression{ExpressionKind::Call, callee->span}, callee,
                                           syntax::Expressions{value});
  }
  const Statement* body = make<syntax::ValueStatement>(syntax::StatementKind::Bring, start, value);
  return make<syntax::Lambda>(ExpressionKind::Lambda, start,
                              syntax::Function{{{}, start}, {{kComposedParameter, start}}, {{body}, body->span}});
}

const syntax::Expression* Parser::parse_postfix() {
  const Span start = tokens_.peek().span;
  const Expression* value = parse_term();
  for (;;) {
    if (tokens_.at(Dot) || tokens_.at(LeftBracket)) {
      value = parse_access(start, value);
    } else if (tokens_.at(LeftParenthesis)) {
      syntax::Expressions arguments = parse_arguments();
      value = make<syntax::Call>(ExpressionKind::Call, start, value, std::move(arguments));
    } else {
      return value;
    }
  }
}

const syntax::Expression* Parser::parse_access(Span start, const Expression* object) {
  const Token& opener = tokens_.advance();
  if (opener.kind == Dot) {
    const syntax::Name name = expect_key("after the dot");
    return make<syntax::Property>(ExpressionKind::Property, start, object, name);
  }
  skip_gap();
  const Expression* key = parse_expression();
  tokens_.expect_closing(RightBracket, opener.span);
  return make<syntax::Index>(ExpressionKind::Index, start, object, key);
}

const syntax::Expression* Parser::parse_term() {
  const Token& token = tokens_.peek();
  const auto constant = [&](ExpressionKind kind) { return make<Expression>(kind, tokens_.advance().span); };
  switch (token.kind) {
    case Nothing: return constant(ExpressionKind::Nothing);
    case True: return constant(ExpressionKind::True);
    case False: return constant(ExpressionKind::False);
    case Name:
    case Home:
    case Outside: return parse_variable_or_home();
    case Plus:
    case Minus:
    case Number: return parse_number();
    case String: return make<syntax::String>(ExpressionKind::String, token.span, string_contents(take_name().text));
    case YarnStart: return parse_yarn_string();
    case Box: return parse_box();
    case New: return parse_new();
    case Do: return parse_do();
    case LeftBracket: {
      tokens_.advance();
      syntax::Expressions items;
      parse_list(RightBracket, [&] { items.push_back(parse_expression()); });
      return make<syntax::Sequence>(ExpressionKind::Shelf, token.span, std::move(items));
    }
    case LeftParenthesis: {
      tokens_.advance();
      skip_gap();
      const Expression* inner = parse_expression();
      tokens_.expect_closing(RightParenthesis, token.span);
      return inner;
    }
    default: fail_no_expression();
  }
}

const syntax::Expression* Parser::parse_variable_or_home() {
  const Span span = tokens_.peek().span;
  if (tokens_.at(Home) || tokens_.at(Outside)) {
    require(context_.in_method, span, "a method, or in a lambda inside one");
    return make<Expression>(tokens_.advance().kind == Home ? ExpressionKind::Home : ExpressionKind::Outside, span);
  }
  for (const PrefixPair& prefix : kPrefixPairs) {
    if (at_pair(prefix.words)) {
      tokens_.fail(span.to(tokens_.peek(1).span), "here '", prefix.words, "' and its operand need parentheses");
    }
  }
  return make<syntax::Variable>(ExpressionKind::Variable, span, expect_variable_name({}).text);
}

const syntax::Expression* Parser::parse_number() {
  const Span start = tokens_.peek().span;
  if (!tokens_.at(Number) && !tokens_.at(Number, 1)) fail_no_expression();
  const bool negative = !tokens_.at(Number) && tokens_.advance().kind == Minus;
  const double magnitude = parse_double(take_name().text).value_or(0);
  return make<syntax::Number>(ExpressionKind::Number, start, negative ? -magnitude : magnitude);
}

const syntax::Expression* Parser::parse_yarn_string() {
  const Span start = tokens_.advance().span;
  syntax::Expressions pieces;
  while (!tokens_.accept(YarnEnd)) {
    const Token& token = tokens_.advance();
    if (token.kind == YarnText) {
      pieces.push_back(
          make<syntax::String>(ExpressionKind::String, token.span, yarn_text_contents(tokens_.text(token))));
    } else {
      pieces.push_back(parse_expression());
      tokens_.expect_closing(RightBracket, token.span);
    }
  }
  return make<syntax::Sequence>(ExpressionKind::Yarn, start, std::move(pieces));
}

const syntax::Expression* Parser::parse_box() {
  const Span start = tokens_.advance().span;
  tokens_.expect(LeftBracket, "to open the box");
  std::vector<syntax::Name> keys;
  syntax::Expressions values;
  parse_list(RightBracket, [&] {
    keys.push_back(expect_key("as the key"));
    tokens_.expect(Colon, "after the key");
    values.push_back(parse_expression());
  });
  return make<syntax::Box>(ExpressionKind::Box, start, std::move(keys), std::move(values));
}

const syntax::Expression* Parser::parse_new() {
  const Span start = tokens_.advance().span;
  const Expression* clowder = parse_target();
  const bool has_arrow = accept_arrow();
  if (!has_arrow && !tokens_.at(LeftParenthesis)) {
    fail_expected("'(' or '<-'", concat("write new ", file_.source->text(clowder->span), "()"));
  }
  syntax::Expressions arguments = has_arrow ? parse_arrow_arguments() : parse_arguments();
  return make<syntax::Call>(ExpressionKind::New, start, clowder, std::move(arguments));
}

const syntax::Expression* Parser::parse_do() {
  const Span start = tokens_.advance().span;
  const Expression* callee = parse_target();
  syntax::Expressions arguments = accept_arrow() ? parse_arrow_arguments() : syntax::Expressions();
  return make<syntax::Call>(ExpressionKind::Call, start, callee, std::move(arguments));
}

const syntax::Expression* Parser::parse_target() {
  const Span start = tokens_.peek().span;
  const Expression* target = parse_variable_or_home();
  while (tokens_.at(Dot) || tokens_.at(LeftBracket)) target = parse_access(start, target);
  return target;
}

syntax::Expressions Parser::parse_arguments() {
  tokens_.advance();
  syntax::Expressions arguments;
  parse_list(RightParenthesis, [&] { arguments.push_back(parse_expression()); });
  return arguments;
}

// `<-` is no token of its own, because elsewhere it is a comparison and a sign.
bool Parser::accept_arrow() {
  if (!tokens_.at(Less) || !tokens_.at(Minus, 1) || tokens_.peek().span.end != tokens_.peek(1).span.begin) return false;
  tokens_.skip(2);
  return true;
}

syntax::Expressions Parser::parse_arrow_arguments() {
  syntax::Expressions arguments;
  do {
    arguments.push_back(parse_expression());
  } while (tokens_.accept(Comma));
  return arguments;
}

std::vector<syntax::Name> Parser::parse_parameters() {
  tokens_.expect(LeftParenthesis, "before the parameters");
  std::vector<syntax::Name> parameters;
  parse_list(RightParenthesis, [&] { parameters.push_back(expect_variable_name("as the parameter")); });
  return parameters;
}

void Parser::fail_no_expression() const {
  const Token& token = tokens_.peek();
  const std::string_view text = tokens_.text(token);
  const bool starts_line = tokens_.previous().kind == StatementEnd;
  if (text == "\n" || (starts_line && (token.kind == Pipe || token.kind == Compose || token.kind == Dot))) {
    fail_expected("an expression", "to go on in the next line, end the line with a backslash");
  }
  switch (token.kind) {
    case Meow:
    case Lambda:
    case Not:
    case Plus:
    case Minus: tokens_.fail(token.span, "here '", text, "' and what follows it need parentheses");
    case DigitName: tokens_.fail(token.span, "'", text, "' is no number: numbers are written in decimal digits alone");
    case Reserved:
      tokens_.fail_with_help(token.span, concat("'", text, "' is a reserved word"), help_for_foreign_word(text));
    case Function: fail_expected("an expression", "a function inside an expression is a lambda: 🐈 (x) -> value");
    default: fail_expected("an expression", help_for_foreign_word(text));
  }
}

}  // namespace quintet::mewlix
