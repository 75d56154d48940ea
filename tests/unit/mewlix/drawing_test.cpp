// The pixels that each drawing function leaves, read back from the screenshot of a game without a window.
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <iterator>
#include <ostream>
#include <string>

#include "host/system_media.h"
#include "languages/mewlix/game/css_color.h"
#include "quintet/engine.h"
#include "support/ample_room.h"
#include "support/scratch_folder.h"

namespace quintet {

void PrintTo(const Pixel& pixel, std::ostream* out) {  // NOLINT(*-identifier-naming): GoogleTest's name
  *out << +pixel.red << ' ' << +pixel.green << ' ' << +pixel.blue << ' ' << +pixel.alpha;
}

namespace mewlix {
namespace {

constexpr Pixel kWhite = {255, 255, 255, 255};
constexpr Pixel kBlack = {0, 0, 0, 255};
constexpr Pixel kRed = {255, 0, 0, 255};
constexpr Pixel kGreen = {0, 255, 0, 255};
constexpr Pixel kBlue = {0, 0, 255, 255};

struct Bounds {
  int left, top, right, bottom;
  bool operator==(const Bounds&) const = default;
  friend std::ostream& operator<<(std::ostream& out, const Bounds& bounds) {
    return out << bounds.left << ' ' << bounds.top << ' ' << bounds.right << ' ' << bounds.bottom;
  }
};

class Drawing : public testing::Test {
 protected:
  // tile.png has red and green above blue and a half transparent black.
  Drawing() {
    Image tile(2, 2);
    tile.pixels = {kRed, kGreen, kBlue, {0, 0, 0, 128}};
    folder_.write("tile.png", media_->encode_png(tile));
  }

  // Runs `before`, and then `frame` for two frames, of which the first must leave no trace.
  void play(const std::string& frame, const std::string& before = "") {
    const std::string path = folder_.write(
        "main.mews", "takes std.graphic\nfrom std.graphic takes Rectangle, Color, rect, draw, write, paint\n" + before +
                         "\nmew is_first = true\n🐱 frame()\npounce when is_first; paint('pink'); is_first = false; run "
                         "away; ~meow\n" +
                         frame + "\n~meow\ngraphic.init(frame)");
    Engine engine({.grants = {.everything = true}, .output = [&](std::string_view text) { printed_ += text; }});
    engine.load({.path = path, .options = {{"frames", "2"}, {"screenshot", folder_ / "shot.png"}}, .standalone = true})
        .run();
    std::ifstream file(folder_ / "shot.png", std::ios::binary);
    AmpleRoom room;
    shot_ = media_->decode_image(std::string(std::istreambuf_iterator<char>(file), {}), room);
  }

  Pixel pixel(int x, int y) const { return shot_.row(y)[x]; }

  // The colour of a unit, all of whose pixels must agree.
  Pixel unit(int x, int y) const {
    for (int i = 0; i < 64; ++i) EXPECT_EQ(pixel(8 * x + i % 8, 8 * y + i / 8), pixel(8 * x, 8 * y)) << x << ", " << y;
    return pixel(8 * x, 8 * y);
  }

  // The pixels around all that is not white, between two rows.
  Bounds ink(int from = 0, int to = 1024) const {
    Bounds bounds = {1024, 1024, 0, 0};
    for (int y = from; y < to; ++y) {
      for (int x = 0; x < shot_.width; ++x) {
        if (pixel(x, y) == kWhite) continue;
        bounds = {std::min(bounds.left, x), std::min(bounds.top, y), std::max(bounds.right, x + 1), y + 1};
      }
    }
    return bounds;
  }

