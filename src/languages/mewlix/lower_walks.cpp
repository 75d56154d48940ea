// Lowers walks over items, and the library functions that call back for each item.
//
// Such a function becomes a loop of the caller's own, and a lambda that is written as its argument becomes that loop's
// body: so a pipeline costs what the same loops would, and native code sees all of it. A walk over `std.count(...)`
// counts, and builds no shelf.
#include <cmath>

#include "languages/mewlix/library/library.h"
#include "languages/mewlix/lowering.h"
#include "languages/mewlix/operators.h"

namespace quintet::mewlix {

using syntax::ExpressionKind;

Lowering::Series Lowering::begin_series(const Expression& items) {
  if (const Native* count = callee_marked(items, kCounts)) {
    const syntax::Expressions& ends = items.as<syntax::Call>().arguments;
    if (ends.size() == 1 || ends.size() == 2) return begin_count(*count, lower_all(ends), items.span);
  }
  const Operand subject = lower(items);
  return {.walk = builder_.at(items.span).begin_walk(subject)};
}

// With usual ends the series is all numbers, and its shelf is empty. Any others go to the function, which fails or
// gives the shelf, and then there are no numbers.
Lowering::Series Lowering::begin_count(const Native& function, const std::vector<Operand>& ends, Span span) {
  const Label unusual = builder_.at(span).new_label();
  const Label ready = builder_.new_label();
  const Operand first = ends.size() == 2 ? whole_end(ends.front(), unusual) : builder_.floating(0);
  const Operand last = whole_end(ends.back(), unusual);

  const Label directed = builder_.new_label();
  const Operand stride = builder_.copy(builder_.floating(1));
  builder_.branch(builder_.compare(Comparison::LessOrEqual, first, last), true, directed);
  builder_.move(stride, builder_.floating(-1));
  builder_.place(directed);
  const Operand number = builder_.copy(builder_.binary(Operator::Subtract, first, stride));
  const Operand stop = builder_.copy(builder_.binary(Operator::Add, last, stride));
  const Operand shelf = builder_.copy(builder_.constant(empty_shelf(heap_)));
  builder_.jump(ready);

  builder_.place(unusual);
  builder_.move(shelf, builder_.call(function, ends));
  for (const Operand unused : {stride, number, stop}) builder_.move(unused, builder_.floating(0));
  builder_.place(ready);
  return {builder_.begin_walk(shelf), number, stride, stop};
}

// The end, rounded down. It is usual if it is a number so small that a shelf could hold the whole count.
Operand Lowering::whole_end(Operand end, Label unusual) {
  constexpr double kFarthest = static_cast<double>(kMaxElements) / 2 - 1;
  if (const Value known = builder_.value_of(end); known.is(Tag::Float) && std::fabs(known.as_float()) < kFarthest) {
    return builder_.floating(std::floor(known.as_float()));
  }
  builder_.branch_on_tags(end, tag_set(Tag::Float), false, unusual);
  builder_.branch(builder_.compare(Comparison::Less, end, builder_.floating(kFarthest)), false, unusual);
  builder_.branch(builder_.compare(Comparison::Less, end, builder_.floating(-kFarthest)), true, unusual);
  return builder_.call(kRoundDown, {end});
}

// If there is another item, puts it in `series.walk.item` and jumps to `body`.
void Lowering::step(const Series& series, Label body) {
  if (!series.number.is_none()) {
    builder_.move(series.number, builder_.binary(Operator::Add, series.number, series.stride));
    builder_.move(series.walk.item, series.number);
    builder_.branch(builder_.compare(Comparison::Equal, series.number, series.stop), false, body);
  }
  builder_.step(series.walk, body);
}

// A lambda is never made. For the check of the arguments, any function can stand in for it.
Lowering::Callee Lowering::lower_callback(const Expression& callback, const Native& stand_in, Span span) {
  if (callback.kind != ExpressionKind::Lambda) return {nullptr, lower(callback), span};
  return {&callback.as<syntax::Lambda>().function, builder_.constant(Value::native(stand_in)), span};
}

// `repeat` and `sequence`.
Operand Lowering::lower_counting_call(const Native& function, const syntax::Expressions& arguments, Span span) {
  // `repeat` also takes its function last, and then acts as `sequence` does.
  const bool is_swapped = loop_of(function) == CallbackLoop::Repeat && arguments[1]->kind == ExpressionKind::Lambda;
  Operand times = is_swapped ? lower(*arguments[0]) : Operand();
  const Callee callback = lower_callback(*arguments[is_swapped ? 1 : 0], function, span);
  if (!is_swapped) times = lower(*arguments[1]);

  const std::vector<Operand> operands = {is_swapped ? times : callback.value, is_swapped ? callback.value : times};
  check_arguments(function, operands, callback, times, Tag::Float);
  return count_with(is_swapped ? CallbackLoop::Sequence : loop_of(function), callback, times);
}

// `map` and its kin. The callback comes first, and the shelf last.
Operand Lowering::lower_walking_call(const Native& function, const syntax::Expressions& arguments, Span span) {
  const Callee callback = lower_callback(*arguments.front(), function, span);
  std::vector<Operand> operands = {callback.value};
  if (loop_of(function) == CallbackLoop::Fold) operands.push_back(lower(*arguments[1]));
  const Series series = begin_series(*arguments.back());
  operands.push_back(series.walk.subject);
  check_arguments(function, operands, callback, operands.back(), Tag::Link);
  return walk_with(loop_of(function), callback, operands[1], series);
}

// Unless the callback is a function and `range` has the tag, the function itself is called, to raise its error.
void Lowering::check_arguments(const Native& function, Operands all, const Callee& callback, Operand range, Tag tag) {
  const Label wrong = builder_.at(callback.span).new_label();
  const Label right = builder_.new_label();
  if (callback.lambda == nullptr) builder_.branch_on_tags(callback.value, kFunctionTags, false, wrong);
  builder_.branch_on_tags(range, tag_set(tag), true, right);
  builder_.place(wrong);
  fail_by(function, all);
  builder_.place(right);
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

Operand Lowering::walk_with(CallbackLoop kind, const Callee& callback, Operand start, const Series& series) {
  using enum CallbackLoop;
  const Operand state = builder_.copy(kind == Fold ? start : initial_state(kind));
  const Walk& walk = series.walk;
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
  step(series, body);
  if (kind == Any || kind == All) builder_.move(state, builder_.boolean(kind == All));
  if (kind == Find) builder_.move(state, builder_.nil());
  builder_.place(stopped);
  return kind == Map || kind == Filter ? builder_.call(kTurnOver, {state}) : state;
}

// What a walk carries along. For one that can stop early, it is what the walk then gives.
Operand Lowering::initial_state(CallbackLoop kind) {
  switch (kind) {
    case CallbackLoop::Map:
    case CallbackLoop::Filter: return builder_.new_list(Tag::Link, {});
    case CallbackLoop::Any:
    case CallbackLoop::All: return builder_.boolean(kind == CallbackLoop::Any);
    case CallbackLoop::Find: return builder_.floating(0);
    default: return builder_.nil();
  }
}

}  // namespace quintet::mewlix
