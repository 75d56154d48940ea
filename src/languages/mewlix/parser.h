// Parses Mewlix by recursive descent. It also refuses a statement that stands where it can't, such as `escape` outside
// a loop; names are left to the lowering.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/token_stream.h"
#include "languages/mewlix/syntax.h"
#include "languages/mewlix/token.h"

namespace quintet::mewlix {

constexpr std::string_view kDefaultYarnBall = "main";

syntax::File parse(const SourceRef& source);
// The name of a file's yarn ball, from its first statement alone.
std::string_view parse_yarn_ball_name(const SourceRef& source);

class Parser {
 public:
  Parser(const SourceRef& source, std::vector<Token> tokens);

  std::string_view parse_header();
  syntax::File parse_file();

 private:
  using Expression = syntax::Expression;
  using Statement = syntax::Statement;

  // What the code being parsed stands in.
  struct Context {
    bool in_function = false;
    bool in_method = false;
    bool in_loop = false;
    bool in_handler = false;
  };

  // parser.cpp
  bool at_pair(std::string_view pair) const;
  bool accept_pair(std::string_view pair);
  bool touches_previous() const;
  void skip_gap();
  void expect_statement_end();
  void expect_close(Span opener);
  syntax::Name take_name();
  syntax::Name expect_variable_name(std::string_view context);
  syntax::Name expect_key(std::string_view context);
  syntax::Name expect_path();
  void require(bool allowed, Span span, std::string_view place) const;
  std::string_view symbols_here() const;
  [[noreturn]] void fail_expected(std::string_view expected, std::string_view help) const;

  // Calls `item()` for each item between brackets. The opening one has been taken.
  template <typename Item>
  void parse_list(TokenKind closer, Item item) {
    const Span opener = tokens_.previous().span;
    skip_gap();
    while (!tokens_.at(closer) && !tokens_.at_end()) {
      item();
      skip_gap();
      if (!tokens_.accept(TokenKind::Comma)) break;
      skip_gap();
    }
    tokens_.expect_closing(closer, opener);
  }

  // parse_expressions.cpp
  const Expression* parse_expression();
  const Expression* parse_lambda();
  const Expression* parse_operators(int loosest_prefix, int loosest_binary);
  const Expression* parse_operand(int loosest_prefix);
  const Expression* parse_length(Span start, const Expression* operand);
  const Expression* parse_infix(Span start, const Expression* left);
  const Expression* compose(Span start, const Expression* first, const Expression* second);
  const Expression* parse_postfix();
  const Expression* parse_access(Span start, const Expression* object);
  const Expression* parse_term();
  const Expression* parse_variable_or_home();
  const Expression* parse_number();
  const Expression* parse_yarn_string();
  const Expression* parse_box();
  const Expression* parse_new();
  const Expression* parse_do();
  const Expression* parse_target();
  syntax::Expressions parse_arguments();
  bool accept_arrow();
  syntax::Expressions parse_arrow_arguments();
  std::vector<syntax::Name> parse_parameters();
  [[noreturn]] void fail_no_expression() const;

  // parse_statements.cpp
  syntax::Block parse_block();
  syntax::Block parse_block_in(Context context);
  bool at_block_end() const;
  const Statement* parse_statement();
  const Statement* parse_statement_of_names();
  const Statement* parse_jump(syntax::StatementKind kind, bool allowed, std::string_view place);
  const Statement* parse_value_statement(syntax::StatementKind kind);
  const Statement* parse_assignment_or_expression();
  void require_assignable(const Expression& target) const;
  const Statement* parse_variable();
  const Statement* parse_function_statement();
  syntax::Function parse_function(Span opener, syntax::Name name, bool is_method);
  const Statement* parse_clowder();
  const Statement* parse_look_outside(Span start);
  const Statement* parse_cat_tree(Span start);
  const Expression* parse_condition();
  const Statement* parse_branches(Span start);
  const Statement* parse_while(Span start);
  const Statement* parse_chase(Span start);
  syntax::Block parse_loop_body(Span opener);
  const Statement* parse_watch();
  const Statement* parse_import();

  // A node that reaches from `start` to the last token taken.
  template <typename Node, typename Kind, typename... Parts>
  const Node* make(Kind kind, Span start, Parts&&... parts) {
    return file_.arena.make<Node>(syntax::Node<Kind>{kind, tokens_.span_from(start)}, std::forward<Parts>(parts)...);
  }

  TokenStream<Token> tokens_;
  syntax::File file_;
  Context context_;
};

}  // namespace quintet::mewlix
