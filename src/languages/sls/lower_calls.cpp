// The lowering of calls, the dispatch of methods, constructors and fields.
#include <algorithm>

#include "languages/sls/library/library.h"
#include "languages/sls/lowering.h"
#include "languages/sls/primitives.h"

namespace quintet::sls {

void Lowering::lower_word(const Node& node, const Following& following) {
  const std::vector<Held> operands = stack_.pop(node.operands.size());
  Arguments arguments;
  for (const Held& operand : operands) arguments.push_back({operand.operand, node.operands[arguments.size()]});
  const std::vector<Operand> results = results_of(node, arguments);
  for (size_t i = 0; i < node.results; ++i) {
    const bool may_recur = node.results == 1 && !operands.empty();
    stack_.push({results[i],
                 may_recur ? numbers_.of(node, operands.front().number, operands.back().number) : numbers_.fresh()});
  }
  if (const std::optional<Accessor> accessor = accessor_of(node, unit_)) prepare_update(*accessor, operands, following);
}

std::vector<Operand> Lowering::results_of(const Node& node, const Arguments& arguments) {
  switch (node.kind) {
    case NodeKind::Call: return call(*node.symbol.function, arguments);
    case NodeKind::Construct: return {construct(*node.symbol.constructor, arguments)};
    case NodeKind::Method:
      return node.implementation != nullptr ? call(*node.implementation, arguments) : dispatch(node, arguments);
    case NodeKind::Get: return {builder_.get_field(arguments[0].operand, node.literal.text)};
    case NodeKind::Set: return {set_field(node, arguments)};
    case NodeKind::Builtin: return {lower_builtin(node, arguments)};
    default: return {call_library(*node.symbol.library, arguments)};
  }
}

// See nested_updates.h. The accessor's results are on the stack.
void Lowering::prepare_update(const Accessor& accessor, const std::vector<Held>& operands, Following following) {
  std::vector<Held>& held = stack_.held();
  const auto handed_back = [&](size_t source, Held otherwise) {
    const auto found = std::find(accessor.results.begin(), accessor.results.end(), source);
    return found != accessor.results.end() ? *(held.end() - (accessor.results.end() - found)) : otherwise;
  };
  const Operand whole = handed_back(accessor.whole, operands[accessor.whole]).operand;
  if (!whole.is_register()) return;
  const Held index = operands[accessor.index];
  const std::span<Held> watched = std::span(held).last(std::min(held.size(), kWatchedDepth));
  const bool keeps_register = stack_.is_free(whole, held.size() - watched.size());
  // A new register would not get past the end of a branch that leaves the whole alone.
  if (!keeps_register) following.beyond = nullptr;
  const PartRead read{unit_,
                      *accessor.read,
                      whole,
                      handed_back(Accessor::kPart, {}).operand,
                      handed_back(accessor.index, index).number,
                      following};
  const Update update = find_update(read, held, bindings_, numbers_);
  if (update == Update::None) return;

  const Operand hollow = keeps_register ? whole : builder_.copy(whole);
  empty_place(*accessor.read, hollow, index.operand, update);
  for (Held& value : watched) {
    if (value.operand == whole) value.operand = hollow;
  }
}

void Lowering::empty_place(const Node& read, Operand whole, Operand index, Update update) {
  if (read.kind == NodeKind::Get) return builder_.set_field(Place(whole), read.literal.text, builder_.nil());
  // A shared array that is not about to change may cost more to copy than its element.
  if (update == Update::OfPartAlone)
    return builder_.move(whole, builder_.call(primitives::kEmptyIfUnshared, {whole, index}));
  // `at` also reads from Strings, which have no places.
  const Label done = builder_.new_label();
  if (!read.operands[0].is_surely(Kind::Array)) builder_.branch_on_tags(whole, tag_set(Tag::Array), false, done);
  builder_.set_index(Place(whole), widened({index, read.operands[1]}), builder_.nil());
  builder_.place(done);
}

// The caller admits the inputs, because it often knows that they need nothing.
std::vector<Operand> Lowering::call(const Function& function, const Arguments& arguments) {
  const std::vector<Operand> inputs = admit_all(arguments, function.effect.inputs, {"an input of", function.name});
  Cell* cell = runtime_.cell_of(function);
  const Operand callee =
      cell->value.is(Tag::Undefined) ? builder_.read(builder_.global(cell)) : builder_.constant(cell->value);
  return take_results(builder_.call(callee, inputs), function.effect.outputs.size());
}

std::vector<Operand> Lowering::take_results(Operand first, size_t count) {
  std::vector<Operand> results(count, first);
  for (size_t i = 1; i < count; ++i) results[i] = builder_.take(builder_.global(runtime_.cell_of_result(i)));
  return results;
}

// The types whose own implementation of the method is worth a test and a direct call.
std::vector<const OuterType*> Lowering::likely_receivers(const Node& node) const {
  const Method& method = *node.symbol.method;
  const OuterType* claimed = node.operands[method.receiver].type->outer;
  std::vector<const OuterType*> types;
  if (method.implementations.empty() || (method.is_builtin() && is_equality(method.word()))) return types;
  const bool only_claimed =
      claimed != nullptr && (method.is_builtin() || method.own_implementation(*claimed) != nullptr);
  size_t tests = 0;
  for (const OuterType* type : definitions_.outer_types()) {
    const Function* function = method.own_implementation(*type);
    if (function == nullptr || function->replaceable || (only_claimed && type != claimed)) continue;
    if (tests + tests_for(*type) > kMostShapesTested) continue;
    tests += tests_for(*type);
    types.push_back(type);
  }
  return types;
}

std::vector<Operand> Lowering::dispatch(const Node& node, const Arguments& arguments) {
  const Method& method = *node.symbol.method;
  const std::vector<const OuterType*> types = likely_receivers(node);
  const auto implemented = std::count_if(method.implementations.begin(), method.implementations.end(),
                                         [](const Function* function) { return function != nullptr; });
  const bool others_are_known = types.size() == static_cast<size_t>(implemented) && !unit_.may_gain_impls();
  if (types.empty()) return dispatch_slowly(node, arguments, others_are_known);

  std::vector<Label> cases;
  for (const OuterType* type : types) {
    branch_if_of_type(arguments[method.receiver].operand, *type, cases.emplace_back(builder_.new_label()));
  }
  std::vector<Operand> results;
  for (size_t i = 0; i < node.results; ++i) results.push_back(builder_.new_register());
  const auto give = [&](const std::vector<Operand>& values) {
    for (size_t i = 0; i < results.size(); ++i) builder_.move(results[i], values[i]);
  };
  const Label done = builder_.new_label();
  give(dispatch_slowly(node, arguments, others_are_known));
  for (size_t i = 0; i < types.size(); ++i) {
    builder_.jump(done);
    builder_.place(cases[i]);
    Arguments known = arguments;
    known[method.receiver].slot = {definitions_.types().concrete(*types[i]), true};
    give(call(*method.own_implementation(*types[i]), known));
  }
  builder_.place(done);
  return results;
}

// `others_are_known` says that a receiver which gets here has no implementation of its own.
std::vector<Operand> Lowering::dispatch_slowly(const Node& node, const Arguments& arguments, bool others_are_known) {
  const Method& method = *node.symbol.method;
  if (method.is_builtin()) return {lower_builtin_method(node, arguments)};
  if (others_are_known && method.fallback != nullptr) return call(*method.fallback, arguments);
  std::vector<Operand> operands = {index_operand(method.index)};
  for (const Typed& argument : arguments) operands.push_back(argument.operand);
  return take_results(builder_.call(primitives::kDispatch, operands), node.results);
}

Operand Lowering::construct(const Variant& variant, const Arguments& arguments) {
  const std::string name = qualified_name(variant);
  const std::vector<Operand> payload = admit_all(arguments, variant.payload, {"an input of", name});
  std::vector<Value> values = constant_values(payload);
  if (values.size() == payload.size())
    return builder_.constant(runtime_.construct(variant, {values.data(), values.size()}));
  return builder_.new_record(builder_.constant(runtime_.shape_of(variant)), payload);
}

// The new value is admitted to the field's type, so the struct's type must be known first.
Operand Lowering::set_field(const Node& node, const Arguments& arguments) {
  const std::string& name = node.literal.text;
  const Slot whole = arguments[0].slot;
  const Operand result = stack_.to_change(arguments[0].operand, arguments[1].operand);
  const Label done = builder_.new_label();
  size_t tests = 0;
  for (const OuterType* type : definitions_.outer_types()) {
    const int field = whole.type->outer == nullptr || type == whole.type->outer ? type->find_field(name) : -1;
    if (field < 0 || ++tests > kMostShapesGuessed) continue;
    const Variant& variant = *type->variants[0];
    const bool is_certain = whole.is_surely(Kind::Struct);
    const Label other = builder_.new_label();
    if (!is_certain) builder_.branch_on_shape(result, runtime_.shape_of(variant), false, other);
    const Operand value = admit(arguments[1], variant.payload[static_cast<size_t>(field)], {"the field", name});
    builder_.set_field(Place(result), name, value);
    if (is_certain) return result;
    builder_.jump(done);
    builder_.place(other);
  }
  builder_.move(result, builder_.call(library_row("set"),
                                      {result, arguments[1].operand, builder_.constant(runtime_.identifier(name))}));
  builder_.place(done);
  return result;
}

Operand Lowering::call_library(const Native& function, const Arguments& arguments) {
  if (function.details == kIsConstant) return builder_.constant(function.function(runtime_.vm(), nullptr, 0, function));
  std::vector<Operand> operands;
  for (const Typed& argument : arguments) operands.push_back(argument.operand);
  return builder_.call(function, operands);
}

Operand Lowering::lower_builtin(const Node& node, const Arguments& arguments) {
  if (node.word() != Word::Append && node.word() != Word::Put) return call_library(*node.symbol.library, arguments);
  const Operand array = stack_.to_change(arguments[0].operand, arguments.back().operand);
  if (node.word() == Word::Append) {
    builder_.append(Place(array), arguments[1].operand);
  } else {
    builder_.set_index(Place(array), widened(arguments[1]), arguments[2].operand);
  }
  return array;
}

}  // namespace quintet::sls
