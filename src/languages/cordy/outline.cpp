// Walks the syntax tree for its declarations, and for the calls whose arguments cannot fit.
#include "languages/cordy/outline.h"

#include "languages/cordy/analysis.h"
#include "languages/cordy/lexer.h"
#include "runtime/function.h"

namespace quintet::cordy {
namespace {

using syntax::Block;
using syntax::Expression;
using syntax::Kind;
using syntax::Statement;
using syntax::StatementKind;
using Meaning = Declaration::Kind;

TokenClass class_of(TokenKind kind) {
  if (kind == TokenKind::Name) return TokenClass::Name;
  if (kind == TokenKind::String) return TokenClass::String;
  if (kind == TokenKind::Integer || kind == TokenKind::Imaginary) return TokenClass::Number;
  if (is_keyword(kind)) return TokenClass::Keyword;
  return kind < TokenKind::LeftParenthesis || kind == TokenKind::Arrow ? TokenClass::Operator : TokenClass::Punctuation;
}

// Calls `visitor.see(statement, block)` and `visitor.see(expression)` for everything in a program.
template <typename Visitor>
class Walker {
 public:
  explicit Walker(const Visitor& visitor) : visitor_(visitor) {}

  void walk(const syntax::Program& program) const {
    for_each_statement(program, [&](const Statement& statement) { walk(statement, nullptr); });
  }

 private:
  void walk(const Block& block) const {
    for (const Statement* statement : block) walk(*statement, &block);
  }

  void walk(const Statement& statement, const Block* block) const {
    check_machine_stack();
    visitor_.see(statement, block);
    walk(statement.value);
    walk(statement.message);
    for (const syntax::Arm& arm : statement.arms) {
      walk(arm.condition);
      walk(arm.body);
    }
    walk(statement.body);
    walk(statement.otherwise);
    if (statement.type == nullptr) return;
    for (const syntax::Method& method : statement.type->methods) walk(method.definition);
  }

  void walk(const Expression* expression) const {
    if (expression == nullptr) return;
    check_machine_stack();
    visitor_.see(*expression);
    for (const Expression* operand : expression->operands) walk(operand);
    if (expression->kind != Kind::Function) return;
    for (const syntax::Parameter& parameter : expression->function->parameters) walk(parameter.default_value);
    walk(expression->function->body);
  }

  const Visitor& visitor_;
};

struct Declarations {
  // `block` is null at the top level.
  void see(const Statement& statement, const Block* block) const {
    const auto visible_from = [&](uint32_t begin) {
      return block != nullptr ? Span{begin, block->span.end} : Declaration::kEverywhere;
    };
    const Span whole = statement.span;
    switch (statement.kind) {
      case StatementKind::Let: return add_all(Meaning::Variable, *statement.target, whole, visible_from(whole.end));
      case StatementKind::For: return add_all(Meaning::Variable, *statement.target, whole, statement.body.span);
      case StatementKind::Function: {
        const Expression* definition = statement.value;
        while (definition->kind == Kind::Call) definition = &(*definition)[1];
        return add_function(Meaning::Function, *statement.target, *definition, visible_from(whole.begin));
      }
      case StatementKind::Type: return add_type(statement);
      default: return;
    }
  }

  void see(const Expression& expression) const {
    if (expression.kind != Kind::Function) return;
    const syntax::Function& function = *expression.function;
    for (size_t i = function.takes_self ? 1 : 0; i < function.parameters.size(); ++i) {
      const Expression& target = *function.parameters[i].target;
      add_all(Meaning::Parameter, target, target.span, {function.parameter_list.end, expression.span.end});
    }
  }

  void add_all(Meaning meaning, const Expression& target, Span whole, Span scope) const {
    syntax::for_each_leaf(target, [&](const Expression& name) { all.push_back({meaning, name.span, whole, scope}); });
  }

