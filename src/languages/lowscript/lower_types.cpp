// Lowers annotations. The usual outcome of a check is one branch on a tag or a shape; a library call decides the rest.
#include "base/suggestion.h"
#include "languages/lowscript/hints.h"
#include "languages/lowscript/lowering.h"
#include "languages/lowscript/primitives.h"
#include "languages/lowscript/values.h"

namespace quintet::lowscript {
namespace {

constexpr std::string_view kTypeNames[] = {"number", "string", "bool", "set", "null", "function", "file", "any"};

}  // namespace

void Lowering::check_type_names() const {
  for (const Types* types : program_.annotations) {
    for (const Identifier& name : types->names) {
      if (tags_of_type(name.text) != 0 || name.text == "file" || classes_.contains(name.text)) continue;
      NearestName nearest(name.text);
      nearest.consider_all(kTypeNames);
      for (const ClassNode* node : program_.classes) nearest.consider(node->name);
      const std::string_view help = help_for_type(name.text);
      throw_error(concat("unknown type '", name.text, "'"), {types->source, name.span},
                  help.empty() ? nearest.help() : std::string(help));
    }
  }
}

void Lowering::check_types(Operand value, TagSet known_tags, const Types* types, std::string_view subject) {
  TagSet admitted = 0;
  for (const Identifier& name : types->names) admitted |= tags_of_type(name.text);
  if ((known_tags & ~admitted) == 0) return;
  const Label fits = builder_.new_label();
  if (admitted != 0) builder_.branch_on_tags(value, admitted, true, fits);
  for (const Identifier& name : types->names) {
    const auto found = classes_.find(name.text);
    if (found != classes_.end() && found->second->runs_once) {
      builder_.branch_on_shape(value, shape_of(*found->second), true, fits);
    }
  }
  builder_.call(primitives::kCheckTypes, {value, builder_.string(types->choice), builder_.string(subject)});
  builder_.place(fits);
}

}  // namespace quintet::lowscript
