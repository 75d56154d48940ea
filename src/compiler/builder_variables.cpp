// The Builder's variables and places. It notes how each variable is used, which later decides where that lives.
#include <algorithm>

#include "compiler/builder.h"
#include "compiler/ir.h"

namespace quintet {

using ir::Kind;

namespace {

Variable add_variable(ir::Unit& unit, const ir::VariableInfo& info) {
  unit.variables.push_back(info);
  return {static_cast<uint32_t>(unit.variables.size() - 1)};
}

// Adds a node that uses a variable, which makes it a capture of each function from here out to its own.
Operand add_use(ir::Unit& unit, Kind kind, Variable variable, Operand a, Operand b = {}, Operand c = {}) {
  ir::VariableInfo& info = unit.variables[variable.id];
  if (info.function != unit.current) {
    info.is_captured = true;
    info.is_captured_early |= !info.is_initialized;
  }
  for (uint32_t index = unit.current; !info.is_global && index != info.function;) {
    ir::Function& function = unit.functions[index];
    if (!function.capture_positions.emplace(variable.id, function.captures.size()).second) break;
    function.captures.push_back(variable.id);
    index = function.parent;
  }
  unit.add({.kind = kind, .operands = {a, b, c}, .number = variable.id});
  return a;
}

// Emits the way to a place, and keeps its root alive until the change has been emitted.
class OpenPlace {
 public:
  OpenPlace(Builder& builder, ir::Unit& unit, const Place& place) : unit_(unit), variable_(place.variable) {
    if (place.holder.is_none()) {
      unit.variables[variable_.id].is_reassigned = true;
      root_ = add_use(unit, Kind::Open, variable_, builder.new_register());
    } else {
      root_ = place.holder.is_constant() ? builder.copy(place.holder) : place.holder;
    }
    holder_ = root_;
    const Span span = unit.span;
    for (const Place::Step& step : place.steps) {
      builder.at(step.span);
      holder_ = step.key.is_none() ? unit.produce(Opcode::PlaceOfField, holder_, builder.string(step.field))
                                   : unit.produce(Opcode::PlaceOfIndex, holder_, step.key);
    }
    builder.at(span);
  }

  // The register that holds the container, or a Place.
  Operand holder() const { return holder_; }

  Operand address() {
    if (holder_ == root_) holder_ = unit_.produce(Opcode::PlaceOf, root_);
    return holder_;
  }

  void close() {
    const bool has_steps = holder_ != root_;
    if (variable_.id != ir::kNone) {
      add_use(unit_, Kind::Close, variable_, has_steps ? root_ : Operand());
    } else if (has_steps) {
      unit_.add({.opcode = Opcode::Touch, .operands = {root_}});
    }
  }

 private:
  ir::Unit& unit_;
  Variable variable_;
  Operand root_;
  Operand holder_;
};

// A value that is stored into its own container must count as another holder before that is made writable.
Operand apart_from(Builder& builder, const Place& place, Operand value) {
  return value.is_register() && value == place.holder ? builder.copy(value) : value;
}

// Where every container is shared by reference, the way to a place is just a row of reads.
Operand read_place(Builder& builder, ir::Unit& unit, const Place& place) {
  Operand holder = place.holder.is_none() ? builder.read(place.variable) : place.holder;
  const Span span = unit.span;
  for (const Place::Step& step : place.steps) {
    builder.at(step.span);
    holder = step.key.is_none() ? builder.get_field(holder, step.field) : builder.get_index(holder, step.key);
  }
  builder.at(span);
  return holder;
}

void add_change(Builder& builder, ir::Unit& unit, Opcode opcode, const Place& place, Operand b, Operand value) {
  if (!unit.traits.counts_holders) {
    unit.add({.opcode = opcode, .keeps_holder = true, .operands = {read_place(builder, unit, place), b, value}});
    return;
  }
  b = apart_from(builder, place, b);
  value = apart_from(builder, place, value);
  OpenPlace open(builder, unit, place);
  unit.add({.opcode = opcode, .operands = {open.holder(), b, value}});
  open.close();
}

}  // namespace

Variable Builder::declare() {
  const Variable variable = add_variable(*unit_, {.function = unit_->current, .home = new_register()});
  add_use(*unit_, Kind::Declare, variable, {}, constant(Value()));
  return variable;
}

Variable Builder::bind(Operand value) {
  const Variable variable =
      add_variable(*unit_, {.function = unit_->current, .is_initialized = true, .home = new_register()});
  add_use(*unit_, Kind::Declare, variable, {}, value);
  return variable;
}

Variable Builder::global() { return add_variable(*unit_, {.is_global = true, .home = {}}); }

Variable Builder::global(Cell* cell) {
  const auto [entry, is_new] = unit_->given_cells.try_emplace(cell);
  if (is_new) entry->second = add_variable(*unit_, {.is_global = true, .home = constant(cell)});
  return entry->second;
}

bool Builder::is_in_given_cell(Variable variable) const {
  return variable.id != ir::kNone && unit_->variables[variable.id].home.is_constant();
}

void Builder::initialize(Variable variable, Operand value) {
  ir::VariableInfo& info = unit_->variables[variable.id];
  info.is_reassigned |= info.is_initialized || info.function != unit_->current;
  info.is_initialized = true;
  add_use(*unit_, Kind::Write, variable, {}, value);
}

void Builder::write(Variable variable, Operand value) {
  unit_->variables[variable.id].is_reassigned = true;
  add_use(*unit_, Kind::Write, variable, {}, value);
}

Operand Builder::read(Variable variable) { return add_use(*unit_, Kind::Read, variable, new_register()); }

Operand Builder::read_checked(Variable variable, std::string_view name) {
  return add_use(*unit_, Kind::Read, variable, new_register(), {}, string(name));
}

Operand Builder::take(Variable variable) {
  unit_->variables[variable.id].is_reassigned = true;
  return add_use(*unit_, Kind::Take, variable, new_register());
}

void Builder::set_index(const Place& container, Operand key, Operand value) {
  add_change(*this, *unit_, Opcode::SetIndex, container, key, value);
}

void Builder::set_field(const Place& object, std::string_view name, Operand value) {
  add_change(*this, *unit_, Opcode::SetField, object, string(name), value);
}

void Builder::append(const Place& container, Operand value) {
  add_change(*this, *unit_, Opcode::Append, container, {}, value);
}

Operand Builder::update(const Native& function, const Place& place, Operands arguments) {
  std::vector<Operand> all(1);
  for (const Operand argument : arguments) all.push_back(apart_from(*this, place, argument));
  OpenPlace open(*this, *unit_, place);
  all.front() = open.address();
  const Operand result = call(function, all);
  open.close();
  return result;
}

}  // namespace quintet
