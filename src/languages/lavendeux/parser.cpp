// The way into the parser, the steps that all its parts take, and its errors.
#include "languages/lavendeux/parser.h"

#include "languages/lavendeux/lexer.h"

namespace quintet::lavendeux {

using enum TokenKind;

SyntaxTree parse(SourceRef source) {
  SyntaxTree program{std::move(source)};
  Parser(program).parse_program();
  return program;
}

Parser::Parser(SyntaxTree& program)
    : program_(program), tokens_(program.source, tokenize(program.source, program.arena)) {}

Node* Parser::make(NodeKind kind, Span first, std::vector<const Node*> children) {
  return program_.arena.make<Node>(kind, tokens_.span_from(first), std::move(children));
}

bool Parser::accept_after_separators(TokenKind kind) {
  size_t ahead = 0;
  while (at_separator(ahead)) ++ahead;
  if (!tokens_.at(kind, ahead)) return false;
  tokens_.skip(ahead + 1);
  return true;
}

void Parser::fail_expected(std::string_view expected, std::string_view context, std::string help) {
  if (help.empty()) help = help_for_next_token();
  // When only blank lines are left, the text is incomplete.
  if (accept_after_separators(End)) tokens_.seek(tokens_.position() - 1);
  tokens_.fail_expected(expected, context, help);
}

std::string Parser::help_for_next_token() const {
  const Token& next = tokens_.peek();
  const Token& previous = tokens_.previous();
  if (next.kind == String && previous.kind == Name && previous.span.end == next.span.begin) {
    return "a string takes no prefix: write format('{} and {}', [a, b])";
  }
  if (is_keyword(next.kind) && tokens_.at(Assign, 1)) {
    return concat("'", tokens_.text(next), "' is a reserved word: choose another name");
  }
  if (previous.kind == Percent) return "'%' gives a remainder: for twenty percent write 0.20";
  if (previous.kind == Return) return "'return' needs a value: write 'return nil'";
  switch (next.kind) {
    case Plus: return "there is no prefix '+'";
    case Comma:
      return previous.kind == Number && tokens_.at(Number, 1) ? "digits are grouped with '_', as in 1_000.50" : "";
    case Colon: return "a body follows 'then' or 'do', or stands in braces, with no colon";
    case In: return "to look for x in a collection, write 'collection contains x'";
    case If: return "write 'if condition then a else b', or 'condition ? a : b'";
    case For: return "a loop gives an array of its own: write 'for x in items do x * 2'";
    case Arrow: return "there are no function values: define one at the top level, as in 'double(x) = x * 2'";
    case Dot: return "a line cannot start with '.': end the line before with it";
    case LeftBrace: return previous.kind == RightParenthesis ? "a definition has '=' before its body" : "";
    default: return {};
  }
}

const Token& Parser::expect_name(std::string_view context) {
  if (tokens_.at(Name)) return tokens_.advance();
  const Token& next = tokens_.peek();
  fail_expected(
      "a name", context,
      is_keyword(next.kind) ? concat("'", tokens_.text(next), "' is a reserved word: choose another name") : "");
}

void Parser::expect_closing(TokenKind closer, Span opener) {
  if (accept_after_separators(closer)) return;
  const std::string help = help_for_next_token();
  skip_separators();
  tokens_.expect_closing(closer, opener, help);
}

}  // namespace quintet::lavendeux
