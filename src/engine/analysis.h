// Finds out what can be known of a program without running it, even if it doesn't compile.
#pragma once

#include <optional>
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

// The tokens and comments of any text. What the lexer refuses is left out, up to the end of its line.
std::vector<ClassifiedToken> classify_leniently(const Language& language, std::string text);

struct LineValues {
  std::vector<LineValue> values;
  // The place and the message of an error that ended the run.
  std::optional<LineValue> failure;
};

// Runs the sound part of a program within `limits`, with no grants, input or output. Gives nothing for a language
// without line values.
LineValues compute_line_values(const Analysis& analysis, const Limits& limits);

// Settings under which scripts find their input empty, and what they print is dropped.
Settings without_streams(Settings settings);

}  // namespace quintet
