// The language keeps the definitions. Only their names are kept here, for completion.
#include "engine/conversation.h"

#include "base/decoding.h"
#include "engine/bridge.h"

namespace quintet {

Conversation::Conversation(Engine& engine, const Program& program) : core_(detail::Bridge::core(engine)) {
  core_->enter([&] {
    const Language& language = *core_->read_entry({.text = "", .language = program.language}).language;
    SessionOptions options = session_options(program, language.facts());
    options.interactive = true;
    options.outline = &outline_;
    instance_ = std::make_shared<Instance>(*core_, language, options);
  });
}

Conversation::Outcome Conversation::enter(const std::string& text, bool is_final) {
  bool is_incomplete = false;
  const std::optional<int> exit_status = core_->enter([&] {
    const SourceRef entry = decode_source("<input>", text);
    outline_ = {};
    try {
      instance_->compile(entry);
    } catch (const ScriptError& error) {
      if (is_final || !error.incomplete) throw;
      is_incomplete = true;
      return;
    }
    keep_declarations(*entry);
    instance_->run();
  });
  if (exit_status) return Outcome::Exit;
  return is_incomplete ? Outcome::Incomplete : Outcome::Done;
}

Completions Conversation::complete(std::string_view text) const {
  Completions found;
  core_->enter(
      [&] { found = quintet::complete(instance_->language(), text, static_cast<uint32_t>(text.size()), declared_); });
  return found;
}

void Conversation::keep_declarations(const Source& entry) {
  for (const Declaration& declaration : outline_.declarations) {
    Entity entity = entity_of(declaration, entry);
    if (entity.is_member() || declaration.scope.end >= entry.text().size()) declared_.push_back(std::move(entity));
  }
}

}  // namespace quintet
