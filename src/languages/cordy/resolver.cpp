// A name is a local, else a library function, else a member of the enclosing type, else a global. Globals and members
// are collected first, since functions see those that are declared later.
#include "languages/cordy/resolver.h"

#include <unordered_map>
#include <utility>

#include "base/ascii.h"
#include "base/error.h"
#include "base/scopes.h"
#include "base/suggestion.h"
#include "languages/cordy/hints.h"
#include "languages/cordy/library/library.h"
#include "library/lookup.h"

namespace quintet::cordy::syntax {
namespace {

class Resolver {
 public:
  Resolver(Program& program, const Surroundings& surroundings) : program_(program), surroundings_(surroundings) {}

  void run() {
    for_each_statement(program_, [&](Statement& statement) { collect_globals(statement); });
    for (std::string_view name : surroundings_.globals) inherit_global(name);
    program_.uses_defaults = surroundings_.open_ended;
    for_each_statement(program_, [&](Statement& statement) { visit(statement); });
  }

 private:
  enum class Jumps : uint8_t { None, BreakOnly, Both };

  // A declared name, and whether the code being resolved can only run once it has its value.
  struct Declared {
    Variable* variable = nullptr;
    bool ready = false;
    // A global that top-level code sees even above its declaration.
    bool inherited = false;
  };

  // Declarations.

  void collect_globals(Statement& statement) {
    if (statement.kind == StatementKind::For || statement.target == nullptr) return;
    for_each_leaf(*statement.target, [&](Expression& name) {
      const auto [entry, fresh] = globals_.try_emplace(name.text);
      if (!fresh) fail_repeated(name, entry->second.variable->span);
      entry->second.variable = new_variable(name);
      name.variable->global = true;
      name.variable->reassigned = surroundings_.open_ended;
    });
    if (statement.type == nullptr) return;
    for (const Expression* field : statement.type->fields) members_.declare(field->text);
    for (const Method& method : statement.type->methods) members_.declare(method.name->text);
  }

  void inherit_global(std::string_view name) {
    Expression node{.kind = Kind::Name, .span = {}, .text = name};
    Declared& global = globals_[node.text];
    if (global.variable == nullptr) global.variable = new_variable(node);
    global.variable->global = global.variable->reassigned = global.inherited = true;
  }

  Variable* new_variable(Expression& name) {
    const auto number = static_cast<uint32_t>(program_.variables.size());
    name.variable = program_.arena.make<Variable>(name.text, name.name_span, number);
    program_.variables.push_back(name.variable);
    return name.variable;
  }

  Declared& declare(Expression& name) {
    if (const Native* function = find_library_function(name.text); function != nullptr && is_reserved(*function)) {
      fail(name.name_span, concat("'", name.text, "' is a library function, and cannot be declared"),
           "choose another name");
    }
    if (locals_.depth() == 0) return globals_[name.text];
    if (const Declared* earlier = locals_.find_in_innermost(name.text)) fail_repeated(name, earlier->variable->span);
    return locals_.declare(name.text, {new_variable(name)});
  }

  void declare_all(Expression& target) {
    for_each_leaf(target, [&](Expression& name) { declare(name).ready = true; });
  }

  void visit_function_declaration(Statement& statement) {
    Expression* definition = statement.value;
    for (; definition->kind == Kind::Call; definition = definition->operands[1]) visit(*definition->operands[0]);
    Declared& declared = declare(*statement.target);
    declared.variable->value = statement.value;
    // A decorator may call the function before its name is bound.
    declared.ready = definition == statement.value;
    visit(*definition);
    declared.ready = true;
  }

  void visit_type(Statement& statement) {
    if (locals_.depth() > 0) {
      fail(statement.target->span, "a struct or module can only be declared in the outermost scope");
    }
    declare_all(*statement.target);
    statement.target->variable->type = statement.type;
    for (const Expression* field : statement.type->fields) add_member(*field);
    for (const Method& method : statement.type->methods) {
      add_member(*method.name);
      new_variable(*method.name)->value = method.definition;
    }
    for (const Method& method : statement.type->methods) visit(*method.definition);
    own_members_ = {};
  }

  void add_member(const Expression& name) {
    const auto [entry, fresh] = own_members_.try_emplace(name.text, &name);
    if (!fresh) fail_repeated(name, entry->second->name_span);
  }

