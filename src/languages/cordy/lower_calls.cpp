// Lowers calls in two steps, `prepare` and `invoke`, between which the arguments are evaluated, or a loop begins.
#include <utility>

#include "languages/cordy/library/library.h"
#include "languages/cordy/lowering.h"
#include "languages/cordy/primitives.h"
#include "runtime/record.h"

namespace quintet::cordy {
namespace {

// The body of a function that is one expression, or null.
const syntax::Expression* sole_result(const syntax::Function& function) {
  const bool sole = function.body.size() == 1 && function.body[0]->kind == syntax::StatementKind::Return;
  return sole ? function.body[0]->value : nullptr;
}

// `2.5` is the number 5 applied to 2.
bool looks_like_float(const syntax::Expression& apply) {
  return apply[0].kind == syntax::Kind::Integer && apply[1].kind == syntax::Kind::Integer &&
         apply[0].span.end + 1 == apply[1].span.begin;
}

void refuse_float() {
  throw_error("there are no floats, and a number cannot be called", {}, "an exact fraction is written rational(5, 2)");
}
constexpr Native kRefuseFloat = define<refuse_float>({.name = "."});

}  // namespace

Operand Lowering::call(const Expression& expression, bool wanted) {
  if (const Operand result = pipeline(expression, wanted); !result.is_none()) return result;
  if (expression.kind == Kind::Apply) {
    if (looks_like_float(expression)) return builder_.at(expression.span).call(kRefuseFloat, {});
    const Operand argument = value(expression[0]);
    // In a pipeline over several lines, the step that fails is what the reader wants to see.
    return invoke(prepare(expression[1], 1), {{argument}}, expression[1].span);
  }
  if (has_spread(expression)) {
    const Operand function = value(expression[0]);
    const Operand arguments = list_with_spreads(expression, 1);
    return builder_.at(expression.span).call(primitives::kCallWith, {function, arguments});
  }
  const Callee callee = prepare(expression[0], expression.operands.size() - 1);
  std::vector<Item> arguments;
  for (size_t i = 1; i < expression.operands.size(); ++i) arguments.push_back({value(expression[i])});
  return invoke(callee, std::move(arguments), expression.span);
}

// Evaluates a function that will be called with `count` more arguments.
Lowering::Callee Lowering::prepare(const Expression& expression, size_t count) {
  const syntax::Application partial = as_partial_application(expression);
  const Expression& function = *partial.function;
  Callee callee{Callee::Form::Value, &function};
  if (prepare_written(callee, partial.arguments.size() + count)) {
    callee.form = Callee::Form::Written;
  } else if (function.kind == Kind::Member && known_method(function) == nullptr) {
    callee.form = Callee::Form::Method;
    callee.receiver = value(function[0]);
    callee.value = builder_.at(function.span).get_method(callee.receiver, function.text);
  } else {
    callee.value = value(function);
  }
  for (const Expression* argument : partial.arguments) callee.held.push_back({value(*argument)});
  return callee;
}

// Whether the way the function is written says what a call with that many arguments does, so that it need not exist as
// a value. If so, evaluates the one operand that it may have.
bool Lowering::prepare_written(Callee& callee, size_t count) {
  const Expression& function = *callee.function;
  switch (function.kind) {
    case Kind::Library: return function.library->takes(count);
    case Kind::Function: return count == function.function->required && count == function.function->parameters.size();
    case Kind::Accessor: return count == 1;
    case Kind::BareOperator:
      return count == (function.op < Op::Negate ? 2 : 1) || (count == 2 && function.op == Op::Negate);
    case Kind::List:
    case Kind::LeftSection:
    case Kind::RightSection:
      if (count != 1 || !is_known_callable(function)) return false;
      callee.value = function.kind == Kind::List ? value(function[0]) : read_only(function[0]);
      return true;
    default: break;
  }
  const syntax::Variable* type = known_type(function);
  if (type == nullptr || type->type->form != syntax::Type::Form::Struct || count != type->type->fields.size()) {
    return false;
  }
  callee.value = read(function);
  return true;
}

Operand Lowering::invoke(const Callee& callee, std::vector<Item> arguments, Span span) {
  arguments.insert(arguments.begin(), callee.held.begin(), callee.held.end());
  if (is_inline(callee)) return inline_body(*callee.function->function, arguments);
  std::vector<Operand> operands;
  operands.reserve(arguments.size());
  for (const Item& argument : arguments) operands.push_back(whole(argument));
  builder_.at(span);
  switch (callee.form) {
    case Callee::Form::Value: return builder_.call(callee.value, operands);
    case Callee::Form::Method: return builder_.call_method(callee.value, callee.receiver, operands);
    default: return invoke_written(callee, operands, span);
  }
}

Operand Lowering::invoke_written(const Callee& callee, const std::vector<Operand>& arguments, Span span) {
  const Expression& function = *callee.function;
  switch (function.kind) {
    case Kind::Library: return library_call(*function.library, arguments, span);
    case Kind::Accessor: return builder_.at(function.span).get_field(arguments[0], function.text);
    case Kind::BareOperator:
      if (arguments.size() == 1) return operate(function.op, arguments[0], span);
      return operate(function.op == Op::Negate ? Op::Subtract : function.op, arguments[0], arguments[1], span);
    case Kind::List: return builder_.at(function.span).get_index(arguments[0], callee.value);
    case Kind::LeftSection:
    case Kind::RightSection: return section_call(function, callee.value, arguments[0]);
    default: return builder_.new_record(callee.value, arguments);
  }
}

// Branches on what a function says of an item. If the function takes the item whole, it is built first, and stays so.
void Lowering::branch_on_call(const Callee& callee, Item& argument, Span span, bool when, Label target) {
  const syntax::Function* literal = is_inline(callee) && callee.held.empty() ? callee.function->function : nullptr;
  if (literal == nullptr || !takes_pair(*literal->parameters[0].target)) argument = {whole(argument)};
  if (literal == nullptr || sole_result(*literal) == nullptr) {
    return builder_.branch(invoke(callee, {argument}, span), when, target);
  }
  bind(*literal->parameters[0].target, argument);
  branch(*sole_result(*literal), when, target);
}

bool Lowering::is_inline(const Callee& callee) {
  return callee.form == Callee::Form::Written && callee.function->kind == Kind::Function;
}

Operand Lowering::inline_body(const syntax::Function& function, const std::vector<Item>& arguments) {
  for (size_t i = 0; i < arguments.size(); ++i) bind(*function.parameters[i].target, arguments[i]);
  if (const Expression* result = sole_result(function)) return value(*result);
  const Exits inner{.result = builder_.new_register(), .on_return = builder_.new_label()};
  const Exits outer = std::exchange(exits_, inner);
  block(function.body);
  builder_.move(inner.result, builder_.nil());
  builder_.place(inner.on_return);
  exits_ = outer;
  return inner.result;
}

// The function takes that many arguments.
Operand Lowering::library_call(const Native& function, const std::vector<Operand>& arguments, Span span) {
  const std::string_view name = function.name;
  builder_.at(span);
  if (name == "len") return builder_.unary(Operator::Length, arguments[0]);
  if (name == "bool") return builder_.logical_not(builder_.logical_not(arguments[0]));
  if (name == "str") return builder_.join(arguments);
  if (name == "push") {
    builder_.append(Place(arguments[1]), arguments[0]);
    return arguments[1];
  }
  if ((name == "max" || name == "min") && arguments.size() > 1) {
    Operand result = arguments[0];
    for (size_t i = 1; i < arguments.size(); ++i)
      result = extreme(name == "max" ? Op::Max : Op::Min, result, arguments[i]);
    return result;
  }
  return builder_.call(function, arguments);
}

Operand Lowering::library_call(std::string_view name, const std::vector<Operand>& arguments, Span span) {
  return library_call(*find_library_function(name), arguments, span);
}

Operand Lowering::whole(Item item) {
  return item.index.is_none() ? item.value : builder_.new_list(Tag::Tuple, {item.index, item.value});
}

}  // namespace quintet::cordy
