// Parses what stands in brackets: groups, collections, calls, subscripts, and the items that only they may hold.
#include <utility>

#include "languages/cordy/parser.h"

namespace quintet::cordy::syntax {

Expression* Parser::parenthesized() {
  const Span opener = tokens_.advance().span;
  if (tokens_.accept(TokenKind::RightParenthesis)) {
    tokens_.fail_with_help(tokens_.span_from(opener), "'()' is not a value", "an empty vector is written vector()");
  }
  Expression* node = item();
  if (node->kind == Kind::Spread || !tokens_.accept(TokenKind::RightParenthesis)) {
    std::vector<Expression*> items{node};
    more_items(items, TokenKind::RightParenthesis, opener);
    node = make(Kind::Vector, opener, std::move(items));
  }
  node->span = tokens_.span_from(opener);
  ++node->parentheses;
  return node;
}

Expression* Parser::bracketed() {
  const Span opener = tokens_.advance().span;
  if (tokens_.accept(TokenKind::RightBracket)) return make(Kind::List, opener);
  Expression* first = tokens_.at(TokenKind::Colon) ? nullptr : item();
  std::vector<Expression*> operands;
  if (first == nullptr || (first->kind != Kind::Spread && tokens_.at(TokenKind::Colon))) {
    slice_parts(operands, first, opener);
    return make(Kind::SliceLiteral, opener, std::move(operands));
  }
  operands.push_back(first);
  more_items(operands, TokenKind::RightBracket, opener);
  return make(Kind::List, opener, std::move(operands));
}

// The first entry that is no spread decides between a set and a dict.
Expression* Parser::braced() {
  const Span opener = tokens_.advance().span;
  std::vector<Expression*> entries;
  Kind kind = Kind::Set;
  bool decided = false;
  while (!tokens_.at(TokenKind::RightBrace) && !tokens_.at_end()) {
    Expression* entry = item();
    if (entry->kind != Kind::Spread) {
      if (!std::exchange(decided, true) && tokens_.at(TokenKind::Colon)) kind = Kind::Dict;
      if (kind == Kind::Dict) {
        tokens_.expect(TokenKind::Colon, "after the key of a dict");
        if (tokens_.at(TokenKind::Ellipsis)) tokens_.fail(tokens_.peek().span, "the value of a key cannot be spread");
        entry = make(Kind::Entry, entry->span, {entry, item()});
      } else if (tokens_.at(TokenKind::Colon)) {
        tokens_.fail(tokens_.peek().span, "these braces began as a set, whose elements take no ':'");
      }
    }
    entries.push_back(entry);
    if (!tokens_.accept(TokenKind::Comma)) break;
  }
  close_items(TokenKind::RightBrace, opener);
  return make(kind, opener, std::move(entries));
}

Expression* Parser::call(Expression* callee) {
  const Span opener = tokens_.advance().span;
  std::vector<Expression*> operands{callee};
  if (!tokens_.at(TokenKind::RightParenthesis) && !tokens_.at_end()) operands.push_back(item());
  more_items(operands, TokenKind::RightParenthesis, opener);
  return make(Kind::Call, callee->span, std::move(operands));
}

Expression* Parser::subscript(Expression* container) {
  const Span opener = tokens_.advance().span;
  Expression* first = tokens_.at(TokenKind::Colon) ? nullptr : expression();
  if (!tokens_.at(TokenKind::Colon)) {
    tokens_.expect_closing(TokenKind::RightBracket, opener);
    return make(Kind::Index, container->span, {container, first});
  }
  std::vector<Expression*> operands{container};
  slice_parts(operands, first, opener);
  return make(Kind::Slice, container->span, std::move(operands));
}

// Appends the start, which may be null, and parses the stop, the step and the closing bracket.
void Parser::slice_parts(std::vector<Expression*>& parts, Expression* start, Span opener) {
  parts.push_back(start != nullptr ? start : make(Kind::Nil, opener));
  for (int part = 0; part < 2; ++part) {
    const bool given =
        tokens_.accept(TokenKind::Colon) && !tokens_.at(TokenKind::Colon) && !tokens_.at(TokenKind::RightBracket);
    parts.push_back(given ? expression() : make(Kind::Nil, opener));
  }
  tokens_.expect_closing(TokenKind::RightBracket, opener);
}

// The items after the first, and the closing bracket.
void Parser::more_items(std::vector<Expression*>& items, TokenKind closer, Span opener) {
  while (tokens_.accept(TokenKind::Comma) && !tokens_.at(closer) && !tokens_.at_end()) items.push_back(item());
  close_items(closer, opener);
}

void Parser::close_items(TokenKind closer, Span opener) {
  if (tokens_.accept(closer)) return;
  // If the bracket is closed further on, what is missing here is a comma.
  size_t depth = 0;
  for (size_t ahead = 0; !tokens_.at(TokenKind::End, ahead); ++ahead) {
    const TokenKind kind = tokens_.peek(ahead).kind;
    if (kind == TokenKind::LeftParenthesis || kind == TokenKind::LeftBracket || kind == TokenKind::LeftBrace) ++depth;
    if (!is_closing_bracket(kind) || depth-- > 0) continue;
    if (kind == closer) tokens_.fail_expected(concat("',' or ", describe(closer)));
    break;
  }
  tokens_.expect_closing(closer, opener);
}

Expression* Parser::item() {
  const bool was_in_item = std::exchange(in_item_, true);
  Expression* node = operator_item();
  if (node == nullptr) {
    node = expression();
    // An expression leaves an operator untaken only when a closing parenthesis follows that.
    const Infix trailing = take(peek_infix());
    if (trailing.length > 0) node = make(Kind::LeftSection, node->span, {node}, trailing.op);
  }
  in_item_ = was_in_item;
  return node;
}

// An item that starts in a way no expression can, or null.
Expression* Parser::operator_item() {
  const Span first = tokens_.peek().span;
  if (tokens_.accept(TokenKind::Ellipsis)) return make(Kind::Spread, first, {expression()});
  if (tokens_.accept(TokenKind::Arrow)) return member(Kind::Accessor, first, {});
  const auto ends_item = [&](size_t ahead) {
    return tokens_.at(TokenKind::Comma, ahead) || is_closing_bracket(tokens_.peek(ahead).kind);
  };
  if (const Infix infix = peek_infix(); has_sections(infix.op)) {
    take(infix);
    if (ends_item(0)) return make(Kind::BareOperator, first, {}, infix.op);
    return make(Kind::RightSection, first, {expression()}, infix.op);
  }
  const Operator prefix = prefix_operator(tokens_.peek().kind);
  if (prefix == Operator::None || !ends_item(1)) return nullptr;
  tokens_.advance();
  return make(Kind::BareOperator, first, {}, prefix);
}

}  // namespace quintet::cordy::syntax
