// The surface that a game draws on: 128 by 128 units, each of 8 by 8 pixels.
//
// Sprites and most rectangles cover whole units, so a unit is kept as one colour until something finer is drawn on it.
// That makes a sprite 64 times less work than it would be in pixels, and needs no graphics hardware.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "runtime/media.h"

namespace quintet::mewlix {

constexpr int kCanvasUnits = 128;
constexpr int kUnitPixels = 8;
constexpr int kCanvasPixels = kCanvasUnits * kUnitPixels;

constexpr Pixel kBlack = {0, 0, 0, 255};
constexpr Pixel kWhite = {255, 255, 255, 255};

// All drawing blends source over destination, and is clipped.
class Canvas {
 public:
  void clear();

  // In units.
  void draw_sprite(const Image& sprite, int x, int y);
  // These are in pixels. An edge inside a pixel covers that part of it.
  void fill(double left, double top, double right, double bottom, Pixel color);
  void draw_glyph(const Glyph& glyph, int pen_x, int pen_y, Pixel color);

  // Writes the opaque picture of the canvas over `background`, itself over white.
  void flatten(Pixel background, Image& picture) const;

 private:
  // A Pixel's bytes, with the colour multiplied by the alpha.
  using Paint = uint32_t;
  using Block = std::array<Paint, static_cast<size_t>(kUnitPixels) * kUnitPixels>;

  struct Unit {
    Paint paint = 0;
    // Then `paint` doesn't count, and the unit's block does.
    bool is_detailed = false;
  };

  void blend_unit(int index, Paint paint);
  Block& detail(int index);
  void fill_pixels(int left, int top, int right, int bottom, Paint paint);

  static constexpr size_t kUnitCount = static_cast<size_t>(kCanvasUnits) * kCanvasUnits;
  std::vector<Unit> units_ = std::vector<Unit>(kUnitCount);
  std::vector<Block> blocks_ = std::vector<Block>(kUnitCount);
};

// The opaque colour that `color` gives over white.
Pixel over_white(Pixel color);

}  // namespace quintet::mewlix
