// Bytes written as ASCII text and read back: hexadecimal, base64 and the percent coding of URLs.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace quintet {

class Vm;

// Two capital digits.
void append_hex_byte(std::string& out, uint8_t byte);

// The standard alphabet, with padding.
std::string base64_encode(Vm& vm, std::string_view bytes);
// Nothing unless `text` is exactly what `base64_encode` gives for some bytes.
std::optional<std::string> base64_decode(Vm& vm, std::string_view text);

// Every byte but a letter, a digit and `-_.~` becomes %XX.
std::string percent_encode(Vm& vm, std::string_view bytes);
// A `%` that starts no escape stays as it is.
std::string percent_decode(Vm& vm, std::string_view text);

}  // namespace quintet
