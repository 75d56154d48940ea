// The built-in font: proportional pixel letters, drawn for this project, on an em square of ten dots. Capitals fill
// rows 1 to 7, and descenders reach row 9. Dots are snapped to whole pixels, so text is sharp at any size.
#include <cmath>
#include <cstdint>

#include "languages/mewlix/game/typeface.h"

namespace quintet::mewlix {
namespace {

constexpr double kDotsPerEm = 10;

// A drawing is rows of equal width, with a blank between them. These start at row 1, and cover ASCII from the space on.
constexpr std::string_view kAscii[] = {
    "..",                                            // space
    "# # # # # . #",                                 // !
    "#.# #.#",                                       // "
    "..... .#.#. ##### .#.#. ##### .#.#.",           // #
    "..#.. .#### #.#.. .###. ..#.# ####. ..#..",     // $
    "##..# ##..# ...#. ..#.. .#... #..## #..##",     // %
    ".##.. #..#. #.#.. .#... #.#.# #..#. .##.#",     // &
    "# #",                                           // '
    ".# #. #. #. #. #. .#",                          // (
    "#. .# .# .# .# .# #.",                          // )
    "... #.# .#. #.#",                               // *
    "... ... .#. ### .#.",                           // +
    ".. .. .. .. .. .. .# #.",                       // ,
    "... ... ... ###",                               // -
    ". . . . . . #",                                 // .
    "..# ..# .#. .#. .#. #.. #..",                   // /
    ".##. #..# #.## ##.# #..# #..# .##.",            // 0
    ".#. ##. .#. .#. .#. .#. ###",                   // 1
    ".##. #..# ...# ..#. .#.. #... ####",            // 2
    "###. ...# ...# .##. ...# ...# ###.",            // 3
    "#..# #..# #..# #### ...# ...# ...#",            // 4
    "#### #... ###. ...# ...# #..# .##.",            // 5
    ".##. #... ###. #..# #..# #..# .##.",            // 6
    "#### ...# ...# ..#. .#.. .#.. .#..",            // 7
    ".##. #..# #..# .##. #..# #..# .##.",            // 8
    ".##. #..# #..# #..# .### ...# .##.",            // 9
    ". . # . . . #",                                 // :
    ".. .. .# .. .. .. .# #.",                       // ;
    "... ..# .#. #.. .#. ..#",                       // <
    "... ... ### ... ###",                           // =
    "... #.. .#. ..# .#. #..",                       // >
    ".##. #..# ...# ..#. .#.. .... .#..",            // ?
    ".###. #...# #.### #.#.# #.### #.... .###.",     // @
    ".##. #..# #..# #### #..# #..# #..#",            // A
    "###. #..# #..# ###. #..# #..# ###.",            // B
    ".##. #..# #... #... #... #..# .##.",            // C
    "###. #..# #..# #..# #..# #..# ###.",            // D
    "#### #... #... ###. #... #... ####",            // E
    "#### #... #... ###. #... #... #...",            // F
    ".##. #..# #... #.## #..# #..# .###",            // G
    "#..# #..# #..# #### #..# #..# #..#",            // H
    "### .#. .#. .#. .#. .#. ###",                   // I
    "...# ...# ...# ...# ...# #..# .##.",            // J
    "#..# #..# #.#. ##.. #.#. #..# #..#",            // K
    "#... #... #... #... #... #... ####",            // L
    "#...# ##.## #.#.# #.#.# #...# #...# #...#",     // M
    "#..# ##.# ##.# #.## #.## #..# #..#",            // N
    ".##. #..# #..# #..# #..# #..# .##.",            // O
    "###. #..# #..# ###. #... #... #...",            // P
    ".##. #..# #..# #..# #..# #.#. .#.#",            // Q
    "###. #..# #..# ###. #.#. #..# #..#",            // R
    ".### #... #... .##. ...# ...# ###.",            // S
    "##### ..#.. ..#.. ..#.. ..#.. ..#.. ..#..",     // T
    "#..# #..# #..# #..# #..# #..# .##.",            // U
    "#...# #...# #...# #...# .#.#. .#.#. ..#..",     // V
    "#...# #...# #...# #.#.# #.#.# ##.## #...#",     // W
    "#...# #...# .#.#. ..#.. .#.#. #...# #...#",     // X
    "#...# #...# .#.#. ..#.. ..#.. ..#.. ..#..",     // Y
    "#### ...# ..#. .##. .#.. #... ####",            // Z
    "## #. #. #. #. #. ##",                          // [
    "#.. #.. .#. .#. .#. ..# ..#",                   // backslash
    "## .# .# .# .# .# ##",                          // ]
    ".#. #.#",                                       // ^
    ".... .... .... .... .... .... .... ####",       // _
    "#. .#",                                         // `
    ".... .... .##. ...# .### #..# .###",            // a
    "#... #... ###. #..# #..# #..# ###.",            // b
    "... ... .## #.. #.. #.. .##",                   // c
    "...# ...# .### #..# #..# #..# .###",            // d
    ".... .... .##. #..# #### #... .###",            // e
    "..# .#. ### .#. .#. .#. .#.",                   // f
    ".... .... .### #..# #..# #..# .### ...# .##.",  // g
    "#... #... ###. #..# #..# #..# #..#",            // h
    "# . # # # # #",                                 // i
    ".# .. .# .# .# .# .# .# #.",                    // j
    "#... #... #..# #.#. ##.. #.#. #..#",            // k
    "#. #. #. #. #. #. .#",                          // l
    "..... ..... ####. #.#.# #.#.# #.#.# #.#.#",     // m
    ".... .... ###. #..# #..# #..# #..#",            // n
    ".... .... .##. #..# #..# #..# .##.",            // o
    ".... .... ###. #..# #..# #..# ###. #... #...",  // p
    ".... .... .### #..# #..# #..# .### ...# ...#",  // q
    "... ... #.# ##. #.. #.. #..",                   // r
    ".... .... .### #... .##. ...# ###.",            // s
    ".#. .#. ### .#. .#. .#. ..#",                   // t
    ".... .... #..# #..# #..# #..# .###",            // u
    "... ... #.# #.# #.# #.# .#.",                   // v
    "..... ..... #...# #.#.# #.#.# #.#.# .#.#.",     // w
    "... ... #.# #.# .#. #.# #.#",                   // x
    ".... .... #..# #..# #..# #..# .### ...# .##.",  // y
    "... ... ### ..# .#. #.. ###",                   // z
    "..# .#. .#. #.. .#. .#. ..#",                   // {
    "# # # # # # # #",                               // |
    "#.. .#. .#. ..# .#. .#. #..",                   // }
    ".... .... .#.# #.#.",                           // ~
};
constexpr std::string_view kUnknown = "#### #..# #..# #..# #..# #..# ####";
constexpr std::string_view kDotlessI = "... ... .#. .#. .#. .#. .#.";

struct Accent {
  // It starts at row 0. Over a capital there is room only for that row.
  std::string_view drawing;
  std::u32string_view accented;
  std::string_view plain;
};

constexpr Accent kAccents[] = {
    {".#. ..#", U"ÀÈÌÒÙàèìòù", "AEIOUaeiou"},     {"..# .#.", U"ÁÉÍÓÚÝáéíóúý", "AEIOUYaeiouy"},
    {".##. #..#", U"ÂÊÎÔÛâêîôû", "AEIOUaeiou"},   {".#.# #.#.", U"ÃÑÕãñõ", "ANOano"},
    {"#.#. #.#.", U"ÄËÏÖÜäëïöüÿ", "AEIOUaeiouy"}, {".##. .##.", U"Åå", "Aa"},
    {"", U"Çç‘’“”–—×\u00A0", "Cc''\"\"--x "},
};

struct Letter {
  std::string_view drawing;
  std::string_view accent = {};

