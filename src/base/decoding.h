// Turns files as people save them into UTF-8 text. This is the one place that knows of byte-order marks, UTF-16 and
// line ends.
#pragma once

#include <string>
#include <string_view>

#include "base/source.h"

namespace quintet {

bool starts_with_utf16_mark(std::string_view bytes);

// Drops a UTF-8 byte-order mark, and converts UTF-16 that starts with one. Other bytes are kept, valid or not.
std::string decode_bytes(std::string bytes);

// Likewise, but what is then not valid UTF-8 is an error that names the file.
std::string decode_text(std::string bytes, std::string_view name);

// Decodes a program. Beyond what `decode_text` does, it knows UTF-16 without a mark, makes every line end an LF, and
// empties a first line that starts with "#!". Lexers therefore need no rule for any of these.
SourceRef decode_source(std::string name, std::string bytes);

// What follows the "#!" on the first line of a program's bytes; empty if it has none.
std::string interpreter_line(std::string_view bytes);

}  // namespace quintet
