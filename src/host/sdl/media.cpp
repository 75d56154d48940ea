// Media itself: it decodes and encodes images, and hands out the other parts.
#include <cstring>
#include <optional>
#include <utility>

#include "base/error.h"
#include "host/image_header.h"
#include "host/sdl/libraries.h"
#include "host/system_media.h"

#ifdef QUINTET_HAS_SDL

namespace quintet::sdl {
namespace {

void require_size(ImageSize size, DecodingRoom& room) {
  if (!Image::can_hold(static_cast<double>(size.width), static_cast<double>(size.height))) {
    fail("an image of ", size.width, " by ", size.height, " pixels is too large");
  }
  // Each step of decoding holds what it reads and what it writes.
  room.require(2 * static_cast<size_t>(size.width * size.height) * sizeof(Pixel));
}

class SdlMedia final : public Media {
 public:
  SdlMedia() {
    const auto turn = take_turn();
    // Otherwise SDL takes Ctrl-C for itself.
    core_.SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
  }

  Image decode_image(std::string_view bytes, DecodingRoom& room) override {
    if (const std::optional<ImageSize> stated = stated_image_size(bytes)) require_size(*stated, room);
    const auto turn = take_turn();
    Owned<SDL_Surface> decoded(images().Load_RW(core_.stream_of(bytes), SDL_TRUE), {core_.FreeSurface});
    if (!decoded) core_.fail_to("decode the image");
    require_size({decoded->w, decoded->h}, room);
    const Owned<SDL_Surface> plain(core_.ConvertSurfaceFormat(decoded.get(), SDL_PIXELFORMAT_RGBA32, 0),
                                   {core_.FreeSurface});
    if (!plain) core_.fail_to("convert the image");
    decoded.reset();
    Image image(plain->w, plain->h);
    const auto* source = static_cast<const char*>(plain->pixels);
    for (int y = 0; y < image.height; ++y, source += plain->pitch) {
      std::memcpy(static_cast<void*>(image.row(y)), source, image.width * sizeof(Pixel));
    }
    return image;
  }

  std::string encode_png(const Image& image) override {
    const auto turn = take_turn();
    const Images& encoder = images();
    const Owned<SDL_Surface> surface(
        core_.CreateRGBSurfaceWithFormatFrom(const_cast<Pixel*>(image.pixels.data()), image.width, image.height, 32,
                                             image.width * static_cast<int>(sizeof(Pixel)), SDL_PIXELFORMAT_RGBA32),
        {core_.FreeSurface});
    // More than a PNG takes even when nothing can be compressed.
    std::string bytes(2 * image.pixels.size() * sizeof(Pixel) + 4096, '\0');
    SDL_RWops* stream = surface ? core_.RWFromMem(bytes.data(), static_cast<int>(bytes.size())) : nullptr;
    if (stream == nullptr) core_.fail_to("encode the picture");
    const bool is_saved = encoder.SavePNG_RW(surface.get(), stream, SDL_FALSE) == 0;
    bytes.resize(static_cast<size_t>(core_.RWtell(stream)));
    core_.RWclose(stream);
    if (!is_saved) core_.fail_to("encode the picture");
    return bytes;
  }

  std::unique_ptr<Font> load_font(std::string bytes) override {
    const auto turn = take_turn();
    return sdl::load_font(core_, std::move(bytes));
  }
  std::unique_ptr<Speakers> open_speakers(int channels, Audible audible) override {
    const auto turn = take_turn();
    return sdl::open_speakers(core_, channels, audible);
  }
  std::unique_ptr<Window> open_window(std::string_view title) override {
    const auto turn = take_turn();
    return sdl::open_window(core_, title);
  }

 private:
  const Images& images() { return images_ ? *images_ : images_.emplace(); }

  Core core_;
  std::optional<Images> images_;
};

}  // namespace

}  // namespace quintet::sdl

#endif

namespace quintet {

std::unique_ptr<Media> make_system_media() {
#ifdef QUINTET_HAS_SDL
  return std::make_unique<sdl::SdlMedia>();
#else
  fail(
      "this build has no pictures or sound: install libsdl2-dev, libsdl2-image-dev, libsdl2-ttf-dev and "
      "libsdl2-mixer-dev, and build again");
#endif
}

}  // namespace quintet
