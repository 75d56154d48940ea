// Loads a game's sprites, sounds, fonts and texts.
#include <algorithm>
#include <cmath>
#include <utility>

#include "base/decoding.h"
#include "base/path.h"
#include "languages/mewlix/game/game.h"
#include "languages/mewlix/library/graphic.h"
#include "languages/mewlix/semantics.h"
#include "runtime/host.h"

namespace quintet::mewlix {
namespace {

size_t bytes_of(const Image& image) { return image.pixels.size() * sizeof(Pixel); }

bool is_one_of(std::string_view extension, std::initializer_list<std::string_view> known) {
  return std::find(known.begin(), known.end(), extension) != known.end();
}

// What lies outside the image is transparent. A negative size reaches the other way.
Image cut_out(Vm& vm, const Image& image, const Area& area) {
  Image part = new_image(vm, std::fabs(area.width), std::fabs(area.height));
  const int left = whole_coordinate(std::trunc(area.x) + std::fmin(std::trunc(area.width), 0));
  const int top = whole_coordinate(std::trunc(area.y) + std::fmin(std::trunc(area.height), 0));
  for (int y = std::max(0, -top); y < std::min(part.height, image.height - top); ++y) {
    for (int x = std::max(0, -left); x < std::min(part.width, image.width - left); ++x) {
      part.row(y)[x] = image.row(top + y)[left + x];
    }
  }
  return part;
}

class Loader final : private DecodingRoom {
 public:
  Loader(Vm& vm, Media::Audible audible) : vm_(vm), game_(game_of(vm)), audible_(audible) {}

  void load(Resource& resource) {
    switch (resource.kind) {
      case Resource::Kind::File: load_file(resource); break;
      case Resource::Kind::SpriteSheet: load_sprite_sheet(resource); break;
      case Resource::Kind::Text: game_.texts[resource.path] = decode_text(read_to_keep(resource), resource.path); break;
      case Resource::Kind::Picture: game_.set_sprite(vm_.heap(), resource.key, std::move(resource.picture)); break;
    }
  }

 private:
  void require(size_t bytes) override { vm_.heap().check_room(game_.kept_bytes + bytes); }

  // On the web a leading slash also starts from the project's folder.
  std::string read(const Resource& resource) const {
    std::string_view path = resource.path;
    while (path.starts_with('/')) path.remove_prefix(1);
    return vm_.host().read_asset(join_path(runtime_of(vm_).folder, path));
  }

  std::string read_to_keep(const Resource& resource) const {
    std::string bytes = read(resource);
    game_.account_for(vm_.heap(), bytes.size());
    return bytes;
  }

  Image read_image(const Resource& resource) {
    const std::string bytes = read(resource);
    return vm_.host().media().decode_image(bytes, *this);
  }

  void load_file(const Resource& resource) {
    const std::string extension = lower_case_extension(resource.path);
    if (is_one_of(extension, {".png", ".jpg", ".jpeg", ".bmp"})) {
      Image image = read_image(resource);
      game_.set_sprite(vm_.heap(), resource.key,
                       resource.crop ? cut_out(vm_, image, *resource.crop) : std::move(image));
    } else if (is_one_of(extension, {".mp3", ".wav", ".ogg"})) {
      const std::string bytes = read(resource);
      const Speakers::Sound sound = game_.mixer.load(vm_.host().media(), audible_, bytes, *this);
      game_.account_for(vm_.heap(), sound.decoded_bytes);
      game_.sounds[resource.key] = sound.number;
    } else if (is_one_of(extension, {".ttf", ".otf", ".woff", ".woff2"})) {
      std::string bytes = read_to_keep(resource);
      game_.fonts[resource.key] = make_outline_typeface(vm_.host().media().load_font(std::move(bytes)));
    } else {
      fail("its extension is not that of an image (png, jpg, bmp), a sound (mp3, wav, ogg) or a font (ttf, otf, woff)");
    }
  }

  void load_sprite_sheet(const Resource& resource) {
    const Image sheet = read_image(resource);
    for (const Value frame : Items(resource.frames)) {
      const Value key = property_of(vm_, frame, "key");
      if (!key.is(Tag::String)) fail("the 'key' of a frame must be a string, not ", type_phrase(key));
      const Area area = area_of(vm_, property_of(vm_, frame, "rect"));
      game_.set_sprite(vm_.heap(), key.as<String>()->view(), cut_out(vm_, sheet, area));
    }
  }

  Vm& vm_;
  Game& game_;
  Media::Audible audible_;
};

}  // namespace

void Game::set_sprite(Heap& heap, std::string_view key, Image image) {
  const auto [entry, is_new] = sprites.try_emplace(std::string(key));
  kept_bytes -= bytes_of(entry->second);
  entry->second = std::move(image);
  account_for(heap, bytes_of(entry->second) + (is_new ? sizeof(*entry) + key.size() : 0));
}

void Game::enqueue(Heap& heap, Resource resource) {
  account_for(heap, sizeof(resource) + resource.key.size() + resource.path.size() + bytes_of(resource.picture));
  queue.push_back(std::move(resource));
}

void load_resources(Vm& vm, Media::Audible audible) {
  Game& game = game_of(vm);
  Loader loader(vm, audible);
  game.kept_bytes = 0;
  for (Resource& resource : std::exchange(game.queue, {})) {
    vm.poll();
    try {
      loader.load(resource);
    } catch (const ScriptError& error) {
      ScriptError failure =
          make_error(ErrorId::Graphic, concat("cannot load '", resource.path, "': ", bare_message(error)), error.help);
      failure.location = resource.queued_at;
      throw failure;
    }
  }
  game.is_loaded = true;
  // The volumes that the program has set so far hold from the first sound on.
  game.mixer.advance(Mixer::kGlideSeconds);
}

}  // namespace quintet::mewlix
