// Lowers the library's commonest steps over an iterable as loops. The function that a step takes is then called
// directly, or not at all, and native code sees the whole step.
//
// Cordy finishes one step before it begins the next. Steps share a loop, with no list between them, only where that
// cannot show: when all their functions are pure, or when the later step does no more than add or count. A step that
// may stop early never does, since it would hide an error in the items that it doesn't reach.
#include "languages/cordy/iteration.h"
#include "languages/cordy/lowering.h"
#include "languages/cordy/primitives.h"
#include "library/table.h"

namespace quintet::cordy {
namespace {

using syntax::Application;

List* list_for_items(Vm& vm, Value iterable) {
  return new_list(vm.heap(), Tag::List, count_elements(vm.heap(), iterable));
}
List* list_for_range(Vm& vm, int64_t start, int64_t stop, int64_t step) {
  return new_list(vm.heap(), Tag::List, Range(start, stop, step).length);
}

constexpr Native kListForItems = define<list_for_items>({.name = "list_for_items"});
constexpr Native kListForRange = define<list_for_range>({.name = "list_for_range"});

}  // namespace

// Gives no operand if the call is not such a step.
Operand Lowering::pipeline(const Expression& expression, bool wanted) {
  const Application call = as_call(expression);
  const Span span = expression.kind == Kind::Apply ? expression[1].span : expression.span;
  if (is_stage(call)) return collect(expression, wanted);
  if (call.is("flat_map", 2)) return flatten(call, span);
  if (call.is("any", 2) || call.is("all", 2)) return quantify(call, span);
  if (call.is("reduce", 2)) return reduce(call, span);
  // What these do depends on what their first argument is.
  if (call.arguments.size() == 2 && is_function_of_one(*call.arguments[0])) {
    if (call.is("find", 2) || call.is("index_of", 2)) return search(call, span);
    if (call.is("max_by", 2) || call.is("min_by", 2)) return extreme_by_key(call, span);
  }
  if (call.arguments.size() == 1 && is_stage(as_call(*call.arguments[0]))) {
    if (call.is("sum", 1)) return total(*call.arguments[0], span);
    if (call.is("len", 1)) return count(*call.arguments[0]);
    if (call.is("max", 1) || call.is("min", 1)) return extreme_item(call, span);
  }
  return {};
}

// map and filter
Operand Lowering::collect(const Expression& expression, bool wanted) {
  Loop loop = source(expression, {Fusion::Any});
  const Operand list = wanted ? list_for(loop) : builder_.nil();
  open_loop(loop);
  if (wanted) builder_.append(Place(list), whole(loop.item));
  close_loop(loop);
  return list;
}

// An empty list, with room for the loop's items if their number is known.
Operand Lowering::list_for(const Loop& loop) {
  for (const Stage& stage : loop.stages) {
    if (stage.form == Stage::Form::Filter) return builder_.new_list(Tag::List, {});
  }
  builder_.at(loop.span);
  if (loop.form == Loop::Form::Walk) return builder_.call(kListForItems, {loop.subject});
  const Operand step = loop.form == Loop::Form::Down ? builder_.integer(-1) : loop.step;
  return builder_.call(kListForRange, {loop.start, loop.stop, step});
}

Operand Lowering::flatten(const Application& call, Span span) {
  Callee callee;
  Loop loop = source_and_callee(call, 1, {Fusion::IfPure, false}, callee);
  const Operand list = builder_.new_list(Tag::List, {});
  open_loop(loop);
  const Operand items = invoke(callee, {loop.item}, span);
  builder_.at(span).call(primitives::kSpread, {list, items});
  close_loop(loop);
  return list;
}

// any and all
Operand Lowering::quantify(const Application& call, Span span) {
  const bool deciding = call.is("any", 2);
  Callee callee;
  Loop loop = source_and_callee(call, 1, {Fusion::None, false}, callee);
  const Operand result = builder_.copy(builder_.boolean(deciding));
  const Label end = builder_.new_label();
  open_loop(loop);
  branch_on_call(callee, loop.item, span, deciding, end);
  close_loop(loop);
  builder_.move(result, builder_.boolean(!deciding));
  builder_.place(end);
  return result;
}

// find and index_of
Operand Lowering::search(const Application& call, Span span) {
  const bool gives_index = call.is("index_of", 2);
  Callee callee;
  Loop loop = source_and_callee(call, 1, {Fusion::None, !gives_index}, callee);
  const Operand missing = gives_index ? builder_.integer(-1) : builder_.nil();
  const Operand result = builder_.copy(missing);
  const Label end = builder_.new_label();
  open_loop(loop);
  if (gives_index) builder_.move(result, builder_.binary(Operator::Add, result, builder_.integer(1)));
  branch_on_call(callee, loop.item, span, false, loop.next);
  if (!gives_index) builder_.move(result, whole(loop.item));
  builder_.jump(end);
  close_loop(loop);
  builder_.move(result, missing);
  builder_.place(end);
  return result;
}

Operand Lowering::reduce(const Application& call, Span span) {
  Callee callee;
  Loop loop = source_and_callee(call, 2, {Fusion::IfPure}, callee);
  return fold(loop, *call.function, span, [&](Operand so_far, Item item) {
    return invoke(callee, {{so_far}, item}, span);
  });
}

// max and min
Operand Lowering::extreme_item(const Application& call, Span span) {
  const Op op = call.is("max", 1) ? Op::Max : Op::Min;
  Loop loop = source(*call.arguments[0], {Fusion::IfPure});
  return fold(loop, *call.function, span,
              [&](Operand so_far, Item item) { return operate(op, so_far, whole(item), span); });
}

// max_by and min_by
Operand Lowering::extreme_by_key(const Application& call, Span span) {
  Callee callee;
  Loop loop = source_and_callee(call, 1, {Fusion::IfPure}, callee);
  const Operand best = builder_.copy(builder_.nil());
  const Operand best_key = builder_.copy(builder_.nil());
  const Operand started = builder_.copy(builder_.boolean(false));
  const Label take = builder_.new_label();
  open_loop(loop);
  const Operand item = whole(loop.item);
  const Operand key = invoke(callee, {{item}}, span);
  builder_.branch(started, false, take);
  builder_.branch(operate(Op::Greater, best_key, key, span), call.is("max_by", 2), loop.next);
  builder_.place(take);
  builder_.move(started, builder_.boolean(true));
  builder_.move(best, item);
  builder_.move(best_key, key);
  close_loop(loop);
  fail_unless(started, *call.function, span);
  return best;
}

// Starts from the first item, and combines each later one with the result so far.
template <typename Combine>
Operand Lowering::fold(Loop& loop, const Expression& function, Span span, const Combine& combine) {
  const Operand result = builder_.copy(builder_.nil());
  const Operand started = builder_.copy(builder_.boolean(false));
  const Label later = builder_.new_label();
  open_loop(loop);
  builder_.branch(started, true, later);
  builder_.move(started, builder_.boolean(true));
  builder_.move(result, whole(loop.item));
  builder_.jump(loop.next);
  builder_.place(later);
  builder_.move(result, combine(result, loop.item));
  close_loop(loop);
  fail_unless(started, function, span);
  return result;
}

// If a loop met no item, calls the library's `function` on an empty list, to raise its own error.
void Lowering::fail_unless(Operand started, const Expression& function, Span span) {
  const Label end = builder_.new_label();
  builder_.branch(started, true, end);
  std::vector<Operand> arguments{builder_.new_list(Tag::List, {})};
  if (function.library->required == 2) arguments.insert(arguments.begin(), value(function));
  library_call(*function.library, arguments, span);
  builder_.place(end);
}

// sum. The first item that is no integer is kept for the library, which refuses it once the loop is over.
Operand Lowering::total(const Expression& items, Span span) {
  Loop loop = source(items, {Fusion::Any});
  const Operand sum = builder_.copy(builder_.integer(0));
  const Operand refused = builder_.copy(builder_.nil());
  const Label is_int = builder_.new_label();
  const Label is_bool = builder_.new_label();
  const Label end = builder_.new_label();
  open_loop(loop);
  const Operand item = whole(loop.item);
  builder_.at(span).branch_on_tags(item, tag_set(Tag::Int), true, is_int);
  builder_.branch_on_tags(item, tag_set(Tag::Bool), true, is_bool);
  builder_.branch(refused, true, loop.next);
  builder_.move(refused, builder_.new_list(Tag::List, {item}));
  builder_.jump(loop.next);
  builder_.place(is_bool);
  builder_.branch(item, false, loop.next);
  builder_.move(sum, builder_.binary(Operator::Add, sum, builder_.integer(1)));
  builder_.jump(loop.next);
  builder_.place(is_int);
  builder_.move(sum, builder_.binary(Operator::Add, sum, item));
  close_loop(loop);
  builder_.branch(refused, false, end);
  library_call("sum", {refused}, span);
  builder_.place(end);
  return sum;
}

// len
Operand Lowering::count(const Expression& items) {
  Loop loop = source(items, {Fusion::Any, false});
  const Operand number = builder_.copy(builder_.integer(0));
  open_loop(loop);
  builder_.move(number, builder_.binary(Operator::Add, number, builder_.integer(1)));
  close_loop(loop);
  return number;
}

}  // namespace quintet::cordy
