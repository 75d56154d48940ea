// The clowders Color and PixelCanvas of `std.graphic`.
#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "base/numbers.h"
#include "languages/mewlix/clowders.h"
#include "languages/mewlix/game/css_color.h"
#include "languages/mewlix/game/game.h"
#include "languages/mewlix/library/graphic.h"
#include "languages/mewlix/printing.h"
#include "languages/mewlix/semantics.h"
#include "languages/mewlix/strings.h"

namespace quintet::mewlix {
namespace {

constexpr double kOpaque = 100;
constexpr std::string_view kPixelsField = "\xFFpixels";

struct Channels {
  double alpha() const { return std::floor(255 * opacity / kOpaque); }

  double red;
  double green;
  double blue;
  double opacity;
};

Channels channels_of(Vm& vm, Value color) {
  const Type type = type_of(color);
  if (type != Type::Box && type != Type::Instance) {
    raise(ErrorId::Graphic, "a colour must be a Color or a string, not ", type_phrase(type));
  }
  return {number_of(vm, color, "red"), number_of(vm, color, "green"), number_of(vm, color, "blue"),
          number_of(vm, color, "opacity")};
}

void wake_color(Vm& vm, Value home, double red, double green, double blue, std::optional<double> opacity) {
  set_numbers(vm, home, {{"red", red}, {"green", green}, {"blue", blue}, {"opacity", opacity.value_or(kOpaque)}});
}
constexpr Native kWakeColor =
    define<wake_color>({.name = "new Color", .parameters = "red, green, blue, opacity?", .details = kMethod});

Value color_clowder(Vm& vm) {
  return runtime_of(vm).kept(Kept::ColorClowder) =
             new_library_clowder(vm.heap(), "Color", kWakeColor, kColorMethodTopic);
}

Value new_color(Vm& vm, Pixel pixel) {
  Record* color = new_record(vm.heap(), runtime_of(vm).kept(Kept::ColorClowder).as<Shape>());
  wake_color(vm, color, pixel.red, pixel.green, pixel.blue, round_half_up(pixel.alpha * kOpaque / 255));
  return color;
}

double alpha(Vm& vm, Value home) { return channels_of(vm, home).alpha(); }

std::string to_hex(Vm& vm, Value home) {
  const Channels channels = channels_of(vm, home);
  std::string text = "#";
  for (const double channel : {channels.red, channels.green, channels.blue}) {
    text += unsigned_to_text(0x100 + channel_of(round_half_up(channel)), 16).substr(1);
  }
  return text;
}

Pixel parse_hex(std::string_view text) {
  std::string_view digits = trim_blanks(text);
  if (digits.starts_with('#')) digits.remove_prefix(1);
  const std::optional<Pixel> color = digits.size() % 3 == 0 ? parse_hex_color(digits) : std::nullopt;
  if (!color) raise(ErrorId::Graphic, "\"", text, "\" is not a colour of three or six hexadecimal digits");
  return *color;
}

Value hex(Vm& vm, std::string_view text) { return new_color(vm, parse_hex(text)); }

struct Pixels : Foreign {
  static constexpr ForeignKind kKind = ForeignKind::Pixels;

  explicit Pixels(Image blank) : image(std::move(blank)) {}
  void trace(Tracer& tracer) const override { tracer.count_bytes(image.pixels.size() * sizeof(Pixel)); }

