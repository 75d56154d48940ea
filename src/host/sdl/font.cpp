// Outline fonts, through SDL_ttf.
#include <algorithm>
#include <string>
#include <utility>

#include "host/sdl/libraries.h"

#ifdef QUINTET_HAS_SDL

namespace quintet::sdl {
namespace {

// The alpha of a surface that SDL_ttf made, whose pixels are ARGB words.
uint8_t coverage_at(const SDL_Surface& surface, int x, int y) {
  const char* row = static_cast<const char*>(surface.pixels) + static_cast<ptrdiff_t>(y) * surface.pitch;
  return static_cast<uint8_t>(reinterpret_cast<const Uint32*>(row)[x] >> 24);
}

// The least rectangle around all that is drawn.
SDL_Rect inked_area(const SDL_Surface& surface) {
  SDL_Point first = {surface.w, surface.h};
  SDL_Point end = {0, 0};
  for (int y = 0; y < surface.h; ++y) {
    for (int x = 0; x < surface.w; ++x) {
      if (coverage_at(surface, x, y) == 0) continue;
      first = {std::min(first.x, x), std::min(first.y, y)};
      end = {std::max(end.x, x + 1), y + 1};
    }
  }
  return end.y == 0 ? SDL_Rect{} : SDL_Rect{first.x, first.y, end.x - first.x, end.y - first.y};
}

class SdlFont final : public Font {
 public:
  SdlFont(const Core& core, std::string bytes) : core_(core), bytes_(std::move(bytes)) {
    font_.reset(fonts_.OpenFontRW(core_.stream_of(bytes_), SDL_TRUE, size_));
    if (!font_) core_.fail_to("read the font");
  }

  Glyph render(char32_t character, int size) override {
    const auto turn = take_turn();
    use_size(size);
    Glyph glyph;
    int least_x = 0;
    int most_y = 0;
    fonts_.GlyphMetrics32(font_.get(), character, &least_x, nullptr, nullptr, &most_y, &glyph.advance);
    const Owned<SDL_Surface> surface(fonts_.RenderGlyph32_Blended(font_.get(), character, {255, 255, 255, 255}),
                                     {core_.FreeSurface});
    // A character without width has no picture.
    if (!surface) return glyph;
    const SDL_Rect ink = inked_area(*surface);
    glyph.left = ink.x + std::min(least_x, 0);
    glyph.top = baseline() - most_y;
    glyph.width = ink.w;
    glyph.height = ink.h;
    for (int y = ink.y; y < ink.y + ink.h; ++y) {
      for (int x = ink.x; x < ink.x + ink.w; ++x) glyph.coverage.push_back(coverage_at(*surface, x, y));
    }
    return glyph;
  }

  int kerning(char32_t first, char32_t second, int size) override {
    const auto turn = take_turn();
    use_size(size);
    return fonts_.GetFontKerningSizeGlyphs32(font_.get(), first, second);
  }

 private:
  struct Started : Fonts {
    Started() { Init(); }
    ~Started() {
      const auto turn = take_turn();
      Quit();
    }
  };

  void use_size(int size) {
    if (std::exchange(size_, size) != size) fonts_.SetFontSize(font_.get(), size);
  }

  // As in a browser, the baseline divides the em square as it divides the font's whole height.
  int baseline() const {
    const int ascent = fonts_.FontAscent(font_.get());
    const int height = ascent - fonts_.FontDescent(font_.get());
    return height > 0 ? (size_ * ascent + height / 2) / height : size_;
  }

  const Core& core_;
  Started fonts_;
  // SDL_ttf reads from these for as long as the font is open.
  std::string bytes_;
  int size_ = 64;
  Owned<TTF_Font> font_{nullptr, {fonts_.CloseFont}};
};

}  // namespace

std::unique_ptr<Font> load_font(const Core& core, std::string bytes) {
  return std::make_unique<SdlFont>(core, std::move(bytes));
}

}  // namespace quintet::sdl

#endif
