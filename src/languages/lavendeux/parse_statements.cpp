// Programs, definitions, blocks, and the constructs that have bodies.
#include "base/locating.h"
#include "base/machine_stack.h"
#include "languages/lavendeux/hints.h"
#include "languages/lavendeux/parser.h"

namespace quintet::lavendeux {

using enum TokenKind;

void Parser::parse_program() {
  for (skip_separators(); !tokens_.at_end(); skip_separators()) {
    Statement statement;
    if (at_definition()) {
      locate_errors(tokens_.source(), tokens_.peek().span, [&] { statement.definition = parse_definition(); });
    } else {
      locate_errors(tokens_.source(), tokens_.peek().span, [&] { statement.expression = parse_expression(); });
    }
    if (!tokens_.at_end()) expect_statement_end(statement.expression);
    program_.statements.push_back(statement);
  }
}

void Parser::expect_statement_end(const Node* statement) {
  if (at_separator()) return;
  std::string_view help;
  if (statement != nullptr && statement->kind == NodeKind::Variable) help = help_for_foreign_word(statement->name);
  if (statement != nullptr && statement->kind == NodeKind::Call) help = help_for_foreign_word(statement->name);
  fail_expected("an operator or the end of the statement", {}, std::string(help));
}

bool Parser::at_definition() {
  const size_t start = tokens_.position();
  const auto accept = [&](TokenKind kind) { return accept_after_separators(kind); };
  const auto accept_annotation = [&] { return !accept(Colon) || accept(Name); };
  const auto accept_head = [&] {
    tokens_.accept(At);
    if (!tokens_.accept(Name) || !accept(LeftParenthesis)) return false;
    // A constant is let through, for `parse_parameter` to explain.
    while (accept(Name) || accept(Constant)) {
      if (!accept_annotation()) return false;
      if (!accept(Comma)) break;
    }
    return accept(RightParenthesis) && accept_annotation() && accept(Assign);
  };
  const bool found = accept_head();
  tokens_.seek(start);
  return found;
}

const Definition* Parser::parse_definition() {
  const Span first = tokens_.peek().span;
  const bool is_decorator = tokens_.accept(At);
  std::string name = concat(is_decorator ? "@" : "", tokens_.text(tokens_.advance()));
  auto* definition = program_.arena.make<Definition>(std::move(name), tokens_.span_from(first));
  accept_after_separators(LeftParenthesis);
  while (!accept_after_separators(RightParenthesis)) {
    definition->parameters.push_back(parse_parameter());
    accept_after_separators(Comma);
  }
  if (is_decorator && definition->parameters.size() != 1) {
    tokens_.fail(tokens_.span_from(first), "the decorator ", definition->name, " must have exactly one parameter");
  }
  definition->result = parse_annotation();
  if (is_decorator) {
    if (tokens_.previous().kind == Name) {
      tokens_.fail(tokens_.previous().span, "the decorator ", definition->name,
                   " cannot declare a result type: it always gives a string");
    }
    definition->result = Type::String;
  }
  accept_after_separators(Assign);
  skip_separators();
  definition->body = parse_body();
  return definition;
}

TypedName Parser::parse_parameter() {
  skip_separators();
  const Token& name = expect_name("for the parameter");
  return {std::string(tokens_.text(name)), parse_annotation(), name.span};
}

Type Parser::parse_annotation() {
  if (!accept_after_separators(Colon)) return Type::Any;
  skip_separators();
  const Token& name = tokens_.advance();
  const std::optional<Type> type = find_type(tokens_.text(name));
  if (!type) {
    tokens_.fail_with_help(name.span, concat("unknown type '", tokens_.text(name), "'"),
                           help_for_type(tokens_.text(name)));
  }
  return *type;
}

const Node* Parser::parse_body() {
  if (!tokens_.at(LeftBrace)) return parse_expression();
  const Node* braces = parse_braces();
  return braces->kind == NodeKind::Block ? braces : parse_infixes(parse_postfixes(braces), 1);
}

// A block, or an object if a colon follows the first expression.
const Node* Parser::parse_braces() {
  check_machine_stack();
  const Token& opener = tokens_.advance();
  if (accept_after_separators(RightBrace)) {
    tokens_.fail_with_help(tokens_.span_from(opener.span), "a block cannot be empty",
                           "write { nil } to do nothing, or ({}) for an empty object");
  }
  const LineRule rule(*this, opener.holds_pairs);
  std::vector<const Node*> expressions;
  for (skip_separators(); !tokens_.at(RightBrace) && !tokens_.at_end(); skip_separators()) {
    expressions.push_back(parse_expression());
    if (expressions.size() == 1 && accept_after_separators(Colon)) return parse_object(opener.span, expressions[0]);
    if (!tokens_.at(RightBrace) && !tokens_.at_end()) expect_statement_end(expressions.back());
  }
  expect_closing(RightBrace, opener.span);
  return make(NodeKind::Block, opener.span, std::move(expressions));
}

const Node* Parser::parse_branch(TokenKind keyword, std::string_view after) {
  if (accept_after_separators(keyword)) {
    skip_separators();
  } else if (accept_after_separators(LeftBrace)) {
    tokens_.seek(tokens_.position() - 1);
  } else {
    fail_expected(concat(describe(keyword), " or '{'"), after);
  }
  return parse_body();
}

const Node* Parser::parse_if() {
  std::vector<Node*> chain;
  do {
    const Span keyword = tokens_.advance().span;
    skip_separators();
    const Node* condition = parse_expression();
    const Node* branch = parse_branch(Then, "after the condition");
    chain.push_back(make(NodeKind::If, keyword, {condition, branch}));
    if (!accept_after_separators(Else)) {
      skip_separators();
      ScriptError error("this 'if' has no 'else'", {tokens_.source(), keyword});
      error.help = tokens_.at_word("elif") || tokens_.at_word("elseif")
                       ? "write 'else if'"
                       : "every 'if' has a value: write 'else nil' to do nothing";
      error.incomplete = tokens_.at_end();
      throw error;
    }
    skip_separators();
  } while (tokens_.at(If));
  const Node* rest = parse_body();
  for (; !chain.empty(); chain.pop_back()) {
    chain.back()->children.push_back(rest);
    chain.back()->span = tokens_.span_from(chain.back()->span);
    rest = chain.back();
  }
  return rest;
}

const Node* Parser::parse_match() {
  const Span keyword = tokens_.advance().span;
  skip_separators();
  std::vector<const Node*> children{parse_expression()};
  if (!accept_after_separators(LeftBrace)) fail_expected("'{'", "after the subject of 'match'");
  const Span opener = tokens_.previous().span;
  const LineRule rule(*this, false);
  bool has_default = false;
  skip_separators();
  do {
    if (has_default) tokens_.fail(tokens_.peek().span, "no case may follow the default case '_'");
    has_default = tokens_.at_word("_");
    const Node* pattern = parse_pattern();
    if (!has_default) children.push_back(pattern);
    if (!accept_after_separators(Arrow)) fail_expected("'=>'", "after the case", "a case is one literal or one name");
    skip_separators();
    children.push_back(parse_body());
    const bool has_comma = accept_after_separators(Comma);
    skip_separators();
    if (!has_comma && !tokens_.at(RightBrace) && !tokens_.at_end()) fail_expected("',' or '}'", "after the case");
  } while (!tokens_.at(RightBrace) && !tokens_.at_end());
  expect_closing(RightBrace, opener);
  return make(NodeKind::Match, keyword, std::move(children));
}

const Node* Parser::parse_pattern() {
  const Span first = tokens_.peek().span;
  const bool negative = tokens_.accept(Minus);
  if (!is_literal(tokens_.peek().kind) && (negative || !tokens_.at(Name)))
    fail_expected("a literal or a name", "as the case");
  const Token& token = tokens_.advance();
  Node* pattern = make(token.kind == Name ? NodeKind::Variable : NodeKind::Literal, token.span);
  pattern->name = tokens_.text(token);
  pattern->literal = token.literal;
  return negative ? make(NodeKind::Negate, first, {pattern}) : pattern;
}

const Node* Parser::parse_for() {
  const Span keyword = tokens_.advance().span;
  skip_separators();
  std::string_view variable;
  size_t ahead = 1;
  while (at_separator(ahead)) ++ahead;
  if (tokens_.at(In, ahead)) {
    variable = tokens_.text(expect_name("for the loop's variable"));
    accept_after_separators(In);
    skip_separators();
  }
  if (tokens_.at(LeftParenthesis) &&
      (tokens_.at(In, 2) || (tokens_.at(Name, 2) && (tokens_.at_word("let", 1) || tokens_.at_word("const", 1) ||
                                                     tokens_.at_word("var", 1))))) {
    tokens_.fail_with_help(tokens_.peek().span, "a loop's head takes no parentheses", kLoopHelp);
  }
  std::vector<const Node*> children{parse_expression()};
  if (tokens_.at(Comma) || tokens_.at(In) || tokens_.at_word("of"))
    fail_expected("'do' or '{'", {}, std::string(kLoopHelp));
  children.push_back(parse_branch(Do, "after the subject of 'for'"));
  if (tokens_.accept(If)) {
    skip_separators();
    children.push_back(parse_expression());
  }
  Node* loop = make(NodeKind::For, keyword, std::move(children));
  loop->name = variable;
  return loop;
}

const Node* Parser::parse_break() {
  const Span keyword = tokens_.advance().span;
  if (!at_break_value()) return make(NodeKind::Break, keyword);
  const Node* value = parse_body();
  return make(NodeKind::Break, keyword, {value});
}

bool Parser::at_break_value() const {
  switch (tokens_.peek().kind) {
    case If:
      // Without a branch it is the filter of the loop.
      for (size_t ahead = 1; !at_separator(ahead) && !tokens_.at(End, ahead); ++ahead) {
        if (tokens_.at(Then, ahead) || tokens_.at(LeftBrace, ahead)) return true;
      }
      return false;
    case Name:
    case LeftParenthesis:
    case LeftBracket:
    case LeftBrace:
    case Minus:
    case Bang:
    case Tilde:
    case PlusPlus:
    case MinusMinus:
    case Delete:
    case Match:
    case For:
    case Skip:
    case Break:
    case Return: return true;
    default: return is_literal(tokens_.peek().kind);
  }
}

}  // namespace quintet::lavendeux
