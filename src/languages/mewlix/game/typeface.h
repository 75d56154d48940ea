// Draws and measures one line of text, in the built-in font or one that a game has loaded.
#pragma once

#include <memory>
#include <string_view>

#include "languages/mewlix/game/canvas.h"

namespace quintet::mewlix {

// In pixels.
struct TextExtent {
  double advance = 0;
  // The top and bottom of the ink; equal if there is none.
  double top = 0;
  double bottom = 0;

  void add_ink(double from, double to) {
    const bool is_first = top == bottom;
    if (is_first || from < top) top = from;
    if (is_first || to > bottom) bottom = to;
  }
};

// `size` is the side of the em square, and (x, y) its top left corner at the first character, all in pixels.
class Typeface {
 public:
  virtual ~Typeface() = default;

  virtual void draw(Canvas& canvas, std::u32string_view text, int x, int y, int size, Pixel color) = 0;
  virtual TextExtent measure(std::u32string_view text, int size) = 0;
};

std::unique_ptr<Typeface> make_built_in_typeface();
std::unique_ptr<Typeface> make_outline_typeface(std::unique_ptr<Font> font);

}  // namespace quintet::mewlix
