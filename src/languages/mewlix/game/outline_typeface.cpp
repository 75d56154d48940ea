// Text in a loaded font. Each glyph is rendered once for a size, and kept.
#include <cstdint>
#include <unordered_map>
#include <utility>

#include "languages/mewlix/game/typeface.h"

namespace quintet::mewlix {
namespace {

class OutlineTypeface final : public Typeface {
 public:
  explicit OutlineTypeface(std::unique_ptr<Font> font) : font_(std::move(font)) {}

  void draw(Canvas& canvas, std::u32string_view text, int x, int y, int size, Pixel color) override {
    lay_out(text, size, [&](const Glyph& glyph, int64_t pen) {
      if (x + pen + glyph.left < kCanvasPixels) canvas.draw_glyph(glyph, static_cast<int>(x + pen), y, color);
    });
  }

  TextExtent measure(std::u32string_view text, int size) override {
    TextExtent extent;
    lay_out(text, size, [&](const Glyph& glyph, int64_t pen) {
      extent.advance = static_cast<double>(pen + glyph.advance);
      if (glyph.height > 0) extent.add_ink(glyph.top, glyph.top + glyph.height);
    });
    return extent;
  }

 private:
  // A game that animates the size of its text must not fill the memory with glyphs.
  static constexpr size_t kMostKeptBytes = size_t{32} << 20;

  template <typename Visit>
  void lay_out(std::u32string_view text, int size, Visit visit) {
    int64_t pen = 0;
    for (size_t i = 0; i < text.size(); ++i) {
      if (i > 0) pen += kerning(text[i - 1], text[i], size);
      const Glyph& glyph = glyph_of(text[i], size);
      visit(glyph, pen);
      pen += glyph.advance;
    }
  }

  static uint64_t key_of(char32_t first, char32_t second, int size) {
    constexpr int kCodePointBits = 21;
    return ((static_cast<uint64_t>(size) << kCodePointBits | first) << kCodePointBits) | second;
  }

  const Glyph& glyph_of(char32_t character, int size) {
    const uint64_t key = key_of(character, 0, size);
    if (const auto known = glyphs_.find(key); known != glyphs_.end()) return known->second;
    Glyph glyph = font_->render(character, size);
    make_room(sizeof(Glyph) + glyph.coverage.size());
    return glyphs_.emplace(key, std::move(glyph)).first->second;
  }

  // Asking the font means changing its size, which empties its own caches.
  int kerning(char32_t first, char32_t second, int size) {
    const uint64_t key = key_of(first, second, size);
    if (const auto known = kernings_.find(key); known != kernings_.end()) return known->second;
    make_room(4 * sizeof(key));
    return kernings_[key] = font_->kerning(first, second, size);
  }

  void make_room(size_t bytes) {
    kept_bytes_ += bytes;
    if (kept_bytes_ <= kMostKeptBytes) return;
    glyphs_.clear();
    kernings_.clear();
    kept_bytes_ = bytes;
  }

  std::unique_ptr<Font> font_;
  std::unordered_map<uint64_t, Glyph> glyphs_;
  std::unordered_map<uint64_t, int> kernings_;
  size_t kept_bytes_ = 0;
};

}  // namespace

std::unique_ptr<Typeface> make_outline_typeface(std::unique_ptr<Font> font) {
  return std::make_unique<OutlineTypeface>(std::move(font));
}

}  // namespace quintet::mewlix
