// What a command line asks for. Quintet's own command and the languages' original ones all come down to this.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/options.h"
#include "quintet/engine.h"

namespace quintet {

class Languages;
struct LanguageFacts;

struct Invocation {
  enum class Action {
    Run,
    Disassemble,
    Highlight,
    // Compiles the files and folders in `operands`.
    Check,
    // Shows the library of `program.language`, or the topic in `operands`.
    Document,
    // Takes entries from `operands`, or without any from standard input, after the greeting in `text`.
    Converse,
    // Is a language server on the standard streams.
    Serve,
    // Prints `text`.
    Print,
  };

  Action action = Action::Run;
  Settings settings = {.grants = {.everything = true}};
  // Its path is "-" for standard input.
  Program program = {.standalone = true};
  Words operands;
  std::string format;
  std::string text;
  bool with_line_numbers = true;
};

Invocation printing(std::string text);

// Options that several commands have.
Option link_option(std::string_view short_name, Invocation& invocation);
void add_language_options(Options& options, const LanguageFacts& facts, Invocation& invocation);

// `words` come without the command's own name. Both throw a usage Error.
Invocation parse_quintet_command(const Words& words, const Languages& languages);
// Gives nothing if `command` is not the name of a language.
std::optional<Invocation> parse_original_command(std::string_view command, const Words& words,
                                                 const Languages& languages);

}  // namespace quintet
