// Parses statements, and the headers of functions and classes.
#include <set>

#include "base/machine_stack.h"
#include "languages/lowscript/parser.h"

namespace quintet::lowscript {

using enum TokenKind;

Node* Parser::parse_statement() {
  check_machine_stack();
  switch (tokens_.peek().kind) {
    case Func: return tokens_.at(LeftParenthesis, 1) ? parse_expression() : parse_named_definition();
    case Class: return parse_named_definition();
    case Return:
    case Break:
    case Continue: return parse_jump();
    case Name: return parse_statement_of_word();
    default: return parse_expression();
  }
}

Node* Parser::parse_statement_of_word() {
  if (at_import()) tokens_.fail(tokens_.peek().span, "'import' must stand at the top level of a file, not in a block");
  if (!tokens_.at(LeftParenthesis, 1)) return parse_expression();
  if (tokens_.at_word("if")) return parse_if();
  if (tokens_.at_word("while") || tokens_.at_word("for")) return parse_loop();
  if (tokens_.at_word("foreach")) return parse_foreach();
  if (tokens_.at_word("repeat")) return parse_repeat();
  return parse_expression();
}

Node* Parser::parse_named_definition() {
  const Token& keyword = tokens_.advance();
  const Identifier name = expect_name(concat("after ", describe(keyword.kind)));
  Node* value = keyword.kind == Func ? parse_function(keyword.span, name.text) : parse_class(keyword.span, name.text);
  return make<AssignNode>(NodeKind::Assign, value->span, name, Reach::Scope, nullptr, value);
}

Node* Parser::parse_jump() {
  const Token& keyword = tokens_.advance();
  if (keyword.kind != Return) {
    if (!context_.loop) tokens_.fail(keyword.span, describe(keyword.kind), " must stand inside a loop");
    return make<Node>(keyword.kind == Break ? NodeKind::Break : NodeKind::Continue, keyword.span);
  }
  if (!context_.function) tokens_.fail(keyword.span, "'return' must stand inside a function");
  Node* value = tokens_.at(RightBrace) || tokens_.at(Semicolon) ? nullptr : parse_expression();
  return make<ReturnNode>(NodeKind::Return, tokens_.span_from(keyword.span), value);
}

Node* Parser::parse_if() {
  auto* node = make<IfNode>(NodeKind::If, tokens_.advance().span);
  while (true) {
    const size_t definitions = assignments_.size() + function_count_;
    Node* condition = parse_condition();
    node->conditions_use_scope |= assignments_.size() + function_count_ != definitions;
    node->branches.push_back({condition, parse_block(context_)});
    if (tokens_.at_word("else") && tokens_.at_word("if", 1)) {
      tokens_.advance();
    } else if (!tokens_.at_word("elif")) {
      break;
    }
    tokens_.advance();
  }
  if (tokens_.at_word("else")) {
    tokens_.advance();
    node->branches.push_back({nullptr, parse_block(context_)});
  }
  return node;
}

Node* Parser::parse_loop() {
  const bool is_for = tokens_.at_word("for");
  auto* node = make<LoopNode>(NodeKind::Loop, tokens_.advance().span);
  const Span opener = tokens_.advance().span;
  if (is_for) {
    node->start = parse_expression();
    tokens_.expect(Comma, "after the first part of 'for'");
    if (node->start->kind == NodeKind::Assign && node->start->as<AssignNode>().reach == Reach::Everywhere) {
      node->start->as<AssignNode>().reach = Reach::Function;
    }
  }
  const auto earlier_assignments = static_cast<std::ptrdiff_t>(assignments_.size());
  node->condition = parse_expression();
  if (is_for) {
    tokens_.expect(Comma, "after the condition of 'for'");
    node->step = parse_expression();
  }
  node->repeated_assignments.assign(assignments_.begin() + earlier_assignments, assignments_.end());
  tokens_.expect_closing(RightParenthesis, opener);
  node->body = parse_loop_body();
  return node;
}

Node* Parser::parse_foreach() {
  auto* node = make<ForeachNode>(NodeKind::Foreach, tokens_.advance().span);
  const Span opener = tokens_.advance().span;
  node->variables.push_back({expect_name("for the loop's variable")});
  if (tokens_.accept(Comma)) node->variables.push_back({expect_name("for the loop's value")});
  tokens_.expect_closing(RightParenthesis, opener);
  if (!tokens_.at_word("in")) tokens_.fail_expected("'in'", "after the variables of 'foreach'");
  tokens_.advance();
  node->set = parse_expression();
  node->body = parse_loop_body();
  return node;
}

Node* Parser::parse_repeat() {
  auto* node = make<RepeatNode>(NodeKind::Repeat, tokens_.advance().span);
  node->count = parse_condition();
  node->body = parse_loop_body();
  return node;
}

Node* Parser::parse_condition() {
  const Span opener = tokens_.expect(LeftParenthesis, "before the condition").span;
  Node* condition = parse_expression();
  tokens_.expect_closing(RightParenthesis, opener);
  return condition;
}

Block Parser::parse_block(Context context) {
  const Span opener = tokens_.expect(LeftBrace, "to open a block").span;
  const Context outer = std::exchange(context_, context);
  Block block;
  while (!tokens_.at(RightBrace) && !tokens_.at_end()) {
    if (!tokens_.accept(Semicolon)) block.statements.push_back(parse_statement());
  }
  block.span = opener.to(tokens_.expect_closing(RightBrace, opener).span);
  context_ = outer;
  return block;
}

Block Parser::parse_loop_body() { return parse_block({.function = context_.function, .loop = true}); }

FunctionNode* Parser::parse_function(Span start, std::string_view name) {
  auto* node = make<FunctionNode>(NodeKind::Function, start, name);
  parse_parameters(*node);
  node->result = parse_optional_types();
  node->span = tokens_.span_from(start);
  node->body = parse_block({.function = true});
  return node;
}

ClassNode* Parser::parse_class(Span start, std::string_view name) {
  auto* node = program_.arena.make<ClassNode>(FunctionNode{{NodeKind::Class, start}, name});
  program_.classes.push_back(node);
  parse_parameters(*node);
  node->span = tokens_.span_from(start);
  node->body = parse_block({});
  separate_methods(*node);
  return node;
}

void Parser::separate_methods(ClassNode& node) {
  for (Node* statement : std::exchange(node.body.statements, {})) {
    auto* assignment = statement->kind == NodeKind::Assign ? &statement->as<AssignNode>() : nullptr;
    // Directly in a class `:=` makes no global. Saying so early spares other uses of the name a test for one.
    if (assignment != nullptr && assignment->reach == Reach::Global) assignment->reach = Reach::Scope;
    if (assignment != nullptr && assignment->types == nullptr && assignment->value->kind == NodeKind::Function) {
      node.methods.push_back(&assignment->value->as<FunctionNode>());
      refuse_own_self(*node.methods.back());
    } else {
      node.body.statements.push_back(statement);
    }
  }
}

void Parser::refuse_own_self(const FunctionNode& method) const {
  for (const Parameter& parameter : method.parameters) {
    if (parameter.name.text != "self") continue;
    tokens_.fail_with_help(parameter.name.span, "there are two parameters called 'self': a method has one already",
                           "leave 'self' out of the parameters");
  }
}

void Parser::parse_parameters(FunctionNode& function) {
  ++function_count_;
  const Span opener = tokens_.expect(LeftParenthesis, concat("after '", tokens_.text(tokens_.previous()), "'")).span;
  std::set<std::string_view> names;
  while (!tokens_.at(RightParenthesis)) {
    const Identifier name = expect_name("for a parameter");
    if (!names.insert(name.text).second) tokens_.fail(name.span, "there are two parameters called '", name.text, "'");
    function.parameters.push_back({name, parse_optional_types()});
    if (tokens_.at(Ellipsis)) parse_variadic_limit(function);
    if (!tokens_.accept(Comma)) break;
  }
  tokens_.expect_closing(RightParenthesis, opener);
}

void Parser::parse_variadic_limit(FunctionNode& function) {
  const Span dots = tokens_.advance().span;
  if (function.parameters.back().types != nullptr) tokens_.fail(dots, "a variadic parameter cannot have types");
  function.variadic = true;
  if (tokens_.accept(Numeral)) {
    const Number limit = read_literal(tokens_.text(tokens_.previous()));
    if (!limit.is_integer)
      tokens_.fail(tokens_.previous().span, "the limit of a variadic parameter must be an integer");
    function.limit = limit.integer;
  }
  if (tokens_.at(Comma)) tokens_.fail(dots, "a variadic parameter must be the last one");
}

// Takes the `<` and the names, and leaves the `>`, which may be part of a `>=`.
const Types* Parser::parse_type_names() {
  auto* types = program_.arena.make<Types>();
  types->source = tokens_.source();
  std::set<std::string_view> sorted;
  do {
    tokens_.advance();
    if (!tokens_.at(Name) && !tokens_.at(Null)) tokens_.fail_expected("the name of a type");
    const Token& name = tokens_.advance();
    types->names.push_back({tokens_.text(name), name.span});
    sorted.insert(tokens_.text(name));
  } while (tokens_.at(Bar));
  for (const std::string_view name : sorted) types->choice += concat(types->choice.empty() ? "" : "|", name);
  program_.annotations.push_back(types);
  return types;
}

const Types* Parser::parse_optional_types() {
  if (!tokens_.at(Less)) return nullptr;
  const Span opener = tokens_.peek().span;
  const Types* types = parse_type_names();
  tokens_.expect_closing(Greater, opener);
  return types;
}

}  // namespace quintet::lowscript
