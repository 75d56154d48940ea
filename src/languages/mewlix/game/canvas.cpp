// Blending, and the two levels of the canvas.
#include "languages/mewlix/game/canvas.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace quintet::mewlix {
namespace {

constexpr uint32_t kFull = 255;

// Multiplies four bytes by `factor` / 255, rounded, two at a time.
uint32_t scale(uint32_t bytes, uint32_t factor) {
  constexpr uint32_t kEven = 0x00FF00FF;
  const auto scale_pair = [&](uint32_t pair) {
    const uint32_t product = pair * factor + 0x00800080;
    return ((product + ((product >> 8) & kEven)) >> 8) & kEven;
  };
  return scale_pair(bytes & kEven) | scale_pair((bytes >> 8) & kEven) << 8;
}

uint32_t paint_of(Pixel color) {
  return scale(std::bit_cast<uint32_t>(Pixel{color.red, color.green, color.blue, kFull}), color.alpha);
}

uint32_t alpha_of(uint32_t paint) { return std::bit_cast<Pixel>(paint).alpha; }

uint32_t over(uint32_t source, uint32_t destination) { return source + scale(destination, kFull - alpha_of(source)); }

// A run of pixels that an interval covers equally.
struct Band {
  int begin;
  int end;
  double coverage;
};

// The part of a pixel before the whole ones, those, and the part after them. Any may be empty.
std::array<Band, 3> bands_of(double from, double to) {
  const double low = std::clamp<double>(std::min(from, to), 0, kCanvasPixels);
  const double high = std::clamp<double>(std::max(from, to), 0, kCanvasPixels);
  const int first = static_cast<int>(std::ceil(low));
  const int end = static_cast<int>(std::floor(high));
  if (first > end) return {Band{end, first, high - low}, Band{}, Band{}};
  return {Band{static_cast<int>(low), first, first - low}, Band{first, end, 1},
          Band{end, static_cast<int>(std::ceil(high)), high - end}};
}

}  // namespace

void Canvas::clear() { std::fill(units_.begin(), units_.end(), Unit()); }

void Canvas::blend_unit(int index, Paint paint) {
  Unit& unit = units_[index];
  if (alpha_of(paint) == kFull) {
    unit = {paint, false};
  } else if (!unit.is_detailed) {
    unit.paint = over(paint, unit.paint);
  } else {
    for (Paint& pixel : blocks_[index]) pixel = over(paint, pixel);
  }
}

Canvas::Block& Canvas::detail(int index) {
  Unit& unit = units_[index];
  if (!unit.is_detailed) blocks_[index].fill(unit.paint);
  unit.is_detailed = true;
  return blocks_[index];
}

void Canvas::draw_sprite(const Image& sprite, int x, int y) {
  const int first_column = std::max(0, -x);
  const int end_column = std::min(sprite.width, kCanvasUnits - x);
  for (int row = std::max(0, -y); row < std::min(sprite.height, kCanvasUnits - y); ++row) {
    const Pixel* pixels = sprite.row(row);
    const int start = (y + row) * kCanvasUnits + x;
    for (int column = first_column; column < end_column; ++column) {
      const Pixel pixel = pixels[column];
      if (pixel.alpha == kFull) {
        units_[start + column] = {std::bit_cast<Paint>(pixel), false};
      } else if (pixel.alpha != 0) {
        blend_unit(start + column, paint_of(pixel));
      }
    }
  }
}

void Canvas::fill(double left, double top, double right, double bottom, Pixel color) {
  if (!std::isfinite(left) || !std::isfinite(top) || !std::isfinite(right) || !std::isfinite(bottom)) return;
  const Paint paint = paint_of(color);
  const std::array<Band, 3> all_columns = bands_of(left, right);
  for (const Band& rows : bands_of(top, bottom)) {
    for (const Band& columns : all_columns) {
      if (rows.begin == rows.end || columns.begin == columns.end) continue;
      const auto coverage = static_cast<uint32_t>(std::lround(rows.coverage * columns.coverage * kFull));
      fill_pixels(columns.begin, rows.begin, columns.end, rows.end, scale(paint, coverage));
    }
  }
}

void Canvas::fill_pixels(int left, int top, int right, int bottom, Paint paint) {
  const bool is_opaque = alpha_of(paint) == kFull;
  for (int unit_y = top / kUnitPixels; unit_y * kUnitPixels < bottom; ++unit_y) {
    const int first_row = std::max(0, top - unit_y * kUnitPixels);
    const int end_row = std::min(kUnitPixels, bottom - unit_y * kUnitPixels);
    for (int unit_x = left / kUnitPixels; unit_x * kUnitPixels < right; ++unit_x) {
      const int first_column = std::max(0, left - unit_x * kUnitPixels);
      const int end_column = std::min(kUnitPixels, right - unit_x * kUnitPixels);
      const int index = unit_y * kCanvasUnits + unit_x;
      if (end_row - first_row == kUnitPixels && end_column - first_column == kUnitPixels) {
        blend_unit(index, paint);
        continue;
      }
      Block& block = detail(index);
      for (int row = first_row; row < end_row; ++row) {
        for (int column = first_column; column < end_column; ++column) {
          Paint& pixel = block[row * kUnitPixels + column];
          pixel = is_opaque ? paint : over(paint, pixel);
        }
      }
    }
  }
}

void Canvas::draw_glyph(const Glyph& glyph, int pen_x, int pen_y, Pixel color) {
  const Paint paint = paint_of(color);
  const int left = pen_x + glyph.left;
  const int top = pen_y + glyph.top;
  for (int y = std::max(0, top); y < std::min(kCanvasPixels, top + glyph.height); ++y) {
    for (int x = std::max(0, left); x < std::min(kCanvasPixels, left + glyph.width); ++x) {
      const uint8_t coverage = glyph.coverage[(y - top) * glyph.width + x - left];
      if (coverage == 0) continue;
      Block& block = detail(y / kUnitPixels * kCanvasUnits + x / kUnitPixels);
      Paint& pixel = block[y % kUnitPixels * kUnitPixels + x % kUnitPixels];
      pixel = over(scale(paint, coverage), pixel);
    }
  }
}

void Canvas::flatten(Pixel background, Image& picture) const {
  if (picture.width != kCanvasPixels) picture = Image(kCanvasPixels, kCanvasPixels);
  const Paint ground = std::bit_cast<Paint>(over_white(background));
  const auto shown = [&](Paint paint) {
    return std::bit_cast<Pixel>(alpha_of(paint) == kFull ? paint : over(paint, ground));
  };
  for (int y = 0; y < kCanvasPixels; ++y) {
    Pixel* out = picture.row(y);
    for (int unit_x = 0; unit_x < kCanvasUnits; ++unit_x, out += kUnitPixels) {
      const int index = y / kUnitPixels * kCanvasUnits + unit_x;
      if (units_[index].is_detailed) {
        const int start = y % kUnitPixels * kUnitPixels;
        for (int x = 0; x < kUnitPixels; ++x) out[x] = shown(blocks_[index][start + x]);
      } else {
        std::fill_n(out, kUnitPixels, shown(units_[index].paint));
      }
    }
  }
}

Pixel over_white(Pixel color) { return std::bit_cast<Pixel>(over(paint_of(color), paint_of(kWhite))); }

}  // namespace quintet::mewlix
