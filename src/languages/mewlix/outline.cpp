// Classifies tokens, and collects the declarations of a syntax tree.
#include "languages/mewlix/outline.h"

#include <string>

#include "base/concat.h"
#include "base/locating.h"
#include "base/machine_stack.h"
#include "languages/mewlix/lexer.h"

namespace quintet::mewlix {
namespace {

using syntax::ExpressionKind;
using syntax::StatementKind;
using Kind = Declaration::Kind;

// clang-format off
constexpr std::string_view kKeywords[] = {
    "and", "as", "assert", "bring", "cat tree", "catnap", "chase after", "claw at", "clowder", "do", "else", "else hiss",
    "escape", "explode", "false", "from", "home", "if", "in", "is", "knock over", "look outside", "meow", "mew", "nand",
    "new", "nor", "not", "nothing", "or", "or when", "outside", "paw at", "pounce on", "pounce when", "push", "rethrow",
    "run away", "stare while", "takes", "true", "type of", "watch", "yarn ball", "~meow",
};
// clang-format on

bool is_keyword(std::string_view text) {
  for (const std::string_view keyword : kKeywords) {
    if (text == keyword) return true;
  }
  return false;
}

TokenClass class_of(TokenKind kind) {
  using enum TokenKind;
  if (kind == Name || kind == DigitName) return TokenClass::Name;
  if (is_word(kind) || (kind >= Function && kind <= Close)) return TokenClass::Keyword;
  if (kind == Number) return TokenClass::Number;
  if (kind >= String && kind <= YarnEnd) return TokenClass::String;
  return kind <= Arrow ? TokenClass::Operator : TokenClass::Punctuation;
}

class DeclarationFinder {
 public:
  explicit DeclarationFinder(std::vector<Declaration>& declarations) : declarations_(declarations) {}

  void visit(const syntax::Statement& statement, Span scope) {
    switch (statement.kind) {
      case StatementKind::Escape:
      case StatementKind::Catnap:
      case StatementKind::Rethrow: return;
      case StatementKind::Declaration: return visit_declaration(statement.as<syntax::Declaration>(), scope);
      case StatementKind::Assignment: return visit_assignment(statement.as<syntax::Assignment>());
      case StatementKind::Clowder: return visit_clowder(statement.as<syntax::Clowder>(), scope);
      case StatementKind::LookOutside: return visit(statement.as<syntax::LookOutside>().arguments);
      case StatementKind::CatTree: {
        const auto& tree = statement.as<syntax::CatTree>();
        add(Kind::Type, tree.name, tree.span.to(tree.fruits.back().span), scope);
        for (const syntax::Name& fruit : tree.fruits) add(Kind::Field, fruit, fruit.span);
        return;
      }
      case StatementKind::Branches:
        for (const syntax::Branch& branch : statement.as<syntax::Branches>().branches) {
          visit({branch.condition});
          visit(branch.body);
        }
        return visit(statement.as<syntax::Branches>().otherwise);
      case StatementKind::While:
        visit({statement.as<syntax::While>().condition});
        return visit(statement.as<syntax::While>().body);
      case StatementKind::Chase: {
        const auto& chase = statement.as<syntax::Chase>();
        add(Kind::Constant, chase.variable, chase.variable.span, chase.body.span);
        visit({chase.items});
        return visit(chase.body);
      }
      case StatementKind::Watch: {
        const auto& watch = statement.as<syntax::Watch>();
        // A handler without a name has the span of its `watch` for one.
        if (watch.error.span.begin != watch.span.begin)
          add(Kind::Constant, watch.error, watch.error.span, watch.handler.span);
        visit(watch.body);
        return visit(watch.handler);
      }
      case StatementKind::Import: {
        const auto& import = statement.as<syntax::Import>();
        for (const syntax::Name& name : import.names) {
          add(import.takes_exports ? Kind::Constant : Kind::Module, name, import.span, scope);
        }
        return;
      }
      default: return visit({statement.as<syntax::ValueStatement>().value});
    }
  }

 private:
  void visit(const syntax::Block& block) {
    check_machine_stack();
    for (const syntax::Statement* statement : block.statements) visit(*statement, block.span);
  }

  void add(Kind kind, const syntax::Name& name, Span whole, Span scope = Declaration::kEverywhere) {
    declarations_.push_back({kind, name.span, whole, scope});
  }

  void add_function(Kind kind, const syntax::Name& name, const syntax::Function& function, Span scope) {
    add(kind, name, name.span.to(function.body.span), scope);
    std::string& parameters = declarations_.back().parameters;
    for (const syntax::Name& parameter : function.parameters) {
      parameters += concat(parameters.empty() ? "" : ", ", parameter.text);
    }
  }

