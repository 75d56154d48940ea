// The functions of `std.graphic` for music and sound effects.
#include <cmath>
#include <optional>

#include "languages/mewlix/game/game.h"
#include "languages/mewlix/library/graphic.h"
#include "languages/mewlix/printing.h"

namespace quintet::mewlix {
namespace {

int effect_channel(double number) {
  if (number < 0 || number >= Mixer::kMusicChannel || std::floor(number) != number) {
    raise(ErrorId::Graphic, "there is no sound channel ", number_text(number), ": they are 0 to ",
          Mixer::kMusicChannel - 1);
  }
  return static_cast<int>(number);
}

void play_music(Vm& vm, const Native& self, std::string_view key) {
  Game& game = started_game(vm, self);
  game.mixer.play(Mixer::kMusicChannel, find_loaded(game.sounds, key, "sound"));
}

void play_effect(Vm& vm, const Native& self, std::string_view key, std::optional<double> channel) {
  Game& game = started_game(vm, self);
  game.mixer.play(effect_channel(channel.value_or(0)), find_loaded(game.sounds, key, "sound"));
}

void stop_music(Vm& vm) { game_of(vm).mixer.stop(Mixer::kMusicChannel); }

void stop_effect(Vm& vm, double channel) { game_of(vm).mixer.stop(effect_channel(channel)); }

void stop_all_effects(Vm& vm) {
  for (int channel = 0; channel < Mixer::kMusicChannel; ++channel) game_of(vm).mixer.stop(channel);
}

template <Mixer::Volume kVolume>
void set_volume(Vm& vm, double percent) {
  game_of(vm).mixer.set_volume(kVolume, std::fmin(std::fmax(percent, 0), 100) / 100);
}

constexpr Native kRows[] = {
    define<play_music>({.name = "graphic.play_music",
                        .parameters = "key",
                        .result = "nothing",
                        .summary = "In a frame: plays a sound over and over, in place of the present music.",
                        .example = "graphic.play_music(\"shanty\")"}),
    define<play_effect>({.name = "graphic.play_sfx",
                         .parameters = "key, channel?",
                         .result = "nothing",
                         .summary = "In a frame: plays a sound once, in place of what its channel, from 0 to 7, was "
                                    "playing.",
                         .example = "graphic.play_sfx(\"splash\", 1)",
                         .details = kCurriedIn2}),
    define<stop_music>({.name = "graphic.stop_music",
                        .result = "nothing",
                        .summary = "Stops the music.",
                        .example = "graphic.stop_music()"}),
    define<stop_effect>({.name = "graphic.stop_sfx",
                         .parameters = "channel",
                         .result = "nothing",
                         .summary = "Stops the effect on one channel.",
                         .example = "graphic.stop_sfx(1)"}),
    define<stop_all_effects>({.name = "graphic.stop_all_sfx",
                              .result = "nothing",
                              .summary = "Stops every effect.",
                              .example = "graphic.stop_all_sfx()"}),
    define<set_volume<Mixer::Volume::Master>>({.name = "graphic.volume",
                                               .parameters = "percent",
                                               .result = "nothing",
                                               .summary = "Glides the volume of all sound, at first 50, to this in "
                                                          "half a second.",
                                               .example = "graphic.volume(80)"}),
    define<set_volume<Mixer::Volume::Music>>({.name = "graphic.music_volume",
                                              .parameters = "percent",
                                              .result = "nothing",
                                              .summary = "The same for the music's share, at first 100.",
                                              .example = "graphic.music_volume(30)"}),
    define<set_volume<Mixer::Volume::Effects>>({.name = "graphic.sfx_volume",
                                                .parameters = "percent",
                                                .result = "nothing",
                                                .summary = "The same for the effects' share, at first 100.",
                                                .example = "graphic.sfx_volume(60)"}),
};

}  // namespace

constexpr Topic kSoundTopic("std.graphic: sound", kRows);

}  // namespace quintet::mewlix