  Image image;
};

void wake_canvas(Vm& vm, Value home, double width, double height) {
  auto* pixels = vm.heap().make<Pixels>(new_image(vm, width, height));
  set_numbers(vm, home, {{"width", width}, {"height", height}});
  runtime_of(vm).set_field(vm, home, intern(vm.heap(), kPixelsField), pixels);
}
constexpr Native kWakeCanvas =
    define<wake_canvas>({.name = "new PixelCanvas", .parameters = "width, height", .details = kMethod});

Value canvas_clowder(Vm& vm) { return new_library_clowder(vm.heap(), "PixelCanvas", kWakeCanvas, kPixelCanvasTopic); }

Image& image_of(Vm& vm, Value home) {
  auto* pixels = property_of(vm, home, kPixelsField).to<Pixels>();
  if (pixels == nullptr) {
    raise_with_help(ErrorId::InvalidOperation, "this PixelCanvas has no image",
                    "the 'wake' of its clowder must call 'look outside(width, height)'");
  }
  number_of(vm, home, "width");
  number_of(vm, home, "height");
  return pixels->image;
}

Pixel canvas_color(Vm& vm, Value color) {
  if (const String* text = color.to<String>()) return parse_hex(text->view());
  const Channels channels = channels_of(vm, color);
  return {channel_of(channels.red), channel_of(channels.green), channel_of(channels.blue),
          channel_of(channels.alpha())};
}

// Null outside the image.
Pixel* pixel_at(Image& image, double x, double y) {
  const bool is_inside = x >= 0 && x < image.width && y >= 0 && y < image.height;
  return is_inside ? &image.row(static_cast<int>(y))[static_cast<int>(x)] : nullptr;
}

void fill(Vm& vm, Value home, Value color) {
  Image& image = image_of(vm, home);
  std::fill(image.pixels.begin(), image.pixels.end(), canvas_color(vm, color));
}

void set_pixel(Vm& vm, Value home, double x, double y, Value color) {
  Pixel* pixel = pixel_at(image_of(vm, home), x, y);
  const Pixel replacement = canvas_color(vm, color);
  if (pixel != nullptr) *pixel = replacement;
}

Value get_pixel(Vm& vm, Value home, double x, double y) {
  const Pixel* pixel = pixel_at(image_of(vm, home), x, y);
  if (pixel == nullptr) {
    raise(ErrorId::TypeMismatch, "the canvas has no pixel at (", number_text(x), ", ", number_text(y), ")");
  }
  return new_color(vm, *pixel);
}

void to_sprite(Vm& vm, Value home, std::string_view key) {
  const Image& image = image_of(vm, home);
  Game& game = game_of(vm);
  if (game.is_loaded) {
    game.set_sprite(vm.heap(), key, image);
  } else {
    game.enqueue(vm.heap(), {.kind = Resource::Kind::Picture, .key = std::string(key), .picture = image});
  }
}

constexpr Native kRows[] = {
    define<color_clowder>({.name = "graphic.Color",
                           .parameters = "red, green, blue, opacity?",
                           .result = "clowder",
                           .summary = "The clowder of colours: channels from 0 to 255, and an opacity from 0 to 100, "
                                      "by default 100.",
                           .example = "from std.graphic takes Color\nmeow new Color(0, 128, 128).opacity",
                           .output = "100",
                           .details = kConstant}),
    define<hex>({.name = "graphic.hex",
                 .parameters = "text",
                 .result = "Color",
                 .summary = "The colour of three or six hexadecimal digits, with or without `#`.",
                 .example = "takes std.graphic\nmeow graphic.hex(\"#0a4\").green",
                 .output = "170"}),
    define<canvas_clowder>({.name = "graphic.PixelCanvas",
                            .parameters = "width, height",
                            .result = "clowder",
                            .summary = "The clowder of images that a program paints pixel by pixel. A new one is "
                                       "transparent. Its colours are `Color`s, or strings as for `hex`.",
                            .example = "from std.graphic takes PixelCanvas\nmeow new PixelCanvas(16, 9).height",
                            .output = "9",
                            .details = kConstant}),
};

constexpr Native kColorRows[] = {
    define<alpha>({.name = "Color.alpha",
                   .result = "number",
                   .summary = "The opacity on a scale from 0 to 255.",
                   .example = "from std.graphic takes Color\nmeow new Color(0, 0, 0, 20).alpha()",
                   .output = "51",
                   .details = kMethod}),
    define<to_hex>({.name = "Color.to_hex",
                    .result = "string",
                    .summary = "The colour as `#rrggbb`.",
                    .example = "from std.graphic takes Color\nmeow new Color(0, 128, 128).to_hex()",
                    .output = "#008080",
                    .details = kMethod}),
};

constexpr Native kCanvasRows[] = {
    define<fill>({.name = "PixelCanvas.fill",
                  .parameters = "color",
                  .result = "nothing",
                  .summary = "Replaces every pixel.",
                  .example = "from std.graphic takes PixelCanvas\nmew art = new PixelCanvas(4, 4)\nart.fill(\"#f00\")\n"
                             "meow art.get_pixel(3, 3).red",
                  .output = "255",
                  .details = kMethod}),
    define<set_pixel>({.name = "PixelCanvas.set_pixel",
                       .parameters = "x, y, color",
                       .result = "nothing",
                       .summary = "Replaces the pixel in column `x` of row `y`, if there is one.",
                       .example = "from std.graphic takes PixelCanvas\nmew art = new PixelCanvas(4, 4)\n"
                                  "art.set_pixel(1, 2, \"#00f\")\nmeow art.get_pixel(1, 2).to_hex()",
                       .output = "#0000ff",
                       .details = kMethod}),
    define<get_pixel>(
        {.name = "PixelCanvas.get_pixel",
         .parameters = "x, y",
         .result = "Color",
         .summary = "The colour of a pixel. Outside the image it is error 0.",
         .example = "from std.graphic takes PixelCanvas\nmeow new PixelCanvas(4, 4).get_pixel(0, 0).opacity",
         .output = "0",
         .details = kMethod}),
    define<to_sprite>({.name = "PixelCanvas.to_sprite",
                       .parameters = "key",
                       .result = "nothing",
                       .summary = "Makes a sprite of the image as it is now.",
                       .example = "from std.graphic takes PixelCanvas\nnew PixelCanvas(4, 4).to_sprite(\"blank\")",
                       .details = kMethod}),
};

}  // namespace

constexpr Topic kColorTopic("std.graphic: colours and pixels", kRows);
constexpr Topic kColorMethodTopic("The methods of Color", kColorRows);
constexpr Topic kPixelCanvasTopic("The methods of PixelCanvas", kCanvasRows);

Pixel color_of(Vm& vm, Value color) {
  if (const String* text = color.to<String>()) return parse_css_color(text->view()).value_or(game_of(vm).last_color);
  const Channels channels = channels_of(vm, color);
  const auto rounded = [](double channel) { return channel_of(round_half_up(channel)); };
  return {rounded(channels.red), rounded(channels.green), rounded(channels.blue),
          rounded(255 * channels.opacity / kOpaque)};
}

Image new_image(Vm& vm, double width, double height) {
  if (!Image::can_hold(std::floor(width), std::floor(height))) {
    raise(ErrorId::Graphic, "an image cannot be ", number_text(width), " by ", number_text(height), " pixels");
  }
  vm.heap().charge(static_cast<size_t>(width) * static_cast<size_t>(height) * sizeof(Pixel));
  return {static_cast<int>(width), static_cast<int>(height)};
}

}  // namespace quintet::mewlix
