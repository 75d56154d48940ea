// The functions of `std.graphic` that draw sprites, rectangles and text.
#include <cmath>
#include <optional>
#include <string>

#include "base/ascii.h"
#include "base/utf8.h"
#include "languages/mewlix/game/game.h"
#include "languages/mewlix/library/graphic.h"
#include "languages/mewlix/printing.h"
#include "languages/mewlix/semantics.h"
#include "library/limits.h"

namespace quintet::mewlix {
namespace {

constexpr double kDefaultTextSize = 8;
// In units: four times the canvas.
constexpr double kLargestTextSize = 512;

Record* new_size(Vm& vm, double width, double height) {
  return new_box(vm, {{"width", Value::floating(width)}, {"height", Value::floating(height)}});
}

Pixel use_color(Vm& vm, std::optional<Value> color) {
  return game_of(vm).last_color = color && !color->is(Tag::Nil) ? color_of(vm, *color) : kBlack;
}

void page_background(Vm& vm, Value color) { game_of(vm).background = color_of(vm, color); }

void draw(Vm& vm, const Native& self, std::string_view key, std::optional<double> x, std::optional<double> y) {
  Game& game = started_game(vm, self);
  game.canvas.draw_sprite(find_loaded(game.sprites, key, "sprite"), whole_coordinate(x.value_or(0)),
                          whole_coordinate(y.value_or(0)));
}

Record* measure(Vm& vm, std::string_view key) {
  const Image& sprite = find_loaded(game_of(vm).sprites, key, "sprite");
  return new_size(vm, sprite.width, sprite.height);
}

void rectangle(Vm& vm, const Native& self, Value shape, std::optional<Value> color) {
  const Area area = area_of(vm, shape);
  Canvas& canvas = started_game(vm, self).canvas;
  canvas.fill(area.x * kUnitPixels, area.y * kUnitPixels, (area.x + area.width) * kUnitPixels,
              (area.y + area.height) * kUnitPixels, use_color(vm, color));
}

void paint(Vm& vm, const Native& self, std::optional<Value> color) {
  Canvas& canvas = started_game(vm, self).canvas;
  canvas.fill(0, 0, kCanvasPixels, kCanvasPixels, use_color(vm, color));
}

void require_options(const Native& function, size_t index, Value options) {
  const Type type = type_of(options);
  if (type != Type::Box && type != Type::Instance) fail_argument(function, index, options, "a box");
}

// A box of text options, or nothing.
class TextOptions {
 public:
  TextOptions(Vm& vm, Value box) : vm_(vm), box_(box), typeface_(game_of(vm).built_in_font.get()) {
    if (const String* font = option("font", Type::String).to<String>()) {
      const auto loaded = game_of(vm).fonts.find(font->view());
      if (loaded != game_of(vm).fonts.end()) typeface_ = loaded->second.get();
    }
    const double size = std::floor(number("size", kDefaultTextSize));
    if (size > kLargestTextSize) raise(ErrorId::Graphic, "text cannot have the size ", number_text(size));
    pixels_ = size > 0 ? static_cast<int>(size) * kUnitPixels : 0;
  }

  double number(std::string_view name, double otherwise) const {
    const Value value = option(name, Type::Number);
    return value.is(Tag::Nil) ? otherwise : value.as_float();
  }

  void draw(std::string_view text, double x, double y) const {
    const Pixel color = use_color(vm_, box_.is(Tag::Nil) ? box_ : property_of(vm_, box_, "color"));
    if (pixels_ == 0) return;
    typeface_->draw(game_of(vm_).canvas, one_line(text), whole_coordinate(x) * kUnitPixels,
                    whole_coordinate(y) * kUnitPixels, pixels_, color);
  }

  TextExtent measure(std::string_view text) const {
    TextExtent whole;
    if (pixels_ == 0) return whole;
    const std::u32string line = one_line(text);
    // A typeface doesn't poll. The price is the kerning of one pair in each block.
    for (size_t done = 0; done < line.size(); done += kStepsBetweenPolls, vm_.poll()) {
      const TextExtent part = typeface_->measure(std::u32string_view(line).substr(done, kStepsBetweenPolls), pixels_);
      whole.advance += part.advance;
      if (part.top != part.bottom) whole.add_ink(part.top, part.bottom);
    }
    return whole;
  }

 private:
  std::u32string one_line(std::string_view text) const {
    vm_.heap().check_room(text.size() * sizeof(char32_t));
    std::u32string line;
    line.reserve(text.size());
    for (size_t offset = 0; offset < text.size(); vm_.poll()) {
      const bool is_blank = is_space(text[offset]);
      const char32_t character = decode_utf8(text, offset);
      line += is_blank ? U' ' : is_surrogate(character) ? kReplacementCharacter : character;
    }
    return line;
  }

