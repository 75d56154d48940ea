// Walks one function at a time, outer before inner: an inner function must know all that its enclosing scopes ever
// declare, and can itself declare in none of them but the global one.
#include "languages/lowscript/resolver.h"

#include <utility>

#include "base/locating.h"
#include "base/machine_stack.h"

namespace quintet::lowscript {
namespace {

class Resolver {
 public:
  Resolver(Program& program, TopLevel top_level) : program_(program), top_level_(top_level) {}

  void run() {
    program_.globals = open_scope(ScopeKind::Global, {});
    for (const AssignNode* assignment : program_.global_assignments) binding_in(*scope_, assignment->name.text);
    for (Section& section : program_.sections) {
      source_ = &section.source;
      for (Node* statement : section.statements) locate_errors(*source_, statement->span, [&] { visit(*statement); });
    }
    while (!waiting_.empty()) {
      const Waiting next = waiting_.back();
      waiting_.pop_back();
      source_ = next.source;
      locate_errors(*source_, next.function->span, [&] { resolve_function(next); });
    }
  }

 private:
  struct Waiting {
    FunctionNode* function;
    const SourceRef* source;
    Scope* around;
    Moment callable_from;
    bool is_method;
  };

  // What a search for a name met.
  struct Search {
    Reference reference;
    // The nearest `self` with a method of that name.
    Binding* receiver = nullptr;
    ClassLayout* layout = nullptr;
  };

  // Scopes and bindings.

  Scope* open_scope(ScopeKind kind, Span span) { return scope_ = program_.arena.make<Scope>(kind, scope_, span); }
  void close_scope() { scope_ = scope_->parent; }

  Binding* binding_in(Scope& scope, std::string_view name) {
    Binding*& binding = scope.by_name[name];
    if (binding == nullptr) {
      binding = program_.arena.make<Binding>(name, &scope, static_cast<uint32_t>(program_.bindings.size()));
      binding->types_vary = scope.kind == ScopeKind::Global && top_level_ == TopLevel::Open;
      scope.bindings.push_back(binding);
      program_.bindings.push_back(binding);
      if (scope.kind == ScopeKind::Instance) program_.members.insert(name);
    }
    return binding;
  }

  Binding* find_in(Scope& scope, std::string_view name) {
    if (scope.kind == ScopeKind::Global && top_level_ == TopLevel::Open) return binding_in(scope, name);
    const auto found = scope.by_name.find(name);
    return found == scope.by_name.end() ? nullptr : found->second;
  }

  static void note_declaration(Binding& binding, const Types* types) {
    if (!std::exchange(binding.has_declaration, true)) binding.types = types;
    const bool both_typed = binding.types != nullptr && types != nullptr;
    binding.types_vary |= both_typed ? binding.types->choice != types->choice : binding.types != types;
  }

  Binding* add_parameter(std::string_view name) {
    scope_->by_name.erase(name);
    Binding* binding = binding_in(*scope_, name);
    note_declaration(*binding, nullptr);
    binding->exists_from = binding->covered_from = clock_;
    return binding;
  }

  void learn(Moment& fact) {
    if (fact != kNever) return;
    fact = ++clock_;
    learned_.push_back(&fact);
  }

  // Resolves code that may be skipped while its scope goes on: what it declares is not known to exist after it.
  template <typename Work>
  void conditionally(Work work) {
    const size_t known = learned_.size();
    work();
    for (; learned_.size() > known; learned_.pop_back()) *learned_.back() = kNever;
  }

  // The footprint.

  void touch_member(std::string_view name) {
    if (footprint_ != nullptr) footprint_->members.push_back(name);
  }

  void touch_outer(Binding& binding) {
    binding.captured = true;
    footprint_->variables.push_back(&binding);
  }

  // Names.

  // Adds `binding` to the candidates, as seen at the moment `now` of its function. Gives whether it surely exists.
  static bool consider(Search& search, Candidate candidate, Moment now, Reach reach) {
    const Binding& binding = *candidate.variable;
    search.reference.candidates.push_back(candidate);
    // What covers a variable may lie beyond a shorter reach.
    search.reference.certain |= (reach == Reach::Everywhere ? binding.covered_from : binding.exists_from) <= now;
    return binding.exists_from <= now;
  }

