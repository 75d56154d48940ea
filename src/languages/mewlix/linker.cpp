// All files are parsed, and their exports declared, before the first is lowered.
#include "languages/mewlix/linker.h"

#include <utility>

#include "languages/mewlix/parser.h"

namespace quintet::mewlix {

Linker::~Linker() {
  if (is_compiled_) return;
  for (const Unit& unit : units_) forget_yarn_ball(vm_, unit.ball);
}

YarnBall* Linker::add(const SourceFile& file, Outline* outline) {
  syntax::File tree = parse(file.source);
  if (outline != nullptr) add_declarations(tree, *outline);
  auto* ball = vm_.heap().make<YarnBall>(vm_.heap(), tree.yarn_ball);
  const YarnBall* earlier = find_yarn_ball(vm_, tree.yarn_ball);
  if (earlier == nullptr || !earlier->is_built_in) add_yarn_ball(vm_, ball);
  units_.push_back({file.path, std::move(tree), ball});
  return ball;
}

void Linker::add_imported(YarnBallSearch& search) {
  for (size_t i = 0; i < units_.size(); ++i) {  // NOLINT(*-loop-convert): it grows meanwhile
    const std::vector<const syntax::Import*> imports = units_[i].file.imports;
    for (const syntax::Import* import : imports) {
      if (find_yarn_ball(vm_, import->yarn_ball.text) != nullptr) continue;
      const SourceFile* file = nullptr;
      try {
        file = search.find(import->yarn_ball.text);
      } catch (ScriptError& error) {
        if (!error.location.source) error.location = {units_[i].file.source, import->yarn_ball.span};
        throw;
      }
      if (file != nullptr) add(*file);
    }
  }
}

void Linker::compile(const YarnBall* entry, bool is_library) {
  const bool entry_is_private = !is_library && !is_imported(entry);
  for (const Unit& unit : units_) {
    if (unit.ball != entry || !entry_is_private) declare_exports(vm_.heap(), unit.file, *unit.ball);
  }
  for (const Unit& unit : units_) {
    LoweringOptions options = options_;
    if (unit.ball != entry) options.prompt_names = nullptr;
    unit.ball->top_level = lower(vm_, unit.file, *unit.ball, unit.path, options);
  }
  is_compiled_ = true;
}

bool Linker::is_imported(const YarnBall* ball) const {
  for (const Unit& unit : units_) {
    for (const syntax::Import* import : unit.file.imports) {
      if (import->yarn_ball.text == ball->name->view()) return true;
    }
  }
  return false;
}

}  // namespace quintet::mewlix