  Value option(std::string_view name, Type type) const {
    const Value value = box_.is(Tag::Nil) ? box_ : property_of(vm_, box_, name);
    if (!value.is(Tag::Nil) && type_of(value) != type) {
      raise(ErrorId::TypeMismatch, "the text option '", name, "' must be ", type_phrase(type), ", not ",
            type_phrase(value));
    }
    return value;
  }

  Vm& vm_;
  Value box_;
  Typeface* typeface_;
  int pixels_ = 0;
};

TextOptions text_options(Vm& vm, const Native& function, size_t index, std::optional<Value> argument) {
  const Value box = argument.value_or(Value::nil());
  if (!box.is(Tag::Nil)) require_options(function, index, box);
  return {vm, box};
}

void write(Vm& vm, const Native& self, Value value, std::optional<double> x, std::optional<double> y,
           std::optional<Value> box) {
  const String* text = text_of(vm, value);
  const TextOptions options = text_options(vm, self, 3, box);
  started_game(vm, self);
  options.draw(text->view(), x.value_or(0), y.value_or(0));
}

Record* measure_text(Vm& vm, const Native& self, Value value, std::optional<Value> box) {
  const String* text = text_of(vm, value);
  const TextExtent extent = text_options(vm, self, 1, box).measure(text->view());
  return new_size(vm, round_half_up(extent.advance / kUnitPixels),
                  round_half_up((extent.bottom - extent.top) / kUnitPixels));
}

void meow_options(Vm& vm, const Native& self, Value box) {
  require_options(self, 0, box);
  runtime_of(vm).kept(Kept::MeowOptions) = box;
}

constexpr Native kRows[] = {
    define<page_background>({.name = "graphic.page_background",
                             .parameters = "color",
                             .result = "nothing",
                             .summary = "Sets the colour behind and around the canvas, which is at first white.",
                             .example = "graphic.page_background(\"midnightblue\")"}),
    define<draw>({.name = "graphic.draw",
                  .parameters = "key, x?, y?",
                  .result = "nothing",
                  .summary = "In a frame: draws a sprite, a unit to each of its pixels, with its top left corner at "
                             "the whole units below `x` and `y`.",
                  .example = "graphic.draw(\"boat\", 56, 90)",
                  .details = kCurriedIn3}),
    define<measure>({.name = "graphic.measure",
                     .parameters = "key",
                     .result = "box",
                     .summary = "The `width` and `height` of a sprite that has been loaded.",
                     .example = "mew left = 64 - graphic.measure(\"boat\").width / 2"}),
    define<rectangle>({.name = "graphic.rect",
                       .parameters = "rectangle, color?",
                       .result = "nothing",
                       .summary = "In a frame: fills a rectangle, by default black. It may lie between units.",
                       .example = "graphic.rect(new graphic.Rectangle(0, 100, 128, 28), \"#246\")",
                       .details = kCurriedIn2}),
    define<paint>({.name = "graphic.paint",
                   .parameters = "color?",
                   .result = "nothing",
                   .summary = "In a frame: covers the whole canvas with a colour, by default black.",
                   .example = "graphic.paint(\"rgb(0 0 0 / 40%)\")"}),
    define<write>({.name = "graphic.write",
                   .parameters = "value, x?, y?, options?",
                   .result = "nothing",
                   .summary = "In a frame: draws the value's text on one line. The options are a box with any of "
                              "`font`, `size` and `color`.",
                   .example = "graphic.write(\"Ahoy\", 4, 4, 📦 [size: 10, color: \"white\"])",
                   .details = kCurriedIn4}),
    define<measure_text>({.name = "graphic.measure_text",
                          .parameters = "value, options?",
                          .result = "box",
                          .summary = "The `width` that the text takes and the `height` of its ink, in whole units.",
                          .example = "takes std.graphic\nmeow graphic.measure_text(\"AHOY\", 📦 [size: 10])",
                          .output = R"(📦 ["width": 21, "height": 7])",
                          .details = kCurriedIn2}),
    define<meow_options>({.name = "graphic.meow_options",
                          .parameters = "options",
                          .result = "nothing",
                          .summary = "Sets how `meow` draws during a frame: the options of `write`, and `x` and `y`. "
                                     "Later changes to the box count.",
                          .example = "graphic.meow_options(📦 [x: 2, y: 118, color: \"gold\"])"}),
};

}  // namespace

constexpr Topic kDrawingTopic("std.graphic: drawing", kRows);

int whole_coordinate(double coordinate) {
  constexpr int kFarthest = 1 << 27;
  return std::fabs(coordinate) < kFarthest ? static_cast<int>(std::floor(coordinate)) : kFarthest;
}

void draw_meow(Vm& vm, std::string_view text) {
  const Value box = runtime_of(vm).kept(Kept::MeowOptions);
  const TextOptions options(vm, box.is(Tag::Undefined) ? Value::nil() : box);
  options.draw(text, options.number("x", 0), options.number("y", 0));
}

}  // namespace quintet::mewlix
