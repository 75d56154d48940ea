// The part of Host for pictures, fonts, sound and a window. It only decodes and shows: drawing is the caller's work.
// Whatever fails raises a ScriptError, also when the libraries behind it are not installed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace quintet {

struct Pixel {
  uint8_t red = 0;
  uint8_t green = 0;
  uint8_t blue = 0;
  // The colour is not multiplied by it.
  uint8_t alpha = 0;

  bool operator==(const Pixel&) const = default;
};

struct Image {
  // No image is made or decoded with more pixels than a square of this side has.
  static constexpr int kLargestSquare = 8192;
  static constexpr bool can_hold(double width, double height) {
    return width >= 1 && height >= 1 && width * height <= double{kLargestSquare} * kLargestSquare;
  }

  Image() = default;
  // Transparent.
  Image(int columns, int rows) : width(columns), height(rows), pixels(static_cast<size_t>(columns) * rows) {}

  Pixel* row(int y) { return pixels.data() + static_cast<size_t>(y) * width; }
  const Pixel* row(int y) const { return pixels.data() + static_cast<size_t>(y) * width; }

  int width = 0;
  int height = 0;
  std::vector<Pixel> pixels;
};

// A small file may hold a huge image or sound, so a decoder asks for the memory before it takes it.
class DecodingRoom {
 public:
  // Refuses by throwing.
  virtual void require(size_t bytes) = 0;

 protected:
  ~DecodingRoom() = default;
};

// One character of a font at one size, in pixels.
struct Glyph {
  int advance = 0;
  // Where the inked area lies from the pen, which is at the top of the em square.
  int left = 0;
  int top = 0;
  int width = 0;
  int height = 0;
  // Row by row, from 0 to 255.
  std::vector<uint8_t> coverage;
};

class Font {
 public:
  virtual ~Font() = default;

  // `size` is the side of the em square.
  virtual Glyph render(char32_t character, int size) = 0;
  virtual int kerning(char32_t first, char32_t second, int size) = 0;
};

// Sounds that are decoded whole, and channels that play one at a time.
class Speakers {
 public:
  enum class Repeat : bool { Once, Forever };
  struct Sound {
    size_t number = 0;
    size_t decoded_bytes = 0;
  };

  virtual ~Speakers() = default;

  // Decodes WAV, MP3 or Ogg Vorbis.
  virtual Sound load(std::string_view bytes, DecodingRoom& room) = 0;
  virtual void play(int channel, size_t sound, Repeat repeat) = 0;
  virtual void stop(int channel) = 0;
  // From 0 to 1.
  virtual void set_gain(int channel, double gain) = 0;
  virtual void set_paused(bool paused) = 0;
};

struct InputEvent {
  // The button is the left one. Losing the focus lets go of every key.
  enum class Kind : uint8_t { KeyDown, KeyUp, PointerMoved, ButtonDown, ButtonUp, FocusLost, Closed };

  Kind kind = Kind::Closed;
  // The place of a key on the keyboard; and going down, what it types, or else its name on the web: "a", "ArrowUp".
  int key = 0;
  std::string key_name = {};
  // The pointer, in parts of the picture's side. It is over the picture if both lie in [0, 1).
  double x = 0;
  double y = 0;
};

// Shows square pictures, as large as they fit.
class Window {
 public:
  virtual ~Window() = default;

  // `picture` is opaque, and `border` fills the rest. Returns when the display is ready for the next.
  virtual void present(const Image& picture, Pixel border) = 0;
  virtual std::vector<InputEvent> take_events() = 0;
  // A clock that never goes back.
  virtual double seconds() = 0;
};

class Media {
 public:
  enum class Audible : bool { No, Yes };

  virtual ~Media() = default;

  // PNG, JPEG or BMP.
  virtual Image decode_image(std::string_view bytes, DecodingRoom& room) = 0;
  virtual std::string encode_png(const Image& image) = 0;
  virtual std::unique_ptr<Font> load_font(std::string bytes) = 0;
  // Without an audio device they are silent, whatever is asked.
  virtual std::unique_ptr<Speakers> open_speakers(int channels, Audible audible) = 0;
  // Null if there is no display.
  virtual std::unique_ptr<Window> open_window(std::string_view title) = 0;
};

}  // namespace quintet
