// Plays the game that a program has started, in a window or with none.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "vm/vm.h"

namespace quintet::mewlix {

struct PlayOptions {
  std::string title;
  // If set, so many frames are run with no window, sound or waiting.
  std::optional<uint64_t> frames;
  // Where the last of them is saved.
  std::optional<std::string> screenshot;
};

// Checks the values of --frames and --screenshot, of which either may be null.
PlayOptions play_options(std::string title, const std::string* frames, const std::string* screenshot);

// Returns when the game is over. Gives false, at once, if the program has started none.
bool play_game(Vm& vm, const PlayOptions& options);

}  // namespace quintet::mewlix
