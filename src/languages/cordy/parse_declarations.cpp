// Parses variables, functions, structs and modules, and the patterns that declarations and assignments store into.
#include <utility>

#include "languages/cordy/parser.h"

namespace quintet::cordy::syntax {

void Parser::let(Block& into) {
  const Span first = tokens_.advance().span;
  const auto declare = [&](Expression* target, Expression* value) {
    into.push_back(make_statement(StatementKind::Let, first, value));
    into.back()->target = target;
  };
  do {
    std::vector<Expression*> targets = terms();
    if (tokens_.accept(TokenKind::Equal)) {
      Expression* target = pattern_of(std::move(targets));
      check_binds(*target);
      declare(target, logic());
      continue;
    }
    for (Expression* target : targets) {
      if (target->kind != Kind::Name)
        tokens_.fail(target->span, "a pattern needs a value to unpack: expected '=' after it");
      declare(target, make(Kind::Nil, target->span));
    }
  } while (tokens_.accept(TokenKind::Comma));
}

Statement* Parser::function_declaration() {
  std::vector<Expression*> decorators;
  while (tokens_.accept(TokenKind::At)) decorators.push_back(expressions());
  const Span first = tokens_.expect(TokenKind::Fn, "after a decorator").span;
  Expression* target = name("for the function");
  Expression* value = function_body(function_head(target->text, first, false));
  for (size_t i = decorators.size(); i-- > 0;) {
    value = make(Kind::Call, first, {decorators[i], value});
    value->span = decorators[i]->span;
  }
  Statement* statement = make_statement(StatementKind::Function, first, value);
  statement->target = target;
  return statement;
}

Statement* Parser::type_declaration() {
  const Token& keyword = tokens_.advance();
  Type* type = program_.arena.make<Type>();
  if (keyword.kind == TokenKind::Module) type->form = Type::Form::Module;
  if (keyword.kind == TokenKind::Native) {
    type->form = Type::Form::NativeModule;
    tokens_.expect(TokenKind::Module, "after 'native'");
  }
  Expression* target = name(type->form == Type::Form::Struct ? "for the struct" : "for the module");
  if (type->form == Type::Form::Struct) fields(*type);
  if (type->form == Type::Form::NativeModule || tokens_.at(TokenKind::LeftBrace)) methods(*type);
  Statement* statement = make_statement(StatementKind::Type, keyword.span);
  statement->target = target;
  statement->type = type;
  return statement;
}

void Parser::fields(Type& type) {
  const Span opener = tokens_.expect(TokenKind::LeftParenthesis, "and the struct's fields").span;
  while (!tokens_.at(TokenKind::RightParenthesis) && !tokens_.at_end()) {
    type.fields.push_back(name("for the field"));
    tokens_.accept(TokenKind::Comma);
  }
  tokens_.expect_closing(TokenKind::RightParenthesis, opener);
}

void Parser::methods(Type& type) {
  const Span opener = tokens_.expect(TokenKind::LeftBrace, "and the module's functions").span;
  while (!tokens_.at(TokenKind::RightBrace) && !tokens_.at_end()) {
    if (tokens_.at(TokenKind::At)) tokens_.fail(tokens_.peek().span, "a method cannot be decorated");
    if (!tokens_.at(TokenKind::Fn)) tokens_.fail_expected("'fn' or '}'", "in a struct or module");
    const Span first = tokens_.advance().span;
    Expression* method_name = name("for the method");
    Function* function = function_head(method_name->text, first, type.form == Type::Form::Struct);
    const bool native = type.form == Type::Form::NativeModule;
    type.methods.push_back({method_name, native ? native_function(function) : function_body(function)});
  }
  tokens_.expect_closing(TokenKind::RightBrace, opener);
}

Expression* Parser::native_function(Function* function) {
  function->native = true;
  for (const Parameter& parameter : function->parameters) {
    if (parameter.target->kind == Kind::Pattern)
      tokens_.fail(parameter.target->span, "a native function takes no pattern");
  }
  if (tokens_.at(TokenKind::Arrow) || tokens_.at(TokenKind::LeftBrace)) {
    tokens_.fail(tokens_.peek().span, "a native function has no body");
  }
  return make_function(function);
}

Function* Parser::function_head(std::string_view name, Span first, bool may_take_self) {
  Function* function = program_.arena.make<Function>(name, first);
  const Span opener = tokens_.expect(TokenKind::LeftParenthesis, "and the function's parameters").span;
  while (!tokens_.at(TokenKind::RightParenthesis)) {
    parameter(*function, may_take_self);
    if (!tokens_.accept(TokenKind::Comma)) break;
  }
  tokens_.expect_closing(TokenKind::RightParenthesis, opener);
  function->span = tokens_.span_from(first);
  function->parameter_list = tokens_.span_from(opener);
  return function;
}

void Parser::parameter(Function& function, bool may_take_self) {
  const Span first = tokens_.peek().span;
  if (function.variadic) tokens_.fail(first, "no parameter can follow the one that collects the remaining arguments");
  if (tokens_.accept(TokenKind::Star)) {
    function.variadic = true;
    function.parameters.push_back({name("after '*'")});
    return;
  }
  if (tokens_.at(TokenKind::Self)) {
    if (!may_take_self) tokens_.fail(first, "only a method of a struct can take 'self'");
    if (!function.parameters.empty()) tokens_.fail(first, "'self' must be the first parameter");
    function.takes_self = true;
    function.required = 1;
    function.parameters.push_back({primary()});
    return;
  }
  Parameter parameter{term()};
  if (tokens_.accept(TokenKind::Question)) {
    parameter.default_value = make(Kind::Nil, first);
  } else if (tokens_.accept(TokenKind::Equal)) {
    parameter.default_value = expression();
  } else if (function.required++ != function.parameters.size()) {
    tokens_.fail(parameter.target->span, "a required parameter cannot follow an optional one");
  }
  function.parameters.push_back(parameter);
}

Expression* Parser::function_body(Function* function) {
  if (tokens_.accept(TokenKind::Arrow)) {
    Expression* value = in_item_ ? expression() : expressions();
    function->body.push_back(make_statement(StatementKind::Return, value->span, value));
  } else {
    function->body = block("or '->' to start the function's body");
    Statement* last = function->body.empty() ? nullptr : function->body.back();
    tokens_.seek(tokens_.position() - 1);
    const bool gives_value = tokens_.previous().kind != TokenKind::Semicolon;
    tokens_.advance();
    if (last != nullptr && last->kind == StatementKind::Expression && gives_value) last->kind = StatementKind::Return;
  }
  return make_function(function);
}

Expression* Parser::make_function(Function* function) {
  Expression* node = make(Kind::Function, function->span);
  node->function = function;
  return node;
}

Expression* Parser::name(std::string_view context) {
  const Token& token = tokens_.peek();
  if (is_keyword(token.kind) && !token.starts_line) {
    tokens_.fail(token.span, describe(token.kind), " is a keyword, and cannot be used as a name");
  }
  if (token.kind != TokenKind::Name) tokens_.fail_expected("a name", context);
  return primary();
}

std::vector<Expression*> Parser::terms() {
  std::vector<Expression*> all;
  do {
    all.push_back(term());
  } while (tokens_.accept(TokenKind::Comma));
  return all;
}

Expression* Parser::term() {
  check_machine_stack();
  const Span first = tokens_.peek().span;
  if (tokens_.at(TokenKind::Underscore)) return primary();
  if (tokens_.at(TokenKind::Star)) return rest_term();
  if (!tokens_.accept(TokenKind::LeftParenthesis)) return name("or a pattern");
  std::vector<Expression*> inner = terms();
  tokens_.expect_closing(TokenKind::RightParenthesis, first);
  return make_pattern(tokens_.span_from(first), std::move(inner));
}

Expression* Parser::rest_term() {
  const Span first = tokens_.advance().span;
  return make(Kind::Rest, first, {tokens_.at(TokenKind::Underscore) ? primary() : name("after '*'")});
}

// One plain term takes the value itself; anything else unpacks it.
Expression* Parser::pattern_of(std::vector<Expression*> terms) {
  if (terms.size() == 1 && terms[0]->kind != Kind::Pattern && terms[0]->kind != Kind::Rest) return terms[0];
  const Span span = terms.front()->span.to(terms.back()->span);
  return make_pattern(span, std::move(terms));
}

Expression* Parser::make_pattern(Span span, std::vector<Expression*> terms) {
  bool starred = false;
  for (const Expression* term : terms) {
    if (term->kind == Kind::Rest && std::exchange(starred, true)) {
      tokens_.fail(term->span, "a pattern can have only one starred term on each level");
    }
  }
  return program_.arena.make<Expression>(Kind::Pattern, span, std::move(terms));
}

void Parser::check_binds(Expression& target) const {
  bool binds = false;
  for_each_leaf(target, [&](const Expression&) { binds = true; });
  if (!binds) tokens_.fail(target.span, "this pattern binds nothing");
  if (target.kind == Kind::Pattern && target.operands.size() == 1 && target[0].kind == Kind::Rest) {
    tokens_.fail(target.span, "a starred name cannot be a whole pattern");
  }
}

// The left of an assignment is parsed as an expression, since only the operator after it shows what it is.
Expression* Parser::as_target(Expression* left, Operator op) {
  if (op != Operator::None) {
    if (left->kind == Kind::Vector) tokens_.fail(left->span, "a pattern can only be assigned with '='");
    left->parentheses = 0;
  }
  const bool bare_commas = left->kind == Kind::Vector && left->parentheses == 0;
  Expression* target = bare_commas ? as_term(left) : pattern_of({as_term(left)});
  check_binds(*target);
  return target;
}

Expression* Parser::as_term(Expression* element) {
  check_machine_stack();
  uint32_t levels = std::exchange(element->parentheses, 0);
  Expression* term = element;
  if (element->kind == Kind::Vector) {
    for (Expression*& operand : element->operands) operand = as_term(operand);
    term = make_pattern(element->span, element->operands);
    if (levels > 0) --levels;
  } else if (element->kind == Kind::RightSection && element->op == Operator::Multiply &&
             ((*element)[0].kind == Kind::Name || (*element)[0].kind == Kind::Discard)) {
    element->kind = Kind::Rest;
  } else if (element->kind == Kind::Slice) {
    tokens_.fail(element->span, "cannot assign to a slice");
  } else if (element->kind != Kind::Name && element->kind != Kind::Index && element->kind != Kind::Member &&
             element->kind != Kind::Discard && element->kind != Kind::Rest) {
    tokens_.fail_with_help(element->span,
                           "cannot assign to this: only to a variable, an index, a field or a pattern of those",
                           element->kind == Kind::Apply ? "a field is written with an arrow: p->name" : "");
  }
  for (; levels > 0; --levels) term = make_pattern(element->span, {term});
  return term;
}

}  // namespace quintet::cordy::syntax
