// Lowers the calls of library functions that are known while compiling.
//
// A curried function that gets all its arguments at once is one plain call. A function that calls back for each item
// becomes a loop of the caller's own, and a lambda that is written as its argument becomes that loop's body: so a
// pipeline costs what the same loops would, and native code sees all of it.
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
  if (loop_of(function) != CallbackLoop::None && arguments.size() == function.most) {
    // `repeat` also takes its function last, and only a lambda shows which way round it is meant.
    if (loop_of(function) != CallbackLoop::Repeat || arguments.front()->kind == ExpressionKind::Lambda) {
      return lower_callback_loop(function, arguments, span);
    }
  }
  std::vector<Operand> operands = lower_all(arguments);
  if (operands.size() < function.required) operands.resize(function.required, builder_.nil());
  if (operands.size() > function.most) operands.resize(function.most);
  return builder_.at(span).call(function, operands);
}

// The callback comes first, and the shelf or the count last.
Operand Lowering::lower_callback_loop(const Native& function, const syntax::Expressions& arguments, Span span) {
  const CallbackLoop kind = loop_of(function);
  const bool counts = kind == CallbackLoop::Repeat || kind == CallbackLoop::Sequence;
  const Expression& first = *arguments.front();
  Callee callback{first.kind == ExpressionKind::Lambda ? &first.as<syntax::Lambda>().function : nullptr, {}, span};
  // A lambda is never made. For the check of the arguments, any function can stand in for it.
  callback.value = callback.lambda != nullptr ? builder_.constant(Value::native(function)) : lower(first);
  std::vector<Operand> operands = {callback.value};
  for (size_t i = 1; i < arguments.size(); ++i) operands.push_back(lower(*arguments[i]));

  // With a wrong argument the function itself is called, to raise its error.
  const Label wrong = builder_.new_label();
  const Label right = builder_.new_label();
  if (callback.lambda == nullptr) builder_.branch_on_tags(callback.value, kFunctionTags, false, wrong);
  builder_.branch_on_tags(operands.back(), tag_set(counts ? Tag::Float : Tag::Link), true, right);
  builder_.place(wrong);
  builder_.at(span);
  fail_by(function, operands);
  builder_.place(right);
  return counts ? count_with(kind, callback, operands.back()) : walk_with(kind, callback, operands);
}

Operand Lowering::call_back(const Callee& callback, Operands arguments) {
  if (callback.lambda == nullptr) return builder_.at(callback.span).call(callback.value, arguments);
  scopes_.open();
  const Operand* argument = arguments.begin();
  for (const syntax::Name& parameter : callback.lambda->parameters) {
    bind(parameter, argument != arguments.end() ? *argument++ : builder_.nil(), false);
  }
  const Operand result = lower(*callback.lambda->body.statements.front()->as<syntax::ValueStatement>().value);
  scopes_.close();
  builder_.at(callback.span);
  return result;
}

Operand Lowering::count_with(CallbackLoop kind, const Callee& callback, Operand times) {
  const bool collects = kind == CallbackLoop::Repeat;
  const Operand results = builder_.copy(collects ? builder_.new_list(Tag::Link, {}) : builder_.nil());
  const Operand turn = builder_.copy(builder_.floating(0));
  const Label body = builder_.new_label();
  const Label foot = builder_.new_label();
  builder_.jump(foot);
  builder_.place(body);
  const Operand result = call_back(callback, {turn});
  if (collects) builder_.move(results, builder_.binary(Operator::Prepend, result, results));
  builder_.move(turn, builder_.binary(Operator::Add, turn, builder_.floating(1)));
  builder_.place(foot);
  builder_.branch(builder_.compare(Comparison::Less, turn, times), true, body);
  return results;
}

Operand Lowering::walk_with(CallbackLoop kind, const Callee& callback, const std::vector<Operand>& operands) {
  using enum CallbackLoop;
  const Operand state = builder_.copy(initial_state(kind, operands));
  const Walk walk = builder_.begin_walk(operands.back());
  const Label body = builder_.new_label();
  const Label foot = builder_.new_label();
  const Label stopped = builder_.new_label();
  builder_.jump(foot);
  builder_.place(body);
  const Operand result = kind == Fold ? call_back(callback, {state, walk.item}) : call_back(callback, {walk.item});
  if (kind == Any || kind == All || kind == Find) builder_.branch(result, kind != All, stopped);
  if (kind == Filter) builder_.branch(result, false, foot);
  if (kind == Map || kind == Filter) {
    builder_.move(state, builder_.binary(Operator::Prepend, kind == Map ? result : walk.item, state));
  }
  if (kind == Fold) builder_.move(state, result);
  if (kind == Find) builder_.move(state, builder_.binary(Operator::Add, state, builder_.floating(1)));
  builder_.place(foot);
  builder_.step(walk, body);
  if (kind == Any || kind == All) builder_.move(state, builder_.boolean(kind == All));
  if (kind == Find) builder_.move(state, builder_.nil());
  builder_.place(stopped);
  return kind == Map || kind == Filter ? builder_.call(kTurnOver, {state}) : state;
}

// What a walk carries along. For one that can stop early, it is what the walk then gives.
Operand Lowering::initial_state(CallbackLoop kind, const std::vector<Operand>& operands) {
  switch (kind) {
    case CallbackLoop::Map:
    case CallbackLoop::Filter: return builder_.new_list(Tag::Link, {});
    case CallbackLoop::Fold: return operands[1];
    case CallbackLoop::Any:
    case CallbackLoop::All: return builder_.boolean(kind == CallbackLoop::Any);
    case CallbackLoop::Find: return builder_.floating(0);
    default: return builder_.nil();
  }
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