  ScratchFolder folder_;
  std::unique_ptr<Media> media_ = make_system_media();
  std::string printed_;
  Image shot_;
};

TEST_F(Drawing, ASpriteIsScaledFlooredAndBlended) {
  play("draw('tile', 10.9, 20.5)\nstd.log(graphic.measure('tile'))", "graphic.load('tile', './tile.png')");
  EXPECT_EQ(ink(), (Bounds{80, 160, 96, 176}));
  EXPECT_EQ(unit(10, 20), kRed);
  EXPECT_EQ(unit(11, 20), kGreen);
  EXPECT_EQ(unit(10, 21), kBlue);
  EXPECT_EQ(unit(11, 21), (Pixel{127, 127, 127, 255}));
  EXPECT_EQ(printed_, "[mewlix] 📦 [\"width\": 2, \"height\": 2]\n");
}

TEST_F(Drawing, ASpriteIsClippedAtEveryEdge) {
  play(
      "draw('tile', -0.5); draw('tile', 127, 127); draw('tile', 50, -1)\n"
      "draw('tile', NaN, 9); draw('tile', 9, -1e300); draw('tile', 128, 9); draw('tile', Infinity)",
      "graphic.load('tile', 'tile.png')");
  EXPECT_EQ(unit(0, 0), kGreen);
  EXPECT_EQ(unit(127, 127), kRed);
  EXPECT_EQ(unit(50, 0), kBlue);
  EXPECT_EQ(ink(16, 1016).bottom, 0);
  EXPECT_EQ(unit(127, 0), kWhite);
}

TEST_F(Drawing, CropsAndSheetsCutPartsOut) {
  play("draw('crop', 0, 0); draw('edge', 4, 0); draw('twice', 8, 0)",
       "graphic.load('crop', 'tile.png', 📦 [x: 0, y: 1, width: 1, height: 1])\n"
       "graphic.spritesheet('tile.png', [📦 [key: 'edge', rect: new Rectangle(1, -1, 2, 2)],\n"
       "  📦 [key: 'twice', rect: new Rectangle(0, 0, 1, 1)], 📦 [key: 'twice', rect: new Rectangle(1, 0, 1, 1)]])");
  EXPECT_EQ(unit(0, 0), kBlue);
  EXPECT_EQ(unit(1, 0), kWhite);
  EXPECT_EQ(unit(4, 0), kWhite);
  EXPECT_EQ(unit(4, 1), kGreen);
  EXPECT_EQ(unit(5, 1), kWhite);
  EXPECT_EQ(unit(8, 0), kRed);
}

TEST_F(Drawing, APixelCanvasIsCopiedWhenItBecomesASprite) {
  play(
      "art.fill('#00f'); art.to_sprite('late'); art.fill('#000'); draw('early'); draw('late', 0, 2)",
      "mew art = new graphic.PixelCanvas(3, 1)\nart.set_pixel(2, 0, '#f00')\nart.to_sprite('early')\nart.fill('#0f0')");
  EXPECT_EQ(unit(0, 0), kWhite);
  EXPECT_EQ(unit(2, 0), kRed);
  EXPECT_EQ(unit(1, 2), kBlue);
}

TEST_F(Drawing, ARectangleIsNotRounded) {
  play(
      "rect(new Rectangle(1.25, 1, 2, 1.0625))\nrect(📦 [x: 20, y: 20, width: -2, height: -1], 'red')\n"
      "rect(new Rectangle(120, 50, 1e300, 1), 'blue'); rect(new Rectangle(NaN, 60, 5, 5))\n"
      "rect(new Rectangle(40.03125, 100, 0.0625, 1))");
  EXPECT_EQ(ink(0, 100), (Bounds{10, 8, 26, 17}));
  EXPECT_EQ(pixel(10, 15), kBlack);
  EXPECT_EQ(pixel(10, 16), (Pixel{127, 127, 127, 255}));
  EXPECT_EQ(ink(100, 300), (Bounds{144, 152, 160, 160}));
  EXPECT_EQ(unit(18, 19), kRed);
  EXPECT_EQ(ink(300, 700), (Bounds{960, 400, 1024, 408}));
  EXPECT_EQ(pixel(320, 800), (Pixel{127, 127, 127, 255}));
}

TEST_F(Drawing, PaintAndSpritesBlendOverFineDetailAndTheBackground) {
  play(
      "rect(new Rectangle(0, 0, 0.5, 1), 'red'); rect(new Rectangle(5, 0, 0.5, 1), 'red'); draw('tile', 4)\n"
      "paint(new Color(0, 0, 0, 20))",
      "graphic.page_background('blue')\ngraphic.load('tile', 'tile.png')");
  EXPECT_EQ(pixel(3, 0), (Pixel{204, 0, 0, 255}));
  EXPECT_EQ(pixel(4, 0), (Pixel{0, 0, 204, 255}));
  EXPECT_EQ(unit(5, 0), (Pixel{0, 204, 0, 255}));
  EXPECT_EQ(unit(127, 127), (Pixel{0, 0, 204, 255}));
}

TEST_F(Drawing, ColoursComeAsStringsInstancesOrBoxes) {
  play(
      "mew x = 0\nchase after color in std.reverse(['Teal', 'no colour', new Color(300, -9, 7, 500), nothing,\n"
      "  📦 [red: 0, green: 0, blue: 255, opacity: 0], graphic.hex('0f0')])\n"
      "rect(new Rectangle(x, 0, 1, 1), color); x = x + 1\n~meow");
  const Pixel expected[] = {{0, 128, 128, 255}, {0, 128, 128, 255}, {255, 0, 7, 255}, kBlack, kWhite, kGreen};
  for (int x = 0; x < 6; ++x) EXPECT_EQ(unit(x, 0), expected[x]) << x;
}

TEST_F(Drawing, TextStartsAtItsEmSquareAndMeowDrawsToo) {
  play(
      "write('L\\tL', 2.9, 3, 📦 [size: 10.9, color: 'red', font: 'unknown'])\nplace.y = 50; meow 1\nwrite('I', 0, 100)",
      "mew place = 📦 [x: 10, y: 0, size: 20]\ngraphic.meow_options(place)");
  EXPECT_EQ(ink(0, 300), (Bounds{16, 32, 112, 88}));
  EXPECT_EQ(unit(2, 4), kRed);
  EXPECT_EQ(unit(3, 4), kWhite);
  EXPECT_EQ(unit(5, 10), kRed);
  EXPECT_EQ(ink(300, 700), (Bounds{80, 416, 128, 528}));
  EXPECT_EQ(ink(700), (Bounds{0, 806, 19, 851}));
  EXPECT_EQ(printed_, "");
}

TEST_F(Drawing, ALoadedFontIsDrawnAsItIsMeasured) {
  const std::string font = "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf";
  if (!std::filesystem::exists(font)) GTEST_SKIP() << "needs fonts-dejavu-core";
  std::filesystem::copy_file(font, folder_ / "mono.TTF");
  play(
      "mew style = 📦 [font: 'mono', size: 25, color: 'blue']\nwrite('H H', 10, 20, style)\n"
      "std.log(graphic.measure_text('H H', style)); write('clipped', -30, 120, style)",
      "graphic.load('mono', 'mono.TTF')");
  // In this font a letter is 0.602 em wide, an H 0.729 em high, and the baseline lies 0.797 em down.
  EXPECT_EQ(printed_, "[mewlix] 📦 [\"width\": 45, \"height\": 18]\n");
  const Bounds letters = ink(0, 900);
  EXPECT_NEAR(letters.left, 80 + 13, 2);
  EXPECT_NEAR(letters.right, 80 + 361 - 14, 3);
  EXPECT_NEAR(letters.bottom, 160 + 159, 2);
  EXPECT_NEAR(letters.top, 160 + 159 - 146, 2);
  EXPECT_EQ(pixel(80 + 23, 250), kBlue);
  EXPECT_EQ(ink(900).bottom, 1024);
}

TEST(CssColors, EveryNotationIsRead) {
  const std::pair<const char*, Pixel> known[] = {
      {"#F80", {255, 136, 0, 255}},
      {"#f808", {255, 136, 0, 136}},
      {" #1a2B3c ", {26, 43, 60, 255}},
      {"#1a2b3c4d", {26, 43, 60, 77}},
      {"RebeccaPurple", {102, 51, 153, 255}},
      {"transparent", {}},
      {"rgb(1,2,3)", {1, 2, 3, 255}},
      {"RGBA(300, -2, 3.5, .5)", {255, 0, 4, 128}},
      {"rgb(100% 50% 0% / 20%)", {255, 128, 0, 51}},
      {"hsl(120, 100%, 25%)", {0, 128, 0, 255}},
      {"hsla(-0.25turn 100% 50% / 1)", {128, 0, 255, 255}},
      {"hsl(200grad 50% 50%)", {64, 191, 191, 255}},
  };
  for (const auto& [text, color] : known) EXPECT_EQ(parse_css_color(text), color) << text;
  for (const char* text : {"", "#", "#12", "#12345", "#1234567", "#ggg", "f80", "redd", "rgb()", "rgb(1, 2)",
                           "rgb(1 2, 3)", "rgb(1 2 3 4)", "rgb(1, 2, x)", "lab(1 2 3)", "rgb(1, 2, 3", ")("}) {
    EXPECT_FALSE(parse_css_color(text)) << text;
  }
}

}  // namespace
}  // namespace mewlix
}  // namespace quintet