  // With the gap after it.
  int64_t advance() const { return static_cast<int64_t>(drawing.substr(0, drawing.find(' ')).size()) + 1; }
};

Letter letter_of(char32_t character) {
  if (character >= ' ' && character <= '~') return {kAscii[character - ' ']};
  for (const Accent& accent : kAccents) {
    const size_t found = accent.accented.find(character);
    if (found == std::u32string_view::npos) continue;
    const char plain = accent.plain[found];
    return {plain == 'i' ? kDotlessI : kAscii[plain - ' '],
            plain < 'a' ? accent.drawing.substr(0, accent.drawing.find(' ')) : accent.drawing};
  }
  return {kUnknown};
}

// Calls `visit(row, first_column, end_column)` for each run of dots.
template <typename Visit>
void for_each_stroke(const Letter& letter, Visit visit) {
  const auto walk = [&](std::string_view drawing, int row) {
    int column = 0;
    int run = 0;
    for (size_t i = 0; i <= drawing.size(); ++i, ++column) {
      const char dot = i < drawing.size() ? drawing[i] : ' ';
      if (dot != '#' && run > 0) visit(row, column - run, column);
      run = dot == '#' ? run + 1 : 0;
      if (dot == ' ') {
        ++row;
        column = -1;
      }
    }
  };
  walk(letter.drawing, 1);
  walk(letter.accent, 0);
}

class BuiltInTypeface final : public Typeface {
 public:
  void draw(Canvas& canvas, std::u32string_view text, int x, int y, int size, Pixel color) override {
    const auto pixels = [&](int64_t dots) { return std::floor(static_cast<double>(dots * size) / kDotsPerEm + 0.5); };
    int64_t pen = 0;
    for (const char32_t character : text) {
      if (x + pixels(pen) >= kCanvasPixels) break;
      const Letter letter = letter_of(character);
      for_each_stroke(letter, [&](int row, int first, int end) {
        canvas.fill(x + pixels(pen + first), y + pixels(row), x + pixels(pen + end), y + pixels(row + 1), color);
      });
      pen += letter.advance();
    }
  }

  TextExtent measure(std::u32string_view text, int size) override {
    TextExtent dots;
    for (const char32_t character : text) {
      const Letter letter = letter_of(character);
      for_each_stroke(letter, [&](int row, int /*first*/, int /*end*/) { dots.add_ink(row, row + 1); });
      dots.advance += static_cast<double>(letter.advance());
    }
    return {dots.advance * size / kDotsPerEm, dots.top * size / kDotsPerEm, dots.bottom * size / kDotsPerEm};
  }
};

}  // namespace

std::unique_ptr<Typeface> make_built_in_typeface() { return std::make_unique<BuiltInTypeface>(); }

}  // namespace quintet::mewlix
