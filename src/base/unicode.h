// Unicode's character classes and case mapping, the same in every locale.
#pragma once

#include <string>
#include <string_view>

namespace quintet::unicode {

// General categories L and N.
bool is_letter(char32_t code_point);
bool is_number(char32_t code_point);
// The property White_Space.
bool is_space(char32_t code_point);
// Whether it leaves a mark when printed: it is not a space, a control or format character, or unassigned.
bool is_visible(char32_t code_point);

// The columns that it takes in a terminal: 0, 1 or 2.
int display_width(char32_t code_point);

// The simple mappings, of one code point to one.
char32_t to_upper(char32_t code_point);
char32_t to_lower(char32_t code_point);
// The full mappings: "ß" becomes "SS", and a final sigma gets its own form. Lone surrogates are kept.
std::string to_upper(std::string_view text);
std::string to_lower(std::string_view text);

// The text without the characters at that end for which `blank` holds.
std::string_view trim_start(std::string_view text, bool (*blank)(char32_t) = is_space);
std::string_view trim_end(std::string_view text, bool (*blank)(char32_t) = is_space);
std::string_view trim(std::string_view text, bool (*blank)(char32_t) = is_space);

}  // namespace quintet::unicode
