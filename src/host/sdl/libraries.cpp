// What all the parts of Media share.
#include "host/sdl/libraries.h"

#include "base/error.h"

#ifdef QUINTET_HAS_SDL

namespace quintet::sdl {

std::unique_lock<std::recursive_mutex> take_turn() {
  static std::recursive_mutex mutex;
  return std::unique_lock(mutex);
}

SharedLibrary load_library(const char* file, const char* package) {
  return {file, concat("games need a recent SDL2: install the package ", package)};
}

void Core::fail_to(std::string_view action) const { fail("cannot ", action, ": ", GetError()); }

SDL_RWops* Core::stream_of(std::string_view bytes) const {
  if (bytes.empty() || bytes.size() > SDL_MAX_SINT32) fail("the file is ", bytes.empty() ? "empty" : "too large");
  return RWFromConstMem(bytes.data(), static_cast<int>(bytes.size()));
}

Subsystem::Subsystem(const Core& core, Uint32 flag) : core_(core), flag_(core.InitSubSystem(flag) == 0 ? flag : 0) {}

Subsystem::~Subsystem() {
  const auto turn = take_turn();
  core_.QuitSubSystem(flag_);
}

}  // namespace quintet::sdl

#endif
