// The words that may stand at a cursor. Only the lexer is asked, so the text need not parse.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/names.h"

namespace quintet {

struct Completions {
  // Where the word at the cursor starts. Everything below begins with what is typed of it, and no name comes twice.
  uint32_t begin = 0;
  // Whether it selects from a value, whose members need no declaration.
  bool are_members = false;
  std::vector<Entity> entities;
  std::vector<std::string_view> keywords;
  // Other names that the text holds. They stand in for the declarations of a part that doesn't parse.
  std::vector<std::string> words;
};

// `declared` are the program's own names, which hide the library's.
Completions complete(const Language& language, std::string_view text, uint32_t cursor,
                     const std::vector<Entity>& declared);

}  // namespace quintet