  Search search(std::string_view name, Reach reach) {
    Search result;
    Moment now = clock_;
    const FunctionNode* left = nullptr;
    // Set from a method until its class is left: it has its own `self`, and doesn't see the header of the class.
    Binding* method_self = nullptr;
    for (Scope* scope = scope_; scope != nullptr; scope = scope->parent) {
      const bool is_function = scope->kind == ScopeKind::Function;
      Binding* receiver = nullptr;
      if (scope->kind == ScopeKind::Instance) {
        receiver = method_self != nullptr ? method_self : scope->owner->self;
        note_method(result, name, scope->owner->as<ClassNode>(), receiver);
      }
      if (Binding* binding = is_function && method_self != nullptr ? nullptr : find_in(*scope, name)) {
        // A function that calls itself captures its variable before that has a value.
        binding->hoisted |= left != nullptr && binding->first_value == left;
        if (receiver != nullptr) touch_member(name);
        if (receiver == nullptr && left != nullptr) touch_outer(*binding);
        if (consider(result, {binding, receiver}, now, reach)) break;
      }
      if (!is_function) continue;
      if (reach == Reach::Function) break;
      now = scope->callable_from;
      left = scope->owner;
      method_self = left->kind == NodeKind::Function ? left->self : nullptr;
    }
    return result;
  }

  static void note_method(Search& search, std::string_view name, const ClassNode& owner, Binding* receiver) {
    if (search.receiver != nullptr || !owner.layout->methods.contains(name)) return;
    search.receiver = receiver;
    search.layout = owner.layout;
  }

  static void mark_tested(const Reference& reference) {
    const size_t count = reference.candidates.size() - (reference.certain ? 1 : 0);
    for (size_t i = 0; i < count; ++i) {
      Binding& binding = *reference.candidates[i].variable;
      binding.tested = binding.hoisted = true;
    }
  }

  static void count_assignment(const Reference& reference) {
    for (const Candidate& candidate : reference.candidates) ++candidate.variable->assignments;
  }

  void visit_name(NameNode& node) {
    Search found = search(node.name, Reach::Everywhere);
    mark_tested(found.reference);
    node.reference = std::move(found.reference);
    node.scope = scope_;
    if (!node.reference.certain && found.receiver != nullptr) {
      node.receiver = found.receiver;
      found.layout->methods[node.name] = true;
    }
    if (node.name == "self" || node.receiver != nullptr) let_self_escape();
  }

  void visit_assign(AssignNode& node) {
    // A function can't run before it is stored, so inside it the variable exists.
    const bool defines = node.value->kind == NodeKind::Function || node.value->kind == NodeKind::Class;
    if (defines) let_self_escape();
    const size_t declarations = declaration_count_;
    if (!defines) visit(*node.value);
    node.value_declares_nothing = declaration_count_ == declarations;
    if (node.name.text == "self") let_self_escape();
    if (node.reach == Reach::Global && scope_->kind == ScopeKind::Instance) node.reach = Reach::Scope;
    Scope& home = node.reach == Reach::Global ? *program_.globals : *scope_;
    if (node.reach == Reach::Everywhere || node.reach == Reach::Function) {
      node.existing = search(node.name.text, node.reach).reference;
    } else if (Binding* binding = find_in(home, node.name.text); node.types == nullptr && surely_exists(binding)) {
      node.existing = {{candidate_here(binding)}, true};
    }
    if (!node.existing.certain) declare(node, home);
    if (node.reach == Reach::Global && footprint_ != nullptr) touch_outer(*find_in(home, node.name.text));
    mark_tested(node.existing);
    count_assignment(node.existing);
    if (defines) visit(*node.value);
  }

  bool surely_exists(const Binding* binding) const {
    if (binding == nullptr) return false;
    return binding->exists_from <= (binding->scope == scope_ ? clock_ : top_level_moment());
  }

  // How far the top level has surely come when the code being resolved runs.
  Moment top_level_moment() const {
    Moment now = clock_;
    for (const Scope* scope = scope_; scope != nullptr; scope = scope->parent) {
      if (scope->kind == ScopeKind::Function) now = scope->callable_from;
    }
    return now;
  }

  static Candidate candidate_here(Binding* binding) {
    return {binding, binding->scope->kind == ScopeKind::Instance ? binding->scope->owner->self : nullptr};
  }

  void declare(AssignNode& node, Scope& home) {
    const bool is_new = find_in(home, node.name.text) == nullptr;
    Binding* binding = binding_in(home, node.name.text);
    node.declared = candidate_here(binding);
    if (!binding->has_declaration) binding->name = node.name.text;
    note_declaration(*binding, node.types);
    ++binding->assignments;
    ++declaration_count_;
    binding->hoisted |= !is_new && !surely_exists(binding);
    // With nothing further out, it makes no difference whether the variable exists already.
    std::vector<Candidate>& candidates = node.existing.candidates;
    if (candidates.size() == 1 && candidates[0].variable == binding) candidates.clear();
    if (&home != scope_) return;
    if (binding->first_value == nullptr) binding->first_value = node.value;
    learn(binding->covered_from);
    if (candidates.empty()) learn(binding->exists_from);
  }

