// Colours from text.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "runtime/media.h"

namespace quintet::mewlix {

// Clamped to 0..255 and rounded, a half to even.
uint8_t channel_of(double value);

// 3, 4, 6 or 8 hexadecimal digits.
std::optional<Pixel> parse_hex_color(std::string_view digits);
std::optional<Pixel> parse_css_color(std::string_view any_case);

}  // namespace quintet::mewlix
