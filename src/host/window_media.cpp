// Loads SDL, and decodes and encodes images with it.
#include <dlfcn.h>

#include <cstring>
#include <optional>
#include <utility>

#include "base/error.h"
#include "host/window.h"
#include "host/window_sdl.h"

#ifdef QUINTET_HAS_SDL

namespace quintet::sdl {
namespace {

void require_size(double width, double height) {
  if (Image::can_hold(width, height)) return;
  fail("an image of ", static_cast<int64_t>(width), " by ", static_cast<int64_t>(height), " pixels is too large");
}

// A PNG of a few bytes can ask for gigabytes, so its size is read before it is decoded.
void check_png_size(std::string_view bytes) {
  constexpr size_t kWidthOffset = 16;
  if (!bytes.starts_with("\x89PNG") || bytes.size() < kWidthOffset + 8) return;
  Uint32 size[2];
  std::memcpy(size, bytes.data() + kWidthOffset, sizeof size);
  require_size(SDL_SwapBE32(size[0]), SDL_SwapBE32(size[1]));
}

class SdlMedia final : public Media {
 public:
  // Otherwise SDL takes Ctrl-C for itself.
  SdlMedia() { core_.SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1"); }

  Image decode_image(std::string_view bytes) override {
    check_png_size(bytes);
    const Owned<SDL_Surface> decoded(images().Load_RW(core_.stream_of(bytes), SDL_TRUE), core_.FreeSurface);
    if (!decoded) core_.fail_to("decode the image");
    require_size(decoded->w, decoded->h);
    const Owned<SDL_Surface> plain(core_.ConvertSurfaceFormat(decoded.get(), SDL_PIXELFORMAT_RGBA32, 0),
                                   core_.FreeSurface);
    if (!plain) core_.fail_to("convert the image");
    Image image(plain->w, plain->h);
    const auto* source = static_cast<const char*>(plain->pixels);
    for (int y = 0; y < image.height; ++y, source += plain->pitch) {
      std::memcpy(static_cast<void*>(image.row(y)), source, image.width * sizeof(Pixel));
    }
    return image;
  }

  std::string encode_png(const Image& image) override {
    const Images& encoder = images();
    const Owned<SDL_Surface> surface(
        core_.CreateRGBSurfaceWithFormatFrom(const_cast<Pixel*>(image.pixels.data()), image.width, image.height, 32,
                                             image.width * static_cast<int>(sizeof(Pixel)), SDL_PIXELFORMAT_RGBA32),
        core_.FreeSurface);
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

  std::unique_ptr<Font> load_font(std::string bytes) override { return sdl::load_font(core_, std::move(bytes)); }
  std::unique_ptr<Speakers> open_speakers(int channels, Audible audible) override {
    return sdl::open_speakers(core_, channels, audible);
  }
  std::unique_ptr<Window> open_window(std::string_view title) override { return sdl::open_window(core_, title); }

 private:
  const Images& images() { return images_ ? *images_ : images_.emplace(); }

  Core core_;
  std::optional<Images> images_;
};

}  // namespace

SharedLibrary::SharedLibrary(const char* file, const char* package)
    : handle_(dlopen(file, RTLD_LAZY | RTLD_LOCAL)), package_(package) {}

void* SharedLibrary::symbol(const char* name) const {
  void* address = handle_ == nullptr ? nullptr : dlsym(handle_, name);
  if (address == nullptr) fail("games need a recent SDL2: install the package ", package_);
  return address;
}

void Core::fail_to(std::string_view action) const { fail("cannot ", action, ": ", GetError()); }

SDL_RWops* Core::stream_of(std::string_view bytes) const {
  if (bytes.empty() || bytes.size() > SDL_MAX_SINT32) fail("the file is ", bytes.empty() ? "empty" : "too large");
  return RWFromConstMem(bytes.data(), static_cast<int>(bytes.size()));
}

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
