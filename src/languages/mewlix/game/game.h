// The state of `std.graphic`. A program fills it while it runs; once it has finished, the game is played.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "languages/mewlix/game/canvas.h"
#include "languages/mewlix/game/input.h"
#include "languages/mewlix/game/mixer.h"
#include "languages/mewlix/game/typeface.h"
#include "languages/mewlix/library/graphic.h"
#include "runtime/list.h"
#include "vm/vm.h"

namespace quintet::mewlix {

// Something to load before the first frame.
struct Resource {
  enum class Kind : uint8_t { File, SpriteSheet, Text, Picture };

  Kind kind = Kind::File;
  std::string key = {};
  std::string path = {};
  std::optional<Area> crop = {};
  // Of a sprite sheet. Kept::SpriteFrames keeps it alive.
  const Link* frames = nullptr;
  Image picture = {};
  Location queued_at = {};
};

struct Game {
  template <typename T>
  using ByKey = std::map<std::string, T, std::less<>>;

  // The heap doesn't see what a game keeps, so this fails first if all of that would not fit in the memory allowed.
  void account_for(Heap& heap, size_t bytes) { heap.check_room(kept_bytes += bytes); }
  void set_sprite(Heap& heap, std::string_view key, Image image);
  void enqueue(Heap& heap, Resource resource);

  size_t kept_bytes = 0;
  bool is_loaded = false;
  std::vector<Resource> queue;

  ByKey<Image> sprites;
  ByKey<size_t> sounds;
  ByKey<std::unique_ptr<Typeface>> fonts;
  ByKey<std::string> texts;
  std::unique_ptr<Typeface> built_in_font = make_built_in_typeface();

  Canvas canvas;
  Pixel background = kWhite;
  // What a string that is no colour stands for.
  Pixel last_color = kBlack;
  double delta = 0;
  Input input;
  Mixer mixer;
};

inline Game& game_of(Vm& vm) { return vm.state<Game>(); }

// Loads what is queued, in order.
void load_resources(Vm& vm, Media::Audible audible);

}  // namespace quintet::mewlix
