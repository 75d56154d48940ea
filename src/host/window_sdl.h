// The functions that we use of SDL2's four libraries, each under its name without the library's prefix. The libraries
// are never unloaded, as their drivers leave threads and exit handlers behind.
#pragma once

#if __has_include(<SDL2/SDL.h>) && __has_include(<SDL2/SDL_image.h>) && __has_include(<SDL2/SDL_ttf.h>) && \
    __has_include(<SDL2/SDL_mixer.h>)
#define QUINTET_HAS_SDL

// Otherwise SDL pulls in every header of vector instructions.
#define SDL_DISABLE_IMMINTRIN_H
#include <SDL2/SDL.h>
#include <SDL2/SDL_image.h>
#include <SDL2/SDL_mixer.h>
#include <SDL2/SDL_ttf.h>

#include <memory>
#include <string_view>

#include "runtime/media.h"

namespace quintet::sdl {

class SharedLibrary {
 public:
  // The error for a library that is missing names Debian's `package`.
  SharedLibrary(const char* file, const char* package);
  void* symbol(const char* name) const;

 private:
  void* handle_;
  const char* package_;
};

#define QUINTET_SDL(prefix, name) \
  decltype(&prefix##name) name = reinterpret_cast<decltype(&prefix##name)>(library.symbol(#prefix #name))

struct Core {
  // Raises SDL's last error.
  [[noreturn]] void fail_to(std::string_view action) const;
  // A stream over `bytes`, for a function that closes it.
  SDL_RWops* stream_of(std::string_view bytes) const;

  SharedLibrary library{"libSDL2-2.0.so.0", "libsdl2-2.0-0"};
  QUINTET_SDL(SDL_, GetError);
  QUINTET_SDL(SDL_, GetHint);
  QUINTET_SDL(SDL_, SetHint);
  QUINTET_SDL(SDL_, SetHintWithPriority);
  QUINTET_SDL(SDL_, InitSubSystem);
  QUINTET_SDL(SDL_, QuitSubSystem);
  QUINTET_SDL(SDL_, RWFromConstMem);
  QUINTET_SDL(SDL_, RWFromMem);
  QUINTET_SDL(SDL_, RWtell);
  QUINTET_SDL(SDL_, RWclose);
  QUINTET_SDL(SDL_, CreateRGBSurfaceWithFormatFrom);
  QUINTET_SDL(SDL_, ConvertSurfaceFormat);
  QUINTET_SDL(SDL_, FreeSurface);
  QUINTET_SDL(SDL_, GetCurrentVideoDriver);
  QUINTET_SDL(SDL_, GetDisplayUsableBounds);
  QUINTET_SDL(SDL_, GetWindowDisplayIndex);
  QUINTET_SDL(SDL_, GetCurrentDisplayMode);
  QUINTET_SDL(SDL_, CreateWindow);
  QUINTET_SDL(SDL_, DestroyWindow);
  QUINTET_SDL(SDL_, GetWindowSize);
  QUINTET_SDL(SDL_, CreateRenderer);
  QUINTET_SDL(SDL_, DestroyRenderer);
  QUINTET_SDL(SDL_, GetRendererInfo);
  QUINTET_SDL(SDL_, GetRendererOutputSize);
  QUINTET_SDL(SDL_, CreateTexture);
  QUINTET_SDL(SDL_, UpdateTexture);
  QUINTET_SDL(SDL_, SetRenderDrawColor);
  QUINTET_SDL(SDL_, RenderClear);
  QUINTET_SDL(SDL_, RenderCopy);
  QUINTET_SDL(SDL_, RenderPresent);
  QUINTET_SDL(SDL_, PollEvent);
};

struct Images {
  SharedLibrary library{"libSDL2_image-2.0.so.0", "libsdl2-image-2.0-0"};
  QUINTET_SDL(IMG_, Load_RW);
  QUINTET_SDL(IMG_, SavePNG_RW);
};

struct Fonts {
  SharedLibrary library{"libSDL2_ttf-2.0.so.0", "libsdl2-ttf-2.0-0"};
  QUINTET_SDL(TTF_, Init);
  QUINTET_SDL(TTF_, Quit);
  QUINTET_SDL(TTF_, OpenFontRW);
  QUINTET_SDL(TTF_, CloseFont);
  QUINTET_SDL(TTF_, SetFontSize);
  QUINTET_SDL(TTF_, FontAscent);
  QUINTET_SDL(TTF_, FontDescent);
  QUINTET_SDL(TTF_, GlyphMetrics32);
  QUINTET_SDL(TTF_, GetFontKerningSizeGlyphs32);
  QUINTET_SDL(TTF_, RenderGlyph32_Blended);
};

struct Mixer {
  SharedLibrary library{"libSDL2_mixer-2.0.so.0", "libsdl2-mixer-2.0-0"};
  QUINTET_SDL(Mix_, OpenAudio);
  QUINTET_SDL(Mix_, CloseAudio);
  QUINTET_SDL(Mix_, AllocateChannels);
  QUINTET_SDL(Mix_, LoadWAV_RW);
  QUINTET_SDL(Mix_, FreeChunk);
  QUINTET_SDL(Mix_, PlayChannelTimed);
  QUINTET_SDL(Mix_, HaltChannel);
  QUINTET_SDL(Mix_, Volume);
  QUINTET_SDL(Mix_, Pause);
  QUINTET_SDL(Mix_, Resume);
};

#undef QUINTET_SDL

// Owns what SDL made, given the function that frees it.
template <typename T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

// Keeps one of SDL's subsystems running.
class Subsystem {
 public:
  Subsystem(const Core& core, Uint32 flag) : core_(core), flag_(core.InitSubSystem(flag) == 0 ? flag : 0) {}
  ~Subsystem() { core_.QuitSubSystem(flag_); }
  Subsystem(const Subsystem&) = delete;
  Subsystem& operator=(const Subsystem&) = delete;

  bool is_running() const { return flag_ != 0; }

 private:
  const Core& core_;
  Uint32 flag_;
};

// The parts of Media. `core` must outlive what they give.
std::unique_ptr<Window> open_window(const Core& core, std::string_view title);
std::unique_ptr<Speakers> open_speakers(const Core& core, int channels, Media::Audible audible);
std::unique_ptr<Font> load_font(const Core& core, std::string bytes);

}  // namespace quintet::sdl

#endif