  void add_function(Meaning meaning, const Expression& name, const Expression& definition, Span scope) const {
    const Span list = definition.function->parameter_list;
    all.push_back(
        {meaning, name.span, definition.span, scope, std::string(source.text({list.begin + 1, list.end - 1}))});
  }

  void add_type(const Statement& statement) const {
    std::string fields;
    for (const Expression* field : statement.type->fields) {
      all.push_back({Meaning::Field, field->span, field->span, statement.span});
      fields.append(fields.empty() ? "" : ", ").append(field->text);
    }
    for (const syntax::Method& method : statement.type->methods) {
      add_function(Meaning::Method, *method.name, *method.definition, statement.span);
    }
    const Meaning meaning = statement.type->form == syntax::Type::Form::Struct ? Meaning::Type : Meaning::Module;
    all.push_back({meaning, statement.target->span, statement.span, Declaration::kEverywhere, fields});
  }

  const Source& source;
  std::vector<Declaration>& all;
};

struct Warnings {
  void see(const Statement& /*statement*/, const Block* /*block*/) const {}

  void see(const Expression& expression) const {
    const syntax::Application call = as_call(expression);
    if (call.function == nullptr) return;
    const std::string fault = fault_of(*call.function, call.arguments.size());
    if (!fault.empty()) all.emplace_back(fault, Location{source, expression.span});
  }

  static std::string fault_of(const Expression& callee, size_t count) {
    if (is_scalar_literal(callee)) return "this calls a value that is not a function";
    const syntax::Variable* type = known_type(callee);
    if (type != nullptr && type->type->form != syntax::Type::Form::Struct) return "a module cannot be called";
    if (type != nullptr && count != type->type->fields.size()) {
      return concat("'", type->name, "' needs one argument for each field: ", type->type->fields.size(), ", not ",
                    count);
    }
    const syntax::Function* function = known_function(callee);
    if (function != nullptr && !function->variadic && count > function->parameters.size()) {
      return too_many(function->name, function->parameters.size(), count);
    }
    if (callee.kind == Kind::Library && count > callee.library->most) {
      return too_many(callee.text, callee.library->most, count);
    }
    return {};
  }

  static std::string too_many(std::string_view name, size_t most, size_t count) {
    return concat("too many arguments for '", name, "': it takes at most ", most, ", not ", count);
  }

  const SourceRef& source;
  std::vector<ScriptError>& all;
};

}  // namespace

std::vector<ClassifiedToken> classify_tokens(const SourceRef& source) {
  const std::vector<Token> tokens = tokenize(source);
  std::vector<ClassifiedToken> classified;
  // An arrow selects a member, unless it follows a parameter list. For each open parenthesis: whether it began one.
  std::vector<bool> open;
  size_t body_start = 0;
  for (size_t i = 0; tokens[i].kind != TokenKind::End; ++i) {
    const auto follows = [&](size_t back, TokenKind kind) { return i >= back && tokens[i - back].kind == kind; };
    const TokenKind kind = tokens[i].kind;
    if (kind == TokenKind::LeftParenthesis) {
      open.push_back(follows(1, TokenKind::Fn) || (follows(2, TokenKind::Fn) && follows(1, TokenKind::Name)));
    } else if (kind == TokenKind::RightParenthesis && !open.empty()) {
      if (open.back()) body_start = i + 2;
      open.pop_back();
    }
    const bool is_member = kind == TokenKind::Name && follows(1, TokenKind::Arrow) && i != body_start;
    classified.push_back({tokens[i].span, is_member ? TokenClass::Member : class_of(kind)});
  }
  return classified;
}

void add_declarations(const syntax::Program& program, Outline& outline) {
  Walker(Declarations{*program.source, outline.declarations}).walk(program);
}

void add_warnings(const syntax::Program& program, Outline& outline) {
  Walker(Warnings{program.source, outline.warnings}).walk(program);
}

}  // namespace quintet::cordy
