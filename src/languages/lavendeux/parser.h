// Parses Lavendeux by recursive descent, without backtracking.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/token_stream.h"
#include "languages/lavendeux/syntax.h"
#include "languages/lavendeux/token.h"

namespace quintet::lavendeux {

SyntaxTree parse(SourceRef source);

class Parser {
 public:
  explicit Parser(SyntaxTree& program);

  void parse_program();

 private:
  // Says, while it lives, whether every infix operator continues an expression from the line before.
  class LineRule {
   public:
    LineRule(Parser& parser, bool in_brackets) : in_brackets_(parser.in_brackets_), outer_(in_brackets_) {
      in_brackets_ = in_brackets;
    }
    ~LineRule() { in_brackets_ = outer_; }
    LineRule(const LineRule&) = delete;
    LineRule& operator=(const LineRule&) = delete;

   private:
    bool& in_brackets_;
    bool outer_;
  };

  struct InfixRule;

  // parse_statements.cpp
  bool at_definition();
  const Definition* parse_definition();
  TypedName parse_parameter();
  Type parse_annotation();
  void expect_statement_end(const Node* statement);
  const Node* parse_body();
  const Node* parse_braces();
  const Node* parse_branch(TokenKind keyword, std::string_view after);
  const Node* parse_if();
  const Node* parse_match();
  const Node* parse_pattern();
  const Node* parse_for();
  const Node* parse_break();
  bool at_break_value() const;

  // parse_expressions.cpp
  const Node* parse_expression(int lowest = 1);
  const Node* parse_infixes(const Node* left, int lowest);
  const InfixRule* peek_infix(size_t& line_ends) const;
  const Node* parse_infix(const InfixRule& rule, const Node* left);
  const Node* parse_operand();
  const Node* parse_prefix(NodeKind kind);
  const Node* parse_delete();
  bool at_word_not() const;
  const Node* parse_postfixes(const Node* operand);
  const Node* parse_index(const Node* collection);
  const Node* parse_method_call(const Node* receiver);
  const Node* parse_call(std::string_view name, Span first, std::vector<const Node*> arguments);
  const Node* parse_term();
  const Node* parse_parentheses();
  void parse_list(TokenKind closer, std::vector<const Node*>& items);
  const Node* parse_object(Span opener, const Node* first_key);
  std::string_view parse_decorator_name();
  const Node* make_step(NodeKind kind, const Token& sign, const Node* target, Span span);
  void check_target(const Node& target, std::string_view action) const;

  // parser.cpp
  [[noreturn]] void fail_expected(std::string_view expected, std::string_view context = {}, std::string help = {});
  std::string help_for_next_token() const;
  const Token& expect_name(std::string_view context);
  void expect_closing(TokenKind closer, Span opener);

  bool at_separator(size_t ahead = 0) const {
    return tokens_.at(TokenKind::LineEnd, ahead) || tokens_.at(TokenKind::Semicolon, ahead);
  }
  void skip_separators() {
    while (at_separator()) tokens_.advance();
  }
  // Takes the token and the separators before it, or nothing.
  bool accept_after_separators(TokenKind kind);
  bool blank_follows(size_t ahead) const { return tokens_.peek(ahead).span.end < tokens_.peek(ahead + 1).span.begin; }
  // A node that reaches from `first` to the last token taken.
  Node* make(NodeKind kind, Span first, std::vector<const Node*> children = {});

  SyntaxTree& program_;
  TokenStream<Token> tokens_;
  bool in_brackets_ = false;
};

}  // namespace quintet::lavendeux
