// Tests of types, errors, and cells.
#include "languages/lavendeux/emitter.h"

#include "languages/lavendeux/primitives.h"
#include "languages/lavendeux/values.h"

namespace quintet::lavendeux {

void Emitter::branch_on_type(Operand value, Type type, bool when, Label target) {
  const bool tag_decides =
      !is_decimal(type) && type != Type::Range && type != Type::Numeric && type != Type::Collection;
  if (tag_decides) return branch_on_tags(value, tags_of(type), when, target);
  const Label other = new_label();
  if (tags_of(type) != 0) branch_on_tags(value, tags_of(type), true, when ? target : other);
  branch_on_tags(value, tag_set(Tag::Decimal, Tag::Foreign), false, when ? other : target);
  branch(call(primitives::kIs, {value, code_of(type)}), when, target);
  place(other);
}

void Emitter::warn(Span span, ScriptError error) {
  if (outline_ == nullptr) return;
  error.location = {source_, span};
  outline_->warnings.push_back(std::move(error));
}

Operand Emitter::raise(Span span, std::string_view message, std::string_view help) {
  ScriptError warning{std::string(message)};
  warning.help = help;
  warn(span, std::move(warning));
  return at(span).call(primitives::kFail, {string(message), string(help)});
}

}  // namespace quintet::lavendeux