  void visit(const syntax::Function& function) {
    for (const syntax::Name& parameter : function.parameters) {
      // That of a composition is written nowhere.
      if (word_kind(parameter.text) != TokenKind::Name) continue;
      add(Kind::Parameter, parameter, parameter.span, parameter.span.to(function.body.span));
    }
    visit(function.body);
  }

  void visit_declaration(const syntax::Declaration& declaration, Span scope) {
    if (declaration.value->kind == ExpressionKind::Lambda) {
      add_function(Kind::Function, declaration.name, declaration.value->as<syntax::Lambda>().function, scope);
    } else {
      add(declaration.is_constant ? Kind::Constant : Kind::Variable, declaration.name, declaration.span, scope);
    }
    visit({declaration.value});
  }

  void visit_assignment(const syntax::Assignment& assignment) {
    if (assignment.target->kind == ExpressionKind::Property) {
      const auto& property = assignment.target->as<syntax::Property>();
      if (property.object->kind == ExpressionKind::Home) add(Kind::Field, property.name, assignment.span);
    }
    visit({assignment.target, assignment.value});
  }

  void visit_clowder(const syntax::Clowder& clowder, Span scope) {
    add(Kind::Type, clowder.name,
        clowder.methods.empty() ? clowder.span : clowder.span.to(clowder.methods.back().body.span), scope);
    for (const syntax::Function& method : clowder.methods) {
      add_function(Kind::Method, method.name, method, Declaration::kEverywhere);
      visit(method);
    }
  }

  void visit(std::initializer_list<const syntax::Expression*> expressions) {
    for (const syntax::Expression* expression : expressions) visit_expression(*expression);
  }
  void visit(const syntax::Expressions& expressions) {
    for (const syntax::Expression* expression : expressions) visit_expression(*expression);
  }

  void visit_expression(const syntax::Expression& expression) {
    check_machine_stack();
    switch (expression.kind) {
      case ExpressionKind::Yarn:
      case ExpressionKind::Shelf: return visit(expression.as<syntax::Sequence>().items);
      case ExpressionKind::Box: return visit(expression.as<syntax::Box>().values);
      case ExpressionKind::Property: return visit({expression.as<syntax::Property>().object});
      case ExpressionKind::Index:
        return visit({expression.as<syntax::Index>().object, expression.as<syntax::Index>().key});
      case ExpressionKind::Call:
      case ExpressionKind::New:
        visit({expression.as<syntax::Call>().callee});
        return visit(expression.as<syntax::Call>().arguments);
      case ExpressionKind::Lambda: return visit(expression.as<syntax::Lambda>().function);
      case ExpressionKind::Unary: return visit({expression.as<syntax::Unary>().operand});
      case ExpressionKind::Binary:
        return visit({expression.as<syntax::Binary>().left, expression.as<syntax::Binary>().right});
      case ExpressionKind::Conditional: {
        const auto& conditional = expression.as<syntax::Conditional>();
        return visit({conditional.when_true, conditional.condition, conditional.when_false});
      }
      default: return;
    }
  }

  std::vector<Declaration>& declarations_;
};

}  // namespace

std::span<const std::string_view> keywords() { return kKeywords; }

std::vector<ClassifiedToken> classify_tokens(const SourceRef& source) {
  std::vector<ClassifiedToken> classified;
  Token previous = {TokenKind::StatementEnd, {}};
  for (const Token& token : tokenize(source)) {
    const std::string_view text = source->text(token.span);
    TokenClass kind =
        previous.kind == TokenKind::Dot && token.kind == TokenKind::Name ? TokenClass::Member : class_of(token.kind);
    if (is_word(previous.kind) && is_word(token.kind) && is_keyword(concat(source->text(previous.span), " ", text))) {
      kind = classified.back().kind = TokenClass::Keyword;
    } else if (previous.kind == TokenKind::StatementEnd && text == "assert") {
      kind = TokenClass::Keyword;
    }
    if (token.kind != TokenKind::End && text != "\n") classified.push_back({token.span, kind});
    previous = token;
  }
  return classified;
}

void add_declarations(const syntax::File& file, Outline& outline) {
  DeclarationFinder finder(outline.declarations);
  for (const syntax::Statement* statement : file.body.statements) {
    locate_errors(file.source, statement->span, [&] { finder.visit(*statement, Declaration::kEverywhere); });
  }
}

}  // namespace quintet::mewlix
