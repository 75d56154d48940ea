// Lowers the walk over an iterable, for `for` and for the pipelines. `source` evaluates what is walked, `open_loop`
// gives each item to the code that follows, and `close_loop` ends that code. A `range` written in place is counted, an
// `enumerate` is a counter beside the walk, and neither is built.
#include <utility>

#include "compiler/patterns.h"
#include "languages/cordy/lowering.h"

namespace quintet::cordy {

using syntax::Application;

bool Lowering::is_stage(const Application& call) { return call.is("map", 2) || call.is("filter", 2); }

Lowering::Loop Lowering::source(const Expression& expression, Consumer consumer) {
  check_machine_stack();
  const Application call = as_call(expression);
  if (call.is("enumerate", 1)) {
    Loop loop = source(*call.arguments[0], {consumer.fusion});
    loop.stages.push_back({Stage::Form::Enumerate, expression.span, {}, builder_.copy(builder_.integer(-1))});
    return loop;
  }
  if (consumer.fusion != Fusion::None && is_stage(call) &&
      (consumer.fusion == Fusion::Any || is_pure_function(*call.arguments[0], program_))) {
    Stage stage{call.is("map", 2) ? Stage::Form::Map : Stage::Form::Filter, call.arguments[0]->span};
    const bool passes_on = stage.form == Stage::Form::Filter && consumer.may_keep_items;
    Loop loop = source_and_callee(call, 1, {Fusion::IfPure, passes_on}, stage.callee);
    loop.stages.push_back(std::move(stage));
    return loop;
  }
  Loop loop{Loop::Form::Walk, expression.span};
  if (!counted_source(call, loop)) loop.subject = read_only(expression, consumer.may_keep_items ? 1 : 2);
  return loop;
}

// Evaluates both arguments of a call such as `map(f, items)`, in their order. The function will take `count` arguments,
// and may allow less than the `consumer` that it is part of.
Lowering::Loop Lowering::source_and_callee(const Application& call, size_t count, Consumer consumer, Callee& callee) {
  const Expression& function = *call.arguments[0];
  if (!is_pure_function(function, program_)) consumer.fusion = Fusion::None;
  consumer.may_keep_items |= function_may_keep(function);
  if (!call.piped) callee = prepare(function, count);
  Loop loop = source(*call.arguments[1], consumer);
  if (call.piped) callee = prepare(function, count);
  return loop;
}

bool Lowering::counted_source(const Application& call, Loop& loop) {
  const bool reversed = call.is("reverse", 1);
  const Application range = reversed ? as_call(*call.arguments[0]) : call;
  if (!range.is("range", 1) && !range.is("range", 2) && (reversed || !range.is("range", 3))) return false;
  std::vector<Operand> bounds;
  for (const Expression* argument : range.arguments) bounds.push_back(value(*argument));
  for (Operand& bound : bounds) bound = range_bound(bound, loop.span);
  loop.start = bounds.size() > 1 ? bounds[0] : builder_.integer(0);
  loop.stop = bounds.size() > 1 ? bounds[1] : bounds[0];
  loop.step = bounds.size() > 2 ? bounds[2] : builder_.integer(1);
  const Value step = builder_.value_of(loop.step);
  if (reversed) {
    loop.form = Loop::Form::Down;
    std::swap(loop.start, loop.stop);
  } else if (step.is_identical(Value::integer(1))) {
    loop.form = Loop::Form::Up;
  } else {
    loop.form = Loop::Form::Stepped;
    if (!step.is(Tag::Int) || step.as_int() == 0) {
      // Only `range` itself may refuse a step of zero.
      const Label moves = builder_.new_label();
      builder_.branch(loop.step, true, moves);
      library_call("range", bounds, loop.span);
      builder_.place(moves);
    }
  }
  return true;
}

// A bound as an Int. Of any other value `range` is asked, which refuses all but a bool.
Operand Lowering::range_bound(Operand bound, Span span) {
  if (builder_.value_of(bound).is(Tag::Int)) return bound;
  return keep_or(builder_.at(span), bound, tag_set(Tag::Int), [&](Operand other) {
    library_call("range", {other}, span);
    return builder_.binary(Operator::Add, other, builder_.integer(0));
  });
}

void Lowering::open_loop(Loop& loop) {
  loop.body = builder_.new_label();
  loop.next = builder_.new_label();
  loop.end = builder_.new_label();
  builder_.at(loop.span);
  switch (loop.form) {
    case Loop::Form::Walk:
      loop.walk = builder_.begin_walk(loop.subject);
      loop.counter = loop.walk.item;
      builder_.jump(loop.next);
      break;
    case Loop::Form::Up:
      builder_.branch(builder_.compare(Comparison::Less, loop.start, loop.stop), false, loop.end);
      loop.counter = builder_.copy(loop.start);
      loop.stop = builder_.binary(Operator::Subtract, loop.stop, builder_.integer(1));
      break;
    case Loop::Form::Down:
      builder_.branch(builder_.compare(Comparison::Greater, loop.start, loop.stop), false, loop.end);
      loop.counter = builder_.copy(loop.start);
      break;
    case Loop::Form::Stepped: open_stepped_loop(loop); break;
  }
  builder_.place(loop.body);
  if (loop.form == Loop::Form::Down) {
    builder_.move(loop.counter, builder_.binary(Operator::Subtract, loop.counter, builder_.integer(1)));
  }
  loop.item = {builder_.copy(loop.counter)};
  for (const Stage& stage : loop.stages) run_stage(stage, loop);
}

// The counter may wrap on its last step, so it is not compared with the stop for order. Instead the stop becomes the
// exact number, wrapped as it may be, that the counter reaches then.
void Lowering::open_stepped_loop(Loop& loop) {
  const Label downwards = builder_.new_label();
  const Label counted = builder_.new_label();
  const Value step = builder_.value_of(loop.step);
  const Operand zero = builder_.integer(0);
  if (!step.is(Tag::Int)) builder_.branch(builder_.compare(Comparison::Less, loop.step, zero), true, downwards);
  if (!step.is(Tag::Int) || step.as_int() >= 0) {
    builder_.branch(builder_.compare(Comparison::Less, loop.start, loop.stop), false, loop.end);
    builder_.jump(counted);
  }
  builder_.place(downwards);
  builder_.branch(builder_.compare(Comparison::Greater, loop.start, loop.stop), false, loop.end);
  builder_.place(counted);
  loop.counter = builder_.copy(loop.start);
  if (step.is_identical(Value::integer(-1))) return;
  // stop + (start - stop) % step, with each taken modulo the step first so that the difference cannot wrap.
  const auto modulo_step = [&](Operand number) { return builder_.binary(Operator::Remainder, number, loop.step); };
  const Operand start = modulo_step(loop.start);
  const Operand beyond = modulo_step(builder_.binary(Operator::Subtract, start, modulo_step(loop.stop)));
  loop.stop = builder_.binary(Operator::Add, loop.stop, beyond);
}

void Lowering::run_stage(const Stage& stage, Loop& loop) {
  switch (stage.form) {
    case Stage::Form::Map: loop.item = {invoke(stage.callee, {loop.item}, stage.span)}; break;
    case Stage::Form::Filter: branch_on_call(stage.callee, loop.item, stage.span, false, loop.next); break;
    case Stage::Form::Enumerate:
      builder_.move(stage.counter, builder_.binary(Operator::Add, stage.counter, builder_.integer(1)));
      loop.item = {whole(loop.item), builder_.copy(stage.counter)};
      break;
  }
}

void Lowering::close_loop(const Loop& loop) {
  builder_.place(loop.next);
  builder_.at(loop.span);
  switch (loop.form) {
    case Loop::Form::Walk: builder_.step(loop.walk, loop.body); break;
    case Loop::Form::Up: builder_.count_up(loop.counter, loop.stop, loop.body); break;
    case Loop::Form::Down:
      builder_.branch(builder_.compare(Comparison::Greater, loop.counter, loop.stop), true, loop.body);
      break;
    case Loop::Form::Stepped:
      builder_.move(loop.counter, builder_.binary(Operator::Add, loop.counter, loop.step));
      builder_.branch(builder_.compare(Comparison::Equal, loop.counter, loop.stop), false, loop.body);
      break;
  }
  builder_.place(loop.end);
}

}  // namespace quintet::cordy
