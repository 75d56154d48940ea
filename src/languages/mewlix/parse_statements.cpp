// Parses files, blocks and statements.
#include "base/locating.h"
#include "base/machine_stack.h"
#include "languages/mewlix/parser.h"

namespace quintet::mewlix {
namespace {

using enum TokenKind;
using syntax::ExpressionKind;
using syntax::StatementKind;

constexpr std::string_view kDefaultErrorName = "error";

// The name or `home` that a chain of properties and indices starts from.
const syntax::Expression& root_of(const syntax::Expression& target) {
  const syntax::Expression* part = &target;
  for (;;) {
    if (part->kind == ExpressionKind::Property) {
      part = part->as<syntax::Property>().object;
    } else if (part->kind == ExpressionKind::Index) {
      part = part->as<syntax::Index>().object;
    } else {
      return *part;
    }
  }
}

}  // namespace

std::string_view Parser::parse_header() {
  skip_gap();
  if (!tokens_.accept(Yarnball) && !accept_pair("yarn ball")) return kDefaultYarnBall;
  const syntax::Name name = expect_path();
  expect_statement_end();
  return name.text;
}

syntax::File Parser::parse_file() {
  file_.yarn_ball = parse_header();
  locate_errors(
      [this] {
        return Location{tokens_.source(), tokens_.peek().span};
      },
      [this] { file_.body = parse_block(); });
  if (tokens_.at(Close)) tokens_.fail(tokens_.peek().span, "this '~meow' has no block to close");
  if (!tokens_.at_end()) {
    const std::string_view opener = at_pair("pounce on") ? "watch" : "pounce when";
    require(false, tokens_.peek().span.to(tokens_.peek(1).span), concat("a '", opener, "', before its '~meow'"));
  }
  return std::move(file_);
}

syntax::Block Parser::parse_block() {
  check_machine_stack();
  syntax::Block block = {{}, tokens_.previous().span};
  while (!at_block_end()) {
    block.statements.push_back(parse_statement());
    skip_gap();
  }
  block.span.end = tokens_.peek().span.begin;
  return block;
}

syntax::Block Parser::parse_block_in(Context context) {
  const Context outer = std::exchange(context_, context);
  syntax::Block block = parse_block();
  context_ = outer;
  return block;
}

bool Parser::at_block_end() const {
  return tokens_.at(Close) || tokens_.at_end() || at_pair("or when") || at_pair("else hiss") || at_pair("pounce on");
}

const syntax::Statement* Parser::parse_statement() {
  switch (tokens_.peek().kind) {
    case Mew: return parse_variable();
    case Function: return parse_function_statement();
    case Clowder: return parse_clowder();
    case Watch: return parse_watch();
    case Takes:
    case From: return parse_import();
    case Escape: return parse_jump(StatementKind::Escape, context_.in_loop, "a loop of its own function");
    case Catnap: return parse_jump(StatementKind::Catnap, context_.in_loop, "a loop of its own function");
    case Rethrow:
      return parse_jump(StatementKind::Rethrow, context_.in_handler, "a 'pounce on' block of its own function");
    case Explode: return parse_value_statement(StatementKind::Explode);
    case Bring:
      require(context_.in_function, tokens_.peek().span, "a function");
      return parse_value_statement(StatementKind::Bring);
    case Name:
    case Yarnball: return parse_statement_of_names();
    default: return parse_assignment_or_expression();
  }
}

// The statements whose first word would be a name anywhere else.
const syntax::Statement* Parser::parse_statement_of_names() {
  const Span pair = tokens_.peek().span.to(tokens_.peek(1).span);
  if (tokens_.at_word("assert")) return parse_value_statement(StatementKind::Assert);
  if (accept_pair("pounce when")) return parse_branches(pair);
  if (accept_pair("stare while")) return parse_while(pair);
  if (accept_pair("chase after")) return parse_chase(pair);
  if (accept_pair("look outside")) return parse_look_outside(pair);
  if (accept_pair("cat tree")) return parse_cat_tree(pair);
  if (accept_pair("run away")) {
    require(context_.in_function, pair, "a function");
    const Statement* statement =
        make<syntax::ValueStatement>(StatementKind::Bring, pair, make<Expression>(ExpressionKind::Nothing, pair));
    expect_statement_end();
    return statement;
  }
  if (tokens_.at(Yarnball) || at_pair("yarn ball")) {
    tokens_.fail(pair, "the header that names a yarn ball must be the first statement of its file");
  }
  return parse_assignment_or_expression();
}

const syntax::Statement* Parser::parse_jump(StatementKind kind, bool allowed, std::string_view place) {
  const Span span = tokens_.advance().span;
  require(allowed, span, place);
  const Statement* statement = make<Statement>(kind, span);
  expect_statement_end();
  return statement;
}

const syntax::Statement* Parser::parse_value_statement(StatementKind kind) {
  const Span start = tokens_.advance().span;
  if (kind == StatementKind::Bring && tokens_.at(StatementEnd)) {
    fail_expected("a value after 'bring'", "leave a function without one by 'run away'");
  }
  const Expression* value = parse_expression();
  const Statement* statement = make<syntax::ValueStatement>(kind, start, value);
  expect_statement_end();
  return statement;
}

const syntax::Statement* Parser::parse_assignment_or_expression() {
  const Span start = tokens_.peek().span;
  const Expression* first = parse_expression();
  if (!tokens_.at(Equal)) {
    const Statement* statement = make<syntax::ValueStatement>(StatementKind::Evaluate, start, first);
    expect_statement_end();
    return statement;
  }
  const Expression& root = root_of(*first);
  const bool is_named = root.kind == ExpressionKind::Variable || root.kind == ExpressionKind::Home ||
                        root.kind == ExpressionKind::Outside;
  if (!is_named || root.span.begin != start.begin) {
    tokens_.fail(tokens_.span_from(start), "only a variable, or a property reached from one, can be assigned to");
  }
  require_assignable(*first);
  tokens_.advance();
  const Expression* value = parse_expression();
  return make<syntax::Assignment>(StatementKind::Assignment, start, first, value);
}

void Parser::require_assignable(const Expression& target) const {
  if (target.kind == ExpressionKind::Home || target.kind == ExpressionKind::Outside) {
    tokens_.fail(target.span, "'", file_.source->text(target.span), "' cannot be assigned to, only its fields");
  }
}

const syntax::Statement* Parser::parse_variable() {
  const Span start = tokens_.advance().span;
  const syntax::Name name = expect_variable_name("after 'mew'");
  bool is_constant = false;
  while (tokens_.accept(Bang)) is_constant = true;
  if (!tokens_.at(Equal) && !tokens_.at(BangEqual)) {
    return make<syntax::Declaration>(StatementKind::Declaration, start, name, is_constant,
                                     make<Expression>(ExpressionKind::Nothing, start));
  }
  if (tokens_.advance().kind == BangEqual) is_constant = true;
  const Expression* value = parse_expression();
  const Statement* statement = make<syntax::Declaration>(StatementKind::Declaration, start, name, is_constant, value);
  expect_statement_end();
  return statement;
}

const syntax::Statement* Parser::parse_function_statement() {
  const Span start = tokens_.advance().span;
  const auto parse_value = [&](syntax::Name name) {
    return file_.arena.make<syntax::Lambda>(Expression{ExpressionKind::Lambda, start.to(name.span)},
                                            parse_function(start, name, false));
  };
  if (!tokens_.at(LeftBracket)) {
    const syntax::Name name = expect_variable_name("for the function");
    const Expression* value = parse_value(name);
    return file_.arena.make<syntax::Declaration>(Statement{StatementKind::Declaration, value->span}, name, true, value);
  }
  const Span opener = tokens_.advance().span;
  skip_gap();
  const Expression* target = parse_target();
  require_assignable(*target);
  tokens_.expect_closing(RightBracket, opener);
  const Expression* value = parse_value({file_.source->text(target->span), target->span});
  return file_.arena.make<syntax::Assignment>(Statement{StatementKind::Assignment, value->span}, target, value);
}

syntax::Function Parser::parse_function(Span opener, syntax::Name name, bool is_method) {
  syntax::Function function{name, parse_parameters(), {}};
  expect_statement_end();
  function.body = parse_block_in({.in_function = true, .in_method = is_method});
  expect_close(opener.to(name.span));
  return function;
}

const syntax::Statement* Parser::parse_clowder() {
  const Span start = tokens_.advance().span;
  const syntax::Name name = expect_variable_name("for the clowder");
  const Expression* parent = nullptr;
  if (tokens_.accept(Is)) {
    const syntax::Name parent_name = expect_variable_name("for the parent");
    parent = make<syntax::Variable>(ExpressionKind::Variable, parent_name.span, parent_name.text);
  }
  const Span heading = tokens_.span_from(start);
  expect_statement_end();
  std::vector<syntax::Function> methods;
  bool has_constructor = false;
  while (!tokens_.at(Close) && !tokens_.at_end()) {
    if (!tokens_.at(Function)) fail_expected("a method or '~meow'", "a clowder holds only methods; 'wake' sets fields");
    const Span opener = tokens_.advance().span;
    const syntax::Name method = expect_key("for the method");
    if (method.text == syntax::kConstructorName && std::exchange(has_constructor, true)) {
      tokens_.fail(method.span, "the clowder '", name.text, "' already has a 'wake'");
    }
    methods.push_back(parse_function(opener, method, true));
  }
  expect_close(heading);
  return file_.arena.make<syntax::Clowder>(Statement{StatementKind::Clowder, heading}, name, parent,
                                           std::move(methods));
}

const syntax::Statement* Parser::parse_look_outside(Span start) {
  require(context_.in_method, start, "a method");
  syntax::Expressions arguments = tokens_.at(LeftParenthesis) ? parse_arguments() : syntax::Expressions();
  const Statement* statement = make<syntax::LookOutside>(StatementKind::LookOutside, start, std::move(arguments));
  expect_statement_end();
  return statement;
}

const syntax::Statement* Parser::parse_cat_tree(Span start) {
  const syntax::Name name = expect_variable_name("for the cat tree");
  const Span heading = start.to(name.span);
  expect_statement_end();
  if (tokens_.at(Close)) tokens_.fail(heading, "a cat tree needs at least one fruit");
  std::vector<syntax::Name> fruits;
  while (!tokens_.at(Close) && !tokens_.at_end()) {
    fruits.push_back(expect_key("for the fruit"));
    expect_statement_end();
  }
  expect_close(heading);
  return file_.arena.make<syntax::CatTree>(Statement{StatementKind::CatTree, heading}, name, std::move(fruits));
}

const syntax::Expression* Parser::parse_condition() {
  const Expression* condition = parse_expression();
  if (tokens_.at(Equal)) fail_expected("the end of the condition", "compare with '=='");
  expect_statement_end();
  return condition;
}

const syntax::Statement* Parser::parse_branches(Span start) {
  std::vector<syntax::Branch> branches;
  do {
    const Expression* condition = parse_condition();
    branches.push_back({condition, parse_block()});
  } while (accept_pair("or when"));
  syntax::Block otherwise;
  if (accept_pair("else hiss")) {
    expect_statement_end();
    otherwise = parse_block();
  }
  expect_close(start);
  return file_.arena.make<syntax::Branches>(Statement{StatementKind::Branches, start}, std::move(branches),
                                            std::move(otherwise));
}

const syntax::Statement* Parser::parse_while(Span start) {
  const Expression* condition = parse_condition();
  return file_.arena.make<syntax::While>(Statement{StatementKind::While, start}, condition, parse_loop_body(start));
}

const syntax::Statement* Parser::parse_chase(Span start) {
  const syntax::Name variable = expect_variable_name("for the loop's variable");
  tokens_.expect(In, "after the loop's variable");
  const Expression* items = parse_expression();
  while (tokens_.at(Bang)) tokens_.advance();
  expect_statement_end();
  return file_.arena.make<syntax::Chase>(Statement{StatementKind::Chase, start}, variable, items,
                                         parse_loop_body(start));
}

syntax::Block Parser::parse_loop_body(Span opener) {
  Context inner = context_;
  inner.in_loop = true;
  syntax::Block body = parse_block_in(inner);
  expect_close(opener);
  return body;
}

const syntax::Statement* Parser::parse_watch() {
  const Span start = tokens_.advance().span;
  expect_statement_end();
  syntax::Block body = parse_block();
  if (tokens_.at_end()) tokens_.expect_closing(Close, start);
  if (!accept_pair("pounce on")) tokens_.fail_expected("'pounce on'", "after the block of a 'watch'");
  const bool is_named = !tokens_.at(StatementEnd) && !tokens_.at_end();
  const syntax::Name error = is_named ? expect_variable_name("for the error") : syntax::Name{kDefaultErrorName, start};
  expect_statement_end();
  Context inner = context_;
  inner.in_handler = true;
  syntax::Block handler = parse_block_in(inner);
  expect_close(start);
  return file_.arena.make<syntax::Watch>(Statement{StatementKind::Watch, start}, std::move(body), error,
                                         std::move(handler));
}

const syntax::Statement* Parser::parse_import() {
  const Token& keyword = tokens_.advance();
  const syntax::Name path = expect_path();
  std::vector<syntax::Name> names;
  if (keyword.kind == From) {
    tokens_.expect(Takes, "after the name of the yarn ball");
    do {
      names.push_back(expect_variable_name("to import"));
    } while (tokens_.accept(Comma));
  } else if (tokens_.accept(As)) {
    names.push_back(expect_variable_name("after 'as'"));
  } else {
    names.push_back({tokens_.text(tokens_.previous()), tokens_.previous().span});
  }
  const auto* import =
      make<syntax::Import>(StatementKind::Import, keyword.span, path, std::move(names), keyword.kind == From);
  file_.imports.push_back(import);
  expect_statement_end();
  return import;
}

}  // namespace quintet::mewlix
