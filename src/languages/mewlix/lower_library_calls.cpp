// Lowers the calls of library functions that are known while compiling.
//
// A curried function that gets all its arguments at once is one plain call, and one that calls back is a loop.
#include "languages/mewlix/library/collections.h"
#include "languages/mewlix/library/library.h"
#include "languages/mewlix/lowering.h"

namespace quintet::mewlix {

using syntax::ExpressionKind;

// Undefined unless the expression is a name or an export whose value is known. It emits nothing.
Value Lowering::known_value(const Expression& expression) {
  const bool is_property = expression.kind == ExpressionKind::Property;
  const Expression& root = is_property ? *expression.as<syntax::Property>().object : expression;
  const Meaning* meaning =
      root.kind == ExpressionKind::Variable ? scopes_.find(root.as<syntax::Variable>().name) : nullptr;
  if (meaning == nullptr || meaning->known.is_none()) return {};
  const Value value = builder_.value_of(meaning->known);
  if (!is_property) return value;
  const auto* ball = value.to<YarnBall>();
  if (ball == nullptr || !ball->is_built_in) return {};
  const Cell* cell = ball->find_export(heap_, intern(heap_, expression.as<syntax::Property>().name.text));
  return cell != nullptr ? cell->value : Value();
}

// The function of the library that the expression calls, if its row has that bit among its details; else null.
const Native* Lowering::callee_marked(const Expression& expression, uint32_t mark) {
  if (expression.kind != ExpressionKind::Call) return nullptr;
  const Value callee = known_value(*expression.as<syntax::Call>().callee);
  return callee.is(Tag::Native) && (callee.as_native().details & mark) != 0 ? &callee.as_native() : nullptr;
}

// Gives no operand if the call is of some other kind.
Operand Lowering::lower_library_call(const syntax::Call& call) {
  if (const Value callee = known_value(*call.callee); callee.is(Tag::Native)) {
    return call_library(callee.as_native(), call.arguments, call.span);
  }
  syntax::Expressions arguments;
  for (const syntax::Call* step = &call; step->arguments.size() == 1 && arguments.size() < kCurriedMask;) {
    arguments.insert(arguments.begin(), step->arguments.front());
    if (const Native* function = uncurried(known_value(*step->callee), arguments.size())) {
      return call_library(*function, arguments, call.span);
    }
    if (step->callee->kind != ExpressionKind::Call) break;
    step = &step->callee->as<syntax::Call>();
  }
  return {};
}

Operand Lowering::call_library(const Native& function, const syntax::Expressions& arguments, Span span) {
  if (const CallbackLoop kind = loop_of(function); kind != CallbackLoop::None && arguments.size() == function.most) {
    if (kind != CallbackLoop::Repeat && kind != CallbackLoop::Sequence)
      return lower_walking_call(function, arguments, span);
    // `repeat` also takes its function last, and only a lambda shows which way round it is meant.
    const bool has_lambda =
        arguments[0]->kind == ExpressionKind::Lambda || arguments[1]->kind == ExpressionKind::Lambda;
    if (kind == CallbackLoop::Sequence || has_lambda) return lower_counting_call(function, arguments, span);
  }
  std::vector<Operand> operands = lower_all(arguments);
  if (operands.size() < function.required) operands.resize(function.required, builder_.nil());
  if (operands.size() > function.most) operands.resize(function.most);
  return builder_.at(span).call(function, operands);
}

// A table or set is the language's array, so `get`, `has` and `add` try its array part before they make a call.
Operand Lowering::call_maybe_table(std::string_view name, Operand method, Operand receiver,
                                   const std::vector<Operand>& arguments) {
  const bool of_table =
      arguments.size() == (name == "add" ? 2 : 1) && (name == "add" || name == "get" || name == "has");
  const bool of_set = arguments.size() == 1 && (name == "add" || name == "has");
  if (!of_table && !of_set) return builder_.call_method(method, receiver, arguments);

  const Label is_collection = builder_.new_label();
  const Label by_call = builder_.new_label();
  const Label done = builder_.new_label();
  const Operand key = arguments.front();
  if (of_table && of_set)
    builder_.branch_on_shape(receiver, collection_shape(vm_, Collection::Set), true, is_collection);
  builder_.branch_on_shape(receiver, collection_shape(vm_, of_table ? Collection::Table : Collection::Set), false,
                           by_call);
  builder_.place(is_collection);
  builder_.branch_on_tags(key, tag_set(Tag::Float), false, by_call);
  const Operand array = builder_.get_field(receiver, kArrayField);
  builder_.branch(builder_.compare(Comparison::Less, key, builder_.unary(Operator::Length, array)), false, by_call);
  const Operand item = builder_.get_index(array, key);
  const Operand result = builder_.new_register();
  if (name == "get") {
    builder_.move(result, item);
    builder_.branch_on_tags(item, tag_set(Tag::Undefined, Tag::Int), false, done);
  }
  builder_.branch_on_tags(item, tag_set(Tag::Int), true, by_call);
  if (name == "add") {
    builder_.set_index(Place(array), key, of_table ? arguments.back() : builder_.boolean(true));
  } else if (name == "has") {
    builder_.move(result, builder_.boolean(true));
    builder_.branch_on_tags(item, tag_set(Tag::Undefined), false, done);
  }
  builder_.move(result, name == "add" ? receiver : name == "get" ? builder_.nil() : builder_.boolean(false));
  builder_.jump(done);
  builder_.place(by_call);
  builder_.move(result, builder_.call_method(method, receiver, arguments));
  builder_.place(done);
  return result;
}

}  // namespace quintet::mewlix
