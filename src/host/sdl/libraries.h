// The functions that we use of SDL2's four libraries, and the rule for calling them.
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
#include <mutex>
#include <string>
#include <string_view>

#include "host/shared_library.h"
#include "runtime/media.h"

namespace quintet::sdl {

// SDL's state is the whole process's, and little of it is safe for threads, but every engine may have a thread of its
// own. So SDL is called only by whoever holds this lock, which a thread may take several times.
[[nodiscard]] std::unique_lock<std::recursive_mutex> take_turn();

// `package` is Debian's name for it.
SharedLibrary load_library(const char* file, const char* package);

struct Core {
  // Raises SDL's last error.
  [[noreturn]] void fail_to(std::string_view action) const;
  // A stream over `bytes`, for a function that closes it.
  SDL_RWops* stream_of(std::string_view bytes) const;

  SharedLibrary library = load_library("libSDL2-2.0.so.0", "libsdl2-2.0-0");
  QUINTET_FUNCTION(SDL_, GetError);
  QUINTET_FUNCTION(SDL_, GetHint);
  QUINTET_FUNCTION(SDL_, SetHint);
  QUINTET_FUNCTION(SDL_, SetHintWithPriority);
  QUINTET_FUNCTION(SDL_, InitSubSystem);
  QUINTET_FUNCTION(SDL_, QuitSubSystem);
  QUINTET_FUNCTION(SDL_, RWFromConstMem);
  QUINTET_FUNCTION(SDL_, RWFromMem);
  QUINTET_FUNCTION(SDL_, RWtell);
  QUINTET_FUNCTION(SDL_, RWclose);
  QUINTET_FUNCTION(SDL_, CreateRGBSurfaceWithFormatFrom);
  QUINTET_FUNCTION(SDL_, ConvertSurfaceFormat);
  QUINTET_FUNCTION(SDL_, FreeSurface);
  QUINTET_FUNCTION(SDL_, GetCurrentVideoDriver);
  QUINTET_FUNCTION(SDL_, GetDisplayUsableBounds);
  QUINTET_FUNCTION(SDL_, GetWindowDisplayIndex);
  QUINTET_FUNCTION(SDL_, GetCurrentDisplayMode);
  QUINTET_FUNCTION(SDL_, CreateWindow);
  QUINTET_FUNCTION(SDL_, DestroyWindow);
  QUINTET_FUNCTION(SDL_, GetWindowSize);
  QUINTET_FUNCTION(SDL_, CreateRenderer);
  QUINTET_FUNCTION(SDL_, DestroyRenderer);
  QUINTET_FUNCTION(SDL_, GetRendererInfo);
  QUINTET_FUNCTION(SDL_, GetRendererOutputSize);
  QUINTET_FUNCTION(SDL_, CreateTexture);
  QUINTET_FUNCTION(SDL_, UpdateTexture);
  QUINTET_FUNCTION(SDL_, SetRenderDrawColor);
  QUINTET_FUNCTION(SDL_, RenderClear);
  QUINTET_FUNCTION(SDL_, RenderCopy);
  QUINTET_FUNCTION(SDL_, RenderPresent);
  QUINTET_FUNCTION(SDL_, PollEvent);
};

struct Images {
  SharedLibrary library = load_library("libSDL2_image-2.0.so.0", "libsdl2-image-2.0-0");
  QUINTET_FUNCTION(IMG_, Load_RW);
  QUINTET_FUNCTION(IMG_, SavePNG_RW);
};

struct Fonts {
  SharedLibrary library = load_library("libSDL2_ttf-2.0.so.0", "libsdl2-ttf-2.0-0");
  QUINTET_FUNCTION(TTF_, Init);
  QUINTET_FUNCTION(TTF_, Quit);
  QUINTET_FUNCTION(TTF_, OpenFontRW);
  QUINTET_FUNCTION(TTF_, CloseFont);
  QUINTET_FUNCTION(TTF_, SetFontSize);
  QUINTET_FUNCTION(TTF_, FontAscent);
  QUINTET_FUNCTION(TTF_, FontDescent);
  QUINTET_FUNCTION(TTF_, GlyphMetrics32);
  QUINTET_FUNCTION(TTF_, GetFontKerningSizeGlyphs32);
  QUINTET_FUNCTION(TTF_, RenderGlyph32_Blended);
};

struct Mixer {
  SharedLibrary library = load_library("libSDL2_mixer-2.0.so.0", "libsdl2-mixer-2.0-0");
  QUINTET_FUNCTION(Mix_, OpenAudio);
  QUINTET_FUNCTION(Mix_, CloseAudio);
  QUINTET_FUNCTION(Mix_, AllocateChannels);
  QUINTET_FUNCTION(Mix_, LoadMUS_RW);
  QUINTET_FUNCTION(Mix_, MusicDuration);
  QUINTET_FUNCTION(Mix_, FreeMusic);
  QUINTET_FUNCTION(Mix_, LoadWAV_RW);
  QUINTET_FUNCTION(Mix_, FreeChunk);
  QUINTET_FUNCTION(Mix_, PlayChannelTimed);
  QUINTET_FUNCTION(Mix_, HaltChannel);
  QUINTET_FUNCTION(Mix_, Volume);
  QUINTET_FUNCTION(Mix_, Pause);
  QUINTET_FUNCTION(Mix_, Resume);
};

// Owns what SDL made, given the function that frees it.
template <typename T>
struct Free {
  void operator()(T* object) const {
    const auto turn = take_turn();
    function(object);
  }

  void (*function)(T*);
};
template <typename T>
using Owned = std::unique_ptr<T, Free<T>>;

// Keeps one of SDL's subsystems running.
class Subsystem {
 public:
  Subsystem(const Core& core, Uint32 flag);
  ~Subsystem();
  Subsystem(const Subsystem&) = delete;
  Subsystem& operator=(const Subsystem&) = delete;

  bool is_running() const { return flag_ != 0; }

 private:
  const Core& core_;
  Uint32 flag_;
};

// The parts of Media, for a caller whose turn it is. `core` must outlive what they give.
std::unique_ptr<Window> open_window(const Core& core, std::string_view title);
std::unique_ptr<Speakers> open_speakers(const Core& core, int channels, Media::Audible audible);
std::unique_ptr<Font> load_font(const Core& core, std::string bytes);

}  // namespace quintet::sdl

#endif
