// Lowers the calls of functions and methods, and `new`.
#include "languages/mewlix/clowders.h"
#include "languages/mewlix/lowering.h"

namespace quintet::mewlix {

using syntax::ExpressionKind;

Operand Lowering::lower_call(const syntax::Call& call) {
  if (const Operand result = lower_library_call(call); !result.is_none()) return result;
  const Expression& callee = *call.callee;
  if (callee.kind == ExpressionKind::Property) return lower_method_call(call, callee.as<syntax::Property>());
  return call_value(lower(callee), call.arguments, call.span);
}

Operand Lowering::lower_method_call(const syntax::Call& call, const syntax::Property& property) {
  const std::string_view name = property.name.text;
  if (property.object->kind == ExpressionKind::Outside) {
    return call_value(call_with_parent(kOutsideMethod, property.span, interned(name)), call.arguments, call.span);
  }
  const Operand receiver = lower_receiver(*property.object, name);
  if (const Operand exported = known_export(receiver, name); !exported.is_none()) {
    return call_value(exported, call.arguments, call.span);
  }
  const Operand method = builder_.at(property.span).get_method(receiver, name);
  const std::vector<Operand> arguments = lower_all(call.arguments);
  builder_.at(call.span);
  return call_maybe_table(name, method, receiver, arguments);
}

Operand Lowering::call_value(Operand callee, const syntax::Expressions& arguments, Span span) {
  const std::vector<Operand> operands = lower_all(arguments);
  return builder_.at(span).call(callee, operands);
}

// An instance starts as an empty record of the clowder's shape, and its constructor is a method like any other.
Operand Lowering::lower_new(const syntax::Call& call) {
  const Operand clowder = lower(*call.callee);
  const std::vector<Operand> arguments = lower_all(call.arguments);
  const Label is_clowder = builder_.new_label();
  builder_.at(call.span).branch_on_tags(clowder, tag_set(Tag::Shape), true, is_clowder);
  fail_by(kFailNew, {clowder});
  builder_.place(is_clowder);
  if (clowder.is_constant() && !builder_.value_of(clowder).is(Tag::Shape)) return builder_.nil();
  const Operand instance = builder_.new_record(clowder, {});
  builder_.call_method(builder_.get_method(instance, kHiddenConstructor), instance, arguments);
  return instance;
}

}  // namespace quintet::mewlix
