// Lowers an expression for what its place wants of it: its value, only its effects, or a branch on its truth.
#include "compiler/patterns.h"
#include "languages/cordy/complex.h"
#include "languages/cordy/lowering.h"
#include "languages/cordy/primitives.h"
#include "runtime/list.h"
#include "runtime/map.h"

namespace quintet::cordy {

Operand Lowering::value(const Expression& expression) {
  check_machine_stack();
  const Span span = expression.span;
  switch (expression.kind) {
    case Kind::Name: return read(expression);
    case Kind::Library: return builder_.constant(Value::native(*expression.library));
    case Kind::Exit: return builder_.at(span).call(primitives::kExit, {});
    case Kind::List:
    case Kind::Vector: return sequence(expression);
    case Kind::Set:
    case Kind::Dict: return set_or_dict(expression);
    case Kind::Function: return closure(*expression.function);
    case Kind::Conditional: return conditional(expression, true);
    case Kind::Unary: return operate(expression.op, value(expression[0]), span);
    case Kind::Binary: return binary(expression);
    case Kind::Chain: return truth(expression);
    case Kind::Logical: return logical(expression);
    case Kind::Apply:
    case Kind::Call: return call(expression, true);
    case Kind::Index: {
      const Operand container = read_only(expression[0]);
      const Operand key = value(expression[1]);
      return builder_.at(span).get_index(container, key);
    }
    case Kind::Slice:
    case Kind::SliceLiteral: {
      const std::vector<Operand> parts = values(expression);
      return builder_.at(span).call(expression.kind == Kind::Slice ? primitives::kSlice : primitives::kMakeSlice,
                                    parts);
    }
    case Kind::Member: return member(expression);
    case Kind::Accessor:
      return builder_.at(span).call(primitives::kAccessor,
                                    {builder_.constant(intern(builder_.heap(), expression.text))});
    case Kind::BareOperator:
    case Kind::LeftSection:
    case Kind::RightSection: return operator_value(expression);
    case Kind::Assign: return assignment(expression, true);
    default: return scalar(expression);
  }
}

void Lowering::effect(const Expression& expression) {
  check_machine_stack();
  switch (expression.kind) {
    case Kind::Assign: assignment(expression, false); break;
    case Kind::Apply:
    case Kind::Call: call(expression, false); break;
    case Kind::Conditional: conditional(expression, false); break;
    case Kind::Logical: {
      const Label end = builder_.new_label();
      branch(expression[0], expression.op == Op::Or, end);
      effect(expression[1]);
      builder_.place(end);
      break;
    }
    default: value(expression);
  }
}

void Lowering::branch(const Expression& condition, bool when, Label target) {
  check_machine_stack();
  if (condition.kind == Kind::Bool) {
    if ((condition.number != 0) == when) builder_.at(condition.span).jump(target);
  } else if (condition.kind == Kind::Unary && condition.op == Op::Not) {
    branch(condition[0], !when, target);
  } else if (condition.kind == Kind::Chain) {
    branch_on_chain(condition, when, target);
  } else if (condition.kind == Kind::Logical) {
    const bool deciding = condition.op == Op::Or;
    const Label end = builder_.new_label();
    branch(condition[0], deciding, deciding == when ? target : end);
    branch(condition[1], when, target);
    builder_.place(end);
  } else if (is_simple_test(condition)) {
    branch_on_simple_test(condition, when, target);
  } else {
    const Operand tested = value(condition);
    builder_.at(condition.span).branch(tested, when, target);
  }
}

void Lowering::branch_on_chain(const Expression& chain, bool when, Label target) {
  const Label end = builder_.new_label();
  Operand left = value(chain[0][0]);
  for (const Expression* link : chain.operands) {
    const Operand right = value((*link)[1]);
    const Operand holds = operate(link->op, left, right, link->span);
    if (link == chain.operands.back()) {
      builder_.branch(holds, when, target);
    } else {
      builder_.branch(holds, false, when ? end : target);
    }
    left = right;
  }
  builder_.place(end);
}

// The Bool of a condition that is lowered as branches.
Operand Lowering::truth(const Expression& condition) {
  return truth_of(builder_, [&](Label if_false) { branch(condition, false, if_false); });
}

Operand Lowering::conditional(const Expression& expression, bool wanted) {
  const Operand result = builder_.new_register();
  const Label end = builder_.new_label();
  const auto choose = [&](const Expression& chosen) { wanted ? builder_.move(result, value(chosen)) : effect(chosen); };
  for (size_t i = 0; i + 1 < expression.operands.size(); i += 2) {
    const Label next = builder_.new_label();
    branch(expression[i], false, next);
    choose(expression[i + 1]);
    builder_.jump(end);
    builder_.place(next);
  }
  choose(*expression.operands.back());
  builder_.place(end);
  return result;
}

Operand Lowering::logical(const Expression& expression) {
  const bool deciding = expression.op == Op::Or;
  const bool is_bool = surely_gives_bool(expression[0]);
  const Operand result = builder_.copy(is_bool ? builder_.boolean(deciding) : value(expression[0]));
  const Label end = builder_.new_label();
  if (is_bool) {
    branch(expression[0], deciding, end);
  } else {
    builder_.at(expression.span).branch(result, deciding, end);
  }
  builder_.move(result, value(expression[1]));
  builder_.place(end);
  return result;
}

Operand Lowering::member(const Expression& expression) {
  const Operand object = value(expression[0]);
  if (const syntax::Variable* method = known_method(expression)) return builder_.read(slot(*method).variable);
  return builder_.at(expression.span).get_field(object, expression.text);
}

Operand Lowering::scalar(const Expression& literal) {
  switch (literal.kind) {
    case Kind::Bool: return builder_.boolean(literal.number != 0);
    case Kind::Integer: return builder_.integer(literal.number);
    case Kind::Imaginary: return builder_.constant(new_imaginary(builder_.heap(), literal.number));
    case Kind::String: return builder_.string(literal.text);
    default: return builder_.nil();
  }
}

std::vector<Operand> Lowering::values(const Expression& parent) {
  std::vector<Operand> all;
  all.reserve(parent.operands.size());
  for (const Expression* operand : parent.operands) all.push_back(value(*operand));
  return all;
}

Operand Lowering::sequence(const Expression& expression) {
  if (has_spread(expression)) {
    const Operand list = list_with_spreads(expression, 0);
    return expression.kind == Kind::List ? list : library_call("vector", {list}, expression.span);
  }
  const std::vector<Operand> items = values(expression);
  return builder_.at(expression.span).new_list(expression.kind == Kind::List ? Tag::List : Tag::Tuple, items);
}

Operand Lowering::list_with_spreads(const Expression& parent, size_t first) {
  return fill(builder_.at(parent.span).new_list(Tag::List, {}), parent, first);
}

Operand Lowering::set_or_dict(const Expression& expression) {
  Map* keys = new_map(builder_.heap(), expression.kind == Kind::Set ? Tag::Set : Tag::Dict);
  // The entries at the start whose keys are distinct literals are laid out once, here.
  std::vector<Operand> first_values;
  for (const Expression* item : expression.operands) {
    const Expression& key = item->kind == Kind::Entry ? (*item)[0] : *item;
    if (!is_scalar_literal(key)) break;
    const size_t before = keys->size;
    find_or_add(builder_.heap(), keys, built(key));
    if (keys->size == before) break;
    if (item->kind == Kind::Entry) first_values.push_back(value((*item)[1]));
  }
  return fill(builder_.at(expression.span).new_map(keys, first_values), expression, keys->size);
}

// Adds the operands of `parent` from `first` on.
Operand Lowering::fill(Operand collection, const Expression& parent, size_t first) {
  for (size_t i = first; i < parent.operands.size(); ++i) {
    const Expression& item = parent[i];
    if (item.kind == Kind::Entry) {
      const std::vector<Operand> pair = values(item);
      builder_.at(item.span).call(primitives::kAddKey, {collection, pair[0], pair[1]});
    } else if (item.kind == Kind::Spread) {
      const Operand items = value(item[0]);
      builder_.at(item.span).call(primitives::kSpread, {collection, items});
    } else if (parent.kind == Kind::Set) {
      const Operand key = value(item);
      builder_.at(item.span).call(primitives::kAddKey, {collection, key, builder_.nil()});
    } else {
      const Operand added = value(item);
      builder_.at(item.span).append(Place(collection), added);
    }
  }
  return collection;
}

// For a place that neither changes the value nor keeps it, down to that many levels. There a collection of literals is
// built only once.
Operand Lowering::read_only(const Expression& expression, int levels) {
  return is_collection_literal(expression, levels) ? builder_.constant(built(expression)) : value(expression);
}

Value Lowering::built(const Expression& literal) {
  if (is_scalar_literal(literal)) return builder_.value_of(scalar(literal));
  std::vector<Value> elements;
  for (const Expression* item : literal.operands) elements.push_back(built(*item));
  Heap& heap = builder_.heap();
  const Values all(elements.data(), elements.size());
  if (literal.kind == Kind::List) return new_list(heap, Tag::List, all);
  if (literal.kind == Kind::Vector) return new_tuple(heap, all);
  Map* set = new_map(heap, Tag::Set);
  for (const Value key : all) find_or_add(heap, set, key);
  return set;
}

}  // namespace quintet::cordy
