// Finds out what can be known of a program without running it, even if it doesn't compile.
#pragma once

#include <string>
#include <vector>

#include "library/outline.h"
#include "quintet/engine.h"

namespace quintet {

class Language;

struct Analysis {
  const Language* language = nullptr;
  bool is_project = false;
  // Every span below lies in this. It is empty for a project, and for a file that is not text.
  SourceRef source;
  // With the comments.
  std::vector<ClassifiedToken> tokens;
  std::vector<Declaration> declarations;
  // As far as can be told, none follows from another. Each names its own source, which may be an imported one.
  std::vector<ScriptError> errors;
  std::vector<ScriptError> warnings;
  // The source with its faulty statements blanked out.
  std::string sound_text;
};

// Throws a usage Error if the program can't be read or its language can't be told.
Analysis analyze(Engine& engine, const Program& program);

}  // namespace quintet
