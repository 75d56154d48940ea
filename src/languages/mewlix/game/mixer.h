// A game's sound: one channel for music, eight for effects, and three volumes that glide.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>

#include "runtime/media.h"

namespace quintet::mewlix {

class Mixer {
 public:
  enum class Volume : uint8_t { Master, Music, Effects };

  // The effects have the channels below it.
  static constexpr int kMusicChannel = 8;

  // The first sound opens the speakers, so a game without sound needs no library for it.
  Speakers::Sound load(Media& media, Media::Audible audible, std::string_view bytes, DecodingRoom& room);
  void play(int channel, size_t sound);
  void stop(int channel);

  // From 0 to 1.
  void set_volume(Volume volume, double level);
  // Moves the volumes on by so much time.
  void advance(double seconds);
  void toggle_mute();
  void set_paused(bool paused);

  static constexpr double kGlideSeconds = 0.5;

 private:
  struct Glide {
    double level() const { return to + (from - to) * seconds_left / kGlideSeconds; }

    double from;
    double to;
    double seconds_left = 0;
  };

  double level_of(Volume volume) const { return glides_[static_cast<size_t>(volume)].level(); }
  void apply_gains();

  std::unique_ptr<Speakers> speakers_;
  Glide glides_[3] = {{0.5, 0.5}, {1, 1}, {1, 1}};
  bool is_muted_ = false;
};

}  // namespace quintet::mewlix
