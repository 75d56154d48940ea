// Lowers the reading, assigning and declaring of names. A variable that doesn't exist yet holds Undefined; an instance
// variable is an attribute, with a hidden one beside it if its existence is ever in doubt.
#include "base/suggestion.h"
#include "languages/lowscript/hints.h"
#include "languages/lowscript/lending.h"
#include "languages/lowscript/library/library.h"
#include "languages/lowscript/lowering.h"
#include "languages/lowscript/primitives.h"

namespace quintet::lowscript {
namespace {

std::string describe_variable(std::string_view name) { return concat("the variable '", name, "'"); }

// Whether the name is that of an attribute which a class around the scope has without declaring it.
bool is_attribute_around(const Scope* scope, std::string_view name) {
  for (; scope != nullptr; scope = scope->parent) {
    if (scope->kind == ScopeKind::Instance && scope->owner->as<ClassNode>().layout->mentioned.contains(name))
      return true;
  }
  return false;
}

// Whether it is `x = f(..., x, ...)`, where the innermost `x` is a local that may not exist.
bool passes_doubtful_local(const AssignNode& node) {
  const std::vector<Candidate>& candidates = node.existing.candidates;
  if (candidates.size() < 2 || candidates.front().receiver != nullptr) return false;
  if (node.value->kind != NodeKind::Call || !node.value_declares_nothing) return false;
  for (const Node* argument : node.value->as<CallNode>().arguments) {
    if (argument->kind == NodeKind::Name && argument->as<NameNode>().name == node.name.text) return true;
  }
  return false;
}

}  // namespace

void Lowering::enter_scope(const Scope* scope) {
  if (scope == nullptr) return;
  for (const Binding* binding : scope->bindings) {
    if (binding->hoisted) homes_[binding->index].value = builder_.declare();
    if (binding->types_vary) homes_[binding->index].choice = builder_.declare();
  }
}

void Lowering::bind(const Binding& binding, Operand value) { homes_[binding.index].value = builder_.bind(value); }

Lowering::Home& Lowering::home_of(const Binding& binding) {
  Home& home = homes_[binding.index];
  if (home.value || binding.scope->kind != ScopeKind::Global) return home;
  const auto global = [this](std::string_view name) {
    return options_.globals_by_name ? builder_.global(semantics_.global_cell(builder_.heap(), name))
                                    : builder_.global();
  };
  home.value = global(binding.name);
  if (binding.types_vary) home.choice = global(choice_name(binding.name));
  return home;
}

Operand Lowering::read(Candidate candidate) {
  if (candidate.receiver != nullptr) return builder_.get_field(read({candidate.receiver}), candidate.variable->name);
  return builder_.read(*home_of(*candidate.variable).value);
}

void Lowering::write(Candidate candidate, Operand value) {
  if (candidate.receiver == nullptr) return builder_.write(*home_of(*candidate.variable).value, value);
  builder_.set_field(Place(read({candidate.receiver})), candidate.variable->name, value);
}

Operand Lowering::read_choice(Candidate candidate) {
  if (candidate.receiver == nullptr) return builder_.read(*home_of(*candidate.variable).choice);
  return builder_.get_field(read({candidate.receiver}), choice_name(candidate.variable->name));
}

void Lowering::write_choice(Candidate candidate, Operand choice) {
  if (candidate.receiver == nullptr) return builder_.write(*home_of(*candidate.variable).choice, choice);
  builder_.set_field(Place(read({candidate.receiver})), choice_name(candidate.variable->name), choice);
}

void Lowering::branch_if_absent(Candidate candidate, Label target) {
  if (candidate.receiver == nullptr)
    return builder_.branch_on_tags(read(candidate), tag_set(Tag::Undefined), true, target);
  const Operand exists = builder_.get_field(read({candidate.receiver}), existence_name(candidate.variable->name));
  builder_.branch_on_tags(exists, tag_set(Tag::Nil), true, target);
}

Operand Lowering::lower_name(const NameNode& node) {
  builder_.at(node.span);
  const std::vector<Candidate>& candidates = node.reference.candidates;
  if (candidates.empty()) return lower_undeclared(node);
  if (candidates.size() == 1) {
    if (node.reference.certain) return read(candidates[0]);
    if (!has_fallback(node) && candidates[0].receiver == nullptr) {
      return builder_.read_checked(*home_of(*candidates[0].variable).value, node.name);
    }
  }
  const Operand result = builder_.new_register();
  for_first_existing(
      node.reference, [&](Candidate candidate) { builder_.move(result, read(candidate)); },
      [&] { builder_.move(result, lower_undeclared(node)); });
  return result;
}

bool Lowering::has_fallback(const NameNode& node) {
  return node.receiver != nullptr || !semantics_.built_in(builder_.heap(), node.name).is(Tag::Undefined);
}

// What a name means when no variable has it.
Operand Lowering::lower_undeclared(const NameNode& node) {
  const Value built_in = semantics_.built_in(builder_.heap(), node.name);
  if (!built_in.is(Tag::Undefined)) return builder_.constant(built_in);
  builder_.at(node.span);
  if (node.receiver != nullptr) return builder_.get_field(read({node.receiver}), bare_method_name(node.name));
  ScriptError error(concat("unknown name '", node.name, "'"), {source_, node.span});
  error.help = help_for_unknown(node);
  if (options_.warnings != nullptr && node.reference.candidates.empty()) {
    // A place is lowered once to be read and once to be changed.
    if (std::exchange(last_warned_, &node) != &node) options_.warnings->push_back(error);
  }
  return builder_.call(primitives::kFail, {builder_.string(error.message), builder_.string(error.help)});
}

std::string Lowering::help_for_unknown(const NameNode& node) {
  if (&node == literal_key_) return concat("a key that is text stands in quotes: \"", node.name, "\"");
  if (is_attribute_around(node.scope, node.name)) return concat("an attribute is written self.", node.name);
  if (!node.reference.candidates.empty()) return std::string(kNotYetDeclared);
  if (searches_left_ == 0) return {};
  --searches_left_;
  NearestName nearest(node.name);
  for (const Scope* scope = node.scope; scope != nullptr; scope = scope->parent) {
    if (scope->by_name.contains(node.name)) return std::string(kNotYetDeclared);
    for (const Binding* binding : scope->bindings) nearest.consider(binding->name);
  }
  if (const std::string_view help = help_for_name(node.name); !help.empty()) return std::string(help);
  for (const Binding* binding : program_.bindings) {
    if (binding->name != node.name) continue;
    return "a variable ends with the block or function that first assigns it: assign it before that, or use ':='";
  }
  return nearest.consider_all(built_in_names()).help();
}

// The built-in that a name surely means; Undefined for anything else.
Value Lowering::built_in_named_by(const Node& node) {
  if (node.kind != NodeKind::Name || !node.as<NameNode>().reference.candidates.empty()) return {};
  return semantics_.built_in(builder_.heap(), node.as<NameNode>().name);
}

Operand Lowering::lower_assign(const AssignNode& node) {
  if (passes_doubtful_local(node)) return lower_assign_asking_first(node);
  const Operand value = lower_assigned_value(node);
  assign_or_declare(node, node.existing, value);
  return value;
}

Operand Lowering::lower_assigned_value(const AssignNode& node) {
  const std::optional<size_t> lent = may_lend() ? lent_argument(vm_, program_, node) : std::nullopt;
  if (!lent) return lower_expression(*node.value);
  const auto& call = node.value->as<CallNode>();
  return lower_lending_call(call, *lent, [&] {
    for_first_existing(
        call.arguments[*lent]->as<NameNode>().reference, [&](Candidate candidate) { write(candidate, builder_.nil()); },
        [] {});
  });
}

// Asking afterwards whether `x` exists would keep it alive during the call of `x = f(x)`. The callee would then not be
// the only holder of the set, and a loop of such calls would copy it each time.
Operand Lowering::lower_assign_asking_first(const AssignNode& node) {
  const Candidate local = node.existing.candidates.front();
  const Operand exists = has_tags(read(local), ~tag_set(Tag::Undefined));
  const Operand value = lower_assigned_value(node);
  const Label absent = builder_.new_label();
  const Label done = builder_.new_label();
  builder_.at(node.span).branch(exists, false, absent);
  assign(local, value, kAnyTags);
  builder_.jump(done);
  builder_.place(absent);
  // It holds that already, but the compiler can't know.
  write(local, builder_.constant(Value::undefined()));
  const std::vector<Candidate>& all = node.existing.candidates;
  assign_or_declare(node, {{all.begin() + 1, all.end()}, node.existing.certain}, value);
  builder_.place(done);
  return value;
}

void Lowering::assign_or_declare(const AssignNode& node, const Reference& existing, Operand value) {
  builder_.at(node.span);
  for_first_existing(
      existing, [&](Candidate candidate) { assign(candidate, value, known_tags(*node.value)); },
      [&] { declare(node, value); });
}

void Lowering::assign(Candidate candidate, Operand value, TagSet known_tags) {
  const Binding& binding = *candidate.variable;
  if (binding.types_vary) {
    const Operand choice = read_choice(candidate);
    const Label untyped = builder_.new_label();
    builder_.branch_on_tags(choice, tag_set(Tag::String), false, untyped);
    builder_.call(primitives::kCheckTypes, {value, choice, builder_.string(describe_variable(binding.name))});
    builder_.place(untyped);
  } else if (binding.types != nullptr) {
    check_types(value, known_tags, binding.types, describe_variable(binding.name));
  }
  write(candidate, value);
}

// The variable may exist already: then this assigns it.
void Lowering::declare(const AssignNode& node, Operand value) {
  const Candidate candidate = node.declared;
  const Binding& binding = *candidate.variable;
  if (node.types != nullptr) {
    const Operand choice = builder_.string(node.types->choice);
    if (binding.types_vary) {
      builder_.call(primitives::kCheckRedeclaration, {read_choice(candidate), choice, builder_.string(binding.name)});
    }
    check_types(value, known_tags(*node.value), node.types, describe_variable(binding.name));
    if (binding.types_vary) write_choice(candidate, choice);
  }

  if (candidate.receiver == nullptr && !home_of(binding).value) {
    bind(binding, value);
  } else if (binding.types_vary && node.types == nullptr) {
    assign(candidate, value, kAnyTags);
  } else if (candidate.receiver == nullptr && binding.first_value == node.value && !binding.types_vary) {
    builder_.initialize(*home_of(binding).value, value);
  } else {
    write(candidate, value);
  }
  if (candidate.receiver != nullptr && binding.tested) {
    builder_.set_field(Place(read({candidate.receiver})), existence_name(binding.name), builder_.boolean(true));
  }
}

}  // namespace quintet::lowscript
