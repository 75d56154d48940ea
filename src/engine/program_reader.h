// Finds out what a path or a text is a program of, and reads it.
#pragma once

#include <optional>
#include <string>

#include "engine/languages.h"
#include "host/system_host.h"
#include "quintet/engine.h"

namespace quintet {

struct ProgramInput {
  const Language* language = nullptr;
  // For a project, the path of its project file.
  std::string name;
  // Not yet decoded. A project has none: its language reads its files.
  std::optional<std::string> bytes;
};

// Throws a usage Error if the file can't be read or its language can't be told. Only an entry may be a project, whose
// folder the sandbox then lets it read.
ProgramInput read_program(const Program& program, const Languages& languages, SystemHost& host, Access access);

}  // namespace quintet