  void visit_function(Function& function) {
    const bool was_in_function = std::exchange(in_function_, true);
    const Jumps outer_jumps = std::exchange(jumps_, Jumps::None);
    for (const Parameter& parameter : function.parameters) visit_optional(parameter.default_value);
    locals_.open();
    for (const Parameter& parameter : function.parameters) declare_all(*parameter.target);
    visit(function.body);
    locals_.close();
    jumps_ = outer_jumps;
    in_function_ = was_in_function;
  }

  // Statements.

  void visit(Block& block) {
    locals_.open();
    for (Statement* statement : block) visit(*statement);
    locals_.close();
  }

  void visit_loop_block(Block& block, Jumps allowed) {
    const Jumps outer = std::exchange(jumps_, allowed);
    visit(block);
    jumps_ = outer;
  }

  void visit(Statement& statement) {
    check_machine_stack();
    switch (statement.kind) {
      case StatementKind::Let:
        visit(*statement.value);
        declare_all(*statement.target);
        if (statement.target->kind == Kind::Name) statement.target->variable->value = statement.value;
        return;
      case StatementKind::Function: return visit_function_declaration(statement);
      case StatementKind::Type: return visit_type(statement);
      case StatementKind::If:
        for (Arm& arm : statement.arms) {
          visit(*arm.condition);
          visit(arm.body);
        }
        return visit(statement.otherwise);
      case StatementKind::While:
      case StatementKind::Do:
        visit_optional(statement.value);
        visit_loop_block(statement.body, Jumps::Both);
        return visit_loop_block(statement.otherwise, Jumps::Both);
      case StatementKind::For:
        visit(*statement.value);
        locals_.open();
        declare_all(*statement.target);
        visit_loop_block(statement.body, Jumps::Both);
        locals_.close();
        return visit_loop_block(statement.otherwise, Jumps::BreakOnly);
      case StatementKind::Break:
        if (jumps_ == Jumps::None) fail(statement.span, "'break' can only be used in a loop of the same function");
        return;
      case StatementKind::Continue:
        if (jumps_ == Jumps::None) fail(statement.span, "'continue' can only be used in a loop of the same function");
        if (jumps_ == Jumps::BreakOnly) fail(statement.span, "'continue' cannot be used in the 'else' of a 'for'");
        return;
      case StatementKind::Return:
        if (!in_function_) fail(statement.span, "'return' can only be used in a function", "'exit' ends the program");
        return visit(*statement.value);
      case StatementKind::Expression:
      case StatementKind::Assert: visit(*statement.value); return visit_optional(statement.message);
    }
  }

  // Expressions.

  void visit_optional(Expression* expression) {
    if (expression != nullptr) visit(*expression);
  }

  void visit(Expression& expression) {
    check_machine_stack();
    switch (expression.kind) {
      case Kind::Name: visit_name(expression); return note_kept(expression);
      case Kind::Function: return visit_function(*expression.function);
      case Kind::Assign:
        for_each_leaf(*expression.operands[0], [&](Expression& leaf) { visit_assigned(leaf); });
        return visit(*expression.operands[1]);
      case Kind::Discard: fail(expression.span, "'_' has no value: it can only stand in a pattern, before '='");
      case Kind::Rest: fail(expression.span, "a starred name can only stand in a pattern", "to spread, write ...name");
      default: break;
    }
    for (Expression* operand : expression.operands) {
      const bool only_read =
          expression.kind == Kind::Binary || (expression.kind == Kind::Index && operand == &expression[0]);
      if (only_read && operand != nullptr && operand->kind == Kind::Name) {
        visit_name(*operand);
      } else {
        visit_optional(operand);
      }
    }
    if ((expression.kind == Kind::Member || expression.kind == Kind::Accessor) && !members_.contains(expression.text)) {
      fail(expression.name_span, concat("no struct or module has a member named '", expression.text, "'"),
           NearestName(expression.text).consider_all(members_.visible()).help());
    }
  }

  void visit_assigned(Expression& leaf) {
    if (leaf.kind != Kind::Name) {
      visit(leaf);
      return note_kept(leaf[0]);
    }
    if (leaf.text == "self") fail(leaf.span, "cannot assign to 'self'");
    if (!bind_name(leaf)) {
      const std::string help = help_for_unknown(leaf);
      fail_unknown(leaf, help.empty() ? concat("to declare it, write: let ", leaf.text, " = ...") : help);
    }
    if (leaf.kind == Kind::Library) {
      fail(leaf.span, concat("cannot assign to '", leaf.text, "', which is a library function"));
    }
    if (leaf.kind != Kind::Name) return;
    const auto member = own_members_.find(leaf.text);
    if (member != own_members_.end() && member->second->variable == leaf.variable) {
      fail(leaf.span, concat("cannot assign to '", leaf.text, "', which is a method"));
    }
    leaf.variable->reassigned = leaf.variable->kept = true;
  }

