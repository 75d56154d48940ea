// Lowers variables, functions and types.
#include <string>
#include <utility>

#include "languages/cordy/lowering.h"
#include "languages/cordy/primitives.h"
#include "languages/cordy/structs.h"

namespace quintet::cordy {
namespace {

void append_term(std::string& text, const syntax::Expression& term) {
  check_machine_stack();
  if (term.kind == syntax::Kind::Rest) {
    append_term(text += '*', term[0]);
  } else if (term.kind == syntax::Kind::Pattern) {
    for (size_t i = 0; i < term.operands.size(); ++i) append_term(text += i == 0 ? "(" : ", ", term[i]);
    text += ')';
  } else {
    text += term.text;
  }
}

std::string repr_of(const syntax::Function& function) {
  std::string text = concat(function.native ? "native fn " : "fn ", function.name, "(");
  for (const syntax::Parameter& parameter : function.parameters) {
    append_term(text += text.back() == '(' ? "" : ", ", *parameter.target);
  }
  return text + ")";
}

bool has_computed_default(const syntax::Function& function) {
  for (const syntax::Parameter& parameter : function.parameters) {
    if (parameter.default_value != nullptr && parameter.default_value->kind != syntax::Kind::Nil) return true;
  }
  return false;
}

Signature signature_of(const syntax::Function& function) {
  return {.parameters = static_cast<uint32_t>(function.parameters.size()) - (function.variadic ? 1 : 0),
          .required = function.required,
          .missing = has_computed_default(function) ? Tag::Undefined : Tag::Nil,
          .extra = function.variadic ? Signature::Extra::CollectInTuple : Signature::Extra::Refuse};
}

Shape* shape_of(Heap& heap, const syntax::Variable& declaration) {
  String* name = intern(heap, declaration.name);
  if (declaration.type->form != syntax::Type::Form::Struct) return new_module(heap, name);
  std::vector<Value> fields;
  for (const syntax::Expression* field : declaration.type->fields) fields.emplace_back(intern(heap, field->text));
  return new_struct_type(heap, name, {fields.data(), fields.size()});
}

// Null if the global is the program's alone.
Cell* shared_cell(Heap& heap, SharedGlobals shared, std::string_view name) {
  if (shared.cells == nullptr) return nullptr;
  String* key = intern(heap, name);
  if (const Entry* entry = find(heap, shared.cells, key)) return entry->value.as<Cell>();
  if (!shared.take_all) return nullptr;
  Cell* cell = new_cell(heap);
  put(heap, shared.cells, key, cell);
  return cell;
}

}  // namespace

// A type is declared once, at the top level, so its shape is a constant, and its methods are globals without a name.
void Lowering::declare_globals(SharedGlobals shared) {
  for (const syntax::Variable* variable : program_.variables) {
    if (!variable->global) continue;
    Cell* cell = shared_cell(builder_.heap(), shared, variable->name);
    slot(*variable).variable = cell != nullptr ? builder_.global(cell) : builder_.global();
    if (variable->type == nullptr) continue;
    slot(*variable).shape = shape_of(builder_.heap(), *variable);
    for (const syntax::Method& method : variable->type->methods) {
      slot(*method.name->variable).variable = builder_.global();
    }
  }
}

// The variable exists before the function, which may call itself through it.
void Lowering::function_declaration(const Statement& statement) {
  const syntax::Variable& name = *statement.target->variable;
  if (!name.global) slot(name).variable = builder_.declare();
  initialize(name, value(*statement.value));
}

void Lowering::type_declaration(const Statement& statement) {
  const syntax::Variable& name = *statement.target->variable;
  const Operand type = builder_.constant(slot(name).shape);
  for (const syntax::Method& method : statement.type->methods) {
    const syntax::Function& function = *method.definition->function;
    const Operand made = function.native ? native_closure(function, name.name) : closure(function);
    initialize(*method.name->variable, made);
    const Operand key = builder_.constant(intern(builder_.heap(), function.name));
    builder_.call(primitives::kAddMethod, {type, key, made, builder_.boolean(function.takes_self)});
  }
  define(name, type);
}

Operand Lowering::closure(const syntax::Function& function) {
  const Exits outer = std::exchange(exits_, {});
  const std::vector<Operand> arguments = begin_function(function);
  for (size_t i = 0; i < arguments.size(); ++i) bind(*function.parameters[i].target, {arguments[i]});
  block(function.body);
  exits_ = outer;
  return builder_.end_function();
}

// An ordinary function that hands its arguments to the library, so that defaults and partial calls work as ever.
Operand Lowering::native_closure(const syntax::Function& function, std::string_view module) {
  std::vector<Operand> arguments = begin_function(function);
  arguments.insert(arguments.begin(), {builder_.string(module), builder_.string(function.name)});
  builder_.return_value(builder_.at(function.span).call(primitives::kCallNative, arguments));
  return builder_.end_function();
}

// Gives the arguments, with defaults for those that are missing.
std::vector<Operand> Lowering::begin_function(const syntax::Function& function) {
  const Signature signature = signature_of(function);
  builder_.at(function.span).begin_function(function.name, signature, new_string(builder_.heap(), repr_of(function)));
  std::vector<Operand> arguments;
  for (const syntax::Parameter& parameter : function.parameters) {
    arguments.push_back(builder_.parameter(static_cast<uint32_t>(arguments.size())));
    if (parameter.default_value == nullptr || signature.missing == Tag::Nil) continue;
    const Label given = builder_.new_label();
    builder_.branch_on_tags(arguments.back(), tag_set(Tag::Undefined), false, given);
    builder_.move(arguments.back(), value(*parameter.default_value));
    builder_.place(given);
  }
  return arguments;
}

// A variable that only ever holds one constant is replaced by it, in the functions that use it too.
void Lowering::define(const syntax::Variable& variable, Operand value) {
  if (value.is_constant() && !variable.reassigned) slot(variable).constant = value;
  if (variable.global) {
    initialize(variable, value);
  } else if (slot(variable).constant.is_none()) {
    slot(variable).variable = builder_.bind(value);
  }
}

void Lowering::initialize(const syntax::Variable& variable, Operand value) {
  if (variable.reassigned) {
    builder_.write(slot(variable).variable, value);
  } else {
    builder_.initialize(slot(variable).variable, value);
  }
}

Operand Lowering::read(const Expression& name) {
  const Slot& known = slot(*name.variable);
  if (!name.maybe_early && !known.constant.is_none()) return known.constant;
  builder_.at(name.span);
  const Operand held =
      name.maybe_early ? builder_.read_checked(known.variable, name.text) : builder_.read(known.variable);
  return known_type(name) != nullptr ? builder_.constant(known.shape) : held;
}

}  // namespace quintet::cordy
