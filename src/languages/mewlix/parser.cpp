// The way into the parser, and the steps that all its parts take: pairs of words, names, and the ends of statements.
#include "languages/mewlix/parser.h"

#include "base/ascii.h"
#include "languages/mewlix/hints.h"
#include "languages/mewlix/lexer.h"

namespace quintet::mewlix {

using enum TokenKind;

syntax::File parse(const SourceRef& source) { return Parser(source, tokenize(source)).parse_file(); }

std::string_view parse_yarn_ball_name(const SourceRef& source) {
  return Parser(source, tokenize_first_statement(source)).parse_header();
}

Parser::Parser(const SourceRef& source, std::vector<Token> tokens) : tokens_(source, std::move(tokens)) {
  file_.source = source;
}

bool Parser::at_pair(std::string_view pair) const {
  if (!is_word(tokens_.peek().kind) || !is_word(tokens_.peek(1).kind)) return false;
  const size_t space = pair.find(' ');
  return tokens_.at_word(pair.substr(0, space)) && tokens_.at_word(pair.substr(space + 1), 1);
}

bool Parser::accept_pair(std::string_view pair) {
  if (!at_pair(pair)) return false;
  tokens_.skip(2);
  return true;
}

bool Parser::touches_previous() const { return tokens_.previous().span.end == tokens_.peek().span.begin; }

void Parser::skip_gap() {
  while (tokens_.at(StatementEnd)) tokens_.advance();
}

void Parser::expect_statement_end() {
  if (!tokens_.at(StatementEnd) && !tokens_.at_end()) {
    const std::string help = tokens_.at(Colon)
                                 ? "a block needs no colon: it starts on the next line and ends with '~meow'"
                                 : help_for_foreign_word(tokens_.text(tokens_.previous()));
    fail_expected("the end of the line or ';'", help);
  }
  skip_gap();
}

void Parser::expect_close(Span opener) {
  tokens_.expect_closing(Close, opener);
  expect_statement_end();
}

syntax::Name Parser::take_name() {
  const Token& token = tokens_.advance();
  return {tokens_.text(token), token.span};
}

syntax::Name Parser::expect_variable_name(std::string_view context) {
  const syntax::Name name = expect_key(context);
  if (is_digit(name.text.front())) tokens_.fail(name.span, "the name of a variable cannot start with a digit");
  return name;
}

syntax::Name Parser::expect_key(std::string_view context) {
  const Token& token = tokens_.peek();
  const std::string_view text = tokens_.text(token);
  if (token.kind == String) fail_expected("a name", "write it without quotes; any text can be a key in box[\"text\"]");
  if ((!is_word(token.kind) && token.kind != Number) || text.find_first_of(".+-") != std::string_view::npos) {
    tokens_.fail_expected("a name", context);
  }
  if (word_kind(text) != Name) {
    const bool is_property = tokens_.previous().kind == Dot;
    tokens_.fail_with_help(token.span, concat("'", text, "' is a reserved word, and cannot be a name"),
                           is_property ? concat("write [\"", text, "\"] in place of .", text) : "");
  }
  return take_name();
}

syntax::Name Parser::expect_path() {
  const Span start = tokens_.peek().span;
  if (!is_word(tokens_.peek().kind)) tokens_.fail_expected("the name of a yarn ball");
  tokens_.advance();
  while (tokens_.at(Dot)) {
    const bool dot_touches = touches_previous();
    const Span dot = tokens_.advance().span;
    if (!tokens_.at(Name)) tokens_.fail_expected("a name", "after the dot");
    if (!dot_touches || !touches_previous()) tokens_.fail(dot, "the name of a yarn ball cannot hold blanks");
    tokens_.advance();
  }
  const Span span = tokens_.span_from(start);
  return {file_.source->text(span), span};
}

void Parser::require(bool allowed, Span span, std::string_view place) const {
  if (!allowed) tokens_.fail(span, "'", file_.source->text(span), "' can only stand in ", place);
}

// The run of operator characters at or just before the next token, if it is longer than one: what another language
// reads as one symbol is several tokens here.
std::string_view Parser::symbols_here() const {
  constexpr std::string_view kSymbols = "=>+*!";
  const std::string_view text = file_.source->text();
  const size_t here = tokens_.peek().span.begin;
  const size_t begin = text.substr(0, here).find_last_not_of(kSymbols) + 1;
  const std::string_view run = text.substr(begin, text.find_first_not_of(kSymbols, here) - begin);
  return run.size() > 1 ? run : std::string_view();
}

void Parser::fail_expected(std::string_view expected, std::string_view help) const {
  const std::string symbol_help = help_for_foreign_word(symbols_here());
  tokens_.fail_expected(expected, {}, symbol_help.empty() ? help : symbol_help);
}

}  // namespace quintet::mewlix