  static void note_kept(const Expression& expression) {
    if (expression.kind == Kind::Name) expression.variable->kept = true;
  }

  void visit_name(Expression& name) {
    if (bind_name(name)) return;
    if (name.text == "self") fail(name.span, "'self' can only be used in a method whose first parameter is 'self'");
    fail_unknown(name, help_for_unknown(name));
  }

  bool bind_name(Expression& name) {
    if (const Declared* local = locals_.find(name.text)) return bind_variable(name, *local);
    const auto global = globals_.find(name.text);
    const bool sees_global =
        global != globals_.end() && (in_function_ || global->second.ready || global->second.inherited);
    if (!sees_global && bind_library(name)) return true;
    if (const auto member = own_members_.find(name.text); member != own_members_.end()) {
      return bind_member(name, *member->second);
    }
    return sees_global && bind_variable(name, global->second);
  }

  static bool bind_variable(Expression& name, Declared declared) {
    name.variable = declared.variable;
    name.maybe_early = !declared.ready;
    return true;
  }

  bool bind_library(Expression& name) {
    name.library = find_library_function(name.text);
    if (name.library == nullptr) return false;
    name.kind = Kind::Library;
    if (name.text == "default" || name.text == "eval") program_.uses_defaults = true;
    return true;
  }

  // A method without self is a variable; any other member is reached through self.
  bool bind_member(Expression& name, const Expression& member) {
    if (member.variable != nullptr && !member.variable->value->function->takes_self) {
      return bind_variable(name, {member.variable, true});
    }
    const Declared* self = locals_.find("self");
    if (self == nullptr) {
      fail(name.span, concat("'", name.text, "' belongs to an instance, and there is no 'self' here"),
           "a method that uses an instance takes 'self' as its first parameter");
    }
    name.kind = Kind::Member;
    name.operands.push_back(program_.arena.make<Expression>(Kind::Name, name.span));
    return bind_variable(*name.operands[0], *self);
  }

  // Errors.

  std::string help_for_unknown(const Expression& name) const {
    if (const auto global = globals_.find(name.text); global != globals_.end()) {
      const Span declared = global->second.variable->span;
      if (declared.begin < name.span.begin) return "this is still part of its declaration; a ';' would end that";
      return concat("it is declared further down, on line ", line_of(declared),
                    "; only code in a function sees later declarations");
    }
    const bool after_dot = trim_ascii(program_.source->text({0, name.span.begin})).ends_with('.');
    if (after_dot && members_.contains(name.text))
      return concat("a member is reached with an arrow: value->", name.text);
    const std::string_view hint = help_for_name(*program_.source, name.name_span);
    if (!hint.empty()) return std::string(hint);
    NearestName nearest(name.text);
    nearest.consider_all(locals_.visible_names());
    for (const Variable* variable : program_.variables) {
      if (variable->global) nearest.consider(variable->name);
    }
    for (const auto& [member, node] : own_members_) nearest.consider(member);
    consider_rows(nearest, library_topics());
    return nearest.help();
  }

  [[noreturn]] void fail_unknown(const Expression& name, std::string help) const {
    fail(name.name_span, concat("'", name.text, "' is not declared"), std::move(help));
  }

  [[noreturn]] void fail_repeated(const Expression& name, Span earlier) const {
    fail(name.name_span, concat("'", name.text, "' is already declared in this scope, on line ", line_of(earlier)));
  }

  [[noreturn]] void fail(Span span, std::string message, std::string help = {}) const {
    throw_error(std::move(message), {program_.source, span}, std::move(help));
  }

  uint32_t line_of(Span span) const { return program_.source->position(span.begin).line; }

  Program& program_;
  const Surroundings& surroundings_;
  Scopes<Declared> locals_;
  std::unordered_map<std::string_view, Declared> globals_;
  // Of every type; and of the one being resolved, with the names that declare them.
  MemberNames& members_ = surroundings_.members;
  std::unordered_map<std::string_view, const Expression*> own_members_;
  bool in_function_ = false;
  Jumps jumps_ = Jumps::None;
};

}  // namespace

void resolve(Program& program, const Surroundings& surroundings) { Resolver(program, surroundings).run(); }

}  // namespace quintet::cordy::syntax
