// Strings as Mewlix sees them: runs of UTF-16 units, though they are held as UTF-8. A surrogate pair is always one
// four-byte character, never two halves side by side, so that equal strings have equal bytes.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "runtime/string.h"

namespace quintet {
class Vm;
}

namespace quintet::mewlix {

// The units [begin, end), which lie within the string. A bound inside a pair leaves a lone surrogate.
String* slice(Heap& heap, String* string, size_t begin, size_t end);

// Negative, zero or positive, by code unit.
int compare_units(std::string_view left, std::string_view right);
bool contains_units(Vm& vm, std::string_view text, std::string_view part);

// Appends, and makes one character of two halves that meet.
void append_units(std::string& text, std::string_view more);

// Makes one character of any two halves that stand side by side.
std::string join_halves(std::string text);

// Bytes from outside as a string, with U+FFFD for each maximal malformed sequence, as a browser decodes them.
std::string decode_foreign_text(std::string_view bytes);

// Without the blanks that JavaScript trims.
std::string_view trim_blanks(std::string_view text);

}  // namespace quintet::mewlix
