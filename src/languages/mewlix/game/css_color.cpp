// The notations of CSS for a colour: hexadecimal, by name, and the functions rgb() and hsl().
#include "languages/mewlix/game/css_color.h"

#include <cmath>
#include <numbers>
#include <string>
#include <vector>

#include "base/ascii.h"
#include "base/numbers.h"
#include "base/spelling.h"

namespace quintet::mewlix {
namespace {

// clang-format off
constexpr Spelling<int32_t> kNamedColors[] = {
    {"aliceblue", 0xF0F8FF}, {"antiquewhite", 0xFAEBD7}, {"aqua", 0x00FFFF}, {"aquamarine", 0x7FFFD4},
    {"azure", 0xF0FFFF}, {"beige", 0xF5F5DC}, {"bisque", 0xFFE4C4}, {"black", 0x000000},
    {"blanchedalmond", 0xFFEBCD}, {"blue", 0x0000FF}, {"blueviolet", 0x8A2BE2}, {"brown", 0xA52A2A},
    {"burlywood", 0xDEB887}, {"cadetblue", 0x5F9EA0}, {"chartreuse", 0x7FFF00}, {"chocolate", 0xD2691E},
    {"coral", 0xFF7F50}, {"cornflowerblue", 0x6495ED}, {"cornsilk", 0xFFF8DC}, {"crimson", 0xDC143C},
    {"cyan", 0x00FFFF}, {"darkblue", 0x00008B}, {"darkcyan", 0x008B8B}, {"darkgoldenrod", 0xB8860B},
    {"darkgray", 0xA9A9A9}, {"darkgreen", 0x006400}, {"darkgrey", 0xA9A9A9}, {"darkkhaki", 0xBDB76B},
    {"darkmagenta", 0x8B008B}, {"darkolivegreen", 0x556B2F}, {"darkorange", 0xFF8C00}, {"darkorchid", 0x9932CC},
    {"darkred", 0x8B0000}, {"darksalmon", 0xE9967A}, {"darkseagreen", 0x8FBC8F}, {"darkslateblue", 0x483D8B},
    {"darkslategray", 0x2F4F4F}, {"darkslategrey", 0x2F4F4F}, {"darkturquoise", 0x00CED1}, {"darkviolet", 0x9400D3},
    {"deeppink", 0xFF1493}, {"deepskyblue", 0x00BFFF}, {"dimgray", 0x696969}, {"dimgrey", 0x696969},
    {"dodgerblue", 0x1E90FF}, {"firebrick", 0xB22222}, {"floralwhite", 0xFFFAF0}, {"forestgreen", 0x228B22},
    {"fuchsia", 0xFF00FF}, {"gainsboro", 0xDCDCDC}, {"ghostwhite", 0xF8F8FF}, {"gold", 0xFFD700},
    {"goldenrod", 0xDAA520}, {"gray", 0x808080}, {"green", 0x008000}, {"greenyellow", 0xADFF2F}, {"grey", 0x808080},
    {"honeydew", 0xF0FFF0}, {"hotpink", 0xFF69B4}, {"indianred", 0xCD5C5C}, {"indigo", 0x4B0082},
    {"ivory", 0xFFFFF0}, {"khaki", 0xF0E68C}, {"lavender", 0xE6E6FA}, {"lavenderblush", 0xFFF0F5},
    {"lawngreen", 0x7CFC00}, {"lemonchiffon", 0xFFFACD}, {"lightblue", 0xADD8E6}, {"lightcoral", 0xF08080},
    {"lightcyan", 0xE0FFFF}, {"lightgoldenrodyellow", 0xFAFAD2}, {"lightgray", 0xD3D3D3}, {"lightgreen", 0x90EE90},
    {"lightgrey", 0xD3D3D3}, {"lightpink", 0xFFB6C1}, {"lightsalmon", 0xFFA07A}, {"lightseagreen", 0x20B2AA},
    {"lightskyblue", 0x87CEFA}, {"lightslategray", 0x778899}, {"lightslategrey", 0x778899},
    {"lightsteelblue", 0xB0C4DE}, {"lightyellow", 0xFFFFE0}, {"lime", 0x00FF00}, {"limegreen", 0x32CD32},
    {"linen", 0xFAF0E6}, {"magenta", 0xFF00FF}, {"maroon", 0x800000}, {"mediumaquamarine", 0x66CDAA},
    {"mediumblue", 0x0000CD}, {"mediumorchid", 0xBA55D3}, {"mediumpurple", 0x9370DB}, {"mediumseagreen", 0x3CB371},
    {"mediumslateblue", 0x7B68EE}, {"mediumspringgreen", 0x00FA9A}, {"mediumturquoise", 0x48D1CC},
    {"mediumvioletred", 0xC71585}, {"midnightblue", 0x191970}, {"mintcream", 0xF5FFFA}, {"mistyrose", 0xFFE4E1},
    {"moccasin", 0xFFE4B5}, {"navajowhite", 0xFFDEAD}, {"navy", 0x000080}, {"oldlace", 0xFDF5E6},
    {"olive", 0x808000}, {"olivedrab", 0x6B8E23}, {"orange", 0xFFA500}, {"orangered", 0xFF4500},
    {"orchid", 0xDA70D6}, {"palegoldenrod", 0xEEE8AA}, {"palegreen", 0x98FB98}, {"paleturquoise", 0xAFEEEE},
    {"palevioletred", 0xDB7093}, {"papayawhip", 0xFFEFD5}, {"peachpuff", 0xFFDAB9}, {"peru", 0xCD853F},
    {"pink", 0xFFC0CB}, {"plum", 0xDDA0DD}, {"powderblue", 0xB0E0E6}, {"purple", 0x800080},
    {"rebeccapurple", 0x663399}, {"red", 0xFF0000}, {"rosybrown", 0xBC8F8F}, {"royalblue", 0x4169E1},
    {"saddlebrown", 0x8B4513}, {"salmon", 0xFA8072}, {"sandybrown", 0xF4A460}, {"seagreen", 0x2E8B57},
    {"seashell", 0xFFF5EE}, {"sienna", 0xA0522D}, {"silver", 0xC0C0C0}, {"skyblue", 0x87CEEB},
    {"slateblue", 0x6A5ACD}, {"slategray", 0x708090}, {"slategrey", 0x708090}, {"snow", 0xFFFAFA},
    {"springgreen", 0x00FF7F}, {"steelblue", 0x4682B4}, {"tan", 0xD2B48C}, {"teal", 0x008080},
    {"thistle", 0xD8BFD8}, {"tomato", 0xFF6347}, {"turquoise", 0x40E0D0}, {"violet", 0xEE82EE}, {"wheat", 0xF5DEB3},
    {"white", 0xFFFFFF}, {"whitesmoke", 0xF5F5F5}, {"yellow", 0xFFFF00}, {"yellowgreen", 0x9ACD32},
};
// clang-format on

// A suffix, and what it multiplies the number by.
using Unit = Spelling<double>;
constexpr Unit kChannelUnits[] = {{"%", 2.55}, {"", 1}};
constexpr Unit kAlphaUnits[] = {{"%", 2.55}, {"", 255}};
constexpr Unit kFractionUnits[] = {{"%", 0.01}, {"", 0.01}};
constexpr Unit kHueUnits[] = {{"deg", 1}, {"grad", 0.9}, {"rad", 180 / std::numbers::pi}, {"turn", 360}, {"", 1}};

template <size_t kCount>
std::optional<double> parse_quantity(std::string_view text, const Unit (&units)[kCount]) {
  for (const Unit& unit : units) {
    if (!text.ends_with(unit.text)) continue;
    const std::optional<double> number = parse_double(text.substr(0, text.size() - unit.text.size()));
    return number ? std::optional(*number * unit.kind) : std::nullopt;
  }
  return std::nullopt;
}

// The three or four values of "a, b, c, alpha" or "a b c / alpha"; none if it is neither.
std::vector<std::string_view> split_arguments(std::string_view text) {
  std::vector<std::string_view> values;
  std::string pattern;
  while (!(text = trim_ascii(text)).empty()) {
    const size_t length = text.find_first_of(" \t\n,/");
    if (length != 0) values.push_back(text.substr(0, length));
    pattern += length != 0 ? 'v' : text.front();
    text.remove_prefix(length != 0 ? values.back().size() : 1);
  }
  if (pattern != "v,v,v" && pattern != "v,v,v,v" && pattern != "vvv" && pattern != "vvv/v") values.clear();
  return values;
}

// CSS rounds a half up, and 50% must give 128 although 50 * 2.55 falls just short of 127.5.
uint8_t css_channel(double value) { return channel_of(std::floor(value + 0.5 + 1e-9)); }

Pixel from_hsl(double hue, double saturation, double lightness) {
  const double light = std::fmin(std::fmax(lightness, 0), 1);
  const double reach = std::fmin(std::fmax(saturation, 0), 1) * std::fmin(light, 1 - light);
  const auto channel = [&](double offset) {
    const double sector = std::fmod(std::fmod(offset + hue / 30, 12) + 12, 12);
    return css_channel(255 * (light - reach * std::fmax(-1, std::fmin(std::fmin(sector - 3, 9 - sector), 1))));
  };
  return {channel(0), channel(8), channel(4)};
}

std::optional<Pixel> parse_function(std::string_view name, std::string_view arguments) {
  const bool is_hsl = name == "hsl" || name == "hsla";
  const std::vector<std::string_view> values = split_arguments(arguments);
  if (values.empty() || (!is_hsl && name != "rgb" && name != "rgba")) return std::nullopt;
  const auto first = is_hsl ? parse_quantity(values[0], kHueUnits) : parse_quantity(values[0], kChannelUnits);
  const auto second = parse_quantity(values[1], is_hsl ? kFractionUnits : kChannelUnits);
  const auto third = parse_quantity(values[2], is_hsl ? kFractionUnits : kChannelUnits);
  const auto alpha = values.size() > 3 ? parse_quantity(values[3], kAlphaUnits) : 255;
  if (!first || !second || !third || !alpha) return std::nullopt;
  Pixel color = is_hsl ? from_hsl(*first, *second, *third)
                       : Pixel{css_channel(*first), css_channel(*second), css_channel(*third)};
  color.alpha = css_channel(*alpha);
  return color;
}

}  // namespace

uint8_t channel_of(double value) { return value > 0 ? static_cast<uint8_t>(std::nearbyint(std::fmin(value, 255))) : 0; }

std::optional<Pixel> parse_hex_color(std::string_view digits) {
  const size_t width = digits.size() > 4 ? 2 : 1;
  const bool has_valid_length = digits.size() == 3 * width || digits.size() == 4 * width;
  if (!has_valid_length || !parse_unsigned(digits, 16)) return std::nullopt;
  const auto channel = [&](size_t index) {
    if (index * width == digits.size()) return uint8_t{255};
    return static_cast<uint8_t>(16 * digit_value(digits[index * width]) + digit_value(digits[(index + 1) * width - 1]));
  };
  return Pixel{channel(0), channel(1), channel(2), channel(3)};
}

std::optional<Pixel> parse_css_color(std::string_view any_case) {
  const std::string lower = ascii_lower(trim_ascii(any_case));
  const std::string_view text = lower;
  if (text.starts_with('#')) return parse_hex_color(text.substr(1));
  if (const size_t open = text.find('('); open != std::string_view::npos && text.ends_with(')')) {
    return parse_function(text.substr(0, open), text.substr(open + 1, text.size() - open - 2));
  }
  if (text == "transparent") return Pixel();
  const int32_t named = kind_of(kNamedColors, text, -1);
  if (named < 0) return std::nullopt;
  return Pixel{static_cast<uint8_t>(named >> 16), static_cast<uint8_t>(named >> 8), static_cast<uint8_t>(named), 255};
}

}  // namespace quintet::mewlix