  // Functions and classes.

  void defer(FunctionNode& function) {
    let_self_escape();
    if (function.kind == NodeKind::Class) function.as<ClassNode>().runs_once = scope_ == program_.globals;
    waiting_.push_back({&function, source_, scope_, clock_, false});
  }

  void resolve_function(const Waiting& waiting) {
    FunctionNode& function = *waiting.function;
    footprint_ = &function.footprint;
    scope_ = waiting.around;
    open_scope(ScopeKind::Function, function.span.to(function.body.span));
    scope_->owner = &function;
    scope_->callable_from = waiting.callable_from;
    function.body.scope = scope_;
    if (waiting.is_method || function.kind == NodeKind::Class) function.self = add_parameter("self");
    for (Parameter& parameter : function.parameters) parameter.binding = add_parameter(parameter.name.text);
    if (function.kind == NodeKind::Class) {
      resolve_class(function.as<ClassNode>());
    } else {
      visit_all(function.body.statements);
    }
  }

  void resolve_class(ClassNode& node) {
    node.layout = layout_ = program_.arena.make<ClassLayout>();
    for (const FunctionNode* method : node.methods) {
      layout_->methods.emplace(method->name, false);
      program_.members.insert(method->name);
    }
    for (const Parameter& parameter : node.parameters) {
      layout_->mentioned.insert(parameter.name.text);
      program_.members.insert(parameter.name.text);
      if (parameter.name.text == "self") let_self_escape();
    }
    node.instance_scope = open_scope(ScopeKind::Instance, node.body.span);
    scope_->owner = &node;
    for (Node* statement : node.body.statements) visit_class_statement(*statement);
    let_self_escape();
    for (FunctionNode* method : node.methods) waiting_.push_back({method, source_, scope_, layout_->escape, true});
    layout_ = nullptr;
  }

  void visit_class_statement(Node& statement) {
    std::string_view attribute;
    if (const MemberNode* member = stored_attribute(statement)) {
      visit(*statement.as<StoreNode>().value);
      attribute = member->member.text;
      program_.members.insert(attribute);
      if (!layout_->mentioned.insert(attribute).second) attribute = {};
      visit_member(statement.as<StoreNode>().place->as<MemberNode>());
    } else {
      visit(statement);
      const Binding* declared =
          statement.kind == NodeKind::Assign ? statement.as<AssignNode>().declared.variable : nullptr;
      if (surely_exists(declared) && layout_->mentioned.insert(declared->name).second) attribute = declared->name;
    }
    if (!attribute.empty() && layout_->escape == kNever) layout_->early_attributes.push_back(attribute);
  }

  static bool is_self(const Node& node) { return node.kind == NodeKind::Name && node.as<NameNode>().name == "self"; }

  // The place of a statement `self.name = value`; null for any other.
  static const MemberNode* stored_attribute(const Node& statement) {
    if (statement.kind != NodeKind::Store || statement.as<StoreNode>().operation != TokenKind::Equal) return nullptr;
    const Node& place = *statement.as<StoreNode>().place;
    return place.kind == NodeKind::Member && is_self(*place.as<MemberNode>().object) ? &place.as<MemberNode>()
                                                                                     : nullptr;
  }

  // From here on in a class body, methods may run and any attribute may be looked at.
  void let_self_escape() {
    if (layout_ != nullptr && layout_->escape == kNever) layout_->escape = clock_;
  }

  void visit_member(MemberNode& node) {
    const std::string_view name = node.member.text;
    touch_member(name);
    if (layout_ == nullptr || !is_self(*node.object) || layout_->methods.contains(name) || name.starts_with("__")) {
      return visit(*node.object);
    }
    const Moment escape = layout_->escape;
    visit(*node.object);
    layout_->escape = escape;
    layout_->mentioned.insert(name);
  }

  // Statements.

  void visit_block(Block& block) {
    block.scope = open_scope(ScopeKind::Block, block.span);
    visit_all(block.statements);
    close_scope();
  }

  void visit_if(IfNode& node) {
    if (node.conditions_use_scope)
      node.scope = open_scope(ScopeKind::Block, node.span.to(node.branches.back().block.span));
    for (Branch& branch : node.branches) {
      if (branch.condition != nullptr) visit(*branch.condition);
      if (node.conditions_use_scope) {
        conditionally([&] { visit_all(branch.block.statements); });
      } else {
        visit_block(branch.block);
      }
    }
    if (node.conditions_use_scope) close_scope();
  }

  void visit_loop(LoopNode& node) {
    node.header = open_scope(ScopeKind::Block, node.span.to(node.body.span));
    if (node.start != nullptr) visit(*node.start);
    for (const AssignNode* assignment : node.repeated_assignments) {
      const std::string_view name = assignment->name.text;
      if (assignment->reach == Reach::Global || find_in(*scope_, name) != nullptr) continue;
      if (assignment->reach == Reach::Scope || !search(name, Reach::Everywhere).reference.certain) {
        Binding* binding = binding_in(*scope_, name);
        binding->hoisted = true;
        binding->first_value = &node;
      }
    }
    visit(*node.condition);
    visit_block(node.body);
    if (node.step != nullptr) visit(*node.step);
    close_scope();
  }

  void visit_foreach(ForeachNode& node) {
    visit(*node.set);
    node.body.scope = open_scope(ScopeKind::Block, node.span.to(node.body.span));
    for (Parameter& variable : node.variables) variable.binding = add_parameter(variable.name.text);
    visit_all(node.body.statements);
    close_scope();
  }

  void visit_binary(BinaryNode& node) {
    visit(*node.left);
    if (node.operation == TokenKind::AmpersandAmpersand || node.operation == TokenKind::BarBar) {
      conditionally([&] { visit(*node.right); });
    } else {
      visit(*node.right);
    }
  }

  void visit_store(StoreNode& node) {
    if (node.place->kind == NodeKind::Member) program_.members.insert(node.place->as<MemberNode>().member.text);
    if (node.place->kind == NodeKind::Index && footprint_ != nullptr) footprint_->assigns_elements = true;
    visit(*node.place);
    if (node.place->kind == NodeKind::Name) count_assignment(node.place->as<NameNode>().reference);
    visit(*node.value);
  }

  void visit_call(CallNode& node) {
    if (footprint_ != nullptr) footprint_->callees.push_back(node.callee);
    visit(*node.callee);
    visit_all(node.arguments);
  }

  void visit_set(SetNode& node) {
    for (const SetEntry& entry : node.entries) {
      if (entry.key != nullptr) visit(*entry.key);
      visit(*entry.value);
    }
  }

  void visit_all(const std::vector<Node*>& nodes) {
    for (Node* node : nodes) visit(*node);
  }

  void visit(Node& node) {
    check_machine_stack();
    switch (node.kind) {
      case NodeKind::Keyword:
      case NodeKind::Number:
      case NodeKind::String:
      case NodeKind::Break:
      case NodeKind::Continue: return;
      case NodeKind::Formatted: return visit_all(node.as<FormattedNode>().parts);
      case NodeKind::Name: return visit_name(node.as<NameNode>());
      case NodeKind::Group: return visit(*node.as<GroupNode>().inner);
      case NodeKind::Set: return visit_set(node.as<SetNode>());
      case NodeKind::Function:
      case NodeKind::Class: return defer(node.as<FunctionNode>());
      case NodeKind::Unary: return visit(*node.as<UnaryNode>().operand);
      case NodeKind::Binary: return visit_binary(node.as<BinaryNode>());
      case NodeKind::Call: return visit_call(node.as<CallNode>());
      case NodeKind::Index: visit(*node.as<IndexNode>().object); return visit(*node.as<IndexNode>().key);
      case NodeKind::Member: return visit_member(node.as<MemberNode>());
      case NodeKind::Assign: return visit_assign(node.as<AssignNode>());
      case NodeKind::Store: return visit_store(node.as<StoreNode>());
      case NodeKind::If: return visit_if(node.as<IfNode>());
      case NodeKind::Loop: return visit_loop(node.as<LoopNode>());
      case NodeKind::Foreach: return visit_foreach(node.as<ForeachNode>());
      case NodeKind::Repeat: visit(*node.as<RepeatNode>().count); return visit_block(node.as<RepeatNode>().body);
      case NodeKind::Return:
        if (Node* value = node.as<ReturnNode>().value) visit(*value);
        return;
    }
  }

  Program& program_;
  const TopLevel top_level_;
  const SourceRef* source_ = nullptr;
  Scope* scope_ = nullptr;
  // Null at the top level.
  Footprint* footprint_ = nullptr;
  // Of the class whose body is being resolved, if one is.
  ClassLayout* layout_ = nullptr;
  Moment clock_ = 0;
  size_t declaration_count_ = 0;
  std::vector<Moment*> learned_;
  std::vector<Waiting> waiting_;
};

}  // namespace

void resolve(Program& program, TopLevel top_level) { Resolver(program, top_level).run(); }

}  // namespace quintet::lowscript
